import { counted, formatNumber } from '../format';
import { sum } from '../model/decimal';
import {
  amountFields,
  linkAmountNames,
  nodeAmountNames,
  nodeAmounts,
  type LinkAmount,
  type NodeAmount,
} from '../model/fields';
import {
  demandOf,
  isCandidate,
  isOneWay,
  labelOf,
  type Network,
  type NetworkLink,
  type NetworkNode,
} from '../model/network';
import { termLabels, termNames, type TermName } from '../model/terms';
import { namesIn } from '../item-names';
import type { Lister } from '../lists';
import { briefly } from './describe';
import type { Rule } from './rule';
import type { Units } from '../model/units';

export type DiffField = 'node' | NodeAmount | 'site' | 'link' | LinkAmount | 'ends' | TermName;

/** One value that differs. Words stand for what is no number: "unlimited", "required", "present", "absent". */
export interface Difference {
  target: 'node' | 'link' | 'term';
  id: string;
  name: string;
  field: DiffField;
  before: number | string;
  after: number | string;
}

export interface NetworkDiff {
  differences: Difference[];
  totalDemand: { before: number; after: number };
}

const otherLabels = { ...termLabels, node: 'Node', site: 'Site status', link: 'Link', ends: 'Link ends' };
const isAmount = (field: DiffField): field is NodeAmount | LinkAmount => field in amountFields;

export const diffFieldLabel = (field: DiffField): string =>
  isAmount(field) ? amountFields[field].label : otherLabels[field];

type Value = [DiffField, number | string];

/** How one side of a comparison is read. */
interface Side<Item> {
  items: readonly Item[];
  name(item: Item): string;
  values(item: Item): Value[];
}

const nodeSide = (network: Network): Side<NetworkNode> => ({
  items: network.nodes,
  name: labelOf,
  values: (node) => [
    ...nodeAmountNames.map((field): Value => [field, nodeAmounts[field].of(node) ?? 'unlimited']),
    ['site', node.required ? 'required' : isCandidate(node) ? 'allowed' : 'forbidden'],
  ],
});

/** Unit cost and length stand in for each other, and one change must not show as two. */
function statedOn(link: NetworkLink, field: LinkAmount): number | string {
  const ifAbsent = { capacity: 'unlimited', unitCost: 1, length: 'none' };
  return link[field] ?? ifAbsent[field];
}

function linkSide(network: Network): Side<NetworkLink> {
  const ends = (link: NetworkLink): string =>
    isOneWay(network, link) ? `${link.source}→${link.target}` : [link.source, link.target].sort().join('–');
  return {
    items: network.links,
    name: (link) => namesIn(network).link(link.id),
    values: (link) => [...linkAmountNames.map((field): Value => [field, statedOn(link, field)]), ['ends', ends(link)]],
  };
}

function diffItems<Item extends { id: string }>(
  target: 'node' | 'link',
  first: Side<Item>,
  second: Side<Item>,
): Difference[] {
  const differences: Difference[] = [];
  const unmatched = new Map(second.items.map((item) => [item.id, item]));
  for (const item of first.items) {
    const { id } = item;
    const other = unmatched.get(id);
    unmatched.delete(id);
    if (!other) {
      differences.push({ target, id, name: first.name(item), field: target, before: 'present', after: 'absent' });
      continue;
    }
    const otherValues = second.values(other);
    first.values(item).forEach(([field, before], position) => {
      const after = otherValues[position][1];
      if (before !== after) differences.push({ target, id, name: first.name(item), field, before, after });
    });
  }
  for (const [id, item] of unmatched) {
    differences.push({ target, id, name: second.name(item), field: target, before: 'absent', after: 'present' });
  }
  return differences;
}

function diffTerms({ terms: before = {} }: Network, { terms: after = {} }: Network): Difference[] {
  return termNames
    .filter((term) => before[term] !== after[term])
    .map((term) => ({
      target: 'term',
      id: term,
      name: 'The plan',
      field: term,
      before: before[term] ?? 'none',
      after: after[term] ?? 'none',
    }));
}

/** What differs between two networks under their scenarios, matched by id. Labels and positions do not count. */
export function diffNetworks(before: Network, after: Network): NetworkDiff {
  const nodes = diffItems('node', nodeSide(before), nodeSide(after));
  return {
    differences: diffTerms(before, after).concat(nodes, diffItems('link', linkSide(before), linkSide(after))),
    totalDemand: { before: sum(before.nodes.map(demandOf)), after: sum(after.nodes.map(demandOf)) },
  };
}

/** The rules in force in one scenario and not in the other. Notes and order do not count. */
export function diffRules(before: readonly Rule[], after: readonly Rule[]): { removed: Rule[]; added: Rule[] } {
  const sortKeys = (_key: string, value: unknown): unknown =>
    value && typeof value === 'object' && !Array.isArray(value)
      ? Object.entries(value).sort(([a], [b]) => a.localeCompare(b))
      : value;
  const keyOf = (rule: Rule): string => JSON.stringify([rule.select, rule.change], sortKeys);
  const onlyIn = (rules: readonly Rule[], others: readonly Rule[]): Rule[] => {
    const spare = new Map<string, number>();
    for (const key of others.filter((rule) => rule.enabled).map(keyOf)) spare.set(key, (spare.get(key) ?? 0) + 1);
    return rules.filter((rule) => {
      if (!rule.enabled) return false;
      const left = spare.get(keyOf(rule)) ?? 0;
      spare.set(keyOf(rule), left - 1);
      return left <= 0;
    });
  };
  return { removed: onlyIn(before, after), added: onlyIn(after, before) };
}

const show = (value: number | string): string => (typeof value === 'number' ? formatNumber(value) : value);

function describeGroup(group: Difference[], list: Lister, units?: Units): string {
  const { field, target, name, before, after } = group[0];
  const label = diffFieldLabel(field);
  if (target === 'term') return `${label}: ${show(before)} → ${show(after)}`;
  const names = list(group, (difference) => difference.name, { noun: target });
  if (field === target) return `${counted(group.length, target)} ${after === 'absent' ? 'out' : 'added'}: ${names}`;
  const preposition = target === 'node' ? 'at' : 'on';
  const unit = isAmount(field) && typeof after === 'number' && amountFields[field].unit(units);
  if (group.length === 1)
    return `${label} ${preposition} ${name}: ${show(before)} → ${show(after)}${unit ? ` ${unit}` : ''}`;
  return `${label} differs ${preposition} ${counted(group.length, target)}: ${names}`;
}

/** A few lines that sum up a diff, however long; none when the inputs are the same. */
export function describeDiff(
  { differences, totalDemand }: NetworkDiff,
  units?: Units,
  list: Lister = briefly,
): string[] {
  const groups = new Map<string, Difference[]>();
  for (const difference of differences) {
    const key = difference.field === difference.target ? `${difference.field} ${difference.after}` : difference.field;
    const group = groups.get(key);
    if (group) group.push(difference);
    else groups.set(key, [difference]);
  }
  const lines = Array.from(groups.values(), (group) => describeGroup(group, list, units));
  if (totalDemand.before === totalDemand.after) return lines;
  const unit = units?.amount ? ` ${units.amount}` : '';
  return [`Total demand: ${show(totalDemand.before)} → ${show(totalDemand.after)}${unit}`, ...lines];
}
