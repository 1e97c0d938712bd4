import { HeadwaterError } from '../errors';
import { add, multiply } from '../model/decimal';
import { costOf, demandOf, indexById, type Network, type NetworkLink, type NetworkNode } from '../model/network';
import { targetOf, type Change, type Rule, type Selection } from './rule';
import { comparer, linkReader, nodeReader, type Reader } from './select';

type AmountChange = Extract<Change, { field: unknown }>;

/** Nodes or links while rules work on them. One that is taken out leaves a gap, so positions stay valid. */
class Items<Item extends { id: string }> {
  readonly slots: (Item | undefined)[];
  private index?: Map<string, number>;

  constructor(
    private readonly original: readonly Item[],
    private readonly reader: (attribute: string) => Reader<Item>,
  ) {
    this.slots = original.slice();
  }

  private positions(): Map<string, number> {
    return (this.index ??= indexById(this.original));
  }

  /** -1 if there is none, or it was taken out. */
  find(id: string): number {
    const position = this.positions().get(id);
    return position !== undefined && this.slots[position] ? position : -1;
  }

  append(item: Item): void {
    this.positions().set(item.id, this.slots.length);
    this.slots.push(item);
  }

  select(selection: Selection): number[] {
    if (selection.kind === 'all') return this.where(() => true);
    if (selection.kind === 'ids') {
      return Array.from(new Set(selection.ids), (id) => this.find(id)).filter((position) => position >= 0);
    }
    const read = this.reader(selection.attribute);
    const test = comparer(selection.comparison, selection.value);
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
    for (const position of positions) this.slots[position] = change(this.slots[position] as Item);
  }

  remaining(): Item[] {
    return this.slots.filter((item) => item !== undefined);
  }
}

/** Null is unlimited, and stays so unless it is set, or multiplied by 0. */
function changedAmount(amount: number | null, change: AmountChange): number | null {
  if (change.kind === 'set') return change.value;
  if (amount === null) return change.kind === 'multiply' && change.value === 0 ? 0 : null;
  const next = change.kind === 'add' ? Math.max(0, add(amount, change.value)) : multiply(amount, change.value);
  if (Number.isFinite(next)) return next;
  throw new HeadwaterError('bad-input', `A rule makes a ${change.field} too large to compute with.`);
}

function changedNode(node: NetworkNode, change: Change): NetworkNode | undefined {
  if (change.kind === 'remove-node') return undefined;
  const next = { ...node };
  if (!('field' in change)) {
    delete next.candidate;
    delete next.required;
    if (change.kind === 'require') next.required = true;
    if (change.kind === 'forbid') next.candidate = false;
  } else if (change.field === 'supply') {
    const supply = changedAmount(node.supply ?? null, change);
    if (supply === null) delete next.supply;
    else next.supply = supply;
  } else if (change.field !== 'capacity') {
    const amount = changedAmount(change.field === 'demand' ? demandOf(node) : costOf(node), change);
    if (amount === null) throw new HeadwaterError('bad-input', `A rule cannot make a ${change.field} unlimited.`);
    next[change.field] = amount;
  }
  return next;
}

/** Returns how many items the rule selects. */
function applyRule({ select, change, enabled }: Rule, nodes: Items<NetworkNode>, links: Items<NetworkLink>): number {
  if (change.kind === 'add-link') {
    if (nodes.find(change.link.source) < 0 || nodes.find(change.link.target) < 0) return 0;
    // The network may have gained a link with this id since the rule was written.
    let id = change.link.id;
    for (let copy = 2; links.find(id) >= 0; copy++) id = `${change.link.id} (${copy})`;
    if (enabled) links.append({ ...change.link, id });
    return 1;
  }
  const onLinks = targetOf(change) === 'link';
  const selected = (onLinks ? links : nodes).select(select);
  if (!enabled) return selected.length;
  if (onLinks) {
    links.replace(selected, (link) =>
      'field' in change ? { ...link, capacity: changedAmount(link.capacity, change) } : undefined,
    );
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
  const nodes = new Items(network.nodes, nodeReader);
  const links = new Items(network.links, (name) => linkReader(network, name));
  const touched = rules.map((rule) => applyRule(rule, nodes, links));
  if (!rules.some((rule) => rule.enabled)) return { network, touched };
  return { network: { ...network, nodes: nodes.remaining(), links: links.remaining() }, touched };
}
