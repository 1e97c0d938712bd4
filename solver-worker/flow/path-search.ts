import type { Problem } from '../model/problem';
import { usableArcsOf, type UsableArcs } from './graph';
import { MinHeap } from './heap';

/** Lengths of 0.1 and 0.2 lie within a reach of 0.3, though their sum in floating point does not. */
export const withSlack = (reach: number): number => reach * (1 + 1e-12);

/** Dijkstra's algorithm along links with capacity. A search costs time in what it visits, not in the network. */
export class PathSearch {
  private readonly arcs: UsableArcs;
  private readonly distance: Float64Array;
  private readonly heap = new MinHeap();
  private readonly touched: number[] = [];

  /** `weight` is per link. A search `backward` finds the distances to its starts, not from them. */
  constructor(
    problem: Problem,
    private readonly weight: Float64Array,
    direction: 'forward' | 'backward',
  ) {
    this.arcs = usableArcsOf(problem, direction);
    this.distance = new Float64Array(problem.nodeCount).fill(Infinity);
  }

  /** Visits the nodes within `limit` of any start, nearest first, until `visit` returns true. */
  run(starts: readonly number[], limit: number, visit: (node: number, distance: number) => boolean | void): void {
    const { first, to, link } = this.arcs;
    const { distance, heap, touched, weight } = this;
    for (const start of starts) {
      touched.push(start);
      heap.push((distance[start] = 0), start);
    }
    while (heap.size > 0) {
      const reached = heap.topKey;
      const v = heap.pop();
      if (reached > distance[v]) continue;
      if (visit(v, reached) === true) break;
      for (let arc = first[v]; arc < first[v + 1]; arc++) {
        const further = reached + weight[link[arc]];
        if (further > limit || further >= distance[to[arc]]) continue;
        if (distance[to[arc]] === Infinity) touched.push(to[arc]);
        heap.push((distance[to[arc]] = further), to[arc]);
      }
    }
    for (const v of touched) distance[v] = Infinity;
    touched.length = 0;
    heap.clear();
  }
}

/** The nodes with demand that have none of `sites` within `reach`, in order. */
export function nodesOutOfReach(
  problem: Problem,
  { length, reach }: { length: Float64Array; reach: number },
  sites: readonly number[],
): number[] {
  if (reach === Infinity) return [];
  const covered = new Uint8Array(problem.nodeCount);
  new PathSearch(problem, length, 'forward').run(sites, withSlack(reach), (v) => void (covered[v] = 1));
  return Array.from(covered.keys()).filter((v) => problem.demand[v] > 0 && !covered[v]);
}
