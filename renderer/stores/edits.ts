import { defineStore } from 'pinia';
import { HeadwaterError } from '../../shared/errors';
import { applyEdits } from '../../shared/model/apply-edits';
import type { NetworkEdit } from '../../shared/model/edits';
import type { ProjectState, Scenario } from '../../shared/project';
import { applyRules } from '../../shared/scenario/apply';
import type { Rule } from '../../shared/scenario/rule';
import { call } from '../api';
import { mergeRules } from '../project/merge-rules';
import { NAME_LIMIT, unusedName } from '../../shared/names';
import { useLibraryStore } from './library';
import { useProjectStore } from './project';
import { useWorkspaceStore } from './workspace';

/** Changes to the scenario on show and its network. Each is one step of Undo, and answers whether it was saved. */
export const useEditsStore = defineStore('edits', () => {
  const project = useProjectStore();
  const library = useLibraryStore();
  const workspace = useWorkspaceStore();

  async function changeShown(send: (scenario: Scenario) => Promise<ProjectState>): Promise<boolean> {
    const id = workspace.frozen ? null : (workspace.scenario?.id ?? null);
    const changed = await project.change(() => {
      const scenario = project.scenario(id);
      if (scenario) return send(scenario);
      throw new HeadwaterError('bad-input', 'An out-of-date run cannot be edited. Select its scenario first.');
    });
    return changed !== undefined;
  }

  /** `label` is what Undo calls the step. */
  function changeRules(label: string, next: (rules: readonly Rule[]) => Rule[]): Promise<boolean> {
    return changeShown((scenario) => {
      const rules = next(scenario.rules);
      const resolved = library.resolveScenario(scenario);
      // Throws rather than let a working scenario break; a broken one stays open to every repair.
      if (resolved && !resolved.failure) applyRules(resolved.base, rules);
      return call('scenario:update', { scenarioId: scenario.id, label, rules });
    });
  }

  /** Editing one cell twice leaves one rule, not two. */
  const addRules = (rules: readonly Rule[], label = rules.length === 1 ? 'Add rule' : 'Add rules'): Promise<boolean> =>
    changeRules(label, (existing) => mergeRules(existing, rules));

  function editNetwork(label: string, edits: NetworkEdit[]): Promise<boolean> {
    return changeShown((scenario) => {
      const resolved = library.resolveScenario(scenario);
      if (resolved) applyEdits(resolved.base, edits);
      return call('network:edit', { networkId: scenario.networkId, label: label.slice(0, NAME_LIMIT), edits });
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

  return { changeRules, addRules, editNetwork, createScenario };
});
