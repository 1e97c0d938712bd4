// An addon compiled into better-sqlite3's build/, as for an old Electron, is what every other test then loads.
import { createRequire } from 'node:module';
import path from 'node:path';
import { expect, it, vi } from 'vitest';
import { ProjectReader } from '../../db/project-reader';
import { ProjectStore } from '../../db/project-store';
import { scratchFolder } from '../support/build';
import { sampleProject } from './samples';

vi.mock('better-sqlite3', async (original) => {
  const { default: Sqlite } = await original<{ default: new (source: unknown, options: object) => object }>();
  const require = createRequire(import.meta.url);
  const folder = path.dirname(require.resolve('better-sqlite3'));
  const nativeBinding = require(path.join(folder, 'binding.js')).getPrebuildPath();
  function ReadyMade(source: unknown, options = {}) {
    return new Sqlite(source, { ...options, nativeBinding });
  }
  return { default: ReadyMade };
});

it('the SQLite binary that ships makes, changes, copies and reads a project', async () => {
  const store = ProjectStore.open(sampleProject(scratchFolder()));
  store.deleteScenario(1);
  store.undo();
  const copy = path.join(scratchFolder(), 'copy.headwater');
  await store.copyTo(copy);
  store.close();
  const reader = ProjectReader.read(copy);
  expect([reader.scenarios().length, reader.runs().length]).toEqual([2, 1]);
  reader.close();
  const loaded = Object.keys(createRequire(import.meta.url).cache).filter((file) => /sqlite3.*\.node$/.test(file));
  expect(loaded).toEqual([expect.stringContaining('prebuilds')]);
});
