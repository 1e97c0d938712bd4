import path from 'node:path';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { describeOther, everythingIn } from '../../db/merge';
import { ProjectStore } from '../../db/project-store';
import type { MergeChoice } from '../../shared/merge';
import { NAME_LIMIT } from '../../shared/names';
import { scratchFolder } from '../support/build';
import { everythingOf, everythingSaved, moreDemand, pathNetwork, sampleProject, sampleRun } from './samples';

let mine: ProjectStore;
let theirs: ProjectStore;

/** Both have North, with Base and Growth. Only theirs has a run. */
beforeEach(() => {
  mine = ProjectStore.open(sampleProject(scratchFolder()));
  theirs = ProjectStore.open(sampleProject(scratchFolder()));
  mine.deleteRun(1);
});
afterEach(() => [mine, theirs].forEach((store) => store.close()));

const add = (choice: Partial<MergeChoice> = {}, origin = 'Sam') =>
  mine.addFrom(theirs, { ...everythingIn(theirs, true), ...choice }, origin);
const names = (items: { name: string }[]) => items.map(({ name }) => name);

it('copies a project whole, with what only an out-of-date run still uses', () => {
  const first = theirs.network(1).snapshot;
  theirs.storeLayout(first, Uint8Array.of(7));
  theirs.replaceNetwork(1, pathNetwork('North', 5));
  theirs.addNetwork(pathNetwork('South', 4));
  theirs.addRun(sampleRun(theirs, 3), null);
  theirs.noteInapplicable({ scenarioId: 2, algorithm: 'tree', reason: 'A cycle' }, theirs.inputs({ scenarioId: 2 }));
  const file = path.join(scratchFolder(), 'both.headwater');
  ProjectStore.createFilled(file, 'North', (both) => both.addFrom(theirs, everythingIn(theirs, false), 'Sam'));
  expect(everythingSaved(file)).toEqual(everythingOf(theirs));

  const both = ProjectStore.open(file);
  expect([both.nodeCount(first), both.layout(first)]).toEqual([3, Uint8Array.of(7)]);
  expect(both.snapshotBytes(first)).toEqual(pathNetwork('North').bytes);
  both.close();
});

it('brings only what is chosen, and the base scenario that a new network needs', () => {
  theirs.addNetwork(pathNetwork('South'));
  theirs.addScenario({ networkId: 1, name: 'Unwanted', note: '', rules: [] });
  const [wanted, , orphan] = [2, 2, 4].map((id, at) => theirs.addRun(sampleRun(theirs, id, [`n${at}`]), null));
  theirs.noteInapplicable({ scenarioId: 2, algorithm: 'tree', reason: 'A cycle' }, theirs.inputs({ scenarioId: 2 }));
  add({ networkIds: [1], scenarioIds: [2], runIds: [wanted, orphan], joinSame: false });
  expect(everythingOf(mine)).toMatchObject({
    networks: [{ name: 'North' }, { name: 'North (Sam)' }],
    scenarios: [{}, {}, { name: 'Base', networkId: 2 }, { name: 'Growth', networkId: 2 }],
    runs: [{ scenarioId: 4, outcome: { sources: ['n0'] } }],
    inapplicable: [{ scenarioId: 4 }],
  });
});

it('joins the same data, and takes no scenario or run twice, nor one that only looks alike', () => {
  theirs.updateScenario({ ...theirs.scenario(2), rules: [moreDemand(3)] }, 'Rules');
  theirs.addScenario({ networkId: 1, name: 'As today', note: '', rules: [] });
  mine.addRun(sampleRun(mine, 1, ['n0', 'n2']), null);
  expect(describeOther(theirs, mine).networks).toMatchObject([
    {
      sameDataAs: 'North',
      nodeCount: 3,
      scenarios: [
        { name: 'Base', ruleCount: 0, alreadyHere: true, runs: [{ id: 1 }] },
        { name: 'Growth', ruleCount: 1, alreadyHere: false, runs: [] },
        { name: 'As today', alreadyHere: false },
      ],
    },
  ]);
  add();
  add();
  expect(names(mine.scenarios())).toEqual(['Base', 'Growth', 'Growth (Sam)', 'As today']);
  expect(mine.runs().map(({ id }) => mine.run(id).outcome)).toMatchObject([{ cost: 2 }, { cost: 1 }]);
});

it('joins no network with other data or corrections, and of several the one with the same name', () => {
  const twin = () => describeOther(theirs, mine).networks[0].sameDataAs;
  mine.renameNetwork(1, 'Renamed');
  expect(twin()).toBe('Renamed');
  mine.addNetwork(pathNetwork('North'));
  expect(twin()).toBe('North');
  mine.setEdits(1, 'Edit', [{ kind: 'delete-node', id: 'n0' }]);
  mine.replaceNetwork(2, pathNetwork('North', 4));
  expect(twin()).toBeNull();
});

it('leaves out a changed base scenario that was not chosen, where the network is here already', () => {
  theirs.updateScenario({ ...theirs.scenario(1), rules: [moreDemand(5)] }, 'Rules');
  add({ scenarioIds: [] });
  expect(names(mine.scenarios())).toEqual(['Base', 'Growth']);
});

it('keeps the origin in sight at the end of the longest name', () => {
  for (const store of [mine, theirs]) store.renameNetwork(1, 'n'.repeat(NAME_LIMIT));
  add({ joinSame: false }, 'o'.repeat(NAME_LIMIT));
  expect(mine.network(2).name).toMatch(/^n+ \(o+\)$/);
  expect(mine.network(2).name).toHaveLength(NAME_LIMIT);
});
