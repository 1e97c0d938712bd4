import { spawn } from 'node:child_process';
import { watch } from './cli';

/** The machine's own display, or else a virtual one for as long as the test needs it. */
export async function openDisplay() {
  if (process.platform !== 'linux' || process.env.DISPLAY) return { env: {}, close: () => {} };
  const server = watch(
    spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1600x1000x24', '-noreset', '-nolisten', 'tcp']),
  );
  const close = () => void server.child.kill();
  process.on('exit', close);
  const number = await server.printed(/\d+(?=\n)/);
  return { env: { DISPLAY: `:${number}` }, close };
}
