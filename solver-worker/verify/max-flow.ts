import { graphOf, type Graph } from '../flow/graph';
import type { Problem } from '../model/problem';

/** A connected set of nodes whose demand exceeds its own supply and the links that enter it. */
export interface Cut {
  nodes: number[];
  links: number[];
  shortfall: number;
}

/**
 * The verifier's maximum flow, by push-relabel. It shares no logic with the solvers' flow engine.
 * Each node's lack moves towards the sites, drawing flow behind it; lack that can reach no site stays where it is.
 * Links start with no capacity and may only be widened, which keeps the flow found so far.
 * Exact on whole numbers; on fractions it still ends, since a push empties a node or fills an arc exactly.
 */
export class MaxFlow {
  private readonly graph: Graph;
  private readonly capacity: Float64Array;
  /** Per arc at v: how much more v can draw from the arc's far end. */
  private readonly draw: Float64Array;
  private readonly lack: Float64Array;
  private readonly spare: Float64Array;
  /** Lower bound on the arcs to a site with supply to spare; `nodeCount` when none can be reached. */
  private readonly height: Int32Array;
  private readonly queue: Int32Array;

  constructor(
    private readonly problem: Problem,
    sites: readonly number[],
  ) {
    this.graph = graphOf(problem);
    this.capacity = new Float64Array(problem.linkCount);
    this.draw = new Float64Array(this.graph.to.length);
    this.lack = problem.demand.slice();
    this.spare = new Float64Array(problem.nodeCount);
    for (const site of sites) this.spare[site] = problem.supply[site];
    this.height = new Int32Array(problem.nodeCount);
    this.queue = new Int32Array(problem.nodeCount);
  }

  widen(link: number, capacity: number): void {
    const arc = this.graph.forward[link];
    const extra = Math.min(capacity, this.problem.totalDemand) - this.capacity[link];
    if (arc < 0 || !(extra > 0)) return;
    this.capacity[link] += extra;
    this.draw[this.graph.mate[arc]] += extra;
    if (this.problem.twoWay[link]) this.draw[arc] += extra;
  }

  /** Positive from tail to head. */
  flowOn(link: number): number {
    const arc = this.graph.forward[link];
    return arc < 0 ? 0 : this.capacity[link] - this.draw[this.graph.mate[arc]];
  }

  /** Makes the flow a maximum one, and returns the demand that stays unmet. */
  solve(): number {
    while (!this.discharge(this.measureHeights()));
    return this.lack.reduce((sum, lack) => sum + lack, 0);
  }

  /** After `solve`: the smallest set that accounts for all unmet demand, in its connected parts. */
  cuts(): Cut[] {
    const { first, to, mate, link, capacity, forward } = this.graph;
    const { nodeCount, twoWay } = this.problem;
    const OUTSIDE = 0;
    const STARVED = 1;
    const PLACED = 2;
    const state = new Uint8Array(nodeCount);
    const starved: number[] = [];
    for (let v = 0; v < nodeCount; v++) if (this.lack[v] > 0) starved.push(v);
    for (const v of starved) state[v] = STARVED;
    for (const v of starved) {
      for (let arc = first[v]; arc < first[v + 1]; arc++) {
        if (this.draw[arc] === 0 || state[to[arc]] !== OUTSIDE) continue;
        state[to[arc]] = STARVED;
        starved.push(to[arc]);
      }
    }
    const cuts: Cut[] = [];
    for (const start of starved) {
      if (state[start] === PLACED) continue;
      const cut: Cut = { nodes: [start], links: [], shortfall: 0 };
      state[start] = PLACED;
      for (const v of cut.nodes) {
        cut.shortfall += this.lack[v];
        for (let arc = first[v]; arc < first[v + 1]; arc++) {
          const u = to[arc];
          const enters = twoWay[link[arc]] || forward[link[arc]] !== arc;
          if (state[u] === OUTSIDE && enters) cut.links.push(link[arc]);
          if (state[u] !== STARVED || capacity[arc] + capacity[mate[arc]] === 0) continue;
          state[u] = PLACED;
          cut.nodes.push(u);
        }
      }
      cuts.push(cut);
    }
    return cuts;
  }

  /** Sets exact heights, and returns the nodes with a lack that can move, farthest first so that lacks merge. */
  private measureHeights(): number[] {
    const { first, to, mate } = this.graph;
    const { height, queue, draw } = this;
    const { nodeCount } = this.problem;
    let size = 0;
    for (let v = 0; v < nodeCount; v++) {
      height[v] = this.spare[v] > 0 ? 0 : nodeCount;
      if (height[v] === 0) queue[size++] = v;
    }
    for (let next = 0; next < size; next++) {
      const v = queue[next];
      for (let arc = first[v]; arc < first[v + 1]; arc++) {
        const u = to[arc];
        if (height[u] < nodeCount || draw[mate[arc]] === 0) continue;
        height[u] = height[v] + 1;
        queue[size++] = u;
      }
    }
    const reached: number[] = [];
    while (size-- > 0) reached.push(queue[size]);
    return reached;
  }

  /** True when no lack can move; false when the heights have gone stale enough to be worth measuring again. */
  private discharge(reached: number[]): boolean {
    const { first, to, mate } = this.graph;
    const { height, draw, lack, spare } = this;
    const { nodeCount } = this.problem;
    const waiting = new Uint8Array(nodeCount);
    for (const v of reached) waiting[v] = 1;
    let relabelsLeft = 10 + (nodeCount >> 1);
    for (const v of reached) {
      waiting[v] = 0;
      while (lack[v] > 0 && height[v] < nodeCount) {
        const own = Math.min(lack[v], spare[v]);
        lack[v] -= own;
        spare[v] -= own;
        let lowest = nodeCount;
        for (let arc = first[v]; arc < first[v + 1] && lack[v] > 0; arc++) {
          if (draw[arc] === 0) continue;
          const u = to[arc];
          if (height[u] >= height[v]) {
            lowest = Math.min(lowest, height[u]);
            continue;
          }
          const amount = Math.min(lack[v], draw[arc]);
          draw[arc] -= amount;
          draw[mate[arc]] += amount;
          lack[v] -= amount;
          lack[u] += amount;
          if (!waiting[u]) reached.push(u);
          waiting[u] = 1;
        }
        if (lack[v] === 0) break;
        height[v] = Math.min(nodeCount, lowest + 1);
        relabelsLeft--;
      }
      if (relabelsLeft < 0) return false;
    }
    return true;
  }
}

/** The maximum flow from `sites` at the problem's own capacities. */
export function maxFlowFrom(problem: Problem, sites: readonly number[]): { flow: MaxFlow; unmet: number } {
  const flow = new MaxFlow(problem, sites);
  problem.capacity.forEach((capacity, link) => flow.widen(link, capacity));
  return { flow, unmet: flow.solve() };
}

export const placementFits = (problem: Problem, sites: readonly number[]): boolean =>
  maxFlowFrom(problem, sites).unmet === 0;
