#!/usr/bin/env node
// Starts the command line under a Node that is new enough. Keep to syntax that Node 10 can read.
const fs = require('fs');
const path = require('path');

/** SQLite's library crashes anything older. Without project files, 18 will do. */
const FULL_SUPPORT = 22;
const PARTIAL_SUPPORT = 18;

const cli = path.resolve(__dirname, '..', process.env.HEADWATER_DIST || 'dist', 'cli.cjs');
const major = parseInt(process.versions.node, 10);

/** The one that the `node` dependency installs, unless its install script was not allowed to run. */
function ownNode() {
  try {
    const folder = path.dirname(require.resolve('node/package.json'));
    const program = path.join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
    return fs.existsSync(program) ? program : null;
  } catch {
    return null;
  }
}

function relaunch(program) {
  const child = require('child_process').spawn(program, [cli].concat(process.argv.slice(2)), { stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal));
  child.on('error', runHere);
  child.on('exit', (code, signal) => process.exit(signal ? 128 + require('os').constants.signals[signal] : code));
}

function runHere() {
  if (major >= PARTIAL_SUPPORT) return require(cli);
  console.error(`error: Headwater needs Node ${FULL_SUPPORT} or later, and this is Node ${process.versions.node}.`);
  process.exitCode = 2;
}

const newer = major < FULL_SUPPORT && ownNode();
if (newer) relaunch(newer);
else runHere();
