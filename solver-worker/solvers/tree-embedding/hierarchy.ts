import type { Problem } from '../../model/problem';
import { postorder, type RootedForest } from '../tree/rooted-forest';

/**
 * Nested clusters of a network's nodes, as a forest whose leaves are the nodes, under their own indices.
 * Layout: cluster c holds the nodes leaves[from[c] .. to[c] - 1].
 */
export class Hierarchy {
  /** Every cluster after those inside it. */
  readonly order: Int32Array;
  readonly leaves: Int32Array;
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** Skew-binary jump pointers: an ancestor, spaced so that any climb takes O(log n) steps. */
  private readonly jump: Int32Array;

  constructor(
    readonly nodeCount: number,
    /** -1 at a root. */
    readonly parent: Int32Array,
  ) {
    const size = parent.length;
    this.order = postorder(parent).order;
    this.leaves = this.order.filter((cluster) => cluster < nodeCount);
    this.from = new Int32Array(size).fill(nodeCount);
    this.to = new Int32Array(size);
    const { from, to } = this;
    this.leaves.forEach((v, at) => {
      from[v] = at;
      to[v] = at + 1;
    });
    for (const cluster of this.order) {
      const above = parent[cluster];
      if (above < 0) continue;
      from[above] = Math.min(from[above], from[cluster]);
      to[above] = Math.max(to[above], to[cluster]);
    }

    // Where the parent's jump and the next are equally long, jump over both.
    const jump = new Int32Array(size);
    this.jump = jump;
    const depth = new Int32Array(size);
    for (let step = size - 1; step >= 0; step--) {
      const cluster = this.order[step];
      const above = parent[cluster];
      if (above < 0) {
        jump[cluster] = cluster;
        continue;
      }
      depth[cluster] = depth[above] + 1;
      const even = depth[above] - depth[jump[above]] === depth[jump[above]] - depth[jump[jump[above]]];
      jump[cluster] = even ? jump[jump[above]] : above;
    }
  }

  nodesOf(cluster: number): Int32Array {
    return this.leaves.subarray(this.from[cluster], this.to[cluster]);
  }

  holds(cluster: number, v: number): boolean {
    return this.from[cluster] <= this.from[v] && this.from[v] < this.to[cluster];
  }

  /** The lowest common ancestor of two nodes; -1 if there is none. */
  commonCluster(u: number, v: number): number {
    let cluster = u;
    while (cluster >= 0 && !this.holds(cluster, v)) {
      const far = this.jump[cluster];
      cluster = far === cluster || this.holds(far, v) ? this.parent[cluster] : far;
    }
    return cluster;
  }
}

/** Capacities are summed in two halves of their digits, so that sums and differences stay exact past 2^53. */
const HALF = 2 ** 26;

/**
 * The hierarchy as a tree network: each cluster's edge has the real capacity of its boundary, in and out apart.
 * Any flow of the network also runs in it, so its optimum is a lower bound. O(n + m log n).
 */
export function boundaryForest(problem: Problem, hierarchy: Hierarchy): RootedForest {
  const { linkCount, tail, head, twoWay, capacity, totalDemand } = problem;
  const { parent, order } = hierarchy;
  const common = tail.map((u, link) => hierarchy.commonCluster(u, head[link]));
  const boundary = (ends: Int32Array, otherEnds: Int32Array): Float64Array => {
    const sums = [new Float64Array(parent.length), new Float64Array(parent.length)];
    sums.forEach((sum, half) => {
      for (let link = 0; link < linkCount; link++) {
        // A link counts at its ends and is taken away at their common cluster, which leaves it on the clusters between.
        const digits = half === 0 ? capacity[link] % HALF : Math.floor(capacity[link] / HALF);
        sum[ends[link]] += digits;
        if (twoWay[link]) sum[otherEnds[link]] += digits;
        if (common[link] >= 0) sum[common[link]] -= twoWay[link] ? 2 * digits : digits;
      }
      for (const cluster of order) if (parent[cluster] >= 0) sum[parent[cluster]] += sum[cluster];
    });
    return sums[0].map((low, cluster) => Math.min(totalDemand, low + HALF * sums[1][cluster]));
  };
  return { parent, fromParent: boundary(head, tail), toParent: boundary(tail, head) };
}
