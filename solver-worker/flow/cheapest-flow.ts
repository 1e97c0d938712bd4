import { HeadwaterError } from '../../shared/errors';
import type { Graph } from './graph';
import { MinHeap } from './heap';
import { NetworkSimplex, type Arcs } from './network-simplex';
import { flagged } from '../model/problem';

/** Amounts are whole numbers. Prices are for one unit, and none is negative. */
export interface FlowTask {
  graph: Graph;
  /** Per node. Supply is 0 where no site is open. */
  demand: Float64Array;
  supply: Float64Array;
  handling: Float64Array;
  /** Per arc of the graph. */
  capacity: Float64Array;
  /** Per link. */
  price: Float64Array;
  /** Infinity where all demand that can be met must be. */
  penalty: number;
}

/** Node potentials that prove a flow the cheapest: see `checkCheapest`. */
export interface Potentials {
  /** 1 where no more could be delivered at any price, else 0. */
  scarcity: Float64Array;
  money: Float64Array;
  /** Bounds the rounding error in `money`. */
  magnitude: Float64Array;
}

export interface Flow {
  /** Per arc of the graph: the net amount along it. */
  along: Float64Array;
  /** Per node. */
  given: Float64Array;
  unmet: Float64Array;
}

/**
 * The task's arcs that a site can reach, grouped by the node that they leave; then from a root, one to each site; and
 * last an artificial arc to each node, which carries the demand that is not met.
 */
interface RootedArcs extends Arcs {
  first: Int32Array;
  /** Per arc of the first kind: the same arc in the graph. */
  original: Int32Array;
  firstArtificial: number;
}

function reachableArcs({ graph, supply, capacity }: FlowTask): { reached: Uint8Array; count: number } {
  const reached = new Uint8Array(supply.length).map((_, v) => +(supply[v] > 0));
  const queue = flagged(reached);
  let count = 0;
  for (const v of queue) {
    for (let arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
      if (capacity[arc] === 0) continue;
      count++;
      if (!reached[graph.to[arc]]) queue.push(graph.to[arc]);
      reached[graph.to[arc]] = 1;
    }
  }
  return { reached, count };
}

function rootedArcs(task: FlowTask): RootedArcs {
  const { graph, supply, capacity } = task;
  const root = supply.length;
  const { reached, count: linkArcs } = reachableArcs(task);
  const firstArtificial = supply.reduce((count, most) => count + +(most > 0), linkArcs);
  const count = firstArtificial + root;
  const arcs: RootedArcs = {
    from: new Int32Array(count),
    to: new Int32Array(count),
    capacity: new Float64Array(count),
    cost: new Float64Array(count),
    first: new Int32Array(root + 2),
    original: new Int32Array(linkArcs),
    firstArtificial,
  };
  let added = 0;
  const add = (from: number, to: number, most: number): void => {
    arcs.from[added] = from;
    arcs.to[added] = to;
    arcs.capacity[added++] = most;
  };
  for (let v = 0; v < root; v++) {
    for (let arc = graph.first[v]; reached[v] && arc < graph.first[v + 1]; arc++) {
      if (capacity[arc] === 0) continue;
      arcs.original[added] = arc;
      add(v, graph.to[arc], capacity[arc]);
    }
    arcs.first[v + 1] = added;
  }
  for (let v = 0; v < root; v++) if (supply[v] > 0) add(root, v, supply[v]);
  arcs.first[root + 1] = added;
  for (let v = 0; v < root; v++) add(root, v, Infinity);
  return arcs;
}

/** Dijkstra from the root. Sets the `parentArc` of the nodes that it reaches, and lists them nearest first. */
function growShortestRoutes({ first, to }: RootedArcs, cost: Float64Array, parentArc: Int32Array): number[] {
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

/** Every demand starts on its shortest route, or unmet where that is too narrow, so that only detours are left to find. */
function startOnShortestRoutes(arcs: RootedArcs, cost: Float64Array, demand: Float64Array): NetworkSimplex {
  const root = demand.length;
  const carried = new Float64Array(arcs.from.length);
  const parentArc = new Int32Array(root + 1).map((_, v) => arcs.firstArtificial + v);
  const owed = carried.subarray(arcs.firstArtificial);
  owed.set(demand);
  for (const v of growShortestRoutes(arcs, cost, parentArc).reverse()) {
    const arc = parentArc[v];
    carried[arc] = Math.min(owed[v], arcs.capacity[arc]);
    owed[v] -= carried[arc];
    if (arcs.from[arc] < root) owed[arcs.from[arc]] += carried[arc];
    if (carried[arc] === arcs.capacity[arc]) parentArc[v] = arcs.firstArtificial + v;
  }
  return new NetworkSimplex(arcs, carried, parentArc);
}

/** Costs are minimised one after another, each among the flows that are best for those before it. */
class RankedCosts {
  readonly arcs: RootedArcs;
  readonly simplex: NetworkSimplex;
  readonly potentials: Potentials;

  /** Ends on a cheapest flow. `guide` is a price for each link, which only chooses where to start. */
  constructor(
    private readonly task: FlowTask,
    guide: Float64Array,
    private readonly stopped: () => boolean,
  ) {
    const { price, handling, penalty } = task;
    this.arcs = rootedArcs(task);
    const start = this.costs(guide, handling, 0);
    const dearerThanAnyPath = 2 * start.reduce((sum, cost) => sum + cost, 0) || 1;
    const isFree = guide !== price && penalty > 0;
    start.fill(isFree ? dearerThanAnyPath : Math.min(penalty, dearerThanAnyPath), this.arcs.firstArtificial);
    this.simplex = startOnShortestRoutes(this.arcs, start, task.demand);
    this.minimise(start);

    // Unmet demand is ranked apart from money, since a price high enough to forbid it would drown the other digits.
    const scarcity = new Float64Array(task.demand.length + 1);
    if (penalty === Infinity) {
      this.prefer(this.costs(null, null, 1));
      scarcity.set(this.simplex.potential);
    }
    this.prefer(this.costs(price, handling, penalty === Infinity ? 0 : penalty));
    this.potentials = { scarcity, money: this.simplex.potential.slice(), magnitude: this.simplex.magnitude.slice() };
  }

  costs(perLink: Float64Array | null, perSite: Float64Array | null, unmet: number): Float64Array {
    const { original, to, firstArtificial } = this.arcs;
    const { link } = this.task.graph;
    const cost = new Float64Array(to.length).fill(unmet, firstArtificial);
    if (perLink) for (let arc = 0; arc < original.length; arc++) cost[arc] = perLink[link[original[arc]]];
    if (perSite) for (let arc = original.length; arc < firstArtificial; arc++) cost[arc] = perSite[to[arc]];
    return cost;
  }

  prefer(cost: Float64Array): void {
    this.minimise(cost);
    this.simplex.keepOptimal();
  }

  private minimise(cost: Float64Array): void {
    if (!this.simplex.minimise(cost, this.stopped)) throw new HeadwaterError('cancelled', 'The routing was stopped.');
  }
}

/** What the cheapest flow costs in transport, handling and penalties; Infinity if demand that must be met cannot be. */
export function cheapestFlowCost(task: FlowTask, stopped: () => boolean): number {
  const ranked = new RankedCosts(task, task.price, stopped);
  const cost = ranked.costs(task.price, task.handling, task.penalty);
  return ranked.simplex.flow.reduce((sum, amount, arc) => (amount > 0 ? sum + amount * cost[arc] : sum), 0);
}

/**
 * A cheapest flow, among those that meet the most demand if there is no penalty. Ties go to the flow that serves more,
 * then to the shorter by `length`, then to fewer hops, which leaves it free of cycles.
 */
export function cheapestFlow(
  task: FlowTask,
  length: Float64Array,
  stopped: () => boolean,
): Flow & { potentials: Potentials } {
  const ranked = new RankedCosts(task, task.price.some((price) => price > 0) ? task.price : length, stopped);
  const { arcs, simplex, potentials } = ranked;
  if (task.penalty < Infinity) ranked.prefer(ranked.costs(null, null, 1));
  ranked.prefer(ranked.costs(length, null, 0));
  ranked.prefer(ranked.costs(null, null, 0).fill(1, 0, arcs.original.length));

  const along = new Float64Array(task.capacity.length);
  arcs.original.forEach((arc, position) => {
    along[arc] += simplex.flow[position];
    along[task.graph.mate[arc]] -= simplex.flow[position];
  });
  const given = new Float64Array(task.demand.length);
  for (let arc = arcs.original.length; arc < arcs.firstArtificial; arc++) given[arcs.to[arc]] = simplex.flow[arc];
  return { along, given, unmet: simplex.flow.slice(arcs.firstArtificial), potentials };
}
