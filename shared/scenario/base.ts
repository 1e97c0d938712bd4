/** Base: the scenario that stands for the network itself, so that an edit made in it is a correction. */
import type { NetworkEdit } from '../model/edits';
import { linkAmountNames, nodeAmountNames } from '../model/fields';
import type { Network, NetworkLink } from '../model/network';
import { termNames } from '../model/terms';
import { settingValues, siteStatusOf, type CellValue } from '../model/values';
import { applyRules } from './apply';
import { diffRules } from './diff';
import { siteCostUnder } from './goals';
import { goalIn, targetOf, type Rule } from './rule';

interface ScenarioOfNetwork {
  id: number;
  networkId: number;
  name: string;
  rules: readonly Rule[];
}

/**
 * The scenario that came with the network, under whatever name. That is its first, unless Base was deleted and a
 * what-if is first. Every network brings one scenario, so only the one that it brought can share its id.
 */
export function baseOf<Scenario extends ScenarioOfNetwork>(
  scenarios: readonly Scenario[],
  networkId: number,
): Scenario | undefined {
  const first = scenarios.find((scenario) => scenario.networkId === networkId);
  return first && (first.id === networkId || /^base/i.test(first.name) || first.rules.length === 0) ? first : undefined;
}

/** The rules in force that corrections can stand for. A goal that counts sites must not overwrite what they cost. */
export function movableRules<Listed extends Rule>(rules: readonly Listed[]): Listed[] {
  const goal = goalIn(rules)?.goal;
  const termsStay = goal !== undefined && siteCostUnder[goal] !== undefined;
  return rules.filter(({ enabled, change }) => enabled && !(termsStay && targetOf(change) === 'term'));
}

/** Rules change amounts only, so a link that differs in anything else is another one under the same id. */
const isSameLink = (a: NetworkLink, b: NetworkLink | undefined): b is NetworkLink =>
  a.source === b?.source && a.target === b.target && a.directed === b.directed && a.attributes === b.attributes;

/** The corrections that do to a network what these rules do. */
export function rulesAsEdits(before: Network, rules: readonly Rule[]): NetworkEdit[] {
  const after = applyRules(before, rules).network;
  const edits: NetworkEdit[] = [];
  const cells: CellValue[] = [];

  const newLinks = new Map(after.links.map((link) => [link.id, link]));
  for (const link of before.links) {
    const { id } = link;
    const changed = newLinks.get(id);
    if (!isSameLink(link, changed)) {
      edits.push({ kind: 'delete-link', id });
      continue;
    }
    newLinks.delete(id);
    for (const field of linkAmountNames) {
      const mayFollowLength = field === 'unitCost' && changed.length !== link.length;
      if (mayFollowLength || changed[field] !== link[field]) cells.push({ field, id, value: changed[field] ?? null });
    }
  }

  const nodesAfter = new Map(after.nodes.map((node) => [node.id, node]));
  for (const node of before.nodes) {
    const { id } = node;
    const changed = nodesAfter.get(id);
    if (!changed) {
      edits.push({ kind: 'delete-node', id });
      continue;
    }
    for (const field of nodeAmountNames) {
      if (changed[field] !== node[field]) cells.push({ field, id, value: changed[field] ?? null });
    }
    if (siteStatusOf(changed) !== siteStatusOf(node)) cells.push({ field: 'site', id, value: siteStatusOf(changed) });
  }

  for (const link of newLinks.values()) edits.push({ kind: 'add-link', link });
  if (termNames.some((term) => before.terms?.[term] !== after.terms?.[term])) {
    edits.push({ kind: 'set-terms', terms: after.terms ?? {} });
  }
  return [...edits, ...settingValues(cells)];
}

/** A scenario duplicated from Base starts with copies of its rules, which would apply twice once those have moved. */
export function withoutCopiesOf(moved: readonly Rule[], rules: readonly Rule[]): Rule[] {
  const own = new Set(diffRules(moved, rules).added);
  const firstOwn = rules.findIndex((rule) => own.has(rule) && targetOf(rule.change) !== 'term');
  return rules.filter((rule, position) => !rule.enabled || own.has(rule) || (firstOwn >= 0 && position > firstOwn));
}
