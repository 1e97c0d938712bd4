import type { AssignmentTable } from './assignment-table';
import { CLOSED } from './decisions';

/** A customer's price may also rise by this share of its excess over the cheapest pair, so that it can go far quickly. */
const GROWTH = 0.1;

/** The pairs that can gain while the customers' prices stay below their ceilings, by site. */
export class Core {
  /** The pairs of site i are first[i] .. first[i + 1] - 1. */
  readonly first: Int32Array;
  /** Its number in the table. */
  readonly pair: Int32Array;
  readonly customer: Int32Array;
  readonly price: Float64Array;
  readonly amount: Float64Array;
  /** Per customer: the price of the cheapest way of serving it that is left out. */
  readonly ceiling: Float64Array;
  /** Per customer: the first of its pairs in the table that is left out. */
  private readonly end: Int32Array;

  constructor(
    private readonly table: AssignmentTable,
    siteCount: number,
  ) {
    const customerCount = table.otherwise.length;
    const pairCount = table.first[customerCount];
    this.first = new Int32Array(siteCount + 1);
    this.pair = new Int32Array(pairCount);
    this.customer = new Int32Array(pairCount);
    this.price = new Float64Array(pairCount);
    this.amount = new Float64Array(pairCount);
    this.ceiling = new Float64Array(customerCount);
    this.end = new Int32Array(customerCount);
  }

  /** Leaves room for each of `prices` to rise by `radius`. False if the branch leaves a customer no way to be served. */
  centreOn(prices: Float64Array, radius: number, decisions: Uint8Array): boolean {
    const { first, site, price, otherwise } = this.table;
    let servesAll = true;
    this.first.fill(0);
    for (let customer = 0; customer < otherwise.length; customer++) {
      const end = first[customer + 1];
      let pair = first[customer];
      let kept = 0;
      const limit = prices[customer] + Math.max(radius, pair < end ? GROWTH * (prices[customer] - price[pair]) : 0);
      for (; pair < end; pair++) {
        if (decisions[site[pair]] === CLOSED) continue;
        if (price[pair] > limit) break;
        this.first[site[pair] + 1]++;
        kept++;
      }
      this.end[customer] = pair;
      this.ceiling[customer] = pair < end ? price[pair] : otherwise[customer];
      prices[customer] = Math.min(prices[customer], this.ceiling[customer]);
      if (kept === 0 && this.ceiling[customer] === Infinity) servesAll = false;
    }
    this.sortBySite(decisions);
    return servesAll;
  }

  private sortBySite(decisions: Uint8Array): void {
    const { table, first, end } = this;
    for (let site = 0; site < decisions.length; site++) first[site + 1] += first[site];
    const next = first.slice();
    for (let customer = 0; customer < end.length; customer++) {
      for (let pair = table.first[customer]; pair < end[customer]; pair++) {
        if (decisions[table.site[pair]] === CLOSED) continue;
        const at = next[table.site[pair]]++;
        this.pair[at] = pair;
        this.customer[at] = customer;
        this.price[at] = table.price[pair];
        this.amount[at] = table.amount[pair];
      }
    }
  }
}
