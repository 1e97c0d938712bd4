import { HeadwaterError } from '../../shared/errors';
import type { Graph } from '../flow/graph';
import { MinHeap } from '../flow/heap';
import { Simplex, type Arcs } from './simplex';

/** Whole numbers throughout. Per node: `demand` and `supply`. Per arc: `capacity`. Per link: `cost`, at least 1. */
export interface FlowTask {
  graph: Graph;
  demand: Float64Array;
  supply: Float64Array;
  capacity: Float64Array;
  cost: Float64Array;
}

/**
 * The task's arcs that have capacity, grouped by the node that they leave; then from a root, one to each site; and last
 * a loan to each node, dearer than any path, which lets the first flow be one that does not meet all demand.
 */
interface RootedArcs extends Arcs {
  first: Int32Array;
  /** Per arc of the first kind: the same arc in the graph. */
  original: Int32Array;
  firstLoan: number;
}

function rootedArcs({ graph, demand, supply, capacity, cost }: FlowTask): RootedArcs {
  const root = demand.length;
  const positive = (values: Float64Array): number => values.reduce((count, value) => count + +(value > 0), 0);
  const original = new Int32Array(positive(capacity));
  const firstLoan = original.length + positive(supply);
  const count = firstLoan + root;
  const arcs: RootedArcs = {
    from: new Int32Array(count),
    to: new Int32Array(count),
    capacity: new Float64Array(count),
    cost: new Float64Array(count),
    first: new Int32Array(root + 2),
    original,
    firstLoan,
  };
  let added = 0;
  const add = (from: number, to: number, most: number, price: number): void => {
    arcs.from[added] = from;
    arcs.to[added] = to;
    arcs.capacity[added] = most;
    arcs.cost[added++] = price;
  };
  for (let v = 0; v < root; v++) {
    for (let arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
      if (capacity[arc] === 0) continue;
      original[added] = arc;
      add(v, graph.to[arc], capacity[arc], cost[graph.link[arc]]);
    }
    arcs.first[v + 1] = added;
  }
  for (let v = 0; v < root; v++) if (supply[v] > 0) add(root, v, supply[v], 0);
  arcs.first[root + 1] = added;
  const interest = cost.reduce((sum, price) => sum + price, 1);
  for (let v = 0; v < root; v++) add(root, v, Infinity, interest);
  return arcs;
}

/** Dijkstra from the root. Sets the `parentArc` of the nodes that it reaches, and lists them nearest first. */
function growShortestRoutes({ first, to, cost }: RootedArcs, parentArc: Int32Array): number[] {
  const root = parentArc.length - 1;
  const distance = new Float64Array(root + 1).fill(Infinity);
  const heap = new MinHeap();
  const order: number[] = [];
  heap.push((distance[root] = 0), root);
  while (heap.size > 0) {
    const reached = heap.topKey;
    const v = heap.pop();
    if (reached > distance[v]) continue;
    if (v !== root) order.push(v);
    for (let arc = first[v]; arc < first[v + 1]; arc++) {
      if (reached + cost[arc] >= distance[to[arc]]) continue;
      heap.push((distance[to[arc]] = reached + cost[arc]), to[arc]);
      parentArc[to[arc]] = arc;
    }
  }
  return order;
}

/**
 * A minimum-cost flow, which has no cycle because every link costs something. Every demand starts on its shortest
 * route, with a loan wherever that is too narrow, so that the simplex method has only the detours left to find.
 * `flow` is the net flow along each arc of the graph, and `given` is what each site gives.
 */
export function cheapestFlow(task: FlowTask, stopped: () => boolean): { flow: Float64Array; given: Float64Array } {
  const nodeCount = task.demand.length;
  const arcs = rootedArcs(task);
  const carried = new Float64Array(arcs.from.length);
  const parentArc = new Int32Array(nodeCount + 1).map((_, v) => arcs.firstLoan + v);
  const owed = carried.subarray(arcs.firstLoan);
  owed.set(task.demand);
  for (const v of growShortestRoutes(arcs, parentArc).reverse()) {
    const arc = parentArc[v];
    carried[arc] = Math.min(owed[v], arcs.capacity[arc]);
    owed[v] -= carried[arc];
    if (arcs.from[arc] < nodeCount) owed[arcs.from[arc]] += carried[arc];
    if (carried[arc] === arcs.capacity[arc]) parentArc[v] = arcs.firstLoan + v;
  }
  const simplex = new Simplex(arcs, carried, parentArc);
  while (simplex.improve()) if (stopped()) throw new HeadwaterError('cancelled', 'The routing was stopped.');

  const flow = new Float64Array(task.capacity.length);
  arcs.original.forEach((arc, position) => {
    flow[arc] += carried[position];
    flow[task.graph.mate[arc]] -= carried[position];
  });
  const given = new Float64Array(nodeCount);
  for (let arc = arcs.original.length; arc < arcs.firstLoan; arc++) given[arcs.to[arc]] = carried[arc];
  return { flow, given };
}
