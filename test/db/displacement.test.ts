// What the store itself does when another program writes over its file. The window's side is in test/main.
import fs from 'node:fs';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Mirror } from '../../db/mirror';
import { ProjectStore } from '../../db/project-store';
import { scratchFolder } from '../support/build';
import { everythingOf, everythingSaved, moreDemand, pathNetwork, sampleProject, sampleRun } from './samples';

let file: string;
let store: ProjectStore;

beforeEach(() => {
  file = sampleProject(scratchFolder());
  store = ProjectStore.open(file);
});
afterEach(() => {
  vi.restoreAllMocks();
  store.close();
});

const HEADER_BYTES = 100;

function touch() {
  const later = new Date(Date.now() + 5000);
  fs.utimesSync(file, later, later);
}

/** Writes another version over the file, under the same header, as when both have had equally many edits. */
function overwriteWith(sql: string) {
  const theirs = path.join(scratchFolder(), 'theirs.headwater');
  fs.copyFileSync(file, theirs);
  new Sqlite(theirs).exec(sql).close();
  const bytes = fs.readFileSync(theirs);
  fs.readFileSync(file).copy(bytes, 0, 0, HEADER_BYTES);
  fs.writeFileSync(file, bytes);
  touch();
  return bytes;
}

async function savedCopy() {
  const copy = path.join(scratchFolder(), 'copy.headwater');
  await store.copyTo(copy);
  return everythingSaved(copy);
}

it.each([
  ['a changed row', "UPDATE scenario SET note = 'Theirs' WHERE id = 2"],
  ['a further row', "INSERT INTO solver_choice VALUES (1, 'tree', '{}')"],
  ['a missing row', 'DELETE FROM run'],
  ['a missing table', 'ALTER TABLE layout RENAME TO other'],
])('notices %s, says so once, and leaves the file to others', (_, sql) => {
  store.onDisplaced = vi.fn();
  const theirs = overwriteWith(sql);
  expect(store.name()).toBe('North');
  expect(store.onDisplaced).toHaveBeenCalledTimes(1);
  expect(() => store.rename('Mine')).toThrow('another program changed the file');
  expect(store.onDisplaced).toHaveBeenCalledTimes(1);
  expect(store.holdsOnlyCopy()).toBe(true);
  expect(fs.readdirSync(path.dirname(file))).toEqual(['plan.headwater']);
  store.close();
  expect(fs.readFileSync(file).equals(theirs)).toBe(true);
});

it('notices another version that was given the same time', () => {
  const time = new Date(2020, 0);
  fs.utimesSync(file, time, time);
  expect(store.displacement()).toBeNull();
  new Sqlite(file).exec("UPDATE project SET name = 'South'").close();
  fs.utimesSync(file, time, time);
  expect(store.displacement()).toBe('replaced');
});

it('goes on when only the time of the file was set, however often', () => {
  for (const name of ['One', 'Two']) {
    touch();
    store.rename(name);
  }
  expect([store.name(), store.holdsOnlyCopy()]).toEqual(['Two', false]);
});

it('keeps every change, no change that failed, and a run that ends afterwards', async () => {
  store.addNetwork(pathNetwork('South'));
  store.updateScenario({ ...store.scenario(1), rules: [moreDemand(3)] }, 'Rules');
  store.deleteScenario(2);
  expect(() =>
    store.setEdits(1, 'Edit', [{ kind: 'delete-node', id: 'n0' }], [{ scenarioId: 9, rules: [] }]),
  ).toThrow();
  const run = sampleRun(store, 3);
  const earlier = store.keepRun(run);
  const mine = everythingSaved(file);
  overwriteWith('DELETE FROM run');
  const later = store.keepRun(run);
  expect(mine.runs.at(-1).id).toBe(earlier);
  expect(await savedCopy()).toEqual({ ...mine, runs: [...mine.runs, store.run(later)] });
});

it('lets no run spoil the only copy', async () => {
  const run = sampleRun(store, 2);
  store.deleteScenario(2);
  const mine = everythingOf(store);
  overwriteWith('DELETE FROM run');
  expect(() => store.keepRun(run)).toThrow('no scenario 2');
  expect(() => store.keepRun({ ...run, scenarioId: 1, outcome: { ...run.outcome, cost: NaN } })).toThrow();
  expect(await savedCopy()).toEqual(mine);
});

it('offers no stale copy once there was no room to keep one', async () => {
  vi.spyOn(Mirror.prototype, 'catchUp').mockImplementationOnce(() => {
    throw new Error('full');
  });
  store.rename('One');
  store.rename('Two');
  expect((await savedCopy()).name).toBe('Two');
  overwriteWith('DELETE FROM run');
  expect(store.holdsOnlyCopy()).toBe(false);
  await expect(savedCopy()).rejects.toThrow('no room to keep your version');
});

it('writes nothing while the file cannot be looked at, and goes on afterwards', () => {
  const looking = vi.spyOn(fs, 'statSync').mockImplementation(() => {
    throw Object.assign(new Error(), { code: 'EACCES' });
  });
  expect(() => store.rename('One')).toThrow('not yours to use');
  expect(store.holdsOnlyCopy()).toBe(false);
  looking.mockRestore();
  expect(store.state()).toMatchObject({ name: 'North', undo: null });
  expect(store.displacement()).toBeNull();
});

it('keeps a write after which the file could not be looked at, and makes no other', () => {
  const { statSync } = fs;
  vi.spyOn(fs, 'statSync')
    .mockImplementationOnce(statSync)
    .mockImplementationOnce(() => {
      throw new Error('The drive went away');
    });
  store.rename('One');
  expect([store.displacement(), everythingSaved(file).name]).toEqual(['replaced', 'One']);
});
