import type { FlowEngine } from '../flow/flow-engine';
import { MinHeap } from '../flow/heap';
import type { Deadline } from './study';

/**
 * The least capacity to add so that more demand is met: a minimum-cost flow on top of the engine's, in which a unit
 * costs 1 on each link that it overfills. The engine is only read.
 * Successive shortest paths, searched backwards from the needs. Invariant: with `potential`, no arc costs less than 0,
 * the needs share one potential, and so do the sites with supply to spare. Cost: a local Dijkstra search per path.
 */
export class Widening {
  /** Per link, the flow added from tail to head; per node, what it has given or (below 0) received. */
  private readonly addedFlow: Float64Array;
  private readonly drawn: Float64Array;
  private readonly potential: Float64Array;
  private readonly distance: Float64Array;
  /** The arc by which the search reached each node; -1 at a need. */
  private readonly via: Int32Array;
  private readonly heap = new MinHeap();
  private readonly touchedLinks = new Set<number>();
  private readonly touchedNodes = new Set<number>();
  /** Set by `priceOf`: how much can pass at that price. */
  private room = 0;

  constructor(private readonly engine: FlowEngine) {
    const { nodeCount, linkCount } = engine.problem;
    this.addedFlow = new Float64Array(linkCount);
    this.drawn = new Float64Array(nodeCount);
    this.potential = new Float64Array(nodeCount);
    this.distance = new Float64Array(nodeCount).fill(Infinity);
    this.via = new Int32Array(nodeCount);
  }

  /** Extra capacity by link, to bring `amount` more to the needs in `region`. Null if none can, or if `overdue`. */
  cheapest(region: readonly number[], amount: number, overdue: Deadline): Map<number, number> | null {
    let left = amount;
    const needs = region.filter((v) => this.engine.need[v] > 0);
    while (left > 0 && !overdue()) {
      // Among equally cheap paths, those over links already widened come first, so that few links are touched.
      let site = this.search(needs, false);
      if (site < 0) site = this.search(needs, true);
      if (site < 0) break;
      left -= this.send(site, left);
    }
    const extra = new Map<number, number>();
    for (const link of this.touchedLinks) {
      const excess = Math.abs(this.flowOn(link)) - this.engine.capacityOf(link);
      if (excess > 0) extra.set(link, excess);
      this.addedFlow[link] = 0;
    }
    for (const v of this.touchedNodes) this.drawn[v] = this.potential[v] = 0;
    this.touchedLinks.clear();
    this.touchedNodes.clear();
    return left === 0 ? extra : null;
  }

  private flowOn(link: number): number {
    return this.engine.flowOn(link) + this.addedFlow[link];
  }

  /** The price of drawing one more unit from the far end of `arc` to its near end. */
  private priceOf(arc: number, mayStartWidening: boolean): number {
    const { graph, problem } = this.engine;
    const link = graph.link[arc];
    const withLink = graph.forward[link] !== arc;
    const flow = withLink ? this.flowOn(link) : -this.flowOn(link);
    const capacity = this.engine.capacityOf(link);
    const allowed = withLink || problem.twoWay[link] === 1;
    const price = flow < -capacity ? -1 : flow < (allowed ? capacity : 0) ? 0 : 1;
    this.room = price < 0 ? -capacity - flow : price === 0 ? (allowed ? capacity : 0) - flow : Infinity;
    return price === 1 && !(allowed && (mayStartWidening || flow > capacity)) ? Infinity : price;
  }

  /** The nearest site with supply to spare, or -1. Unless it `mayStartWidening`, only paths as cheap as the last count. */
  private search(needs: readonly number[], mayStartWidening: boolean): number {
    const { engine, heap, distance, potential, via, drawn } = this;
    const { first, to } = engine.graph;
    const reached = needs.filter((v) => engine.need[v] + drawn[v] > 0);
    heap.clear();
    for (const v of reached) {
      heap.push((distance[v] = 0), v);
      via[v] = -1;
    }
    let site = -1;
    while (heap.size > 0 && (mayStartWidening || heap.topKey === 0)) {
      const own = heap.topKey;
      const v = heap.pop();
      if (own > distance[v]) continue;
      if (engine.spare[v] > 0 && engine.spare[v] > drawn[v]) {
        site = v;
        break;
      }
      for (let arc = first[v]; arc < first[v + 1]; arc++) {
        const u = to[arc];
        const through = own + this.priceOf(arc, mayStartWidening) + potential[v] - potential[u];
        if (through >= distance[u]) continue;
        if (distance[u] === Infinity) reached.push(u);
        heap.push((distance[u] = through), u);
        via[u] = arc;
      }
    }
    const length = site < 0 ? 0 : distance[site];
    for (const v of reached) {
      if (distance[v] < length) {
        potential[v] += distance[v] - length;
        this.touchedNodes.add(v);
      }
      distance[v] = Infinity;
    }
    return site;
  }

  private send(site: number, most: number): number {
    const { engine, via, drawn } = this;
    const { to, mate, link, forward } = engine.graph;
    const path: number[] = [];
    let amount = Math.min(most, engine.spare[site] - drawn[site]);
    let need = site;
    for (; via[need] >= 0; need = to[mate[via[need]]]) {
      path.push(via[need]);
      this.priceOf(via[need], true);
      amount = Math.min(amount, this.room);
    }
    amount = Math.min(amount, engine.need[need] + drawn[need]);
    for (const arc of path) {
      this.addedFlow[link[arc]] += forward[link[arc]] === arc ? -amount : amount;
      this.touchedLinks.add(link[arc]);
    }
    drawn[site] += amount;
    drawn[need] -= amount;
    this.touchedNodes.add(site).add(need);
    return amount;
  }
}
