/** The goal of the scenario on show: reading it, and saving another. */
import type { NetworkEdit } from '../../shared/model/edits';
import type { Goal } from '../../shared/scenario/goals';
import { useDialogsStore } from '../stores/dialogs';
import { useEditsStore } from '../stores/edits';
import { useWorkspaceStore } from '../stores/workspace';
import { goalChanges, type GoalPlace } from './goal-changes';
import { goalOf, type GoalChoice } from './goal-draft';
import { goalWords } from './goal-words';

export function shownGoal(): GoalChoice {
  const { network, rules } = useWorkspaceStore();
  return goalOf(network ?? {}, rules);
}

export function shownPlace(): GoalPlace {
  const { baseNetwork, rules } = useWorkspaceStore();
  return { base: baseNetwork ?? {}, rules, inBase: useEditsStore().inBase };
}

/** An out-of-date run cannot be edited, so its scenario as it stands comes on show first. */
export function openForScenario(dialog: { kind: 'goal'; goal?: Goal } | { kind: 'units' | 'baseline' }): void {
  const workspace = useWorkspaceStore();
  if (workspace.frozen && workspace.scenario) workspace.showScenario(workspace.scenario.id);
  if (workspace.network) useDialogsStore().open(dialog);
}

/** One step of Undo, with `corrections` in it. Answers whether all is saved. */
export async function saveGoal(choice: GoalChoice, corrections: NetworkEdit[] = []): Promise<boolean> {
  const place = shownPlace();
  const { edits, rules } = goalChanges(choice, place);
  const essence = (list: GoalPlace['rules']): string => JSON.stringify(list.map(({ change }) => change));
  const sameGoal = edits.length === 0 && essence(rules) === essence(place.rules);
  if (sameGoal) return corrections.length === 0 || useEditsStore().editNetwork('Name the units', corrections);
  const label = `Set the goal to “${goalWords(choice, useWorkspaceStore().network?.units).title}”`;
  return useEditsStore().change(label, [...edits, ...corrections], () => rules);
}
