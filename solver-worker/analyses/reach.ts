import { graphOf, type Graph } from '../flow/graph';
import { MinHeap } from '../flow/heap';
import { NONE } from '../flow/network-simplex';
import { withSlack } from '../flow/path-search';
import type { Pricing } from '../model/pricing';
import type { Problem } from '../model/problem';
import type { Outage } from './outage';

/**
 * Who has an open site within reach, now and during an outage.
 * It keeps the forest of shortest paths from the open sites. An outage can only hurt the subtree that hangs from the
 * failed site or link, so only those nodes' distances are found again, by Dijkstra's method from the subtree's edge.
 */
export class ReachForest {
  private readonly graph: Graph;
  private readonly limit: number;
  /** Infinity beyond the limit. */
  private readonly distance: Float64Array;
  private readonly parentLink: Int32Array;
  private readonly isSite: Uint8Array;
  private readonly heap = new MinHeap();

  constructor(
    private readonly problem: Problem,
    private readonly pricing: Pricing,
    sites: readonly number[],
  ) {
    this.graph = graphOf(problem);
    this.limit = withSlack(pricing.reach);
    this.distance = new Float64Array(problem.nodeCount).fill(Infinity);
    this.parentLink = new Int32Array(problem.nodeCount).fill(NONE);
    this.isSite = new Uint8Array(problem.nodeCount);
    for (const site of sites) {
      this.isSite[site] = 1;
      this.heap.push((this.distance[site] = 0), site);
    }
    this.spread(NONE, this.parentLink);
  }

  /** The nodes with demand that are out of reach with nothing failed. */
  unreached(): number[] {
    return Array.from(this.distance.keys()).filter((v) => this.isUnserved(v));
  }

  /** The nodes with demand that only the outage puts out of reach. */
  lostTo(outage: Outage): number[] {
    const { first, to, mate, link, capacity } = this.graph;
    const { distance, heap } = this;
    const failedLink = outage.kind === 'link' ? outage.index : NONE;
    const hurt = this.subtreeUnder(outage);
    const before = hurt.map((v) => distance[v]);
    for (const v of hurt) distance[v] = Infinity;
    for (const v of hurt) {
      for (let arc = first[v]; arc < first[v + 1]; arc++) {
        const enters = capacity[mate[arc]] > 0 && link[arc] !== failedLink;
        const through = enters ? distance[to[arc]] + this.pricing.length[link[arc]] : Infinity;
        if (through <= this.limit && through < distance[v]) heap.push((distance[v] = through), v);
      }
    }
    this.spread(failedLink, null);
    const lost = hurt.filter((v) => this.isUnserved(v));
    hurt.forEach((v, at) => (distance[v] = before[at]));
    return lost;
  }

  /** The candidates that have `customer` within reach during the outage. */
  candidatesFor(customer: number, outage: Outage | null): number[] {
    const { first, to, mate, link, capacity } = this.graph;
    const { heap } = this;
    const failed = (kind: Outage['kind']): number => (outage?.kind === kind ? outage.index : NONE);
    const distance = new Map([[customer, 0]]);
    heap.push(0, customer);
    while (heap.size > 0) {
      const reached = heap.topKey;
      const v = heap.pop();
      if (reached > (distance.get(v) as number)) continue;
      for (let arc = first[v]; arc < first[v + 1]; arc++) {
        if (capacity[mate[arc]] === 0 || link[arc] === failed('link')) continue;
        const further = reached + this.pricing.length[link[arc]];
        if (further > this.limit || further >= (distance.get(to[arc]) ?? Infinity)) continue;
        distance.set(to[arc], further);
        heap.push(further, to[arc]);
      }
    }
    return [...distance.keys()].filter((v) => this.problem.candidate[v] && v !== failed('site'));
  }

  private isUnserved(v: number): boolean {
    return this.distance[v] === Infinity && this.problem.demand[v] > 0;
  }

  private subtreeUnder({ kind, index }: Outage): number[] {
    const { first, to, link } = this.graph;
    const { parentLink } = this;
    const { tail, head } = this.problem;
    const nodes =
      kind === 'site'
        ? [index].filter((v) => this.isSite[v])
        : [tail[index], head[index]].filter((v) => parentLink[v] === index);
    for (const v of nodes) {
      for (let arc = first[v]; arc < first[v + 1]; arc++) if (parentLink[to[arc]] === link[arc]) nodes.push(to[arc]);
    }
    return nodes;
  }

  /** Settles the nodes in the heap, and those that they bring nearer. */
  private spread(failedLink: number, parentLink: Int32Array | null): void {
    const { first, to, link, capacity } = this.graph;
    const { distance, heap } = this;
    while (heap.size > 0) {
      const reached = heap.topKey;
      const v = heap.pop();
      if (reached > distance[v]) continue;
      for (let arc = first[v]; arc < first[v + 1]; arc++) {
        if (capacity[arc] === 0 || link[arc] === failedLink) continue;
        const further = reached + this.pricing.length[link[arc]];
        if (further > this.limit || further >= distance[to[arc]]) continue;
        heap.push((distance[to[arc]] = further), to[arc]);
        if (parentLink) parentLink[to[arc]] = link[arc];
      }
    }
  }
}

/** Null with no distance limit. */
export const reachFrom = (
  { problem, pricing }: { problem: Problem; pricing: Pricing | null },
  sites: readonly number[],
): ReachForest | null => (pricing && pricing.reach < Infinity ? new ReachForest(problem, pricing, sites) : null);

/** The problem without the demand that is out of reach. */
export function withOnlyReached(problem: Problem, reach: ReachForest | null): Problem {
  const unreached = reach?.unreached() ?? [];
  if (unreached.length === 0) return problem;
  const demand = problem.demand.slice();
  for (const v of unreached) demand[v] = 0;
  return { ...problem, demand, totalDemand: demand.reduce((sum, amount) => sum + amount, 0) };
}
