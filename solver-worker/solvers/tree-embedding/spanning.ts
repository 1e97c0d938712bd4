import { graphOf } from '../../flow/graph';
import { MinHeap } from '../../flow/heap';
import type { Problem } from '../../model/problem';
import type { Meter } from '../budget';
import { Hierarchy } from './hierarchy';

const WORK_PER_ARC = 30;

/**
 * The subtrees of a maximum spanning forest (Prim's method), as clusters. Where the network is a tree but for a few
 * links, this keeps all its other cuts, which nested halves cannot. O(m log n).
 */
export function followSpanningForest(problem: Problem, weight: Float64Array, meter: Meter): Hierarchy {
  const { nodeCount } = problem;
  const { first, to, mate, link } = graphOf(problem);
  // The subtree of v is cluster nodeCount + v.
  const parent = new Int32Array(2 * nodeCount).fill(-1);
  const heap = new MinHeap();
  const reach = (v: number): void => {
    meter.spend(WORK_PER_ARC * (1 + first[v + 1] - first[v]));
    parent[v] = nodeCount + v;
    for (let arc = first[v]; arc < first[v + 1]; arc++) if (parent[to[arc]] < 0) heap.push(-weight[link[arc]], arc);
  };
  for (let root = 0; root < nodeCount; root++) {
    if (parent[root] < 0) reach(root);
    while (heap.size > 0) {
      const arc = heap.pop();
      if (parent[to[arc]] >= 0) continue;
      parent[nodeCount + to[arc]] = nodeCount + to[mate[arc]];
      reach(to[arc]);
    }
  }
  return new Hierarchy(nodeCount, parent);
}
