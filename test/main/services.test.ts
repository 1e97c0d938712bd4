import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import v8 from 'node:v8';
import vm from 'node:vm';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { ProjectReader } from '../../db/project-reader';
import { toReply } from '../../shared/errors';
import { algorithms } from '../../shared/algorithms/catalogue';
import { mesh } from '../bench/generators';
import { moreDemand } from '../db/samples';
import { scratchFolder } from '../support/build';
import { startServices } from '../support/services';
import { fileOf, threeTowns } from './networks';

let app: Awaited<ReturnType<typeof startServices>>;

beforeEach(async () => {
  app = await startServices();
});
afterEach(() => app.close());

const importNetwork = (network: object) =>
  app.call('import:apply', {
    taskId: 'import',
    files: [app.services.files.addSource(fileOf(network)).token],
    options: {},
  });

const solve = (algorithm = 'tree', scenarioId = 1, parameters = {}) =>
  app.call('run:start', { taskId: 'solve', scenarioId, algorithm, parameters });

const state = async () => (await app.call('app:state', {})).project;

async function relaunch(files: string[] = []) {
  await app.close();
  app = await startServices({ home: app.home });
  await app.application.launch(files);
}

describe('projects', () => {
  it('opens every example, as a project of its own with a base scenario', async () => {
    const { examples } = await app.call('app:state', {});
    expect(examples.length).toBeGreaterThanOrEqual(3);
    for (const { id, name } of examples) {
      expect(await app.call('project:example', { id })).toMatchObject({
        name,
        scenarios: [{ name: 'Base' }],
        undo: null,
      });
    }
    await expect(app.call('project:example', { id: '../examples' })).rejects.toThrow('There is no example');
  });

  it('gives each new project a file of its own inside the projects folder, whatever its name', async () => {
    for (const name of ['Plan', 'Plan', '../a/b: c?', 'CON', '...']) await app.call('project:new', { name });
    const files = fs.readdirSync(app.home).filter((name) => name.endsWith('.headwater'));
    expect(files.map((file) => path.parse(file).name).sort()).toEqual(['Plan', 'Plan 2', 'Untitled', '_CON', 'a b c']);
  });

  it("lets the first import take the place of a new project's blank network", async () => {
    const blank = await app.call('project:new', { name: 'Plan' });
    expect((await importNetwork(threeTowns)).networks).toMatchObject([{ name: 'Three towns' }]);
    expect((await app.call('project:undo', {})).networks).toEqual(blank.networks);
    await app.call('network:edit', { networkId: 1, label: 'Add', edits: [{ kind: 'add-node', id: 'a', fields: {} }] });
    expect((await importNetwork(threeTowns)).networks).toHaveLength(2);
  });

  it('reopens the last project at launch, unless it was closed', async () => {
    await importNetwork(threeTowns);
    const run = await solve();
    await app.call('project:rename', { name: 'Towns' });
    await relaunch();
    expect(await app.call('run:get', { runId: run.id })).toEqual(run);
    await app.call('project:close', {});
    await relaunch();
    const { project, recent } = await app.call('app:state', {});
    expect([project, recent.map(({ name }) => name)]).toEqual([null, ['Towns']]);
    expect((await app.call('project:open-recent', { key: recent[0].key })).runs).toHaveLength(1);
    expect(await app.call('project:forget-recent', { key: recent[0].key })).toEqual([]);
  });

  it('opens a project named at launch, offers other files for import, and says why one will not open', async () => {
    const { location } = await importNetwork(threeTowns);
    await app.call('project:close', {});
    await relaunch([location, fileOf(threeTowns, 'more.json')]);
    expect(app.events).toMatchObject([
      { project: { location } },
      { type: 'import-files', files: [{ name: 'more.json' }] },
    ]);
    await relaunch([fileOf(threeTowns, 'false.headwater')]);
    expect(app.events).toEqual([{ type: 'failure', message: expect.stringContaining('not a Headwater project') }]);
  });

  it('saves a copy, and goes on in the original', async () => {
    await importNetwork(threeTowns);
    await solve();
    const folder = scratchFolder();
    await app.call('project:save-copy', {
      target: app.services.files.addTarget(path.join(folder, 'c.headwater')).token,
    });
    await app.call('project:rename', { name: 'Original' });
    expect(fs.readdirSync(folder)).toEqual(['c.headwater']);
    const copy = ProjectReader.read(path.join(folder, 'c.headwater'));
    expect([copy.name(), copy.runs()]).toEqual(['Three towns', (await state()).runs]);
    copy.close();
  });

  it('applies changes in the order asked, and refuses a correction that cannot apply', async () => {
    await importNetwork(threeTowns);
    const edit = (change) => toReply(() => app.call('network:edit', { networkId: 1, label: 'Edit', edits: [change] }));
    const replies = await Promise.all([
      edit({ kind: 'add-node', id: 'north', fields: {} }),
      edit({ kind: 'delete-node', id: 'south' }),
      edit({ kind: 'update-node', id: 'north', fields: { demand: 1 } }),
      toReply(() => app.call('project:undo', {})),
    ]);
    expect(replies.map((reply) => reply.ok || reply.message)).toEqual([true, 'There is no node "south".', true, true]);
    expect((await state()).networks[0].edits).toEqual([{ kind: 'add-node', id: 'north', fields: {} }]);
  });

  it('checks a correction against a large paste before it, and against none once that is undone', async () => {
    await importNetwork(threeTowns);
    const edit = (edits) => toReply(() => app.call('network:edit', { networkId: 1, label: 'Edit', edits }));
    await edit(Array.from({ length: 500 }, (_, row) => ({ kind: 'add-node', id: `new ${row}`, fields: {} })));
    const deletion = [{ kind: 'delete-node', id: 'new 7' }];
    expect((await edit(deletion)).ok).toBe(true);
    await app.call('project:undo', {});
    await app.call('project:undo', {});
    expect(await edit(deletion)).toMatchObject({ message: 'There is no node "new 7".' });
  });
});

it('an update can keep the first rules, but only of the state that the caller saw', async () => {
  await importNetwork(threeTowns);
  const update = (rules, keep?) => app.call('scenario:update', { scenarioId: 1, label: 'Edit', rules, keep });
  const { revision } = await update([moreDemand(2), moreDemand(3)]);
  await expect(update([], { count: 3, revision })).rejects.toThrow('has changed');
  const { scenarios } = await update([moreDemand(4)], { count: 1, revision });
  expect(scenarios[0].rules).toEqual([moreDemand(2), moreDemand(4)]);
  await expect(update([], { count: 1, revision })).rejects.toThrow('has changed');
});

describe('runs', () => {
  it('are saved with what they saw, which later edits do not touch', async () => {
    await importNetwork(threeTowns);
    const run = await solve();
    expect(run.outcome).toMatchObject({ sources: ['middle'], cost: 3, stretch: 1, optimal: true });
    await app.call('scenario:update', { scenarioId: 1, label: 'Grow', rules: [moreDemand(2)] });
    expect(await app.call('run:get', { runId: run.id })).toEqual({ ...run, outOfDate: true });
    const check = (model) => app.call('placement:check', { model, sources: ['middle'] });
    expect(await check({ runId: run.id })).toMatchObject({ fits: true });
    expect(await check({ scenarioId: 1 })).toMatchObject({ fits: false, unmetDemand: 8 });
  });

  it('of an anytime algorithm start from the latest sites, and take every idle thread', async () => {
    await importNetwork(threeTowns);
    await app.call('run:save-by-hand', { scenarioId: 1, sources: ['west', 'east'] });
    const { pool } = app.services;
    const run = pool.run.bind(pool);
    const assisting = Promise.withResolvers<void>();
    vi.spyOn(pool, 'threads', 'get').mockReturnValue(3);
    const asked = vi.spyOn(pool, 'run').mockImplementation(async (name, input, options) => {
      if (name === 'assist') return assisting.resolve() as never;
      await Promise.race([assisting.promise, sleep(5000)]);
      return run(name, input, options);
    });
    await solve('best');
    expect(asked.mock.calls).toMatchObject([
      ['solve', { start: ['west', 'east'], team: { thread: 0 } }, {}],
      ['assist', { team: { thread: 1 } }, { queue: 'spare' }],
      ['assist', { team: { thread: 2 } }, { queue: 'spare' }],
    ]);
  });

  it('by hand are graded, and can be undone', async () => {
    await importNetwork(threeTowns);
    const { outcome } = await app.call('run:save-by-hand', { scenarioId: 1, sources: ['west'] });
    expect(outcome).toMatchObject({ algorithm: 'by-hand', cost: 2, stretch: 2 });
    expect((await app.call('project:undo', {})).runs).toEqual([]);
  });

  it('leave memory flat over 250 in a row', async () => {
    v8.setFlagsFromString('--expose-gc');
    const collect = vm.runInNewContext('gc');
    await importNetwork(mesh(400));
    async function memoryAfter(runs: number) {
      for (let count = 0; count < runs; count++) {
        // A new model each time, so that a cache which never lets go would show.
        await app.call('scenario:update', { scenarioId: 1, label: 'Vary', rules: [moreDemand(1 + count / 1000)] });
        await solve('greedy');
        app.events.length = 0;
      }
      collect();
      await sleep(10);
      return process.memoryUsage();
    }
    const warm = await memoryAfter(50);
    const last = await memoryAfter(200);
    expect((await state()).runs).toHaveLength(250);
    expect(last.heapUsed - warm.heapUsed).toBeLessThan(3 * 2 ** 20);
    // The threads' heaps, which are not collected here, swing by about 100 MB.
    expect(last.rss - warm.rss).toBeLessThan(150 * 2 ** 20);
  });
});

describe('a long run', () => {
  const anytime = algorithms.find((algorithm) => algorithm.anytime)?.id;

  /** Answers once the run has reported progress. The network is too wide for any proof in the time allowed. */
  async function underWay(algorithm: string, parameters = {}) {
    const project = await importNetwork(mesh(2500));
    app.events.length = 0;
    const reply = toReply(() => solve(algorithm, 1, { timeLimit: 3600, ...parameters }));
    const reported = (event) => event.type === 'progress' && (algorithm !== anytime || event.progress.point);
    await vi.waitUntil(() => app.events.some(reported), { timeout: 100_000 });
    return { project, reply };
  }
  const exact = () => underWay('treewidth-ptas', { epsilon: 0 });

  it('reports progress, lets edits through, and leaves nothing when stopped', async () => {
    const { reply } = await exact();
    expect((await app.call('project:rename', { name: 'Meanwhile' })).name).toBe('Meanwhile');
    await app.call('task:stop', { taskId: 'solve' });
    expect(await reply).toMatchObject({ code: 'cancelled' });
    expect((await state()).runs).toEqual([]);
    expect((await solve('greedy')).outcome['stretch']).toBeLessThanOrEqual(1);
  });

  it('of an anytime algorithm keeps its best when stopped', async () => {
    const { reply } = await underWay(anytime);
    await app.call('task:stop', { taskId: 'solve' });
    expect((await reply)['value'].outcome.stretch).toBeLessThanOrEqual(1);
    expect((await state()).runs).toHaveLength(1);
  });

  it.each([
    ['opening another project', () => app.call('project:new', { name: 'Next' })],
    ['quitting', () => app.close()],
  ])('keeps its best so far, in its own project, on %s', async (_, leave) => {
    const { project, reply } = await underWay(anytime);
    await leave();
    const left = ProjectReader.read(project.location);
    expect(left.runs()).toMatchObject([{ algorithm: anytime, figures: { cost: (await reply)['value'].outcome.cost } }]);
    left.close();
    expect((await state())?.runs ?? []).toEqual([]);
  });

  it('stops when its scenario is deleted, and leaves no run even if that is undone at once', async () => {
    const { reply } = await underWay(anytime);
    await Promise.all([app.call('network:delete', { networkId: 1 }), app.call('project:undo', {})]);
    expect(await reply).toMatchObject({ code: 'cancelled' });
    expect((await state()).runs).toEqual([]);
  });

  it('is dropped cleanly on quitting', async () => {
    const { project, reply } = await exact();
    await app.close();
    expect(await reply).toMatchObject({ code: 'cancelled' });
    expect(fs.readdirSync(app.home).sort()).toEqual(['.recent.json', path.basename(project.location)]);
    await relaunch();
    expect(await state()).toEqual({ ...project, revision: expect.any(Number) });
  });
});
