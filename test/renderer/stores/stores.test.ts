import { asked, settle, startWindow, stateAt } from './host';
import { beforeEach, describe, expect, it } from 'vitest';
import { effectScope, ref } from 'vue';
import { call } from '../../../renderer/api';
import { usePlacementCheck } from '../../../renderer/runs/use-placement-check';
import { useAppStore } from '../../../renderer/stores/app';
import { useEditsStore } from '../../../renderer/stores/edits';
import { useLibraryStore } from '../../../renderer/stores/library';
import { useProjectStore } from '../../../renderer/stores/project';
import { useSolvingStore } from '../../../renderer/stores/solving';
import { useWorkspaceStore } from '../../../renderer/stores/workspace';
import { toasts } from '../../../renderer/ui/toasts';
import { algorithms } from '../../../shared/algorithms/catalogue';
import type { Run, RunSummary } from '../../../shared/project';
import { moreDemand } from '../../db/samples';

let project: ReturnType<typeof useProjectStore>;

beforeEach(() => {
  startWindow();
  toasts.value = [];
  project = useProjectStore();
  project.receive(stateAt(1));
});

function runOf(id: number, outOfDate = false): Run & RunSummary {
  const figures = { cost: 3, stretch: 1, lowerBound: 3, optimal: true, gap: 0, seconds: 0, guarantee: null };
  return {
    ...{ id, scenarioId: 1, algorithm: 'tree', parameters: {}, createdAt: '2025-01-01T00:00:00.000Z', outOfDate },
    inputs: { snapshot: 'towns', edits: [], rules: [] },
    outcome: { algorithm: 'tree', sources: ['middle'], ...figures },
    standing: { bound: 3, optimal: true, gap: 0 },
    figures: { ...figures, siteCount: 1 },
  };
}

const rename = (name: string) => project.change(() => call('project:rename', { name }));

describe('the project', () => {
  it('keeps a finished run when the reply to an earlier edit comes after it', async () => {
    const renamed = rename('New');
    await settle();
    project.receive(stateAt(3, { name: 'New', runs: [runOf(1)] }));
    await asked[0].answer(stateAt(2, { name: 'New' }));
    expect([(await renamed).name, project.runs.length]).toEqual(['New', 1]);
  });

  it('stays closed when such a reply comes after closing', async () => {
    void rename('New');
    await settle();
    project.receive(null, 3);
    await asked[0].answer(stateAt(2));
    expect(project.state).toBeNull();
  });

  it('goes on to the next change after one is refused, and says why', async () => {
    const changes = [rename('First'), rename('Second')];
    await settle();
    await asked[0].refuse('storage', 'The disk is full.');
    await asked[1].answer(stateAt(2, { name: 'Second' }));
    expect(await Promise.all(changes)).toMatchObject([undefined, { name: 'Second' }]);
    expect(toasts.value).toMatchObject([{ message: 'The disk is full.', tone: 'bad' }]);
  });

  it('forgets what it had fetched when the same file is opened again', async () => {
    const library = useLibraryStore();
    library.keepRun(runOf(1));
    project.receive(stateAt(2));
    expect(library.run(runOf(1))).not.toBeNull();
    project.receive(stateAt(3, { opening: 2 }));
    expect(library.run(runOf(1))).toBeNull();
  });
});

it('the window lets go of old runs as new ones end, and fetches one again when it is wanted', async () => {
  const library = useLibraryStore();
  library.run(runOf(1));
  await asked[0].answer(runOf(1));
  for (let id = 2; id <= 1500; id++) library.keepRun(runOf(id));
  expect([library.run(runOf(1500))?.id, library.run(runOf(1))]).toEqual([1500, null]);
  await asked[1].answer(runOf(1));
  expect(library.run(runOf(1)).id).toBe(1);
});

describe('edits', () => {
  const addRule = (factor: number) =>
    useEditsStore().changeRules('Add rule', (rules) => [...rules, moreDemand(factor)]);

  it('made in quick succession each build on the last', async () => {
    void [addRule(2), addRule(3)];
    await settle();
    expect(asked).toHaveLength(1);
    await asked[0].answer(stateAt(2, { scenarios: [{ ...project.scenarios[0], rules: [moreDemand(2)] }] }));
    expect(asked[1].input.rules).toMatchObject([moreDemand(2), moreDemand(3)]);
  });

  it('are refused while an out-of-date run is on show', async () => {
    const old = runOf(1, true);
    project.receive(stateAt(2, { runs: [old] }));
    useLibraryStore().keepRun(old);
    useWorkspaceStore().showRun(old);
    void addRule(2);
    await settle();
    expect(asked).toEqual([]);
    expect(toasts.value).toMatchObject([{ message: expect.stringContaining('out-of-date run cannot be edited') }]);
  });
});

describe('solving', () => {
  beforeEach(() => {
    useAppStore().state = { version: '', algorithms, examples: [], recent: [], project: null };
  });

  it('shows the run when it ends', async () => {
    void useSolvingStore().solve();
    expect(useSolvingStore().active).toHaveLength(1);
    project.receive(stateAt(2, { runs: [runOf(1)] }));
    await asked[0].answer(runOf(1));
    expect([useSolvingStore().active, useWorkspaceStore().sources]).toEqual([[], ['middle']]);
  });

  it('never shows a run in the project that was opened meanwhile', async () => {
    void useSolvingStore().solve();
    project.receive(stateAt(2, { opening: 2, location: 'other.headwater', runs: [runOf(1)] }));
    await asked[0].answer(runOf(1));
    expect(useWorkspaceStore().sources).toBeNull();
  });
});

it('a check of some sites never shows the answer for those chosen before', async () => {
  const sites = ref(['west']);
  const { check } = effectScope().run(() =>
    usePlacementCheck(
      () => project.scenarios[0],
      () => sites.value,
    ),
  );
  sites.value = ['middle'];
  await settle();
  await asked[1].answer({ fits: true });
  await asked[0].answer({ fits: false });
  expect(check.value).toEqual({ fits: true });
});
