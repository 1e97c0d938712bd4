/** Small random networks under terms, and their right answers by methods that share no code with the product. */
import type { Network } from '../../shared/model/network';
import { seededRandom } from '../../solver-worker/random';

export const TERM_COMBINATIONS = 32;

/** The seed's five lowest bits choose the terms, so 32 seeds in a row have every combination. */
export function randomNetworkUnderTerms(seed: number, { sites = 6, limitedLinks = 0.5 } = {}): Network {
  const random = seededRandom(seed);
  const upTo = (most: number) => Math.floor(random() * (most + 1));
  const chance = (share: number) => random() < share;
  const [lanes, limited, supplied, fractional] = [chance(0.4), chance(limitedLinks), chance(0.5), chance(0.5)];
  const figure = (most: number) => (fractional ? upTo(most * 10) / 10 : upTo(most));
  const count = sites + 1 + upTo(lanes ? sites : 2);
  const nodes = Array.from({ length: count }, (_, v) => ({
    id: `n${v}`,
    demand: (lanes && v < sites) || chance(0.15) ? 0 : figure(9),
    ...(v >= sites
      ? { candidate: false }
      : {
          cost: chance(0.1) ? 0 : figure(30),
          ...(chance(0.06) && { required: true }),
          ...(chance(0.4) && { handling: figure(3) }),
          ...(supplied && chance(0.8) && { supply: figure(25) }),
        }),
  }));
  const ends = lanes
    ? nodes.slice(0, sites).flatMap((_, u) => nodes.flatMap((_, v) => (v >= sites && chance(0.8) ? [[u, v]] : [])))
    : Array.from({ length: 2 * count }, (_, at) => [at % count, upTo(count - 1)]);
  const links = ends.map(([u, v], at) => ({
    id: `l${at}`,
    source: `n${u}`,
    target: `n${v}`,
    capacity: limited && chance(0.8) ? figure(12) : null,
    directed: lanes || chance(0.25),
    ...(chance(0.8) && { length: figure(8) }),
    ...(chance(0.4) && { unitCost: figure(8) }),
  }));
  const minSites = upTo(3);
  const terms = {
    ...(seed & 1 && { transportRate: [0, 0.25, 1, 1, 2][upTo(4)] }),
    ...(seed & 2 && { reach: 3 + figure(7) }),
    ...(seed & 4 && { minSites }),
    ...(seed & 8 && { maxSites: minSites + upTo(Math.ceil(sites / 2)) }),
    ...(seed & 16 && { unmetPenalty: figure(12) }),
  };
  return { name: `Seed ${seed}`, directed: false, nodes, links, terms: seed & 31 ? terms : { minSites: 0 } };
}

function usableArcs({ nodes, links, directed, terms }: Network) {
  const index = new Map(nodes.map((node, v) => [node.id, v]));
  return links.flatMap((link) => {
    const length = link.length ?? link.unitCost ?? 1;
    if (link.capacity === 0 || length > (terms.reach ?? Infinity)) return [];
    const price = (terms.transportRate ?? 0) * (link.unitCost ?? link.length ?? 1);
    const arc = { from: index.get(link.source), to: index.get(link.target), most: link.capacity, price, length };
    return (link.directed ?? directed) ? [arc] : [arc, { ...arc, from: arc.to, to: arc.from }];
  });
}

/**
 * The total cost of `sites` by successive shortest paths with Bellman-Ford; null if the demand cannot be met.
 * The number of sites is not looked at. Amounts are computed in millionths.
 */
export function referenceCost(network: Network, sites: readonly number[], widening = 1) {
  const { nodes, terms } = network;
  const links = usableArcs(network);
  const distance = nodes.map((_, v) => (sites.includes(v) ? 0 : Infinity));
  for (let round = 0; round < nodes.length; round++) {
    for (const { from, to, length } of links) distance[to] = Math.min(distance[to], distance[from] + length);
  }

  const [source, sink] = [nodes.length, nodes.length + 1];
  const arcs = [];
  const add = (from: number, to: number, most: number | null | undefined, price: number) =>
    arcs.push(
      { from, to, room: Math.round((most ?? Infinity) * 1e6), price },
      { from: to, to: from, room: 0, price: -price },
    );
  for (const { from, to, most, price } of links) add(from, to, most === null ? null : most * widening, price);
  for (const v of sites)
    add(source, v, nodes[v].supply, terms.transportRate === undefined ? 0 : (nodes[v].handling ?? 0));
  nodes.forEach((node, v) => distance[v] <= (terms.reach ?? Infinity) + 1e-9 && add(v, sink, node.demand ?? 0, 0));

  let unmet = nodes.reduce((sum, node) => sum + Math.round((node.demand ?? 0) * 1e6), 0);
  let cost = sites.reduce((sum, v) => sum + (nodes[v].cost ?? 1), 0);
  for (;;) {
    const price = Array(sink + 1).fill(Infinity);
    const via = [];
    price[source] = 0;
    for (let changed = true; changed;) {
      changed = false;
      arcs.forEach((arc, at) => {
        if (arc.room === 0 || !(price[arc.from] + arc.price < price[arc.to] - 1e-9)) return;
        [price[arc.to], via[arc.to], changed] = [price[arc.from] + arc.price, at, true];
      });
    }
    if (price[sink] === Infinity || price[sink] > (terms.unmetPenalty ?? Infinity) + 1e-9) break;
    const path = [];
    for (let v = sink; v !== source; v = arcs[via[v]].from) path.push(via[v]);
    const amount = Math.min(...path.map((at) => arcs[at].room));
    for (const at of path) [arcs[at].room, arcs[at ^ 1].room] = [arcs[at].room - amount, arcs[at ^ 1].room + amount];
    unmet -= amount;
    cost += (amount / 1e6) * price[sink];
  }
  if (unmet > 0 && terms.unmetPenalty === undefined) return null;
  return { cost: cost + (unmet / 1e6) * (terms.unmetPenalty ?? 0), unmet: unmet / 1e6 };
}

/** Every set of candidates with the required ones in it. */
export function allSiteSets({ nodes }: Network): number[][] {
  return nodes.reduce(
    (sets: number[][], node, v) => {
      if (node.candidate === false) return sets;
      const withIt = sets.map((set) => [...set, v]);
      return node.required ? withIt : [...sets, ...withIt];
    },
    [[]],
  );
}

/** The placements that fit, cheapest first; and the fewest sites that meet the demand, whatever the limits on them. */
export function exhaustiveUnderTerms(network: Network) {
  const { minSites = 0, maxSites = Infinity } = network.terms;
  const meeting = allSiteSets(network).flatMap((sites) => {
    const priced = referenceCost(network, sites);
    return priced ? [{ sites, cost: priced.cost }] : [];
  });
  return {
    fitting: meeting
      .filter(({ sites }) => sites.length >= minSites && sites.length <= maxSites)
      .sort((a, b) => a.cost - b.cost),
    fewestSites: Math.min(...meeting.map(({ sites }) => sites.length)),
  };
}
