// What `npm start`, `npm test` and the like run: installs and builds whatever is missing, then does the task.
// It needs nothing but the machine's own Node, and leaves standard output to the task.
import { spawn } from 'node:child_process';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { relaySignals } from '../bin/relay-signals.cjs';
import { install, isInstalled, nodeForTools } from './install.mjs';
import { root } from './paths.mjs';
import { isStale, partNames } from './staleness.mjs';
import { step } from './step.mjs';

const [taskName, ...args] = process.argv.slice(2);
const typedIn = process.env.INIT_CWD ?? process.cwd();
const bin = 'bin/headwater.cjs';
const vitest = 'node_modules/vitest/vitest.mjs';

const tasks = {
  start: { parts: partNames, script: bin, args: ['open', ...args], cwd: typedIn },
  headwater: { parts: args[0] === 'open' ? partNames : ['node'], script: bin, args, cwd: typedIn },
  dev: { parts: ['node'], script: 'scripts/dev.mjs', args, cwd: typedIn },
  test: { parts: partNames, script: vitest, args: ['run', ...args] },
  'test:install': { parts: [], script: vitest, args: ['run', '--mode', 'install', ...args] },
  bench: {
    parts: ['node'],
    script: 'node_modules/tsx/dist/cli.mjs',
    args: [path.join(root, 'test/bench/run.ts'), ...args],
    cwd: typedIn,
  },
  build: { parts: [], script: 'scripts/build.mjs', args },
  package: { parts: partNames, script: 'node_modules/electron-builder/cli.js', args: ['--publish', 'never', ...args] },
  // npm runs this when it packs the package, or installs it from git.
  prepare: { parts: partNames },
};

async function perform({ script, args: scriptArgs, cwd = root }) {
  const file = path.join(root, script);
  process.chdir(cwd);
  if (script === bin) {
    // It finds a Node of its own if it needs one, so a process can be saved.
    process.argv = [process.execPath, file, ...scriptArgs];
    return void (await import(pathToFileURL(file).href));
  }
  const child = spawn(nodeForTools(), [file, ...scriptArgs], { stdio: 'inherit' });
  relaySignals(child);
  child.on('exit', (code) => process.exit(code ?? 1));
}

// Under some npms our own install runs `prepare` too; the task that it was started for builds what it needs.
if (process.env.HEADWATER_INSTALLING) process.exit(0);
if (!isInstalled()) install();

const task = tasks[taskName];
const stale = task.parts.filter(isStale);
if (stale.length > 0) step(nodeForTools(), ['scripts/build.mjs', ...stale, '--if-stale']);
if (task.script) await perform(task);
