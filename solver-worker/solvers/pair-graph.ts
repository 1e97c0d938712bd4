import type { Problem } from '../model/problem';

/**
 * A network with one entry for each ordered pair of linked nodes: parallel links added up, self-loops dropped.
 * Layout: the entries of v are first[v] .. first[v + 1] - 1. Capacities are clamped at the total demand.
 */
export interface PairGraph {
  nodeCount: number;
  first: Int32Array;
  neighbour: Int32Array;
  /** From v to the neighbour. */
  outward: Float64Array;
  /** From the neighbour to v. */
  inward: Float64Array;
}

/** O(n + m). */
export function pairGraph(problem: Problem): PairGraph {
  const { nodeCount, linkCount, tail, head, capacity, twoWay, totalDemand } = problem;

  // A linked list of link ends at each node. End 2i is the tail of link i, and 2i + 1 its head.
  const lastEnd = new Int32Array(nodeCount).fill(-1);
  const previousEnd = new Int32Array(2 * linkCount);
  for (let end = 0; end < 2 * linkCount; end++) {
    const v = end & 1 ? head[end >> 1] : tail[end >> 1];
    previousEnd[end] = lastEnd[v];
    lastEnd[v] = end;
  }

  const first = new Int32Array(nodeCount + 1);
  const neighbour = new Int32Array(2 * linkCount);
  const outward = new Float64Array(2 * linkCount);
  const inward = new Float64Array(2 * linkCount);
  const entryOf = new Int32Array(nodeCount).fill(-1);
  let size = 0;
  for (let v = 0; v < nodeCount; v++) {
    for (let end = lastEnd[v]; end >= 0; end = previousEnd[end]) {
      const link = end >> 1;
      const atHead = (end & 1) === 1;
      const other = atHead ? tail[link] : head[link];
      if (other === v) continue;
      // An entry from before first[v] is another node's, so this pair is new.
      if (entryOf[other] < first[v]) {
        entryOf[other] = size;
        neighbour[size++] = other;
      }
      const entry = entryOf[other];
      if (!atHead || twoWay[link]) outward[entry] = Math.min(totalDemand, outward[entry] + capacity[link]);
      if (atHead || twoWay[link]) inward[entry] = Math.min(totalDemand, inward[entry] + capacity[link]);
    }
    first[v + 1] = size;
  }
  return { nodeCount, first, neighbour: neighbour.subarray(0, size), outward, inward };
}
