import { counted } from '../../shared/format';
import type { Network } from '../../shared/model/network';
import { targetsOfRules } from '../../shared/scenario/apply';
import { targetOf, type Rule } from '../../shared/scenario/rule';
import { linkReader, nodeReader, type Reader } from '../../shared/scenario/select';
import type { Items } from '../stores/selection';

const MOST_SUGGESTIONS = 50;

export const describeTouched = (rule: Rule, count: number): string => counted(count, targetOf(rule.change));

/** What to point at on the map for a rule. `before` is the network as the earlier rules left it. */
export function itemsOfRule(rule: Rule, before: Network): Partial<Items> {
  const { change } = rule;
  if (change.kind === 'add-link') return { nodes: [change.link.source, change.link.target], links: [change.link.id] };
  const [ids] = targetsOfRules(before, [rule]);
  if (targetOf(change) !== 'link') return { nodes: ids };
  if (change.kind !== 'remove-link') return { links: ids };
  // A link that is out cannot be drawn, but its ends can.
  const removed = new Set(ids);
  return { nodes: before.links.filter(({ id }) => removed.has(id)).flatMap(({ source, target }) => [source, target]) };
}

/** The first few distinct values of an attribute, to suggest while the planner types. */
export function commonValues(network: Network, target: 'node' | 'link', attribute: string): string[] {
  const values = new Set<string>();
  function collect<Item>(items: Item[], read: Reader<Item>): void {
    for (const item of items) {
      const value = read(item);
      if (value !== undefined && value !== Infinity && values.add(String(value)).size === MOST_SUGGESTIONS) return;
    }
  }
  if (target === 'node') collect(network.nodes, nodeReader(attribute));
  else collect(network.links, linkReader(network, attribute));
  return Array.from(values).sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
}
