import { defineStore } from 'pinia';
import { computed } from 'vue';
import { HeadwaterError } from '../../shared/errors';
import type { NetworkEdit } from '../../shared/model/edits';
import type { ProjectState, Scenario } from '../../shared/project';
import { appendAfterBulk, splitBulk } from '../../shared/scenario/bulk';
import { baseOf, movableRules, rulesAsEdits, withoutCopiesOf } from '../../shared/scenario/base';
import { withRuleIds, type IdentifiedRule, type Rule } from '../../shared/scenario/rule';
import { call } from '../api';
import { mergeRules } from '../project/merge-rules';
import { areSameRules, sendRules } from '../project/send-rules';
import { nextTask } from '../ui/next-task';
import { NAME_LIMIT, unusedName } from '../../shared/names';
import { useLibraryStore } from './library';
import { useProjectStore } from './project';
import { useWorkspaceStore } from './workspace';

const freshId = (): string => crypto.getRandomValues(new Uint32Array(1))[0].toString(36);

/** Builds a scenario's rules from those that it has when the change's turn comes. */
type NextRules = (rules: readonly IdentifiedRule[]) => Rule[];

/** Changes to the scenario on show and its network. Each is one step of Undo, and answers whether it was saved. */
export const useEditsStore = defineStore('edits', () => {
  const project = useProjectStore();
  const library = useLibraryStore();
  const workspace = useWorkspaceStore();

  /** Whether the scenario on show is its network's Base, where an edit corrects the network instead of making a rule. */
  const inBase = computed(() => {
    const { scenario } = workspace;
    return !!scenario && baseOf(project.scenarios, scenario.networkId)?.id === scenario.id;
  });

  async function changeShown(send: (scenario: Scenario) => Promise<ProjectState>): Promise<boolean> {
    const id = workspace.frozen ? null : (workspace.scenario?.id ?? null);
    const changed = await project.change(() => {
      const scenario = project.scenario(id);
      if (scenario) return send(scenario);
      throw new HeadwaterError('bad-input', 'An out-of-date run cannot be edited. Select its scenario first.');
    });
    return changed !== undefined;
  }

  /** Corrects the network and changes the scenario's rules, in one step. `label` is what Undo calls it. */
  function change(label: string, edits: NetworkEdit[], next?: NextRules): Promise<boolean> {
    return changeShown(async (scenario) => {
      const { id: scenarioId, networkId } = scenario;
      const { identity } = project;
      const revision = project.state?.revision ?? 0;
      const resolved = library.resolveScenario(scenario);
      const inputs = project.inputsOf(scenario);
      const rules = next && withRuleIds(next(withRuleIds(scenario.rules)), freshId);
      const isLarge = splitBulk([...edits, ...(rules ?? [])]).bulk.length > 0;
      if (isLarge) await nextTask();
      // A working scenario must not break; a broken one stays open to every repair.
      if (inputs && rules && resolved && !resolved.failure) {
        const after = { ...inputs, edits: appendAfterBulk(inputs.edits, edits), rules };
        const failure = library.resolve(after)?.failure;
        if (failure) throw new HeadwaterError('bad-input', failure);
      }
      const step = label.slice(0, NAME_LIMIT);
      if (isLarge) await nextTask();
      if (project.identity !== identity) throw new HeadwaterError('cancelled', 'The project was closed.');
      if (edits.length === 0) return sendRules(scenario, revision, step, rules);
      const scenarios = rules && !areSameRules(rules, scenario.rules) ? [{ scenarioId, rules }] : undefined;
      return call('network:edit', { networkId, label: step, edits, scenarios });
    });
  }

  const changeRules = (label: string, next: NextRules): Promise<boolean> => change(label, [], next);

  /** Editing one cell twice leaves one rule, not two. */
  const addRules = (rules: readonly Rule[], label = rules.length === 1 ? 'Add rule' : 'Add rules'): Promise<boolean> =>
    changeRules(label, (existing) => mergeRules(existing, rules));

  const editNetwork = (label: string, edits: NetworkEdit[]): Promise<boolean> => change(label, edits);

  /** Turns the scenario's rules into corrections, which every scenario over its network sees. */
  function moveRulesIntoNetwork(): Promise<boolean> {
    const label = 'Move rules into the network';
    return changeShown((scenario) => {
      const { id: scenarioId, networkId } = scenario;
      const resolved = library.resolveScenario(scenario);
      if (!resolved) throw new HeadwaterError('cancelled', 'The network is still loading.');
      const moved = movableRules(scenario.rules);
      const rules = scenario.rules.filter((rule) => !moved.includes(rule));
      const edits = rulesAsEdits(resolved.base, moved);
      if (edits.length === 0) return call('scenario:update', { scenarioId, label, rules });
      const others = project.scenarios
        .filter((other) => other.networkId === networkId && other.id !== scenarioId)
        .map((other) => ({ scenarioId: other.id, rules: withoutCopiesOf(moved, other.rules) }));
      return call('network:edit', { networkId, label, edits, scenarios: [{ scenarioId, rules }, ...others] });
    });
  }

  /** Shows the new scenario. `rules` is its whole list; a name already in use gets a number. */
  async function createScenario(
    name: string,
    rules: readonly Rule[],
    { note, networkId = workspace.scenario?.networkId }: { note?: string; networkId?: number } = {},
  ): Promise<Scenario | undefined> {
    if (networkId === undefined) return undefined;
    const changed = await project.change(() =>
      call('scenario:create', { networkId, name: unusedName(name, project.scenarios), note, rules: [...rules] }),
    );
    const created = changed?.scenarios.at(-1);
    if (created) workspace.showScenario(created.id);
    return created;
  }

  return { inBase, change, changeRules, addRules, editNetwork, moveRulesIntoNetwork, createScenario };
});
