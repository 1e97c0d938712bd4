import { counted } from '../../shared/format';
import { movableRules } from '../../shared/scenario/base';
import { useEditsStore } from '../stores/edits';
import { useWorkspaceStore } from '../stores/workspace';
import { announceChange } from './history';

export async function moveRulesIntoNetwork(): Promise<void> {
  const count = movableRules(useWorkspaceStore().scenario?.rules ?? []).length;
  if (count === 0 || !(await useEditsStore().moveRulesIntoNetwork())) return;
  announceChange(`Moved ${counted(count, 'rule')} into the network, for every scenario. Solve again to compare.`);
}
