import { afterEach, beforeEach, expect, it } from 'vitest';
import { ProjectStore } from '../../db/project-store';
import { fingerprint } from '../../db/run-digest';
import type { NetworkEdit } from '../../shared/model/edits';
import { ruleForAll, type Rule } from '../../shared/scenario/rule';
import { scratchFolder } from '../support/build';
import { moreDemand, pathNetwork, sampleProject, sampleRun } from './samples';

let store: ProjectStore;
beforeEach(() => void (store = ProjectStore.open(sampleProject(scratchFolder()))));
afterEach(() => store.close());

function addRun(scenarioId: number, figures: object) {
  const run = sampleRun(store, scenarioId);
  return store.addRun({ ...run, outcome: { ...run.outcome, ...figures } }, null);
}

const listed = (id: number) => store.runs().find((run) => run.id === id);

it('shares a bound only between up-to-date runs of one scenario', () => {
  const stale = addRun(1, { cost: 8, lowerBound: 8, optimal: true });
  const staleAndUnproven = addRun(1, { cost: 8, lowerBound: 1 });
  store.setEdits(1, 'Edit', [{ kind: 'delete-node', id: 'n0' }]);
  const proving = addRun(1, { cost: 5, lowerBound: 4 });
  const borrowing = addRun(1, { cost: 8, lowerBound: 2 });
  const elsewhere = addRun(2, { cost: 4 });
  expect([stale, staleAndUnproven, proving, borrowing, elsewhere].map((id) => listed(id).standing)).toEqual([
    { optimal: true, gap: 0, bound: 8 },
    { optimal: false, gap: 7, bound: 1 },
    { optimal: false, gap: 0.25, bound: 4 },
    { optimal: false, gap: 1, bound: 4 },
    { optimal: false, gap: null, bound: 0 },
  ]);
});

it('keeps a gap as it was decided, and gives none to a placement that does not fit', () => {
  expect(store.run(addRun(1, { cost: 8, lowerBound: 4, gap: 0.5 })).outcome).toMatchObject({ gap: 0.5 });
  expect(store.run(addRun(1, { lowerBound: 1, stretch: 2 })).outcome).toMatchObject({ gap: null });
});

it('lists the figures of a repair, of an unpriced placement, and of no fit', () => {
  const repaired = addRun(1, { stretch: 2, repaired: { sources: ['n0', 'n2'], cost: 2 } });
  expect(listed(repaired).figures).toMatchObject({ cost: 1, stretch: 2, siteCount: 1, repairedCost: 2 });
  expect(listed(addRun(1, { cost: null, fits: false })).figures).toMatchObject({ cost: null, fits: false });

  const figures = { infeasible: true as const, unmetDemand: 3 };
  const outcome = { ...figures, regions: [{ nodes: ['n0'], shortfall: 3, links: [] }] };
  const id = store.addRun({ ...sampleRun(store, 1), outcome }, null);
  expect(store.run(id).outcome).toStrictEqual(outcome);
  expect(listed(id).figures).toStrictEqual(figures);
  expect(listed(id).standing).toEqual({ optimal: false, gap: null, bound: 0 });
});

it('keeps a name, a trace, and an explanation apart from the figures', () => {
  const trace = [{ seconds: 1, cost: 2, lowerBound: 1 }];
  const costs = { sites: 1, transport: 2, handling: 3, unmet: 4 };
  const figures = { trace, costs, service: { mean: 1, longest: 2 } };
  const id = addRun(1, { ...figures, explanation: { order: [] } });
  expect(store.run(id).outcome).toMatchObject(figures);
  expect(store.run(id).outcome).not.toHaveProperty('explanation');
  expect([id, 1, 99].map((each) => store.explanationText(each))).toEqual(['{"order":[]}', null, null]);
  expect(store.run(store.addRun({ ...sampleRun(store, 1), name: 'Repair' }, null)).name).toBe('Repair');
  expect(store.run(1)).not.toHaveProperty('name');
});

it("compares a run with its own scenario's network", () => {
  store.addNetwork(pathNetwork('South', 4));
  addRun(3, {});
  expect(store.runs().map(({ outOfDate }) => outOfDate)).toEqual([false, false]);
});

it('remembers the latest reason why each algorithm does not apply, while the scenario stays the same', () => {
  const notes = [
    { scenarioId: 2, algorithm: 'tree', reason: 'Earlier' },
    { scenarioId: 2, algorithm: 'treewidth-ptas', reason: 'Too wide' },
    { scenarioId: 2, algorithm: 'tree', reason: 'A cycle' },
  ];
  for (const note of notes) store.noteInapplicable(note, store.inputs({ scenarioId: 2 }));
  store.updateScenario({ ...store.scenario(2), rules: [] }, 'Rules');
  expect(store.inapplicable()).toEqual([]);
  store.deleteScenario(2);
  store.undo();
  store.undo();
  expect(store.inapplicable()).toEqual(notes.slice(1));
});

it('tells inputs apart by whatever could change an answer, and by nothing else', () => {
  const print = (edits: NetworkEdit[], rules: Rule[] = []) => fingerprint({ snapshot: '', edits, rules });
  const reach = (value: number): NetworkEdit => ({ kind: 'set-terms', terms: { reach: value } });
  const demand = (id: string, value: number): NetworkEdit => ({ kind: 'update-node', id, fields: { demand: value } });
  const removal: NetworkEdit = { kind: 'delete-node', id: 'a' };
  const goal = ruleForAll({ kind: 'goal', goal: 'total-cost', terms: { transportRate: 1 } });
  const distinct = [
    print([]),
    print([reach(1)]),
    print([reach(2)]),
    print([removal]),
    print([reach(1), removal]),
    print([demand('a', 1)]),
    print([demand('a', 2)]),
    print([demand('b', 1)]),
    print([], [moreDemand(2)]),
    print([], [moreDemand(3)]),
  ];
  expect(new Set(distinct).size).toBe(distinct.length);
  expect(print([reach(1), reach(2), { kind: 'set-units', units: { distance: 'km' } }])).toBe(print([reach(2)]));
  expect(print([reach(1)], [goal])).toBe(print([], [goal]));
});
