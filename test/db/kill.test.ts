import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { buildSync } from 'esbuild';
import { expect, it } from 'vitest';
import { ProjectReader } from '../../db/project-reader';
import { ProjectStore } from '../../db/project-store';
import { seededRandom } from '../../solver-worker/random';
import { root, scratchFolder } from '../support/build';
import { watch } from '../support/cli';

const PROJECTS = 10;
const KILLS_EACH = 5;

function bundleWriter() {
  const outfile = path.join(scratchFolder(), 'busy-writer.cjs');
  const entryPoints = [path.join(root, 'test/db/busy-writer.ts')];
  buildSync({ entryPoints, outfile, bundle: true, platform: 'node', external: ['better-sqlite3'] });
  return outfile;
}

function savedIn(project: ProjectReader) {
  const networks = project.networks();
  const scenarios = project.scenarios();
  // An import is all or nothing.
  expect(scenarios.filter(({ name }) => name === 'Base')).toHaveLength(networks.length);
  const saved = [
    ...networks.map(({ name }) => `network ${name}`),
    ...scenarios.map(({ name }) => `scenario ${name}`),
    ...project.runs().map(({ id }) => `run ${project.run(id).outcome['sources']}`),
  ];
  project.close();
  return saved;
}

it(`killed at ${PROJECTS * KILLS_EACH} random moments, a project opens, is sound and holds every acknowledged edit`, async () => {
  const writer = bundleWriter();
  const env = { ...process.env, NODE_PATH: path.join(root, 'node_modules') };
  const random = seededRandom(8);
  let cutShort = 0;

  for (let project = 0; project < PROJECTS; project++) {
    const file = path.join(scratchFolder(), 'plan.headwater');
    const acknowledged: string[] = [];
    for (let kill = 0; kill < KILLS_EACH; kill++) {
      const { child, printed, ended } = watch(spawn(process.execPath, [writer, file, String(kill)], { env }));
      // The first kill falls while the file is being made, the others while it is being changed.
      await printed(kill === 0 ? /ready/ : /run /);
      await sleep(random() * 30);
      child.kill('SIGKILL');
      const { stdout, stderr } = await ended;
      expect(stderr).toBe('');
      acknowledged.push(...stdout.split('\n').slice(1, -1));
      if (acknowledged.length === 0 && !fs.existsSync(file)) continue;

      if (fs.existsSync(`${file}-journal`)) cutShort++;
      const reopened = kill % 2 === 0 ? ProjectStore.open(file) : ProjectReader.read(file);
      expect(savedIn(reopened)).toEqual(expect.arrayContaining(acknowledged));
      const db = new Sqlite(file);
      expect(db.pragma('integrity_check', { simple: true })).toBe('ok');
      db.close();
    }
  }
  // Otherwise the kills have all missed the writes, and shown nothing.
  expect(cutShort).toBeGreaterThan(0);
}, 400_000);
