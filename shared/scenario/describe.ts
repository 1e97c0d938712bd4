import { counted, formatAsTyped } from '../format';
import { linkName, namesIn } from '../item-names';
import type { Lister } from '../lists';
import type { SiteStatus } from '../model/edits';
import { amountFields } from '../model/fields';
import type { AttributeValue, Network } from '../model/network';
import type { ValueField } from '../model/values';
import { selectionOf } from './apply';
import { describeGoal, describeTermChange } from './describe-terms';
import { targetOf, type Change, type Comparison, type Rule, type Selection } from './rule';

export const comparisonWords: Record<Comparison, string> = {
  '=': 'is',
  '!=': 'is not',
  '<': 'is under',
  '<=': 'is at most',
  '>': 'is over',
  '>=': 'is at least',
  contains: 'contains',
};

export const siteStatusLabels: Record<SiteStatus, string> = {
  allow: 'May open',
  require: 'Always open',
  forbid: 'Not allowed',
};

const NAMES_SHOWN = 3;

function describeValue(value: AttributeValue | null): string {
  if (value === null) return 'unlimited';
  return typeof value === 'number' ? formatAsTyped(value) : String(value);
}

/** "Leeds", "Leeds and York", "Leeds, York, Hull and 4 more". Only the items shown are named. */
export function listNames<Item>(items: readonly Item[], name: (item: Item) => string, most = NAMES_SHOWN): string {
  const names = items.slice(0, items.length === most + 1 ? most + 1 : most).map((item) => name(item));
  if (names.length < items.length) names.push(`${formatAsTyped(items.length - names.length)} more`);
  return names.length < 2 ? names.join('') : `${names.slice(0, -1).join(', ')} and ${names.at(-1)}`;
}

/** Names the nodes or links of a rule. */
function nameTargets(change: Change, ids: readonly string[], network: Network, list: Lister): string {
  const noun = targetOf(change) === 'link' ? 'link' : 'node';
  return list(ids, namesIn(network)[noun], { noun }) || counted(0, noun);
}

/** The first few names. */
export const briefly: Lister = (items, name) => listNames(items, name);

function describeAmount(change: Extract<Change, { field: unknown }>): string {
  const field = amountFields[change.field].label;
  if (change.kind === 'multiply') return `${field} × ${describeValue(change.value)}`;
  if (change.kind === 'add') return `${field} ${change.value < 0 ? '−' : '+'} ${describeValue(Math.abs(change.value))}`;
  return `${change.field === 'cost' ? 'Sites cost' : `${field} is`} ${describeValue(change.value)}`;
}

function describeNamed(change: Change, ids: readonly string[], names: string): string {
  const onLinks = targetOf(change) === 'link';
  const one = ids.length === 1;
  if ('field' in change) {
    if (change.kind === 'set' && change.field === 'cost' && one) {
      return `A site at ${names} costs ${describeValue(change.value)}`;
    }
    return `${describeAmount(change)} ${onLinks ? 'on' : 'at'} ${names}`;
  }
  if (change.kind === 'require') return `${names} ${one ? 'stays' : 'stay'} open`;
  if (change.kind === 'forbid') return `No site at ${names}`;
  if (change.kind === 'allow') return `${one ? 'A site' : 'Sites'} may open at ${names}`;
  if (ids.length === 0) return `${names} out`;
  if (onLinks) return `${one ? 'Link' : 'Links'} ${names} out`;
  return one ? `Node ${names} out, with its demand` : `Nodes ${names} out, with their demand`;
}

export const valueFieldLabel = (field: ValueField): string =>
  field === 'site' ? 'Site status' : amountFields[field].label;

/** "Demand and site cost as entered at Leeds, York, Hull and 48 more". */
function describeValues(rule: Rule, fields: readonly ValueField[], network: Network, list: Lister): string {
  const { ids } = selectionOf(rule) as Extract<Selection, { kind: 'ids' }>;
  const onLinks = targetOf(rule.change) === 'link';
  const labels = fields.map(valueFieldLabel).map((label, position) => (position > 0 ? label.toLowerCase() : label));
  const names = nameTargets(rule.change, ids, network, list);
  return `${listNames(labels, String, labels.length)} as entered ${onLinks ? 'on' : 'at'} ${names}`;
}

function describeScope(selection: Exclude<Selection, { kind: 'ids' }>, change: Change): string {
  if (selection.kind === 'all') return change.kind === 'forbid' ? 'anywhere' : 'everywhere';
  // String() rather than grouped digits: the value may be a year or a postcode.
  return `where ${selection.attribute} ${comparisonWords[selection.comparison]} ${String(selection.value)}`;
}

const plainChanges = {
  require: 'Sites stay open',
  forbid: 'No sites',
  allow: 'Sites may open',
  'remove-node': 'Nodes out, with their demand,',
  'remove-link': 'Links out',
};

/** A rule as a planner would say it. `network` is the one before any rule, which still has what rules take out. */
export function describeRule(rule: Rule, network: Network, list: Lister = briefly): string {
  const { select, change } = rule;
  if (change.kind === 'values')
    return describeValues(
      rule,
      change.columns.map(({ field }) => field),
      network,
      list,
    );
  if (change.kind === 'goal') return `Goal: ${describeGoal(change, network.units)}`;
  if (change.kind === 'term') return describeTermChange(change, network.units);
  if (change.kind === 'add-link') {
    const name = linkName(network, change.link, namesIn(network).node);
    const stated = (['capacity', 'length', 'unitCost'] as const).flatMap((field) => {
      const value = change.link[field];
      return value === undefined ? [] : `${amountFields[field].label.toLowerCase()} ${describeValue(value)}`;
    });
    return `New link ${name}, ${stated.join(', ')}`;
  }
  if (select.kind === 'ids') return describeNamed(change, select.ids, nameTargets(change, select.ids, network, list));
  return `${'field' in change ? describeAmount(change) : plainChanges[change.kind]} ${describeScope(select, change)}`;
}
