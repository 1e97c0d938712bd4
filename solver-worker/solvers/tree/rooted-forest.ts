import type { Problem } from '../../model/problem';
import { pairGraph } from '../pair-graph';

/**
 * Trees over a problem's nodes, which keep their indices. Any further indices are junctions, without demand or site.
 * Capacities are at most the total demand, and 0 at a root.
 */
export interface RootedForest {
  /** -1 at a root. */
  parent: Int32Array;
  fromParent: Float64Array;
  toParent: Float64Array;
}

/** The network as a forest, or the nodes around a cycle. Breadth-first search, O(n + m). */
export function rootForest(problem: Problem): RootedForest | { cycle: number[] } {
  const { nodeCount, first, neighbour, inward, outward } = pairGraph(problem);
  const parent = new Int32Array(nodeCount).fill(-1);
  const fromParent = new Float64Array(nodeCount);
  const toParent = new Float64Array(nodeCount);
  const reached = new Uint8Array(nodeCount);
  const queue = new Int32Array(nodeCount);
  let next = 0;
  let size = 0;
  for (let root = 0; root < nodeCount; root++) {
    if (reached[root]) continue;
    reached[root] = 1;
    queue[size++] = root;
    while (next < size) {
      const v = queue[next++];
      for (let entry = first[v]; entry < first[v + 1]; entry++) {
        const child = neighbour[entry];
        if (child === parent[v]) continue;
        if (reached[child]) return { cycle: closeCycle(parent, v, child) };
        reached[child] = 1;
        parent[child] = v;
        fromParent[child] = outward[entry];
        toParent[child] = inward[entry];
        queue[size++] = child;
      }
    }
  }
  return { parent, fromParent, toParent };
}

/** The tree path between two linked nodes. */
function closeCycle(parent: Int32Array, one: number, other: number): number[] {
  const above = new Set<number>();
  for (let v = one; v >= 0; v = parent[v]) above.add(v);
  const down: number[] = [];
  let meeting = other;
  for (; !above.has(meeting); meeting = parent[meeting]) down.push(meeting);
  const up = [...above];
  return up.slice(0, up.indexOf(meeting) + 1).concat(down.reverse());
}

/** Every node right after its descendants, so that the results for a node's children lie on top of a stack. */
export function postorder(parent: Int32Array): { order: Int32Array; childCount: Int32Array } {
  const size = parent.length;
  const childCount = new Int32Array(size);
  const lastChild = new Int32Array(size).fill(-1);
  const previousSibling = new Int32Array(size);
  const pending: number[] = [];
  for (let v = 0; v < size; v++) {
    if (parent[v] < 0) {
      pending.push(v);
      continue;
    }
    childCount[parent[v]]++;
    previousSibling[v] = lastChild[parent[v]];
    lastChild[parent[v]] = v;
  }
  // A preorder, written from the back.
  const order = new Int32Array(size);
  for (let at = size - 1; at >= 0; at--) {
    const v = pending.pop()!;
    order[at] = v;
    for (let child = lastChild[v]; child >= 0; child = previousSibling[child]) pending.push(child);
  }
  return { order, childCount };
}
