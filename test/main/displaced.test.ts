// Another program writes over the file of an open project, as a restore or a sync does.
import fs from 'node:fs';
import path from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { Mirror } from '../../db/mirror';
import { ProjectReader } from '../../db/project-reader';
import { ProjectStore } from '../../db/project-store';
import { moreDemand, pathNetwork, sampleProject, sampleRun } from '../db/samples';
import { scratchFolder } from '../support/build';
import { startServices } from '../support/services';

let app: Awaited<ReturnType<typeof startServices>>;
let file: string;
let incoming: Buffer;

/** Both versions get one edit of the same size, so that their headers are the same. */
beforeEach(async () => {
  file = sampleProject(scratchFolder());
  const elsewhere = path.join(scratchFolder(), 'plan.headwater');
  fs.copyFileSync(file, elsewhere);
  const theirs = ProjectStore.open(elsewhere);
  theirs.rename('Theirs');
  incoming = fs.readFileSync(elsewhere);
  theirs.close();
  app = await startServices();
  await app.application.launch([file]);
  await app.call('project:rename', { name: 'My own' });
  expect(fs.readFileSync(file).subarray(0, 100)).toEqual(incoming.subarray(0, 100));
});
afterEach(async () => {
  vi.restoreAllMocks();
  await app.close();
});

const later = () => new Date(Date.now() + 5000);
const state = async () => (await app.call('app:state', {})).project;
const edit = () => app.call('scenario:update', { scenarioId: 1, label: 'Grow', rules: [moreDemand(3)] });

function overwrite(bytes: Buffer = incoming) {
  fs.writeFileSync(file, bytes);
  fs.utimesSync(file, later(), later());
}

function renameOver() {
  fs.writeFileSync(`${file}.new`, incoming);
  fs.renameSync(`${file}.new`, file);
}

function contentsOf(location: string) {
  const project = ProjectReader.read(location);
  const contents = [project.name(), project.networks(), project.scenarios(), project.runs()];
  project.close();
  return contents;
}

// Windows lets no program rename over, or delete, a file that SQLite has open.
const ways = process.platform === 'win32' ? { overwrite } : { overwrite, renameOver };

describe.each(Object.entries(ways))('after %s', (_, replace) => {
  it('no write reaches the file, the window is told, and Reload shows the incoming work', async () => {
    const before = await state();
    replace();
    await expect(edit()).rejects.toThrow('another program changed the file');
    await expect(app.call('project:undo', {})).rejects.toThrow('another program changed the file');
    await app.call('map:layout', { model: { scenarioId: 1 } });
    expect(fs.readFileSync(file).equals(incoming)).toBe(true);
    expect(app.events.at(-1)).toMatchObject({ project: { name: 'My own', displaced: 'replaced' } });

    const reloaded = await app.call('project:reload', {});
    expect([reloaded.name, reloaded.displaced, reloaded.undo]).toEqual(['Theirs', undefined, null]);
    expect(reloaded.opening).toBeGreaterThan(before.opening);
    expect((await edit()).name).toBe('Theirs');
    expect(fs.readdirSync(app.home)).toEqual(['.recent.json']);
    expect(() => ProjectStore.open(file)).toThrow('already open');
  });

  it('opening it again shows the incoming work, and keeps the other version', async () => {
    replace();
    await app.application.openFiles([file]);
    const { project, recent } = await app.call('app:state', {});
    expect([project.name, ...recent.map(({ name }) => name)]).toEqual(['Theirs', 'Theirs', 'plan (my version)']);
    expect(contentsOf(recent[1].location)[0]).toBe('My own');
  });
});

it('a copy has all that the window had, and a run that ended afterwards', async () => {
  const { workspace } = app.services;
  await workspace.addNetwork(pathNetwork('South', 5));
  await edit();
  await app.call('scenario:delete', { scenarioId: 2 });
  await app.call('network:delete', { networkId: 1 });
  await app.call('project:undo', {});
  const [name, networks, scenarios, runs] = contentsOf(file);
  overwrite(Buffer.from('not even a project'));
  const run = await app.call('run:start', { taskId: 'a', scenarioId: 3, algorithm: 'tree', parameters: {} });
  await expect(app.call('project:reload', {})).rejects.toThrow('not a Headwater project');

  const copy = await app.call('project:continue-in-copy', {});
  expect(copy.location).toBe(path.join(app.home, 'plan (my version).headwater'));
  expect(contentsOf(copy.location)).toMatchObject([name, networks, scenarios, [...(runs as []), { id: run.id }]]);
  expect((await app.call('project:rename', { name: 'Saved' })).displaced).toBeUndefined();
  expect(fs.readFileSync(file, 'utf8')).toBe('not even a project');
});

it('quitting keeps both versions', async () => {
  overwrite();
  await app.close();
  expect(fs.readFileSync(file).equals(incoming)).toBe(true);
  expect(contentsOf(path.join(app.home, 'plan (my version).headwater'))[0]).toBe('My own');
});

it('a file whose time alone was set is still the project', async () => {
  await edit();
  fs.utimesSync(file, later(), later());
  expect((await app.call('project:undo', {})).displaced).toBeUndefined();
});

it('with no room for a second copy, edits go on, and a replaced file can still be reloaded', async () => {
  vi.spyOn(Mirror.prototype, 'catchUp').mockImplementation(() => {
    throw new Error('full');
  });
  await edit();
  overwrite();
  expect(await state()).toMatchObject({ name: 'My own', displaced: 'replaced' });
  await expect(app.call('project:continue-in-copy', {})).rejects.toThrow('no room to keep your version');
  expect((await app.call('project:reload', {})).name).toBe('Theirs');
});

it('the command line saves no run into a file that was replaced meanwhile', async () => {
  await app.call('project:close', {});
  const store = ProjectStore.open(file);
  const run = sampleRun(store, 1);
  overwrite();
  expect(() => store.addRun(run, null)).toThrow('another program changed the file');
  store.close();
  expect(fs.readFileSync(file).equals(incoming)).toBe(true);
});
