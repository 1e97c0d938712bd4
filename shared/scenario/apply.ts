import { HeadwaterError } from '../errors';
import { add, multiply } from '../model/decimal';
import type { SiteStatus, ValueColumn } from '../model/edits';
import { isLinkAmount, linkAmounts, nodeAmounts, type AmountField } from '../model/fields';
import { ItemList } from '../model/item-list';
import type { Network, NetworkLink, NetworkNode } from '../model/network';
import { countsSites, hasTerms, termsInForce, type Terms } from '../model/terms';
import { withLinkValue, withNodeValue, withSiteStatus, type Value, type ValueField } from '../model/values';
import { siteCostUnder } from './goals';
import { goalIn, targetOf, type Change, type Rule, type Selection, type TermChange } from './rule';
import { comparer, linkReader, nodeReader, type Reader } from './select';

type AmountChange = Extract<Change, { field: unknown }>;

/** A list on which rules can select. */
class Items<Item extends { id: string }> extends ItemList<Item> {
  constructor(
    original: Item[],
    private readonly reader: (attribute: string) => Reader<Item>,
  ) {
    super(original);
  }

  select(selection: Selection): number[] {
    if (selection.kind === 'all') return this.where(() => true);
    if (selection.kind === 'ids') {
      return Array.from(new Set(selection.ids), (id) => this.find(id)).filter((position) => position >= 0);
    }
    const read = this.reader(selection.attribute);
    const test = comparer(selection.comparison, selection.value, selection.exact);
    return this.where((item) => test(read(item)));
  }

  where(test: (item: Item) => boolean): number[] {
    const positions: number[] = [];
    this.slots.forEach((item, position) => {
      if (item && test(item)) positions.push(position);
    });
    return positions;
  }

  replace(positions: readonly number[], change: (item: Item) => Item | undefined): void {
    for (const position of positions) this.set(position, change(this.slots[position] as Item));
  }

  /** Returns how many items it found. */
  setValues(columns: readonly ValueColumn[], withValue: (item: Item, field: ValueField, value: Value) => Item): number {
    const found = new Uint8Array(this.slots.length);
    for (const { field, ids, values } of columns) {
      ids.forEach((id, row) => {
        const position = this.find(id);
        if (position < 0) return;
        found[position] = 1;
        this.set(position, withValue(this.slots[position] as Item, field, values[row]));
      });
    }
    return found.reduce((count, isFound) => count + isFound, 0);
  }

  idsAt(positions: readonly number[]): string[] {
    return positions.map((position) => (this.slots[position] as Item).id);
  }
}

/** Null is unlimited, and stays so unless it is set, or multiplied by 0. */
function changedAmount(amount: number | null, change: Omit<AmountChange, 'field'>, name: string): number | null {
  if (change.kind === 'set' || change.value === null) return change.value;
  if (amount === null) return change.kind === 'multiply' && change.value === 0 ? 0 : null;
  const next = change.kind === 'add' ? Math.max(0, add(amount, change.value)) : multiply(amount, change.value);
  if (Number.isFinite(next)) return next;
  throw new HeadwaterError('bad-input', `A rule makes a ${name} too large to compute with.`);
}

function withChangedField<Item>(item: Item, field: AmountField<Item>, change: AmountChange): Item {
  const amount = changedAmount(field.of(item), change, change.field);
  if (amount !== null || field.canBeUnlimited) return field.with(item, amount);
  throw new HeadwaterError('bad-input', `A rule cannot make a ${change.field} unlimited.`);
}

function changedNode(node: NetworkNode, change: Change): NetworkNode | undefined {
  if (change.kind === 'remove-node') return undefined;
  if ('field' in change && !isLinkAmount(change.field))
    return withChangedField(node, nodeAmounts[change.field], change);
  return withSiteStatus(node, change.kind as SiteStatus);
}

/** A change to a link that is not of an amount takes it out. */
const changedLink = (link: NetworkLink, change: Change): NetworkLink | undefined =>
  'field' in change && isLinkAmount(change.field)
    ? withChangedField(link, linkAmounts[change.field], change)
    : undefined;

function changedTerms(terms: Terms, { term, operation, value }: TermChange): Terms {
  const { [term]: before, ...others } = terms;
  if (before === undefined && operation !== 'set') return terms;
  const after = changedAmount(before ?? null, { kind: operation, value }, term);
  return after === null ? others : { ...others, [term]: countsSites(term) ? Math.round(after) : after };
}

/** A network while rules work on it. */
interface Draft {
  nodes: Items<NetworkNode>;
  links: Items<NetworkLink>;
  terms: Terms;
}

const draftOf = (network: Network): Draft => ({
  nodes: new Items(network.nodes, nodeReader),
  links: new Items(network.links, (name) => linkReader(network, name)),
  terms: network.terms ?? {},
});

/** A block of values names its items itself. */
export const selectionOf = ({ select, change }: Rule): Selection =>
  change.kind === 'values' ? { kind: 'ids', ids: [...new Set(change.columns.flatMap(({ ids }) => ids))] } : select;

/** Returns how many items the rule selects. */
function applyRule(rule: Rule, draft: Draft): number {
  const { change, enabled } = rule;
  const { nodes, links, terms } = draft;
  if (change.kind === 'goal') {
    if (enabled) draft.terms = change.terms;
    return Math.max(1, termsInForce(change.terms).length);
  }
  if (change.kind === 'term') {
    if (enabled) draft.terms = changedTerms(terms, change);
    return change.operation === 'set' || terms[change.term] !== undefined ? 1 : 0;
  }
  if (change.kind === 'add-link') {
    if (nodes.find(change.link.source) < 0 || nodes.find(change.link.target) < 0) return 0;
    // The network may have gained a link with this id since the rule was written.
    let id = change.link.id;
    for (let copy = 2; links.find(id) >= 0; copy++) id = `${change.link.id} (${copy})`;
    if (enabled) links.append({ ...change.link, id });
    return 1;
  }
  const onLinks = targetOf(change) === 'link';
  if (change.kind === 'values' && enabled) {
    return onLinks ? links.setValues(change.columns, withLinkValue) : nodes.setValues(change.columns, withNodeValue);
  }
  const selected = (onLinks ? links : nodes).select(selectionOf(rule));
  if (!enabled) return selected.length;
  if (onLinks) {
    links.replace(selected, (link) => changedLink(link, change));
    return selected.length;
  }
  if (change.kind === 'remove-node') {
    const gone = new Set(selected.map((position) => nodes.slots[position]?.id));
    const stranded = links.where((link) => gone.has(link.source) || gone.has(link.target));
    links.replace(stranded, () => undefined);
  }
  nodes.replace(selected, (node) => changedNode(node, change));
  return selected.length;
}

/**
 * The network under a scenario. Each rule sees what the earlier ones left. `touched` counts the items that each rule
 * selects, even if it is switched off. Items that no rule changes are shared with `network`.
 */
export function applyRules(network: Network, rules: readonly Rule[]): { network: Network; touched: number[] } {
  if (rules.length === 0) return { network, touched: [] };
  const draft = draftOf(network);
  const { nodes, links } = draft;
  const touched = rules.map((rule) => applyRule(rule, draft));
  if (!rules.some((rule) => rule.enabled)) return { network, touched };

  const changed: Network = { ...network, terms: draft.terms, nodes: nodes.remaining(), links: links.remaining() };
  if (!hasTerms(changed.terms)) delete changed.terms;
  // Last, so that no rule on costs can turn a count of sites back into money.
  const goal = goalIn(rules)?.goal;
  const cost = goal && siteCostUnder[goal];
  if (cost !== undefined) changed.nodes = changed.nodes.map((node) => ({ ...node, cost }));
  return { network: changed, touched };
}

/** The ids of the nodes or links that each rule selects when its turn comes; for a new link its ends, or the term. */
export function targetsOfRules(network: Network, rules: readonly Rule[]): string[][] {
  const draft = draftOf(network);
  function targetsNow(rule: Rule): string[] {
    const { change } = rule;
    if (change.kind === 'add-link')
      return [change.link.source, change.link.target].filter((id) => draft.nodes.find(id) >= 0);
    if (change.kind === 'goal') return [];
    if (change.kind === 'term')
      return change.operation === 'set' || draft.terms[change.term] !== undefined ? [change.term] : [];
    const items = targetOf(change) === 'link' ? draft.links : draft.nodes;
    return items.idsAt(items.select(selectionOf(rule)));
  }
  return rules.map((rule) => {
    const targets = targetsNow(rule);
    try {
      applyRule(rule, draft);
    } catch (error) {
      // A scenario whose amounts overflow cannot be solved, but its rules still have targets.
      if (!(error instanceof HeadwaterError)) throw error;
    }
    return targets;
  });
}
