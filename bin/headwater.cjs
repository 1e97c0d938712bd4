#!/usr/bin/env node
// Starts the command line under a Node that is new enough. Keep to syntax that Node 10 can read.
const path = require('path');
const { isNewEnough, OLDEST_NODE, ownNode } = require('./own-node.cjs');
const { relaySignals } = require('./relay-signals.cjs');

/** Enough for everything but project files. */
const OLDEST_USABLE_NODE = 18;

const cli = path.resolve(__dirname, '..', process.env.HEADWATER_DIST || 'dist', 'cli.cjs');

function relaunch(program) {
  const child = require('child_process').spawn(program, [cli].concat(process.argv.slice(2)), { stdio: 'inherit' });
  relaySignals(child);
  child.on('error', runHere);
  child.on('exit', (code, signal) => process.exit(signal ? 128 + require('os').constants.signals[signal] : code));
}

function runHere() {
  if (parseInt(process.versions.node, 10) >= OLDEST_USABLE_NODE) return require(cli);
  console.error(`error: Headwater needs Node ${OLDEST_NODE} or later, and this is Node ${process.versions.node}.`);
  process.exitCode = 2;
}

const newer = !isNewEnough && ownNode();
if (newer) relaunch(newer);
else runHere();
