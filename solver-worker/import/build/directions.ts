/** Which way links run, where their files do not say. */
import { counted } from '../../../shared/format';
import {
  demandOf,
  indexById,
  isCandidate,
  isOneWay,
  type Network,
  type NetworkLink,
} from '../../../shared/model/network';
import { quoted } from '../reader';
import type { Build } from './build';
import type { ReadLinks } from './links';
import { mappedAs } from '../mapping/mapped-table';

/** Whether a link runs from a site to a customer as it is written, the other way, or neither. */
function laneFinder({ nodes, sites, customers }: Build): (link: NetworkLink) => 'forwards' | 'backwards' | undefined {
  return (link) => {
    const [source, target] = [nodes.get(link.source)!, nodes.get(link.target)!];
    if (sites.has(source) && customers.has(target)) return 'forwards';
    return sites.has(target) && customers.has(source) ? 'backwards' : undefined;
  };
}

/** A list with a distance for this share of all sites and customers is no network of roads. */
const NEARLY_ALL_PAIRS = 0.8;

/** A routing tool lists the distances between all places, both ways. Only those from a site to a customer are lanes. */
export function keepOnlyLanes(read: ReadLinks, build: Build): NetworkLink[] {
  const { sites, customers, ledger, options } = build;
  const laneOf = laneFinder(build);
  const uncapped =
    options.directed === false
      ? []
      : read.gaps.filter(({ from }) => from.role === 'links' && !mappedAs(from, 'capacity'));
  const lanes = uncapped.filter(({ link }) => laneOf(link) === 'forwards');
  const pairs = sites.size * customers.size - [...sites].filter((site) => customers.has(site)).length;
  if (lanes.length === uncapped.length || lanes.length === 0 || lanes.length < NEARLY_ALL_PAIRS * pairs)
    return read.links;
  const served = new Set(lanes.map(({ link }) => `${link.source}\n${link.target}`));
  const others = uncapped.filter(({ link }) => {
    const direction = laneOf(link);
    const joinsKnown = [link.source, link.target].every(
      (id) => sites.has(build.nodes.get(id)!) || customers.has(build.nodes.get(id)!),
    );
    return direction === 'backwards' ? served.has(`${link.target}\n${link.source}`) : !direction && joinsKnown;
  });
  for (const { from, row } of others)
    ledger.record(from.table, row, 'left out', 'it does not go from a site to a customer');
  const dropped = new Set(others.map(({ link }) => link));
  read.gaps = read.gaps.filter(({ link }) => !dropped.has(link));
  return (read.links = read.links.filter((link) => !dropped.has(link)));
}

/** Lanes between sites and customers are unlimited where no column says otherwise. */
export function unlimitLanes(read: ReadLinks, build: Build): void {
  if (build.options.fill?.capacity?.length) return;
  const laneOf = laneFinder(build);
  read.gaps = read.gaps.filter(({ link, from }) => {
    const isUnlimited = !mappedAs(from, 'capacity') && laneOf(link) !== undefined;
    if (isUnlimited) link.capacity = null;
    return !isUnlimited;
  });
}

/** Lanes between sites and customers are one-way, so that no customer passes goods on. */
export function directLanes(network: Network, build: Build): void {
  const { nodes, sites, customers, decisions } = build;
  const laneOf = laneFinder(build);
  const isBoth = (id: string): boolean => sites.has(nodes.get(id)!) && customers.has(nodes.get(id)!);
  const open = network.links.filter((link) => link.directed === undefined);
  // Where a site may open at every customer, the links are as likely to be roads.
  const directions = open.map(laneOf);
  const allAreLanes = !directions.includes(undefined) && [...customers].some((customer) => !sites.has(customer));
  const isLane = (link: NetworkLink, at: number): boolean =>
    allAreLanes || (directions[at] !== undefined && !isBoth(link.source) && !isBoth(link.target));
  let laneCount = 0;
  open.forEach((link, at) => {
    if (!isLane(link, at)) return;
    laneCount++;
    if (directions[at] === 'backwards') Object.assign(link, { source: link.target, target: link.source });
    if (!allAreLanes) link.directed = true;
  });
  if (laneCount === 0) return;
  network.directed = allAreLanes;
  const twoWay = { label: 'All links are two-way', choice: { directed: false } };
  if (allAreLanes) {
    const evidence = 'Every link joins a site to a customer.';
    return decisions.note({
      topic: 'one-way-lanes',
      text: 'Lanes are one-way, from site to customer.',
      evidence,
      answers: [twoWay],
    });
  }
  decisions.ask({
    topic: 'one-way-lanes',
    text: 'Do goods only go from a site to a customer on those?',
    evidence: `Of ${counted(open.length, 'link')}, ${counted(laneCount, 'joins', 'join')} a site to a customer, and the rest are two-way as in a road network.`,
    answers: [{ label: 'Yes, they are one-way' }, twoWay],
  });
}

/** The ordered pairs that links join, as sorted numbers, so that five million links need no set of strings. */
class Pairs {
  private readonly index: Map<string, number>;
  private readonly sorted: Float64Array;

  constructor({ nodes }: Network, links: readonly NetworkLink[]) {
    this.index = indexById(nodes);
    this.sorted = Float64Array.from(links, ({ source, target }) => this.keyOf(source, target)).sort();
  }

  keyOf(source: string, target: string): number {
    return (this.index.get(source) ?? 0) * this.index.size + (this.index.get(target) ?? 0);
  }

  has(source: string, target: string): boolean {
    const key = this.keyOf(source, target);
    let low = 0;
    for (let high = this.sorted.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.sorted[middle] < key) low = middle + 1;
      else high = middle;
    }
    return this.sorted[low] === key;
  }

  get repeatCount(): number {
    return this.sorted.filter((key, at) => key === this.sorted[at - 1]).length;
  }
}

/** Read as two-way, a link and its opposite each carry their capacity in both directions. */
export function settleRepeatedPairs(network: Network, isDirectionStated: boolean, { options, decisions }: Build): void {
  const pairs = new Pairs(network, network.links);
  const { repeatCount } = pairs;
  if (repeatCount > 0) {
    const evidence = `${counted(repeatCount, 'row has', 'rows have')} the same two ends as an earlier one.`;
    decisions.tell({
      topic: 'parallel',
      text: 'Links between the same places were all kept, so their capacities add up.',
      evidence,
    });
  }
  if (isDirectionStated && !options.mirrored) return;
  const mirrored = network.links.filter(
    (link) =>
      link.directed === undefined &&
      !network.directed &&
      link.source !== link.target &&
      pairs.has(link.target, link.source),
  );
  if (options.mirrored === 'one-way') for (const link of mirrored) link.directed = true;
  if (options.mirrored === 'once') {
    const kept = new Set<number>();
    const dropped = new Set(
      mirrored.filter(
        ({ source, target }) => kept.has(pairs.keyOf(target, source)) || !kept.add(pairs.keyOf(source, target)),
      ),
    );
    network.links = network.links.filter((link) => !dropped.has(link));
  }
  if (options.mirrored || mirrored.length === 0) return;
  const [{ source, target }] = mirrored;
  const isAll = mirrored.length === network.links.length;
  const which = isAll ? 'Every link is' : `${counted(mirrored.length, 'link is', 'links are')}`;
  decisions.ask({
    topic: 'mirrored',
    text: 'Is each such row one direction of a link?',
    evidence: `${which} also listed in the opposite direction, as between ${quoted(source)} and ${quoted(target)}. Read as two-way, each pair adds up its capacities.`,
    answers: [
      { label: 'Each row is one direction', choice: isAll ? { directed: true } : { mirrored: 'one-way' } },
      { label: 'The same link, listed twice', choice: { mirrored: 'once' } },
      { label: 'Two parallel links', choice: { mirrored: 'parallel' }, taken: true },
    ],
  });
}

/** Two-way links between sites and customers would let goods pass through a customer to another site's customers. */
export function askAboutPassingThrough(network: Network, { nodes, decisions }: Build): void {
  const { links } = network;
  const isSite = (id: string): boolean => isCandidate(nodes.get(id)!) && demandOf(nodes.get(id)!) === 0;
  const isCustomer = (id: string): boolean => demandOf(nodes.get(id)!) > 0 && !isCandidate(nodes.get(id)!);
  if (!links.every((link) => !isOneWay(network, link) && isSite(link.source) && isCustomer(link.target))) return;
  if (new Set(links.map(({ target }) => target)).size === links.length) return;
  decisions.ask({
    topic: 'through-customers',
    text: 'May goods pass through a customer on their way to another?',
    evidence: 'Every link goes from a site to a customer, and nothing says that it is one-way.',
    answers: [
      { label: 'No, links are one-way', choice: { directed: true } },
      { label: 'Yes, links are two-way', choice: { directed: false }, taken: true },
    ],
  });
}
