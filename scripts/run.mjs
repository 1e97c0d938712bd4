// What `npm start`, `npm test` and the like run: installs and builds whatever is missing, then does the task.
// It needs nothing but the machine's own Node, and leaves standard output to the task.
import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { isNewEnough, OLDEST_NODE, ownNode } from '../bin/own-node.cjs';
import { root } from './paths.mjs';
import { isStale, partNames } from './staleness.mjs';

const [taskName, ...args] = process.argv.slice(2);
const typedIn = process.env.INIT_CWD ?? process.cwd();
const bin = 'bin/headwater.cjs';
const vitest = 'node_modules/vitest/vitest.mjs';

const tasks = {
  start: { parts: partNames, script: bin, args: ['open', ...args], cwd: typedIn },
  headwater: { parts: args[0] === 'open' ? partNames : ['node'], script: bin, args, cwd: typedIn },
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

function step(command, stepArgs, env = process.env) {
  const { status, error } = spawnSync(command, stepArgs, { cwd: root, env, stdio: ['ignore', 2, 2] });
  if (error) console.error(error.message);
  if (status !== 0) process.exit(status ?? 1);
}

function isInstalled() {
  const { dependencies, devDependencies } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
  const names = Object.keys({ ...dependencies, ...devDependencies });
  return names.every((name) => fs.existsSync(path.join(root, 'node_modules', name)));
}

function install() {
  console.error('Installing dependencies, once...');
  // The npm that started this script passes its own flags down, and they may be for a global install or a dry run.
  const here = [
    '--prefix',
    root,
    '--global=false',
    '--dry-run=false',
    '--json=false',
    '--include=dev',
    '--include=optional',
  ];
  const quiet = ['--no-audit', '--no-fund', '--loglevel=error'];
  step(process.execPath, [process.env.npm_execpath, 'install', '--no-save', ...here, ...quiet], {
    ...process.env,
    HEADWATER_INSTALLING: '1',
  });
}

function nodeForTools() {
  const program = isNewEnough ? process.execPath : ownNode();
  if (program) return program;
  console.error(`Headwater needs Node ${OLDEST_NODE} or later, and npm has installed none for this machine.`);
  process.exit(1);
}

async function perform({ script, args: scriptArgs, cwd = root }) {
  const file = path.join(root, script);
  process.chdir(cwd);
  if (script === bin) {
    // It finds a Node of its own if it needs one, so a process can be saved.
    process.argv = [process.execPath, file, ...scriptArgs];
    return void (await import(pathToFileURL(file).href));
  }
  const child = spawn(nodeForTools(), [file, ...scriptArgs], { stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => child.kill(signal));
  child.on('exit', (code) => process.exit(code ?? 1));
}

// Our own install runs `prepare` too; the task that it was started for builds what it needs.
if (process.env.HEADWATER_INSTALLING) process.exit(0);
if (!isInstalled()) install();

const task = tasks[taskName];
const stale = task.parts.filter(isStale);
if (stale.length > 0) step(nodeForTools(), ['scripts/build.mjs', ...stale, '--if-stale']);
if (task.script) await perform(task);
