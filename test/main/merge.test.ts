import fs from 'node:fs';
import path from 'node:path';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { ProjectReader } from '../../db/project-reader';
import { moreDemand, sampleProject } from '../db/samples';
import { root, scratchFolder } from '../support/build';
import { headwater } from '../support/cli';
import { startServices } from '../support/services';
import { fileOf } from './networks';

let app: Awaited<ReturnType<typeof startServices>>;
beforeEach(async () => {
  app = await startServices();
});
afterEach(() => app.close());

const ring = (demand: number) => ({
  name: 'North',
  nodes: ['a', 'b', 'c'].map((id) => ({ id, demand })),
  links: ['ab', 'bc', 'ca'].map(([source, target]) => ({ source, target, capacity: 1 })),
});
const token = (file: string) => app.services.files.addSource(file).token;
const solve = (scenarioId: number, algorithm = 'greedy') =>
  app.call('run:start', { taskId: 'solve', scenarioId, algorithm, parameters: {} });
const state = async () => (await app.call('app:state', {})).project;
const names = (items: { name: string }[]) => items.map(({ name }) => name);

async function saveCopy(name: string) {
  const file = path.join(scratchFolder(), name);
  await app.call('project:save-copy', { target: app.services.files.addTarget(file).token });
  return file;
}

/** Leaves open a project of Base and Growth, each solved once. */
async function startProject(demand: number) {
  await app.call('project:close', {});
  await app.call('import:apply', { taskId: 'import', files: [token(fileOf(ring(demand)))], options: {} });
  await app.call('scenario:create', { networkId: 1, name: 'Growth', rules: [moreDemand(2)] });
  await solve(1);
  await solve(2);
}

const everything = { networkIds: [1], scenarioIds: [1, 2, 3], runIds: [1, 2, 3, 4], joinSame: true };

it('keeps a run’s working in the file, and tells a tie from a needed site', async () => {
  await startProject(1);
  await app.call('project:open', { file: token(await saveCopy('copy.headwater')) });
  expect(JSON.parse(await app.call('run:explanation', { runId: 1 })).order).toEqual([
    { site: expect.any(String), gain: 3 },
  ]);

  const need = (cost: number) => app.call('site:need', { taskId: 'need', scenarioId: 1, site: 'a', cost });
  expect(await need(1)).toEqual({ kind: 'tie' });
  await startProject(5);
  expect(await need(3)).toEqual({ kind: 'indispensable' });
});

describe('adding from another project', () => {
  it('brings what is chosen in one step of Undo, and leaves that file alone', async () => {
    await startProject(5);
    const theirRun = await app.call('run:get', { runId: 2 });
    const other = await saveCopy('last year.headwater');
    const bytes = fs.readFileSync(other);
    await startProject(1);
    const before = await state();

    expect((await app.call('merge:contents', { file: token(other) })).networks).toMatchObject([
      { sameDataAs: null, scenarios: [{ runs: [{ id: 1 }] }, { runs: [{ id: 2 }] }] },
    ]);
    const choice = { networkIds: [1], scenarioIds: [2], runIds: [2], joinSame: true };
    const after = await app.call('merge:add', { file: token(other), ...choice });
    expect(names(after.networks)).toEqual(['North', 'North (last year)']);
    expect(names(after.scenarios)).toEqual(['Base', 'Growth', 'Base', 'Growth']);
    expect(after.runs).toHaveLength(3);
    expect(await app.call('run:get', { runId: 3 })).toEqual({ ...theirRun, id: 3, scenarioId: 4 });
    expect((await solve(3)).outcome).toMatchObject({ cost: 3 });
    expect(fs.readFileSync(other).equals(bytes)).toBe(true);
    expect(fs.readdirSync(path.dirname(other))).toEqual(['last year.headwater']);

    expect(await app.call('project:undo', {})).toEqual({
      ...before,
      revision: expect.any(Number),
      redo: 'Add from last year',
    });
    expect((await app.call('project:redo', {})).runs).toHaveLength(4);
  });

  it('takes the place of a new project’s blank network, unless nothing is chosen', async () => {
    const file = token(sampleProject(scratchFolder()));
    await app.call('project:new', { name: 'Blank' });
    const nothing = { networkIds: [], scenarioIds: [], runIds: [], joinSame: true };
    expect(names((await app.call('merge:add', { file, ...nothing })).networks)).toEqual(['Blank']);
    expect(names((await app.call('merge:add', { file, ...everything })).networks)).toEqual(['North']);
  });

  it('takes from a colleague’s copy only what is new, however often it is added', async () => {
    await startProject(1);
    const mine = await saveCopy('mine.headwater');
    await app.call('scenario:update', { scenarioId: 2, label: 'Edit', rules: [moreDemand(3)] });
    await app.call('scenario:create', { networkId: 1, name: 'Theirs', rules: [] });
    await solve(1);
    const theirs = await saveCopy('Sam.headwater');
    await app.call('project:open', { file: token(mine) });

    const { networks } = await app.call('merge:contents', { file: token(theirs) });
    expect(networks[0].sameDataAs).toBe('North');
    expect(networks[0].scenarios.map(({ alreadyHere }) => alreadyHere)).toEqual([true, false, false]);
    for (let time = 0; time < 2; time++) {
      const after = await app.call('merge:add', { file: token(theirs), ...everything });
      expect(names(after.networks)).toEqual(['North']);
      expect(names(after.scenarios)).toEqual(['Base', 'Growth', 'Growth (Sam)', 'Theirs']);
      expect(after.runs.map(({ scenarioId, outOfDate }) => [scenarioId, outOfDate])).toEqual([
        [1, false],
        [2, false],
        [3, true],
        [1, false],
      ]);
    }
  });

  it('refuses a damaged file and the open project, and changes nothing', async () => {
    await startProject(1);
    const before = await state();
    const cut = await saveCopy('cut.headwater');
    fs.truncateSync(cut, 5000);
    await expect(app.call('merge:add', { file: token(cut), ...everything })).rejects.toThrow(/cut.headwater.*damaged/);
    await expect(app.call('merge:contents', { file: token(before.location) })).rejects.toThrow('that is open');
    expect(await state()).toEqual(before);
  });
});

it('another project’s runs are listed in the units that each saw', async () => {
  await startProject(1);
  for (const money of ['£', '€']) {
    await app.call('network:edit', { networkId: 1, label: 'Units', edits: [{ kind: 'set-units', units: { money } }] });
    await solve(1);
  }
  const other = await saveCopy('priced.headwater');
  const { objectives } = await app.call('merge:contents', { file: token(other) });
  expect(
    Object.values(objectives)
      .slice(-2)
      .map(({ heading }) => heading.units.money),
  ).toEqual(['£', '€']);
  expect((await headwater(['runs', other])).stdout).toMatch(/ £\d[^]* €\d/);
});

describe('headwater merge', () => {
  it('keeps all of both projects, a released one included', async () => {
    await startProject(1);
    const first = await saveCopy('first.headwater');
    const released = path.join(scratchFolder(), 'old.headwater');
    fs.copyFileSync(path.join(root, 'test/db/released/format-1.headwater'), released);
    const bytes = fs.readFileSync(released);
    const output = path.join(scratchFolder(), 'both.headwater');
    expect(await headwater(['merge', first, released, first, '-o', output])).toMatchObject({ code: 0, stderr: '' });
    expect(fs.readFileSync(released).equals(bytes)).toBe(true);

    const contents = (file: string) => {
      const project = ProjectReader.read(file);
      const runs = project.runs().map(({ id }) => {
        const run = project.run(id);
        project.snapshotBytes(run.inputs.snapshot);
        return { ...run, id: 0, scenarioId: project.scenario(run.scenarioId).name };
      });
      const networks = names(project.networks());
      project.close();
      return { runs, networks };
    };
    const [one, two, both] = [first, released, output].map(contents);
    expect(both.runs).toEqual([...one.runs, ...two.runs, ...one.runs]);
    expect(both.networks.at(-1)).toBe('North (first)');
    expect(new Set(both.networks).size).toBe(2 + two.networks.length);
  });

  it('writes nothing over an input, or from a file that is no project', async () => {
    await startProject(1);
    const first = await saveCopy('first.headwater');
    const folder = scratchFolder();
    const overInput = await headwater(['merge', first, first, '-o', first]);
    expect(overInput).toMatchObject({ code: 2, stderr: expect.stringContaining('also an input') });
    const notOne = await headwater(['merge', first, fileOf(ring(1)), '-o', path.join(folder, 'c.headwater')]);
    expect(notOne).toMatchObject({ code: 2, stderr: expect.stringContaining('not a Headwater project') });
    expect(fs.readdirSync(folder)).toEqual([]);
  });
});

it('remembers that an algorithm does not apply, for as long as the scenario stays the same', async () => {
  await startProject(1);
  for (let time = 0; time < 2; time++) await expect(solve(2, 'tree')).rejects.toThrow('cycle');
  const noted = [{ scenarioId: 2, algorithm: 'tree', reason: expect.stringContaining('cycle') }];
  const reopened = await app.call('project:open', { file: token(await saveCopy('copy.headwater')) });
  expect(reopened.inapplicable).toEqual(noted);
  expect((await app.call('scenario:update', { scenarioId: 2, label: 'Edit', rules: [] })).inapplicable).toEqual([]);
  await app.call('project:undo', {});
  await app.call('scenario:delete', { scenarioId: 2 });
  expect((await app.call('project:undo', {})).inapplicable).toEqual(noted);
});

it('keeps the name of a saved repair', async () => {
  await startProject(1);
  await app.call('run:save-by-hand', { scenarioId: 1, sources: ['a'], name: 'Tree embedding, repaired' });
  expect((await state()).runs.map(({ name }) => name)).toEqual([undefined, undefined, 'Tree embedding, repaired']);
});
