import { spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { bin, ensureBuilt } from './build';

/** Starts the built command line, for a test that talks to it while it runs. */
export async function startHeadwater(args: string[], options: SpawnOptions = {}) {
  await ensureBuilt('node');
  const env = { ...process.env, ...options.env };
  const child = spawn(process.execPath, [bin, ...args], { ...options, env, stdio: 'pipe' });
  return watch(child);
}

/** Collects what a process writes. `ended` also gives its exit code. */
export function watch(child: ReturnType<typeof spawn>) {
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  const ended = once(child, 'close').then(([code]) => ({ code: code as number | null, ...output }));
  /** The first match in standard output, once there is one. */
  const printed = (pattern: RegExp) =>
    new Promise<string>((resolve, reject) => {
      const look = () => pattern.test(output.stdout) && resolve(pattern.exec(output.stdout)[0]);
      look();
      child.stdout.on('data', look);
      ended.then(({ code, stderr }) => reject(new Error(`Ended with ${code} before printing ${pattern}: ${stderr}`)));
    });
  return { child, output, ended, printed };
}

/** Runs the built command line to its end. */
export const headwater = async (args: string[], options: SpawnOptions = {}) =>
  (await startHeadwater(args, options)).ended;

export const WINDOW_ADDRESS = /http:\/\/127\.0\.0\.1:\d+\/[\w-]+\//;
