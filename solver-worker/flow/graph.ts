import type { Problem } from '../model/problem';

/**
 * Adjacency of a problem. The arcs at v are first[v] .. first[v + 1] - 1.
 * Each link gives two arcs, one from each end, which are each other's `mate`; self-loops give none.
 */
export interface Graph {
  first: Int32Array;
  to: Int32Array;
  mate: Int32Array;
  link: Int32Array;
  /** What the arc may carry in its own direction: 0 against a one-way link. */
  capacity: Float64Array;
  /** Per link, its arc from tail to head; -1 for a self-loop. */
  forward: Int32Array;
}

const graphs = new WeakMap<Problem, Graph>();

/** Built once for each problem, in O(n + m). */
export function graphOf(problem: Problem): Graph {
  let graph = graphs.get(problem);
  if (!graph) graphs.set(problem, (graph = buildGraph(problem)));
  return graph;
}

function buildGraph({ nodeCount, linkCount, tail, head, twoWay, capacity }: Problem): Graph {
  const first = new Int32Array(nodeCount + 1);
  for (let link = 0; link < linkCount; link++) {
    if (tail[link] === head[link]) continue;
    first[tail[link] + 1]++;
    first[head[link] + 1]++;
  }
  for (let v = 0; v < nodeCount; v++) first[v + 1] += first[v];
  const arcCount = first[nodeCount];
  const graph: Graph = {
    first,
    to: new Int32Array(arcCount),
    mate: new Int32Array(arcCount),
    link: new Int32Array(arcCount),
    capacity: new Float64Array(arcCount),
    forward: new Int32Array(linkCount).fill(-1),
  };
  const free = first.slice(0, nodeCount);
  for (let link = 0; link < linkCount; link++) {
    if (tail[link] === head[link]) continue;
    const out = free[tail[link]]++;
    const back = free[head[link]]++;
    graph.forward[link] = out;
    graph.to[out] = head[link];
    graph.to[back] = tail[link];
    graph.mate[out] = back;
    graph.mate[back] = out;
    graph.link[out] = graph.link[back] = link;
    graph.capacity[out] = capacity[link];
    graph.capacity[back] = twoWay[link] ? capacity[link] : 0;
  }
  return graph;
}

const bundledGraphs = new WeakMap<Problem, Graph>();

/** As `graphOf`, with one pair of arcs for all links between two nodes. It is quicker, but knows no single link. */
export function bundledGraphOf(problem: Problem): Graph {
  let graph = bundledGraphs.get(problem);
  if (!graph) bundledGraphs.set(problem, (graph = bundle(problem)));
  return graph;
}

function bundle(problem: Problem): Graph {
  const { first, to, mate, capacity } = graphOf(problem);
  const [tail, head, out, back]: number[][] = [[], [], [], []];
  const latest = new Int32Array(problem.nodeCount).fill(-1);
  for (let u = 0; u < problem.nodeCount; u++) {
    const earliest = tail.length;
    for (let arc = first[u]; arc < first[u + 1]; arc++) {
      const v = to[arc];
      if (v < u) continue;
      if (latest[v] < earliest) {
        latest[v] = tail.push(u) - 1;
        head.push(v);
        out.push(0);
        back.push(0);
      }
      out[latest[v]] = Math.min(problem.totalDemand, out[latest[v]] + capacity[arc]);
      back[latest[v]] = Math.min(problem.totalDemand, back[latest[v]] + capacity[mate[arc]]);
    }
  }
  const graph = buildGraph({
    ...problem,
    linkCount: tail.length,
    tail: Int32Array.from(tail),
    head: Int32Array.from(head),
    capacity: Float64Array.from(out),
  });
  graph.forward.forEach((arc, pair) => (graph.capacity[graph.mate[arc]] = back[pair]));
  return graph;
}

/** The arcs that have capacity, by the node that they leave or, `backward`, enter. `to` is the other end. */
export type UsableArcs = Pick<Graph, 'first' | 'to' | 'link' | 'capacity'>;

const usable = { forward: new WeakMap<Problem, UsableArcs>(), backward: new WeakMap<Problem, UsableArcs>() };

/** Built once for each problem. A search on one-way lanes would otherwise spend its time on their reverse arcs. */
export function usableArcsOf(problem: Problem, direction: 'forward' | 'backward'): UsableArcs {
  const known = usable[direction].get(problem);
  if (known) return known;
  const graph = graphOf(problem);
  const capacityOf = (arc: number): number => graph.capacity[direction === 'forward' ? arc : graph.mate[arc]];
  const first = new Int32Array(problem.nodeCount + 1);
  const chosen = new Int32Array(graph.to.length);
  let count = 0;
  for (let v = 0; v < problem.nodeCount; v++) {
    for (let arc = graph.first[v]; arc < graph.first[v + 1]; arc++) if (capacityOf(arc) > 0) chosen[count++] = arc;
    first[v + 1] = count;
  }
  const kept = chosen.subarray(0, count);
  const arcs: UsableArcs = {
    first,
    to: kept.map((arc) => graph.to[arc]),
    link: kept.map((arc) => graph.link[arc]),
    capacity: new Float64Array(count).map((_, at) => capacityOf(kept[at])),
  };
  usable[direction].set(problem, arcs);
  return arcs;
}
