import { asked, settle, startWindow, stateAt } from './host';
import { beforeEach, describe, expect, it } from 'vitest';
import { nextStep, stepHistory } from '../../../renderer/actions/history';
import { moveRulesIntoNetwork } from '../../../renderer/actions/move-rules';
import { takeFiles } from '../../../renderer/actions/project-actions';
import { ruleForCells } from '../../../renderer/project/merge-rules';
import { useByHandStore } from '../../../renderer/stores/by-hand';
import { useDialogsStore } from '../../../renderer/stores/dialogs';
import { useProjectStore } from '../../../renderer/stores/project';
import { useSolvingStore } from '../../../renderer/stores/solving';
import { useWorkspaceStore } from '../../../renderer/stores/workspace';
import { saveEdits } from '../../../renderer/tables/save-edits';
import { toasts } from '../../../renderer/ui/toasts';
import type { ProjectState } from '../../../shared/project';
import { ruleForAll, type Rule } from '../../../shared/scenario/rule';
import { threeTowns } from '../../main/networks';

const [first, second] = threeTowns.nodes.map(({ id }) => id);
const demand = (id: string, value: number) => ({ figure: { field: 'demand', id, value } }) as const;
const scenariosWith = (rules: Rule[]) => [
  { id: 1, networkId: 1, name: 'Base', note: '', rules },
  { id: 2, networkId: 1, name: 'Growth', note: '', rules: [] },
];

async function show(scenarioId: number, changes: Partial<ProjectState> = {}) {
  useProjectStore().receive(stateAt(1, { scenarios: scenariosWith([]), ...changes }));
  const workspace = useWorkspaceStore();
  workspace.showScenario(scenarioId);
  while (!workspace.network) await settle();
  return workspace;
}

beforeEach(() => {
  startWindow();
  toasts.value = [];
});

describe('a table’s edits', () => {
  it('correct the network in Base, in place of an older rule for the same cell', async () => {
    const older: Rule = {
      select: { kind: 'ids', ids: [first] },
      change: { kind: 'set', field: 'demand', value: 3 },
      enabled: true,
    };
    await show(1, { scenarios: scenariosWith([older]) });
    void saveEdits([demand(first, 7)], 'Change demand');
    await settle();
    expect(asked).toMatchObject([
      {
        name: 'network:edit',
        input: {
          edits: [{ kind: 'set-values', columns: [{ field: 'demand', ids: [first], values: [7] }] }],
          scenarios: [{ scenarioId: 1, rules: [] }],
        },
      },
    ]);
  });

  describe('after a large paste', () => {
    const pasted = { ...ruleForCells(Array.from({ length: 600 }, (_, at) => demand(`n${at}`, at).figure)), id: 'p' };
    const scenarios = scenariosWith([pasted]).map((scenario) => ({ ...scenario, rules: [pasted] }));
    async function type(scenarioId: number) {
      await show(scenarioId, { scenarios });
      void saveEdits([demand(first, 7)], 'Change demand');
      while (asked.length === 0) await settle();
      return asked[0];
    }

    it('send only the new rule, and all of them if the project has changed meanwhile', async () => {
      const { input, refuse } = await type(2);
      expect(input).toMatchObject({ keep: { count: 1, revision: 1 }, rules: [{ change: { value: 7 } }] });
      await refuse('bad-input', 'The project has changed.');
      expect(asked[1].input).toEqual({ scenarioId: 2, label: 'Change demand', rules: [pasted, input.rules[0]] });
    });

    it('send no rule with a correction that changes none', async () => {
      expect(await type(1)).toMatchObject({ name: 'network:edit', input: { scenarios: undefined } });
    });
  });

  it('say so where a rule of Base still changes the figure', async () => {
    const scenarios = scenariosWith([ruleForAll({ kind: 'multiply', field: 'demand', value: 2 })]);
    await show(1, { scenarios });
    const saved = saveEdits([demand(first, 7)], 'Change demand');
    await settle();
    const networks = [{ ...stateAt(1).networks[0], edits: asked[0].input.edits as [] }];
    await asked[0].answer(stateAt(2, { scenarios, networks }));
    expect((await saved).caveat).toContain('still changes this cell');
  });

  it('are one step and one rule elsewhere, even with a correction among them', async () => {
    await show(2);
    const rename = { kind: 'update-node', id: first, fields: { label: 'New' } } as const;
    void saveEdits([demand(first, 7), demand(second, 8), { correction: rename }], 'Paste');
    await settle();
    expect(asked).toMatchObject([
      { input: { edits: [rename], scenarios: [{ scenarioId: 2, rules: [{ change: { kind: 'values' } }] }] } },
    ]);
  });
});

it('moves the rules of an older Base into the network, in one step', async () => {
  await show(1, { scenarios: scenariosWith([ruleForAll({ kind: 'set', field: 'demand', value: 77 })]) });
  void moveRulesIntoNetwork();
  await settle();
  expect(asked).toMatchObject([
    {
      name: 'network:edit',
      input: {
        edits: [{ columns: [{ field: 'demand', values: [77, 77, 77] }] }],
        scenarios: [{ rules: [] }, { rules: [] }],
      },
    },
  ]);
});

it('takes back clicks by hand, and never the scenario that was added before them', async () => {
  const workspace = await show(2, { undo: 'Add Growth' });
  const byHand = useByHandStore();
  byHand.toggleSite(first);
  byHand.toggleSite(second);
  await stepHistory('undo');
  expect(workspace.sources).toEqual([first]);
  await stepHistory('undo');
  await stepHistory('undo');
  expect([workspace.sources, nextStep('undo'), asked]).toEqual([[], null, []]);
  await stepHistory('redo');
  expect(workspace.sources).toEqual([first]);
  byHand.leave();
  expect(nextStep('undo')).toBe('Add Growth');
});

it('opens no project that is dropped on Import again', async () => {
  await show(1);
  const dialog = { kind: 'import' as const, files: [], replaceNetworkId: 1 };
  useDialogsStore().open(dialog);
  void takeFiles([{ name: 'other.headwater', token: 'other' }]);
  await settle();
  expect([asked, useDialogsStore().current, toasts.value[0].tone]).toEqual([[], dialog, 'bad']);
});

it.each([
  ['alone', [], 5],
  ['under a goal that counts sites', [ruleForAll({ kind: 'goal', goal: 'fewest-sites', terms: { reach: 1 } })], 1],
])('applies the rules after a large paste, %s', async (_, goal, cost) => {
  const ids = [first, ...Array.from({ length: 600 }, (_, row) => `gone ${row}`)];
  const pasted = ruleForAll({ kind: 'values', columns: [{ field: 'demand', ids, values: ids.map(() => 7) }] });
  const doubled = ruleForAll({ kind: 'multiply', field: 'demand', value: 2 });
  const priced = ruleForAll({ kind: 'set', field: 'cost', value: 5 });
  const { resolved } = await show(1, { scenarios: scenariosWith([...goal, pasted, doubled, priced]) });
  expect(resolved.network.nodes[0]).toMatchObject({ demand: 14, cost });
  expect(resolved.touched.slice(-3)).toEqual([1, 3, 3]);
});

it('solves only once the edit that was just typed has been saved', async () => {
  await show(1);
  void saveEdits([demand(first, 7)], 'Change demand');
  void useSolvingStore().start(1, { algorithm: 'greedy', parameters: {} });
  await settle();
  expect(asked.map(({ name }) => name)).toEqual(['network:edit']);
  await asked[0].answer(stateAt(2));
  expect(asked.map(({ name }) => name)).toEqual(['network:edit', 'run:start']);
});
