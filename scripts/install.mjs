// Installs the checkout's dependencies with whatever Node and npm the machine has, and nothing else.
import fs from 'node:fs';
import path from 'node:path';
import { isNewEnough, OLDEST_NODE, ownNode } from '../bin/own-node.cjs';
import { root } from './paths.mjs';
import { step } from './step.mjs';

const allows = (list, value) => list === undefined || [list].flat().includes(value);

/**
 * Whether the lockfile's packages are there. An npm under an old Node leaves out Vite's native binding without a word,
 * so optional packages count too: those built for this machine, in either C library.
 */
export function isInstalled(folder = root) {
  const { packages } = JSON.parse(fs.readFileSync(path.join(folder, 'package-lock.json'), 'utf8'));
  const isThere = (place) => fs.existsSync(path.join(folder, place));
  return Object.entries(packages).every(([place, { optional, dev, os, cpu, libc }]) => {
    if (!optional) return isThere(place);
    const isNativeTool = dev && os && cpu && allows(os, process.platform) && allows(cpu, process.arch);
    return !isNativeTool || !allows(libc, 'glibc') || isThere(place) || isThere(place.replace(/-gnu$/, '-musl'));
  });
}

export function nodeForTools() {
  const program = isNewEnough ? process.execPath : ownNode();
  if (program) return program;
  console.error(`Headwater needs Node ${OLDEST_NODE} or later, and npm has installed none for this machine.`);
  process.exit(1);
}

function npmInstall(node, ...flags) {
  // The npm that started this script passes its own flags down, and they may be for a global install or a dry run.
  const here = ['--prefix', root, '--global=false', '--dry-run=false', '--json=false', '--include=optional'];
  // No dependency needs its script, and an npm before 11.16 would try to compile SQLite, which takes Python.
  const plain = ['--no-save', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  step(node, [process.env.npm_execpath, 'install', ...here, ...plain, ...flags], {
    ...process.env,
    HEADWATER_INSTALLING: '1',
  });
}

export function install() {
  console.error('Installing dependencies, once...');
  // npm picks optional packages by the Node that runs it, so an old one fetches only enough to hand over.
  if (!isNewEnough && !ownNode()) npmInstall(process.execPath, '--omit=dev');
  npmInstall(nodeForTools(), '--include=dev');
}
