import type { Graph } from '../flow/graph';
import { MinHeap } from '../flow/heap';

/** Whole numbers throughout. Per node: `demand` and `supply`. Per arc: `capacity`. Per link: `cost`, at least 1. */
export interface FlowTask {
  graph: Graph;
  demand: Float64Array;
  supply: Float64Array;
  capacity: Float64Array;
  cost: Float64Array;
}

/**
 * A minimum-cost flow by successive shortest paths. Every demand first draws on its shortest routes, as far as they
 * hold; only what is left over searches for a detour, backwards, and no further than the first site with supply to spare.
 * Invariant: no arc with room is cheaper than the rise in `price` along it, and `price` is 0 wherever supply is spare.
 * So the flow is always the cheapest for what it delivers and, as every link costs something, has no cycle.
 * Cost: O(m log n) to start, then the neighbourhood searched for each detour.
 */
export class CheapestFlow {
  /** Per arc: net flow away from the node that it belongs to. */
  readonly flow: Float64Array;
  /** Per node: what a site there gives. */
  readonly given: Float64Array;
  private readonly lack: Float64Array;
  private readonly price: Float64Array;
  private readonly distance: Float64Array;
  /** Per node: the arc by which the last search would send its flow on. */
  private readonly onward: Int32Array;
  private readonly farther = new MinHeap();
  /** Nodes as near as the search has got, lowest price first, which heads for the sites. */
  private readonly level = new MinHeap();

  constructor(private readonly task: FlowTask) {
    const nodeCount = task.demand.length;
    this.flow = new Float64Array(task.capacity.length);
    this.given = new Float64Array(nodeCount);
    this.lack = task.demand.slice();
    this.price = new Float64Array(nodeCount).fill(Infinity);
    this.distance = new Float64Array(nodeCount).fill(Infinity);
    this.onward = new Int32Array(nodeCount);

    const nearestFirst = this.priceByDistance();
    for (let rank = nearestFirst.length - 1; rank >= 0; rank--) this.drawOnShortestRoutes(nearestFirst[rank]);
    for (const v of nearestFirst) while (this.lack[v] > 0 && this.detour(v));
  }

  private priceByDistance(): number[] {
    const { graph, supply, capacity, cost } = this.task;
    const { price, farther } = this;
    for (let v = 0; v < supply.length; v++) if (supply[v] > 0) farther.push((price[v] = 0), v);
    const order: number[] = [];
    while (farther.size > 0) {
      const reached = farther.topKey;
      const v = farther.pop();
      if (reached > price[v]) continue;
      order.push(v);
      for (let arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
        const through = reached + cost[graph.link[arc]];
        if (capacity[arc] > 0 && through < price[graph.to[arc]]) {
          farther.push((price[graph.to[arc]] = through), graph.to[arc]);
        }
      }
    }
    return order;
  }

  private drawOnShortestRoutes(v: number): void {
    const { graph, supply, capacity, cost } = this.task;
    const { lack, price } = this;
    lack[v] -= this.given[v] = Math.min(lack[v], supply[v]);
    for (let arc = graph.first[v]; arc < graph.first[v + 1] && lack[v] > 0; arc++) {
      if (price[graph.to[arc]] + cost[graph.link[arc]] !== price[v]) continue;
      const amount = Math.min(lack[v], capacity[graph.mate[arc]]);
      this.send(graph.mate[arc], amount);
      lack[v] -= amount;
      lack[graph.to[arc]] += amount;
    }
  }

  /** Flow that runs against an arc is cancelled first, at a saving; only then is the arc itself filled. */
  private room(arc: number): number {
    return this.flow[arc] < 0 ? -this.flow[arc] : this.task.capacity[arc] - this.flow[arc];
  }

  private send(arc: number, amount: number): void {
    this.flow[arc] += amount;
    this.flow[this.task.graph.mate[arc]] -= amount;
  }

  /** Sends what it can to `target` by one cheapest path. False if there is none. */
  private detour(target: number): boolean {
    const site = this.search(target);
    if (site < 0) return false;
    const { to } = this.task.graph;
    let amount = Math.min(this.lack[target], this.task.supply[site] - this.given[site]);
    for (let v = site; v !== target; v = to[this.onward[v]]) amount = Math.min(amount, this.room(this.onward[v]));
    for (let v = site; v !== target; v = to[this.onward[v]]) this.send(this.onward[v], amount);
    this.given[site] += amount;
    this.lack[target] -= amount;
    return true;
  }

  /** Dijkstra against the flow, on costs less the rise in price. Raises prices so that the path found costs nothing. */
  private search(target: number): number {
    const { first, to, mate, link } = this.task.graph;
    const { supply, cost } = this.task;
    const { price, distance, flow, farther, level } = this;
    const seen = [target];
    let [reached, site] = [0, -1];
    farther.clear();
    level.clear();
    level.push((distance[target] = 0), target);
    while (site < 0 && level.size + farther.size > 0) {
      const onLevel = level.size > 0;
      if (!onLevel) reached = farther.topKey;
      const v = (onLevel ? level : farther).pop();
      if (distance[v] < reached) continue;
      if (this.given[v] < supply[v]) site = v;
      for (let arc = first[v]; arc < first[v + 1] && site < 0; arc++) {
        const u = to[arc];
        const through = reached + (flow[arc] > 0 ? -cost[link[arc]] : cost[link[arc]]) + price[u] - price[v];
        if (through >= distance[u] || this.room(mate[arc]) === 0) continue;
        if (distance[u] === Infinity) seen.push(u);
        distance[u] = through;
        this.onward[u] = mate[arc];
        if (through === reached) level.push(price[u], u);
        else farther.push(through, u);
      }
    }
    for (const v of seen) {
      if (distance[v] < reached) price[v] += reached - distance[v];
      distance[v] = Infinity;
    }
    return site;
  }
}
