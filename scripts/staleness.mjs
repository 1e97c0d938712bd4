import fs from 'node:fs';
import path from 'node:path';
import { dist, root } from './paths.mjs';

const common = ['shared', 'scripts', 'package.json', 'package-lock.json'];
const inputs = {
  node: [...common, 'solver-worker', 'db', 'main', 'examples'],
  window: [...common, 'renderer', 'vite.config.mjs'],
};

export const nodeInputs = inputs.node;
export const partNames = Object.keys(inputs);

const stamp = (part) => path.join(dist, `.built-${part}`);

function changedSince(file, time) {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  if (!stats) return false;
  if (stats.mtimeMs > time) return true;
  return stats.isDirectory() && fs.readdirSync(file).some((name) => changedSince(path.join(file, name), time));
}

export function isStale(part) {
  const built = fs.statSync(stamp(part), { throwIfNoEntry: false });
  return !built || inputs[part].some((input) => changedSince(path.join(root, input), built.mtimeMs));
}

/** Dated from the build's start, so that an edit made while it ran still counts. */
export function markBuilt(part, startedAt) {
  fs.writeFileSync(stamp(part), '');
  fs.utimesSync(stamp(part), startedAt, startedAt);
}
