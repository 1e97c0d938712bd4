import { execFile } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { dist, root } from '../../scripts/paths.mjs';

export { dist, root };
export const bin = path.join(root, 'bin/headwater.cjs');

const builds = new Map<string, Promise<unknown>>();

/** Builds the parts whose sources have changed, once in a process. */
export async function ensureBuilt(...parts: ('node' | 'window')[]) {
  for (const part of parts) {
    const args = [path.join(root, 'scripts/build.mjs'), part, '--if-stale'];
    // Vitest sets NODE_ENV to "test", which would give a development build of Vue.
    const env = { ...process.env, NODE_ENV: 'production' };
    if (!builds.has(part)) builds.set(part, promisify(execFile)(process.execPath, args, { env }));
    await builds.get(part);
  }
}

let scratchRoot = process.env.HEADWATER_SCRATCH;

/** A new empty folder, removed when the tests end. */
export function scratchFolder() {
  if (!scratchRoot) {
    const own = (scratchRoot = fs.mkdtempSync(path.join(os.tmpdir(), 'headwater-test-')));
    process.on('exit', () => fs.rmSync(own, { recursive: true, force: true }));
  }
  return fs.mkdtempSync(path.join(scratchRoot, 'case-'));
}

export const exampleFile = (name = 'regional-warehouses') => path.join(root, 'examples', `${name}.json`);
