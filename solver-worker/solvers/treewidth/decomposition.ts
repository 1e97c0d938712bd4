import type { PairGraph } from '../pair-graph';

/**
 * A tree decomposition given by an order of elimination. Node v has one bag: itself and its later neighbours,
 * members[start[v] .. end[v] - 1], soonest eliminated first. The first of those is v's parent in the tree.
 */
export interface Decomposition {
  /** The largest bag's size, less one. */
  width: number;
  order: Int32Array;
  /** -1 at a root. */
  parent: Int32Array;
  start: Int32Array;
  end: Int32Array;
  members: Int32Array;
}

export const laterNeighbours = ({ members, start, end }: Decomposition, v: number): Int32Array =>
  members.subarray(start[v], end[v]);

/** The subsets of all bags together: what one state at every node would take. */
export const entryCount = ({ start, end }: Decomposition): number =>
  start.reduce((sum, from, v) => sum + 2 ** (1 + end[v] - from), 0);

/**
 * Symbolic factorisation, as for a sparse Cholesky factor: `parent` is the elimination tree. The nodes from
 * `sharedFrom` on in the order are put in one bag. Cost: about the total size of the other bags.
 */
export function decomposeInOrder(graph: PairGraph, order: Int32Array, sharedFrom = order.length): Decomposition {
  const { nodeCount, first, neighbour } = graph;
  const position = new Int32Array(nodeCount);
  order.forEach((v, at) => (position[v] = at));
  const parent = new Int32Array(nodeCount).fill(-1);
  const start = new Int32Array(nodeCount);
  const end = new Int32Array(nodeCount);
  const lastChild = new Int32Array(nodeCount).fill(-1);
  const previousSibling = new Int32Array(nodeCount);
  const seenAt = new Int32Array(nodeCount).fill(-1);
  const bag = new Int32Array(nodeCount);
  const positions: number[] = [];
  let width = Math.max(0, nodeCount - sharedFrom - 1);

  for (let at = 0; at < sharedFrom; at++) {
    const v = order[at];
    let size = 0;
    const include = (later: number): void => {
      if (later <= at || seenAt[later] === at) return;
      seenAt[later] = at;
      bag[size++] = later;
    };
    // Its later neighbours are its own, and the fill that its children pass up.
    for (let entry = first[v]; entry < first[v + 1]; entry++) include(position[neighbour[entry]]);
    for (let child = lastChild[v]; child >= 0; child = previousSibling[child]) {
      for (let member = start[child]; member < end[child]; member++) include(positions[member]);
    }
    if (size > 1) bag.subarray(0, size).sort();
    start[v] = positions.length;
    for (let index = 0; index < size; index++) positions.push(bag[index]);
    end[v] = positions.length;
    width = Math.max(width, size);
    if (size === 0) continue;

    // The soonest eliminated of them is its parent.
    parent[v] = order[bag[0]];
    previousSibling[v] = lastChild[parent[v]];
    lastChild[parent[v]] = v;
  }

  // The shared bag is a path of nodes, each with all those after it. They share one stretch of `positions`.
  const total = positions.length + nodeCount - sharedFrom;
  for (let at = sharedFrom; at < nodeCount; at++) {
    positions.push(at);
    start[order[at]] = positions.length;
    end[order[at]] = total;
    if (at + 1 < nodeCount) parent[order[at]] = order[at + 1];
  }
  return { width, order, parent, start, end, members: Int32Array.from(positions).map((at) => order[at]) };
}
