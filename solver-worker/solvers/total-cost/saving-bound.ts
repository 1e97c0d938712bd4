import { usableArcsOf, type UsableArcs } from '../../flow/graph';
import { MinHeap } from '../../flow/heap';
import type { PlacementFlow } from './placement-flow';

/**
 * The most that opening a site could save, before its own cost, read from the flow's potentials: a unit delivered to j
 * saves at most j's potential less the price of the path, and the site takes the best units that it can give.
 * It is exact where no capacity or supply binds, and costs one search that ends where savings do.
 */
export class SavingBound {
  private readonly arcs: UsableArcs;
  private readonly loss: Float64Array;
  private readonly touched: number[] = [];
  private readonly heap = new MinHeap();

  constructor(private readonly flow: PlacementFlow) {
    this.arcs = usableArcsOf(flow.instance.problem, 'forward');
    this.loss = new Float64Array(flow.instance.problem.nodeCount).fill(Infinity);
  }

  of(site: number): number {
    const { problem, coverage } = this.flow.instance;
    let newlyCovered = 0;
    for (const v of coverage?.customersOf(site) ?? []) {
      if (this.flow.coveredBy[v] === 0) newlyCovered += problem.demand[v];
    }
    return newlyCovered * this.flow.unmetPrice + this.savingOnCovered(site);
  }

  /** Dijkstra on reduced costs, which meets the nodes in falling order of what a unit there saves. */
  private savingOnCovered(site: number): number {
    const { instance, potential, coveredBy } = this.flow;
    const { problem, pricing, output, coverage } = instance;
    const { first, to, link } = this.arcs;
    const { loss, touched, heap } = this;
    const atSite = potential[site] - pricing.handling[site];
    let saving = 0;
    touched.push(site);
    heap.push((loss[site] = 0), site);
    for (let left = output[site]; left > 0 && heap.topKey < atSite;) {
      const lost = heap.topKey;
      const v = heap.pop();
      if (lost > loss[v]) continue;
      const amount = coverage && coveredBy[v] === 0 ? 0 : Math.min(left, problem.demand[v]);
      saving += amount * (atSite - lost);
      left -= amount;
      for (let arc = first[v]; arc < first[v + 1]; arc++) {
        const w = to[arc];
        const further = lost + Math.max(0, pricing.linkPrice[link[arc]] + potential[v] - potential[w]);
        if (further >= atSite || further >= loss[w]) continue;
        if (loss[w] === Infinity) touched.push(w);
        heap.push((loss[w] = further), w);
      }
    }
    for (const v of touched) loss[v] = Infinity;
    touched.length = 0;
    heap.clear();
    return saving;
  }
}
