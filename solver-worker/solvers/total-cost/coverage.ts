import { PathSearch, withSlack } from '../../flow/path-search';
import type { Pricing } from '../../model/pricing';
import type { Problem } from '../../model/problem';

/** Lists are searched for again, not kept, once they hold this many nodes in all. */
const MOST_KEPT = 2e7;

/** Who lies within reach of whom, found when first asked. Only for terms with a reach. */
export class Coverage {
  private readonly outward: PathSearch;
  private readonly inward: PathSearch;
  private readonly customers = new Map<number, Int32Array>();
  private readonly sites = new Map<number, Int32Array>();
  private kept = 0;

  constructor(
    private readonly problem: Problem,
    private readonly pricing: Pricing,
  ) {
    this.outward = new PathSearch(problem, pricing.length, 'forward');
    this.inward = new PathSearch(problem, pricing.length, 'backward');
  }

  /** The nodes with demand within reach of `site`. */
  customersOf(site: number): Int32Array {
    return this.customers.get(site) ?? this.search(this.outward, site, this.problem.demand, this.customers);
  }

  /** The candidates that have `customer` within reach, nearest first. */
  sitesOf(customer: number): Int32Array {
    return this.sites.get(customer) ?? this.search(this.inward, customer, this.problem.candidate, this.sites);
  }

  private search(
    paths: PathSearch,
    start: number,
    wanted: ArrayLike<number>,
    known: Map<number, Int32Array>,
  ): Int32Array {
    const found: number[] = [];
    paths.run([start], withSlack(this.pricing.reach), (v) => {
      if (wanted[v] > 0) found.push(v);
    });
    const list = Int32Array.from(found);
    if ((this.kept += list.length) <= MOST_KEPT) known.set(start, list);
    return list;
  }
}
