import { isCandidate, type NetworkLink, type NetworkNode } from '../../shared/model/network';
import { describeRule, listNames } from '../../shared/scenario/describe';
import type { Change, Rule, RuleField } from '../../shared/scenario/rule';
import { announceChange } from '../actions/history';
import { describeLoss } from '../project/describe-loss';
import { namesIn } from '../../shared/item-names';
import { useDialogsStore } from '../stores/dialogs';
import { useEditsStore } from '../stores/edits';
import { useWorkspaceStore } from '../stores/workspace';
import type { MenuAction } from '../ui/menu';

type Items = readonly { id: string }[];

export const ruleOn = (items: Items, change: Change): Rule => ({
  select: { kind: 'ids', ids: items.map(({ id }) => id) },
  change,
  enabled: true,
});

/** Says what is easy to miss: that a node takes its demand with it, and that a rule of Base reaches no other scenario. */
async function addRule(items: Items, change: Change): Promise<void> {
  const [edits, { network, scenario }] = [useEditsStore(), useWorkspaceStore()];
  const rule = ruleOn(items, change);
  if (!network || !(await edits.addRules([rule]))) return;
  if (change.kind === 'remove-node') {
    const ids = items.map(({ id }) => id);
    announceChange(`Took out ${listNames(ids, namesIn(network).node)}. ${describeLoss(network, ids)}`);
  } else if (edits.inBase) announceChange(`${describeRule(rule, network)}, in “${scenario?.name}” only.`);
}

const atOnce = (label: string, items: Items, change: Change): MenuAction => ({
  label,
  run: () => addRule(items, change),
});

const byForm = (label: string, items: Items, field: RuleField): MenuAction => ({
  label,
  run: () => useDialogsStore().open({ kind: 'rule', rule: ruleOn(items, { kind: 'multiply', field, value: 1 }) }),
});

/** The rules that can be made of some nodes and links, as the entries of a menu. */
export function ruleActions(nodes: readonly NetworkNode[], links: readonly NetworkLink[]): MenuAction[] {
  const forNodes = [
    byForm('Change demand…', nodes, 'demand'),
    byForm('Change site cost…', nodes, 'cost'),
    nodes.some((node) => !node.required) && atOnce('Keep a site open here', nodes, { kind: 'require' }),
    nodes.some(isCandidate) && atOnce('Forbid a site here', nodes, { kind: 'forbid' }),
    nodes.some((node) => node.required || !isCandidate(node)) &&
      atOnce('Let the solver decide', nodes, { kind: 'allow' }),
    atOnce(
      nodes.length > 1 ? 'Take these nodes out, with their demand' : 'Take this node out, with its demand',
      nodes,
      { kind: 'remove-node' },
    ),
  ];
  const forLinks = [
    byForm('Change capacity…', links, 'capacity'),
    atOnce(links.length > 1 ? 'Take these links out' : 'Take this link out', links, { kind: 'remove-link' }),
  ];
  return [...(nodes.length > 0 ? forNodes : []), ...(links.length > 0 ? forLinks : [])].filter(
    (entry) => entry !== false,
  );
}
