// Usage: build.mjs [node] [window] [--if-stale]. With no part named, builds both.
import fs from 'node:fs';
import path from 'node:path';
import { dist } from './paths.mjs';
import { isStale, markBuilt, partNames } from './staleness.mjs';

const builders = {
  node: async () => (await import('./build-node.mjs')).buildNode(),
  window: async () => (await import('./build-window.mjs')).buildWindow(),
};

/** Test files ask for a build side by side; they take turns. A lock whose process has gone is taken over. */
async function takeTurn() {
  const lock = path.join(dist, '.lock');
  fs.mkdirSync(dist, { recursive: true });
  for (;;) {
    try {
      fs.writeFileSync(lock, String(process.pid), { flag: 'wx' });
      process.on('exit', () => fs.rmSync(lock, { force: true }));
      return;
    } catch (error) {
      if (error.code !== 'EEXIST') throw error;
    }
    try {
      process.kill(Number(fs.readFileSync(lock, 'utf8')), 0);
    } catch (error) {
      if (error.code === 'ESRCH') fs.rmSync(lock, { force: true });
    }
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
}

const named = partNames.filter((part) => process.argv.includes(part));
await takeTurn();
for (const part of named.length > 0 ? named : partNames) {
  if (process.argv.includes('--if-stale') && !isStale(part)) continue;
  const startedAt = new Date();
  await builders[part]();
  markBuilt(part, startedAt);
}
