import { indexById, type Network } from '../model/network';

/** Link ends as node indices. */
export interface LinkEnds {
  tail: Int32Array;
  head: Int32Array;
}

/** The neighbours of v, whichever way the links run, are neighbour[first[v] .. first[v + 1] - 1], each once. */
export interface Graph {
  size: number;
  first: Int32Array;
  neighbour: Int32Array;
}

export function linkEnds(
  network: Network,
  nodeIndex: ReadonlyMap<string, number> = indexById(network.nodes),
): LinkEnds {
  const tail = new Int32Array(network.links.length);
  const head = new Int32Array(network.links.length);
  network.links.forEach((link, position) => {
    tail[position] = nodeIndex.get(link.source)!;
    head[position] = nodeIndex.get(link.target)!;
  });
  return { tail, head };
}

/** Drops self-loops and merges parallel links, which say nothing more about where a node belongs. O(n + m). */
export function simpleGraph(size: number, { tail, head }: { tail: ArrayLike<number>; head: ArrayLike<number> }): Graph {
  const start = new Int32Array(size + 1);
  for (let link = 0; link < tail.length; link++) {
    start[tail[link] + 1]++;
    start[head[link] + 1]++;
  }
  for (let v = 0; v < size; v++) start[v + 1] += start[v];
  const neighbour = new Int32Array(start[size]);
  const filled = start.slice();
  for (let link = 0; link < tail.length; link++) {
    neighbour[filled[tail[link]]++] = head[link];
    neighbour[filled[head[link]]++] = tail[link];
  }

  const first = new Int32Array(size + 1);
  const lastSeenFrom = new Int32Array(size).fill(-1);
  let kept = 0;
  for (let v = 0; v < size; v++) {
    lastSeenFrom[v] = v;
    for (let slot = start[v]; slot < start[v + 1]; slot++) {
      const w = neighbour[slot];
      if (lastSeenFrom[w] === v) continue;
      lastSeenFrom[w] = v;
      neighbour[kept++] = w;
    }
    first[v + 1] = kept;
  }
  return { size, first, neighbour: neighbour.subarray(0, kept) };
}

export const neighboursOf = (graph: Graph, v: number): Int32Array =>
  graph.neighbour.subarray(graph.first[v], graph.first[v + 1]);
