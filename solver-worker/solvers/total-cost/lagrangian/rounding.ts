import { costOfOpening, totalCostOf } from '../instance';
import type { Run } from '../run';
import type { AssignmentTable } from './assignment-table';

const MOST_REMEMBERED = 200_000;

/** Prices the placements that the relaxation suggests, and offers them. Sites are numbered as in the table. */
export class PlacementTrials {
  /** Spent on pricing, so that the caller can ration it. */
  milliseconds = 0;
  private readonly tried = new Set<string>();

  constructor(
    private readonly run: Run,
    private readonly table: AssignmentTable,
  ) {}

  /** The sites with the largest shares: all above a half, and more or fewer as supply and the count ask. */
  tryRounding(share: Float64Array): void {
    const { problem, pricing, candidates, output, mustMeetAll } = this.run.instance;
    const isRequired = (site: number): number => problem.required[candidates[site]];
    const order = Array.from(share.keys()).sort((a, b) => isRequired(b) - isRequired(a) || share[b] - share[a]);
    const open = new Uint8Array(share.length);
    let missing = mustMeetAll ? problem.totalDemand : 0;
    for (const [count, site] of order.entries()) {
      if (count >= pricing.maxSites || (share[site] < 0.5 && missing <= 0 && count >= pricing.minSites)) break;
      open[site] = 1;
      missing -= output[candidates[site]];
    }
    if (missing <= 0) this.try(open);
  }

  try(open: Uint8Array): void {
    const { instance, incumbent } = this.run;
    const { minSites, maxSites } = instance.pricing;
    const sites = instance.candidates.filter((_, site) => open[site]);
    const key = sites.join();
    if (sites.length < minSites || sites.length > maxSites || this.tried.has(key)) return;
    if (this.tried.size * sites.length > 20 * MOST_REMEMBERED || this.tried.size > MOST_REMEMBERED) this.tried.clear();
    this.tried.add(key);

    const started = performance.now();
    const least = costOfOpening(instance, sites) + this.costFromNearest(open);
    if (least < incumbent.cost) incumbent.offer(sites, this.table.nearestServes ? least : totalCostOf(instance, sites));
    this.milliseconds += performance.now() - started;
  }

  private costFromNearest(open: Uint8Array): number {
    const { problem, customers } = this.run.instance;
    const { first, site, price, otherwise } = this.table;
    let cost = 0;
    for (let customer = 0; customer < customers.length; customer++) {
      let pair = first[customer];
      while (pair < first[customer + 1] && !open[site[pair]]) pair++;
      cost += problem.demand[customers[customer]] * (pair < first[customer + 1] ? price[pair] : otherwise[customer]);
    }
    return cost;
  }
}
