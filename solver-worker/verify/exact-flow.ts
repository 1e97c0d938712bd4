/**
 * Maximum flow on the amounts exactly as typed, for calls too close for whole units below 2^53.
 * Iterative refinement: the residual network is kept in big integers. Each round rounds it down to about 50 bits,
 * solves that with the verifier's own flow, and applies the answer. What is still unmet is then either more than the
 * rounding can explain, or so small that the next round sees finer digits. Two rounds suit amounts of similar size.
 */
import Big from 'big.js';
import { demandOf } from '../../shared/model/network';
import type { Model } from '../model/model';
import { createProblem } from '../model/problem';
import { decimalsOf } from '../model/scale';
import { maxFlowFrom, type Cut } from './max-flow';

const MOST_UNITS = 2n ** 50n;

const total = (values: readonly bigint[]): bigint => values.reduce((sum, value) => sum + value, 0n);

/** In units of 10^-digits. No limit is above the total demand, which stands for "unlimited". */
interface ExactAmounts {
  digits: number;
  demand: bigint[];
  supply: bigint[];
  capacity: bigint[];
}

function exactAmounts({ network, inFavour }: Model, sites: readonly number[]): ExactAmounts {
  const { statedCapacity } = inFavour;
  const demands = network.nodes.map(demandOf);
  const supplies = network.nodes.map(() => 0);
  for (const site of sites) supplies[site] = network.nodes[site].supply ?? Infinity;
  // Rounded up, only a link that is shut or out of reach has no capacity.
  const capacities = network.links.map(({ capacity }, link) =>
    statedCapacity[link] === 0 ? 0 : (capacity ?? Infinity),
  );

  const finite = [...new Set([...demands, ...supplies, ...capacities])].filter(Number.isFinite);
  const digits = finite.reduce((most, value) => Math.max(most, decimalsOf(value)), 0);
  const whole = new Map(finite.map((value) => [value, BigInt(new Big(value).times(`1e${digits}`).toFixed(0))]));
  const demand = demands.map((value) => whole.get(value) as bigint);
  const unlimited = total(demand);
  const limit = (value: number): bigint => {
    const stated = whole.get(value) ?? unlimited;
    return stated < unlimited ? stated : unlimited;
  };
  return { digits, demand, supply: supplies.map(limit), capacity: capacities.map(limit) };
}

/** The nodes that demand cannot all reach; none if it can. */
function starvedNodes({ problem }: Model, { demand, supply, capacity }: ExactAmounts): number[] {
  const { tail, head, twoWay } = problem;
  /** Positive where a node still lacks, and negative where it has some to spare. */
  const lack = demand.map((amount, v) => amount - supply[v]);
  /** Per link, the room from tail to head at 2 * link, and the room back at 2 * link + 1. */
  const room = capacity.flatMap((most, link) => [most, twoWay[link] ? most : 0n]);
  const ends = (arc: number): [number, number] => {
    const link = arc >> 1;
    return arc % 2 === 0 ? [tail[link], head[link]] : [head[link], tail[link]];
  };

  for (;;) {
    const lacking = total(lack.filter((amount) => amount > 0n));
    if (lacking === 0n) return [];
    const unit = lacking / MOST_UNITS + 1n;
    const roundDown = (amount: bigint): number =>
      amount > 0n ? Number((amount < lacking ? amount : lacking) / unit) : 0;
    const residual = createProblem(
      lack.map((amount) => ({ demand: roundDown(amount), supply: roundDown(-amount) })),
      room.map((amount, arc) => ({
        tail: ends(arc)[0],
        head: ends(arc)[1],
        capacity: roundDown(amount),
        twoWay: false,
      })),
    );
    const { flow, unmet } = maxFlowFrom(residual, Array.from(lack.keys()));

    // Rounding took less than one unit from each arc and each site.
    const mostLost = unit === 1n ? 0 : room.length + lack.length;
    if (unmet > mostLost) return flow.cuts().flatMap((cut) => cut.nodes);
    for (let arc = 0; arc < room.length; arc++) {
      const amount = BigInt(flow.flowOn(arc)) * unit;
      const [from, to] = ends(arc);
      room[arc] -= amount;
      room[arc ^ 1] += amount;
      lack[from] += amount;
      lack[to] -= amount;
    }
  }
}

/** The regions that `sites` leave short, with shortfalls in the planner's units. Empty exactly when they fit. */
export function exactCuts(model: Model, sites: readonly number[]): Cut[] {
  const { nodeCount, tail, head, twoWay } = model.problem;
  const amounts = exactAmounts(model, sites);
  const starved = starvedNodes(model, amounts);

  // Join the starved nodes into connected regions (union-find), then add up each region's cut.
  const parent = new Int32Array(nodeCount).fill(-1);
  for (const v of starved) parent[v] = v;
  const rootOf = (v: number): number => {
    while (v >= 0 && parent[v] !== v) v = parent[v] < 0 ? -1 : (parent[v] = parent[parent[v]]);
    return v;
  };
  amounts.capacity.forEach((capacity, link) => {
    const from = rootOf(tail[link]);
    const to = rootOf(head[link]);
    if (from >= 0 && to >= 0 && capacity > 0n) parent[from] = to;
  });
  const regions = new Map<number, { nodes: number[]; links: number[]; lack: bigint }>();
  for (const v of starved) {
    const region = regions.get(rootOf(v)) ?? { nodes: [], links: [], lack: 0n };
    region.nodes.push(v);
    region.lack += amounts.demand[v] - amounts.supply[v];
    regions.set(rootOf(v), region);
  }
  amounts.capacity.forEach((capacity, link) => {
    const from = regions.get(rootOf(tail[link]));
    const to = regions.get(rootOf(head[link]));
    const entered = from ? !to && twoWay[link] && from : to;
    if (!entered) return;
    entered.links.push(link);
    entered.lack -= capacity;
  });
  return [...regions.values()]
    .filter(({ lack }) => lack > 0n)
    .map(({ nodes, links, lack }) => ({ nodes, links, shortfall: Number(`${lack}e-${amounts.digits}`) }));
}
