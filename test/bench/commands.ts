import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Network } from '../../shared/model/network';
import type { Result } from '../../shared/result';
import { headwater } from '../support/cli';
import { networkNames } from '../support/outside';
import { generatedNetworks } from './generators';
import { timed, type BenchOptions } from './suite';

let scratch: string | undefined;

/** Writes JSON to a file that lasts until the benchmark ends. */
export function scratchFile(name: string, content: object) {
  if (!scratch) {
    scratch = mkdtempSync(join(tmpdir(), 'headwater-bench-'));
    process.on('exit', () => rmSync(scratch, { recursive: true }));
  }
  const path = join(scratch, `${name}.json`);
  writeFileSync(path, JSON.stringify(content));
  return path;
}

export const fileOf = (network: Network) => ({ name: network.name, path: scratchFile(network.name, network) });

/** The folder's networks, or without a folder the generated ones. */
export function networkFiles({ folder, wanted }: BenchOptions) {
  const files = folder
    ? networkNames(folder).map((name) => ({ name, path: join(folder, `${name}.json`) }))
    : generatedNetworks().map(fileOf);
  return files.filter(({ name }) => wanted(name));
}

/** `headwater solve` in a process of its own, as a user runs it. */
export const solveByCommand = (path: string, ...flags: string[]) => solveOnThreads(path, undefined, ...flags);

export async function solveOnThreads(path: string, threads: number | undefined, ...flags: string[]) {
  const env = {
    NODE_OPTIONS: `--require ${JSON.stringify(join(__dirname, 'peak-memory.cjs'))}`,
    ...(threads && { HEADWATER_THREADS: String(threads) }),
  };
  const { value, seconds } = await timed(() => headwater(['solve', path, '--json', ...flags], { env }));
  if (value.code !== 0) throw new Error(`${path}: ${value.stderr}`);
  const gigabytes = Number(/peak memory: (\d+)/.exec(value.stderr)[1]) / 2 ** 20;
  return { ...(JSON.parse(value.stdout) as Result), wholeSeconds: seconds, gigabytes };
}
