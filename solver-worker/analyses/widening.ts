import type { FlowEngine } from '../flow/flow-engine';
import { MinHeap } from '../flow/heap';
import type { Deadline } from './study';

/**
 * The least capacity to add so that more demand is met: a minimum-cost flow on top of the engine's, in which a unit
 * costs 1 on each link that it overfills. The engine is only read.
 * Successive shortest paths, searched backwards from the needs. Invariant: with `potential`, no arc costs less than 0,
 * the needs share one potential, and so do the sites with supply to spare.
 * Cost: a local Dijkstra search for each link widened, and blocking flows between them.
 */
export class Widening {
  /** Per link, the flow added from tail to head; per node, what it has given or (below 0) received. */
  private readonly addedFlow: Float64Array;
  private readonly drawn: Float64Array;
  private readonly potential: Float64Array;
  private readonly distance: Float64Array;
  /** The arc by which the search reached each node; -1 at a need. */
  private readonly via: Int32Array;
  /** For `flood`: each node's place in its search, from 1, and the next arc to try. */
  private readonly rank: Int32Array;
  private readonly cursor: Int32Array;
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
    this.rank = new Int32Array(nodeCount);
    this.cursor = new Int32Array(nodeCount);
  }

  /** Extra capacity by link, to bring `amount` more to the needs in `region`. Null if none can, or if `overdue`. */
  cheapest(region: readonly number[], amount: number, overdue: Deadline): Map<number, number> | null {
    let left = amount;
    const needs = region.filter((v) => this.engine.need[v] > 0);
    while (left > 0 && !overdue()) {
      // Among equally cheap paths, those over links already widened come first, so that few links are touched.
      const sent = this.flood(needs, left);
      const site = sent > 0 ? -1 : this.nearestSite(needs);
      if (sent === 0 && site < 0) break;
      left -= sent > 0 ? sent : this.send(site, left);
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

  private hasSpare(site: number): boolean {
    return this.engine.spare[site] > Math.max(0, this.drawn[site]);
  }

  /** Sends a blocking flow along paths as cheap as the last that widen no further link, and returns the amount. */
  private flood(needs: readonly number[], most: number): number {
    const { engine, potential, rank, cursor, via, drawn } = this;
    const { first, to, mate } = engine.graph;
    const isTight = (v: number, arc: number): boolean => this.priceOf(arc, false) === potential[to[arc]] - potential[v];
    const roots = needs.filter((v) => engine.need[v] + drawn[v] > 0);
    const ball = [...roots];
    roots.forEach((v, at) => (rank[v] = at + 1));
    // Past the first site, the search goes on to twice its size, for the sake of other paths.
    for (let next = 0, end = Infinity; next < Math.min(ball.length, end); next++) {
      const v = ball[next];
      if (end === Infinity && this.hasSpare(v)) end = 2 * ball.length;
      for (let arc = first[v]; arc < first[v + 1]; arc++) {
        if (rank[to[arc]] === 0 && isTight(v, arc)) rank[to[arc]] = ball.push(to[arc]);
      }
    }
    for (const v of ball) cursor[v] = first[v];

    let sent = 0;
    for (const root of roots) {
      via[root] = -1;
      for (let v = root; sent < most && engine.need[root] + drawn[root] > 0;) {
        if (this.hasSpare(v)) {
          sent += this.send(v, most - sent);
          v = root;
        } else if (cursor[v] === first[v + 1]) {
          if (v === root) break;
          v = to[mate[via[v]]];
          cursor[v]++;
        } else if (rank[to[cursor[v]]] > rank[v] && isTight(v, cursor[v])) {
          via[to[cursor[v]]] = cursor[v];
          v = to[cursor[v]];
        } else cursor[v]++;
      }
    }
    for (const v of ball) rank[v] = 0;
    return sent;
  }

  /** The site with supply to spare that is cheapest to draw on, with its path in `via`; -1 if there is none. */
  private nearestSite(needs: readonly number[]): number {
    const { engine, heap, distance, potential, via, drawn } = this;
    const { first, to } = engine.graph;
    const reached = needs.filter((v) => engine.need[v] + drawn[v] > 0);
    heap.clear();
    for (const v of reached) {
      heap.push((distance[v] = 0), v);
      via[v] = -1;
    }
    let site = -1;
    while (heap.size > 0) {
      const own = heap.topKey;
      const v = heap.pop();
      if (own > distance[v]) continue;
      if (this.hasSpare(v)) {
        site = v;
        break;
      }
      for (let arc = first[v]; arc < first[v + 1]; arc++) {
        const u = to[arc];
        const through = own + this.priceOf(arc, true) + potential[v] - potential[u];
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
