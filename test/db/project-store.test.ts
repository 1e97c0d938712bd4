import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { ProjectReader } from '../../db/project-reader';
import { ProjectStore } from '../../db/project-store';
import type { NetworkEdit } from '../../shared/model/edits';
import type { Rule } from '../../shared/scenario/rule';
import { scratchFolder } from '../support/build';
import { everythingOf, everythingSaved, moreDemand, pathNetwork, sampleProject, sampleRun } from './samples';

let file: string;
let store: ProjectStore;

beforeEach(() => {
  file = sampleProject(scratchFolder());
  store = ProjectStore.open(file);
});
afterEach(() => store.close());

const setRules = (rules: Rule[]) => store.updateScenario({ ...store.scenario(1), rules }, 'Change rules');

describe('undo', () => {
  const pick = <Item>(items: Item[], n: number) => items.slice(n % items.length).slice(0, 1);
  const edits: ((n: number) => unknown)[] = [
    (n) => store.rename(`Project ${n}`),
    (n) => store.addNetwork(pathNetwork(`Network ${n}`)),
    (n) => pick(store.networks(), n).map(({ id }) => store.replaceNetwork(id, pathNetwork(`Again ${n}`))),
    (n) => pick(store.networks(), n).map(({ id }) => store.renameNetwork(id, `Network ${n}`)),
    (n) =>
      pick(store.networks(), n).map(({ id }) =>
        store.setEdits(id, 'Add', [{ kind: 'add-node', id: `${n}`, fields: {} }]),
      ),
    (n) => pick(store.networks(), n).map(({ id }) => store.deleteNetwork(id)),
    (n) =>
      pick(store.networks(), n).map(({ id }) =>
        store.addScenario({ networkId: id, name: `${n}`, note: '', rules: [] }),
      ),
    (n) => pick(store.scenarios(), n).map((old) => store.updateScenario({ ...old, rules: [moreDemand(n)] }, 'Rules')),
    (n) => pick(store.scenarios(), n).map(({ id }) => store.deleteScenario(id)),
    (n) => pick(store.scenarios(), n).map(({ id }) => store.addRun(sampleRun(store, id), 'Save placement')),
    (n) => pick(store.runs(), n).map(({ id }) => store.deleteRun(id)),
  ];

  it('and redo do nothing when there is no step', () => {
    const before = everythingOf(store);
    store.undo();
    store.redo();
    expect(everythingOf(store)).toEqual(before);
  });

  it('retraces any series of edits, and redo repeats it', () => {
    const series = fc.array(fc.tuple(fc.constantFrom(...edits), fc.nat(50)), { minLength: 4, maxLength: 12 });
    const property = fc.property(series, (steps) => {
      store.close();
      store = ProjectStore.open(sampleProject(scratchFolder()));
      const states = [JSON.stringify(everythingOf(store))];
      for (const [edit, n] of steps) {
        edit(n);
        const state = JSON.stringify(everythingOf(store));
        if (state !== states.at(-1)) states.push(state);
      }
      for (const state of states.slice(0, -1).reverse()) {
        store.undo();
        expect(JSON.stringify(everythingOf(store))).toBe(state);
      }
      expect(store.state().undo).toBeNull();
      for (const state of states.slice(1)) {
        store.redo();
        expect(JSON.stringify(everythingOf(store))).toBe(state);
      }
      expect(store.state().redo).toBeNull();
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  it("takes a solver's runs along with their scenario, and brings them back", () => {
    store.addScenario({ networkId: 1, name: 'Peak', note: '', rules: [] });
    const id = store.addRun(sampleRun(store, 3), null);
    expect(store.state().undo).toBe('Add Peak');
    store.undo();
    expect(store.runs().map((run) => run.id)).toEqual([1]);
    store.redo();
    expect(store.runs().map((run) => run.id)).toEqual([1, id]);
  });

  it('forgets what could be redone after a new edit', () => {
    store.rename('One');
    store.undo();
    store.rename('Two');
    expect(store.state()).toMatchObject({ undo: 'Rename project', redo: null });
  });

  it('reaches back 200 edits, and counts none that changed nothing', () => {
    for (let edit = 1; edit <= 201; edit++) store.rename(`${edit}`);
    store.rename('201');
    for (let edit = 1; edit <= 201; edit++) store.undo();
    expect(store.state()).toMatchObject({ name: '1', undo: null, redo: 'Rename project' });
  });
});

describe('an edit', () => {
  const edits: NetworkEdit[] = [{ kind: 'delete-node', id: 'n0' }];
  const rules = [moreDemand(7)];
  const south = pathNetwork('South', 4);

  it.each<[string, () => void, object]>([
    ['renames a network', () => store.renameNetwork(1, 'East'), { networks: [{ name: 'East' }] }],
    ["marks today's sites", () => store.setBaseline(1, ['n2']), { networks: [{ baseline: ['n2'] }] }],
    ['deletes a run', () => store.deleteRun(1), { runs: [] }],
    ['deletes a scenario', () => store.deleteScenario(1), { scenarios: [{ id: 2 }], runs: [] }],
    [
      'changes corrections and rules together',
      () => store.setEdits(1, 'Edit', edits, [{ scenarioId: 2, rules }]),
      { networks: [{ edits }], scenarios: [{ rules: [] }, { rules }] },
    ],
    [
      'imports again with the corrections and rules that were carried over',
      () => store.replaceNetwork(1, south, edits, [{ scenarioId: 2, rules }]),
      { networks: [{ name: 'North', snapshot: south.hash, edits }], scenarios: [{ rules: [] }, { rules }] },
    ],
    [
      'makes the corrections part of the network',
      () => store.setSnapshot(1, 'Apply', south),
      { networks: [{ snapshot: south.hash, edits: [] }] },
    ],
  ])('%s, on disk at once and in one step of Undo', (_, edit, expected) => {
    const before = everythingOf(store);
    edit();
    expect(everythingSaved(file)).toMatchObject(expected);
    store.undo();
    expect(everythingSaved(file)).toEqual(before);
  });

  it('of the solver is kept, and is no step of Undo', () => {
    expect(store.solverChoice()).toBeUndefined();
    store.chooseSolver({ algorithm: 'tree', parameters: {} });
    store.chooseSolver({ algorithm: 'best', parameters: { timeLimit: 5 } });
    expect(store.state()).toMatchObject({ solver: { algorithm: 'best', parameters: { timeLimit: 5 } }, undo: null });
  });

  it('of something that has gone says so', () => {
    expect(() => store.addScenario({ networkId: 9, name: 'Late', note: '', rules: [] })).toThrow('no network 9');
    expect(() => store.addRun({ ...sampleRun(store, 1), scenarioId: 9 }, null)).toThrow('no scenario 9');
    expect(() => store.snapshotBytes('unknown')).toThrow('not in this project');
  });
});

describe('an import', () => {
  it("renews the rules that it made, and keeps the planner's own and those of other networks", () => {
    const rule = (id: string, value: number): Rule => ({ ...moreDemand(value), id });
    const withPeak = (...rules: Rule[]) => ({ ...pathNetwork('South'), scenarios: [{ name: 'Peak', rules }] });
    store.replaceNetwork(1, withPeak(rule('imported', 2)));
    store.addNetwork(withPeak(rule('imported', 3)));
    store.updateScenario({ ...store.scenario(5), rules: [rule('imported', 3), rule('own', 4)] }, 'Rules');
    store.replaceNetwork(2, withPeak(rule('imported', 5), rule('further', 6)));
    expect(store.scenarios().slice(2)).toMatchObject([
      { networkId: 1, name: 'Peak', rules: [rule('imported', 2)] },
      { networkId: 2, name: 'Base', rules: [] },
      { networkId: 2, name: 'Peak', rules: [rule('imported', 5), rule('further', 6), rule('own', 4)] },
    ]);
  });

  it('takes the place of a blank network, but of none that holds any work', () => {
    const base = { id: 1, networkId: 1, name: 'Base', note: '', rules: [] };
    store.deleteScenario(2);
    store.deleteRun(1);
    store.replaceNetwork(1, pathNetwork('Blank', 0));
    const networksAfterImport = () => {
      store.addNetwork(pathNetwork('South'));
      const { length } = store.networks();
      store.undo();
      return length;
    };
    expect(networksAfterImport()).toBe(1);
    for (const work of [
      () => store.updateScenario({ ...base, note: 'Plans' }, 'Note'),
      () => setRules([moreDemand(2)]),
      () => store.addScenario({ ...base, name: 'Another' }),
      () => store.setEdits(1, 'Draw', [{ kind: 'add-node', id: 'a', fields: {} }]),
      () => store.addRun(sampleRun(store, 1), 'Save'),
      () => store.replaceNetwork(1, pathNetwork('Small', 1)),
    ]) {
      work();
      expect(networksAfterImport(), `${work}`).toBe(2);
      store.undo();
    }

    const nothing = { networkIds: [], scenarioIds: [], runIds: [], joinSame: true };
    const other = ProjectReader.read(sampleProject(scratchFolder()));
    store.addFrom(other, nothing, 'Sam');
    expect(store.networks()).toMatchObject([{ id: 1 }]);
    store.addFrom(other, { ...nothing, networkIds: [1] }, 'Sam');
    expect(store.networks()).toMatchObject([{ snapshot: other.network(1).snapshot }]);
    other.close();
  });
});

describe('a run', () => {
  const outOfDate = () => [store.runs()[0].outOfDate, store.run(1).outOfDate];
  const move = (fields: object) => store.setEdits(1, 'Edit', [{ kind: 'update-node', id: 'n0', fields }]);

  it('goes out of date with its rules, keeps what it saw, and is current again after Undo', () => {
    setRules([moreDemand(3)]);
    expect(outOfDate()).toEqual([true, true]);
    expect(store.inputs({ runId: 1 }).rules).toEqual([]);
    store.undo();
    expect(outOfDate()).toEqual([false, false]);
  });

  it('goes out of date with its network', () => {
    move({ demand: 2 });
    expect(outOfDate()).toEqual([true, true]);
    store.replaceNetwork(1, pathNetwork('North', 4));
    expect(outOfDate()).toEqual([true, true]);
    expect(store.scenarios()).toHaveLength(2);
  });

  it('stays current through positions, labels and rules that are switched off', () => {
    move({ label: 'Leeds', x: 1, y: 2 });
    setRules([{ ...moreDemand(3), enabled: false }]);
    expect(outOfDate()).toEqual([false, false]);
  });

  it('goes out of date with a label that a rule selects on', () => {
    setRules([{ ...moreDemand(3), select: { kind: 'where', attribute: 'label', comparison: '=', value: 'Leeds' } }]);
    const id = store.addRun(sampleRun(store, 1), null);
    move({ label: 'Leeds' });
    expect(store.run(id).outOfDate).toBe(true);
  });

  it('is not saved if it could not be read back', () => {
    const run = sampleRun(store, 1);
    expect(() => store.addRun({ ...run, outcome: { ...run.outcome, cost: NaN } }, null)).toThrow();
    expect(store.runs()).toHaveLength(1);
  });
});

describe('the file', () => {
  it('keeps text as it was typed', () => {
    const text = `'); DROP TABLE run; -- "\u0000 __proto__ Łódź 東京`;
    store.rename(text);
    store.addScenario({ networkId: 1, name: text, note: text, rules: [{ ...moreDemand(1), note: text }] });
    const before = everythingOf(store);
    store.close();
    store = ProjectStore.open(file);
    expect(everythingOf(store)).toEqual(before);
    expect(store.name()).toBe(text);
  });

  it('is alone once closed, and a plain copy of it opens', () => {
    store.storeLayout(store.network(1).snapshot, Uint8Array.of(1, 2, 3));
    const before = everythingOf(store);
    store.close();
    expect(fs.readdirSync(path.dirname(file))).toEqual(['plan.headwater']);
    const copy = path.join(scratchFolder(), 'mailed.headwater');
    fs.copyFileSync(file, copy);
    store = ProjectStore.open(copy);
    expect(everythingOf(store)).toEqual(before);
    expect(store.layout(store.network(1).snapshot)).toEqual(Uint8Array.of(1, 2, 3));
  });

  it('holds no trace of a deleted network once closed or copied', async () => {
    store.addNetwork(pathNetwork('Confidential', 2000));
    store.deleteNetwork(2);
    const copy = path.join(scratchFolder(), 'copy.headwater');
    await store.copyTo(copy);
    expect(fs.readFileSync(file).includes('Confidential')).toBe(true);
    store.close();
    for (const closed of [file, copy]) expect(fs.readFileSync(closed).includes('Confidential')).toBe(false);
  });

  it.skipIf(process.platform === 'win32')('can still be copied after it was deleted while open', async () => {
    fs.rmSync(file);
    expect(() => store.rename('Lost')).toThrow('moved or deleted while it was open. Save a copy');
    const copy = path.join(scratchFolder(), 'rescued.headwater');
    await store.copyTo(copy);
    const rescued = ProjectReader.read(copy);
    expect(everythingOf(rescued)).toEqual(everythingOf(store));
    rescued.close();
  });

  it('can be read while it is open for writing', () => {
    store.rename('Renamed');
    const reader = ProjectReader.read(file);
    expect(everythingOf(reader)).toEqual(everythingOf(store));
    reader.close();
  });
});
