/**
 * Demand served for a budget, under a distance limit. One site may bring a customer within reach and another supply
 * it, so served demand is not submodular: these searches prove no bound.
 */
import { MinHeap } from '../flow/heap';
import type { Pricing } from '../model/pricing';
import { costOfSites, type Problem } from '../model/problem';
import { SavingBound } from '../solvers/total-cost/saving-bound';
import { PricedFlow, unpriced } from './priced-flow';
import type { Basket } from './purchase';
import type { Deadline } from './study';

const never: Deadline = () => false;

/** Sites that open one by one, each with the demand then left unmet. `choosing` gives the costs and the candidates. */
export class ServiceWithinReach {
  private readonly flow: PricedFlow;
  private readonly bound: SavingBound;

  constructor(
    private readonly choosing: Problem,
    { length, reach }: Pricing,
  ) {
    this.flow = new PricedFlow(choosing, { ...unpriced(choosing), length, reach });
    this.bound = new SavingBound(this.flow);
  }

  get unmet(): number {
    return this.flow.unmet;
  }

  toggle(site: number): void {
    this.flow.toggle(site);
    this.flow.settle(never);
  }

  /** Opens the most gain for its cost while `room` pays for it, scoring again only the top of the heap. */
  *openGreedily(room: number, expired: Deadline, barred = -1): Generator<number> {
    const { flow } = this;
    const { cost } = this.choosing;
    const heap = new MinHeap();
    const offer = (site: number, gain: number): void => {
      if (gain > 0) heap.push((cost[site] || Number.EPSILON) / gain, site);
    };
    for (const site of flow.instance.candidates) {
      if (expired()) return;
      if (!flow.isOpen(site) && site !== barred && cost[site] <= room)
        offer(site, this.bound.of(site) / flow.unmetPrice);
    }
    while (heap.size > 0 && flow.unmet > 0 && !expired()) {
      const site = heap.pop();
      if (cost[site] > room) continue;
      const point = flow.save();
      this.toggle(site);
      const gain = point.unmet - flow.unmet;
      if (gain > 0 && (cost[site] || Number.EPSILON) / gain <= heap.topKey) {
        room -= cost[site];
        yield site;
      } else {
        flow.rollBack(point);
        offer(site, gain);
      }
    }
  }

  /** From `start`: closes each site in turn and refills greedily, for as long as that serves more. */
  purchase(room: number, start: readonly number[], expired: Deadline): Basket {
    const { flow, choosing } = this;
    const chosen = (): number[] => flow.sites.filter((site) => !choosing.required[site]);
    const refill = (barred?: number): number[] => [
      ...this.openGreedily(room - costOfSites(choosing, chosen()), expired, barred),
    ];
    flow.moveTo([...flow.instance.required, ...start], never);
    refill();
    for (let unmet = Infinity; flow.unmet < unmet && flow.unmet > 0;) {
      unmet = flow.unmet;
      for (const site of chosen()) {
        if (expired()) break;
        const point = flow.save();
        this.toggle(site);
        if (flow.unmet === point.unmet) continue;
        refill(site);
        if (flow.unmet >= point.unmet) flow.rollBack(point);
        flow.commit();
      }
    }
    return { sites: chosen(), unmet: flow.unmet };
  }
}
