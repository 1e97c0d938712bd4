import { spawnSync } from 'node:child_process';
import { root } from './paths.mjs';

/** Runs a program to its end, and ends this one if it fails. What it prints goes to standard error. */
export function step(command, args, env = process.env) {
  const { status, error } = spawnSync(command, args, { cwd: root, env, stdio: ['ignore', 2, 2] });
  if (error) console.error(error.message);
  if (status !== 0) process.exit(status ?? 1);
}
