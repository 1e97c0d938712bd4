// What `npm start`, `npm test` and the like run: installs and builds whatever is missing, then does the task.
// It needs nothing but the machine's own Node, and leaves standard output to the task.
import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { projectNode, root } from './paths.mjs';
import { isStale, partNames } from './staleness.mjs';

const [taskName, ...args] = process.argv.slice(2);
const typedIn = process.env.INIT_CWD ?? process.cwd();
const bin = 'bin/headwater.cjs';

const tasks = {
  start: { parts: partNames, script: bin, args: ['open', ...args], cwd: typedIn },
  headwater: { parts: args[0] === 'open' ? partNames : ['node'], script: bin, args, cwd: typedIn },
  test: { parts: partNames, script: 'node_modules/vitest/vitest.mjs', args: ['run', ...args], cwd: root },
  bench: {
    parts: ['node'],
    script: 'node_modules/tsx/dist/cli.mjs',
    args: [path.join(root, 'test/bench/run.ts'), ...args],
    cwd: typedIn,
  },
  build: { parts: [], script: 'scripts/build.mjs', args, cwd: root },
};

function step(command, stepArgs) {
  const { status, error } = spawnSync(command, stepArgs, { cwd: root, stdio: ['ignore', 2, 2] });
  if (error) console.error(error.message);
  if (status !== 0) process.exit(status ?? 1);
}

function isInstalled() {
  const { dependencies, devDependencies } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
  const names = Object.keys({ ...dependencies, ...devDependencies });
  return fs.existsSync(projectNode) && names.every((name) => fs.existsSync(path.join(root, 'node_modules', name)));
}

if (!isInstalled()) {
  console.error('Installing dependencies...');
  step(process.execPath, [
    process.env.npm_execpath,
    'install',
    '--include=dev',
    '--no-save',
    '--no-audit',
    '--no-fund',
  ]);
}

const task = tasks[taskName];
const stale = task.parts.filter(isStale);
if (stale.length > 0) step(projectNode, ['scripts/build.mjs', ...stale, '--if-stale']);

const child = spawn(projectNode, [path.join(root, task.script), ...task.args], { cwd: task.cwd, stdio: 'inherit' });
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => child.kill(signal));
child.on('exit', (code) => process.exit(code ?? 1));
