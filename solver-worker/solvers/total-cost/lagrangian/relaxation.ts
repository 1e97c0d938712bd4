/**
 * The Lagrangian relaxation of facility location (Geoffrion and McBride 1978; Cornuejols, Sridharan and Thizy 1991).
 * Each customer's demand is dualised with a price u_j for a unit. Site i then gains the best continuous knapsack of
 * u_j - c_ij within its supply, and
 *
 *     L(u) = sum of u_j d_j + the least sum of (cost_i - gain_i) over the sets of sites that are allowed.
 *
 * A customer that needs an open site within reach has a second multiplier for that. Any multipliers give a sound bound.
 */
import type { Instance } from '../instance';
import type { AssignmentTable } from './assignment-table';
import { ChoiceBySupply } from './knapsack';
import { ChoiceByCount, type SiteChoice } from './site-choice';
import { weightedThreshold } from './weighted-select';

/** What a branch has decided about a site. */
export const FREE = 0;
export const OPEN = 1;
export const CLOSED = 2;

/** A customer's price may rise past this many more pairs than it covers now, before the core must be chosen again. */
const SPARE_PAIRS = { fixed: 2, share: 0.2 };
/** Far more than the rounding error of the bound, as a share of the sizes of its terms. */
const ROUNDING_MARGIN = 2 ** -40;

export class LagrangianRelaxation {
  /** Per multiplier, the customers' prices first and then the covers': the demand that it stands for, and its most. */
  readonly weight: Float64Array;
  readonly ceiling: Float64Array;
  /** After `solve`: per multiplier, the share by which its constraint is broken. */
  readonly subgradient: Float64Array;
  /** After `solve`, per site. */
  readonly chosen: Uint8Array;
  readonly reducedCost: Float64Array;
  free: number[] = [];
  /** How much of the bound may be given away for speed. */
  tolerance = 0;
  /** Per site. */
  readonly cost: Float64Array;
  readonly supply: Float64Array;

  private notClosed: number[] = [];
  private open: number[] = [];
  private choice!: SiteChoice;
  /** The core: the pairs that can gain while prices stay below their ceilings, by site. */
  private readonly coreFirst: Int32Array;
  private readonly coreCustomer: Int32Array;
  private readonly corePrice: Float64Array;
  private readonly coreAmount: Float64Array;
  /** Per site: the margin below which its supply runs out; 0 if it does not. */
  private readonly threshold: Float64Array;
  private readonly margins: Float64Array;
  private readonly amounts: Float64Array;

  constructor(
    private readonly instance: Instance,
    readonly table: AssignmentTable,
  ) {
    const { problem, pricing, candidates, customers, output } = instance;
    const demands = customers.map((v) => problem.demand[v]);
    const pairCount = table.first[customers.length];
    this.weight = Float64Array.from([...demands, ...table.covers.map(({ customer }) => demands[customer])]);
    this.ceiling = new Float64Array(this.weight.length).fill(Infinity);
    this.subgradient = new Float64Array(this.weight.length);
    this.chosen = new Uint8Array(candidates.length);
    this.reducedCost = new Float64Array(candidates.length);
    this.cost = Float64Array.from(candidates, (v) => pricing.siteCost[v]);
    this.supply = Float64Array.from(candidates, (v) => output[v]);
    this.threshold = new Float64Array(candidates.length);
    this.coreFirst = new Int32Array(candidates.length + 1);
    this.coreCustomer = new Int32Array(pairCount);
    this.corePrice = new Float64Array(pairCount);
    this.coreAmount = new Float64Array(pairCount);
    this.margins = new Float64Array(customers.length);
    this.amounts = new Float64Array(customers.length);
  }

  /** Takes on a branch, and chooses the core around `multipliers`, which it lowers to their ceilings where needed. */
  focus(decisions: Uint8Array, multipliers: Float64Array): void {
    this.free = [];
    this.open = [];
    decisions.forEach((decision, site) => {
      this.chosen[site] = +(decision === OPEN);
      if (decision !== CLOSED) (decision === OPEN ? this.open : this.free).push(site);
    });
    this.notClosed = [...this.open, ...this.free];
    this.choice = this.choiceOfSites();
    this.fillCore(decisions, this.setCeilings(decisions, multipliers));
  }

  /** L at these multipliers, which lie between 0 and their ceilings. Infinity if the branch allows no set of sites. */
  solve(multipliers: Float64Array): number {
    const { weight, reducedCost, subgradient, chosen } = this;
    let size = 0;
    for (let at = 0; at < weight.length; at++) size += multipliers[at] * weight[at];
    let bound = size;
    for (const site of this.notClosed) {
      const gain = this.gainOf(site, multipliers);
      reducedCost[site] = this.cost[site] - gain;
      size += gain;
    }
    subgradient.fill(1);
    bound += this.priceCovers(multipliers);
    bound += this.choice.choose(reducedCost, chosen, this.tolerance);
    for (const site of this.open) bound += reducedCost[site];

    for (const site of this.notClosed) if (chosen[site]) this.serveFrom(site, multipliers);
    const firstCover = this.margins.length;
    this.table.covers.forEach(({ sites }, at) => {
      for (const site of sites) subgradient[firstCover + at] -= chosen[site];
    });
    return bound * (1 - Math.sign(bound) * ROUNDING_MARGIN) - ROUNDING_MARGIN * size;
  }

  /** After `solve`: whether the bound is sure to rise by `slack` if a free site is made to go the other way. */
  risesIfFlipped(site: number, slack: number): boolean {
    return this.choice.risesIfFlipped(site, slack * (1 + ROUNDING_MARGIN), this.reducedCost, this.chosen);
  }

  /** Supplies that differ call for a knapsack. Otherwise, and under limits on the count, supply only sets a least count. */
  private choiceOfSites(): SiteChoice {
    const { problem, pricing, mustMeetAll } = this.instance;
    const { free, open, supply } = this;
    const need = open.reduce((left, site) => Math.max(0, left - supply[site]), mustMeetAll ? problem.totalDemand : 0);
    const supplies = Float64Array.from(free, (site) => supply[site]).sort();
    let leastForSupply = 0;
    for (let left = need; left > 0 && leastForSupply <= free.length;)
      left -= supplies[free.length - ++leastForSupply] ?? 0;
    const least = Math.max(leastForSupply, pricing.minSites - open.length);
    const most = pricing.maxSites - open.length;
    const countBinds = least > leastForSupply || most < free.length;
    const suppliesDiffer = supplies[0] < Math.min(need, supplies[free.length - 1]);
    return suppliesDiffer && !countBinds
      ? new ChoiceBySupply(free, supply, need)
      : new ChoiceByCount(free, least, most);
  }

  /** Counts each site's pairs into `coreFirst`, and returns where each customer's part of the core ends. */
  private setCeilings(decisions: Uint8Array, multipliers: Float64Array): Int32Array {
    const { first, site, price, amount, otherwise } = this.table;
    const { coreFirst, ceiling, weight, supply } = this;
    const { totalDemand } = this.instance.problem;
    coreFirst.fill(0);
    return first.subarray(1).map((end, customer) => {
      ceiling[customer] = otherwise[customer];
      let spare = SPARE_PAIRS.fixed;
      let pair = first[customer];
      for (; pair < end; pair++) {
        const decision = decisions[site[pair]];
        if (decision === CLOSED) continue;
        // Nobody pays more than an open site asks, if it can serve everyone.
        const servesAll = decision === OPEN && supply[site[pair]] === totalDemand && amount[pair] === weight[customer];
        spare += price[pair] <= multipliers[customer] ? SPARE_PAIRS.share : -1;
        if (servesAll || spare < 0) {
          ceiling[customer] = price[pair];
          break;
        }
        coreFirst[site[pair] + 1]++;
      }
      multipliers[customer] = Math.min(multipliers[customer], ceiling[customer]);
      return pair;
    });
  }

  private fillCore(decisions: Uint8Array, ends: Int32Array): void {
    const { first, site, price, amount } = this.table;
    const { coreFirst, coreCustomer, corePrice, coreAmount } = this;
    for (let at = 0; at < decisions.length; at++) coreFirst[at + 1] += coreFirst[at];
    const next = coreFirst.slice();
    for (let customer = 0; customer < ends.length; customer++) {
      for (let pair = first[customer]; pair < ends[customer]; pair++) {
        if (decisions[site[pair]] === CLOSED) continue;
        const at = next[site[pair]]++;
        coreCustomer[at] = customer;
        corePrice[at] = price[pair];
        coreAmount[at] = amount[pair];
      }
    }
  }

  /** The continuous knapsack: the site takes the customers with the widest margins until its supply runs out. */
  private gainOf(site: number, prices: Float64Array): number {
    const { coreCustomer, corePrice, coreAmount, margins, amounts } = this;
    const start = this.coreFirst[site];
    const end = this.coreFirst[site + 1];
    const supply = this.supply[site];
    const gainAbove = (threshold: number): number => {
      let twice = 0;
      for (let at = start; at < end; at++) {
        const margin = prices[coreCustomer[at]] - corePrice[at] - threshold;
        twice += (margin + Math.abs(margin)) * coreAmount[at];
      }
      return twice / 2;
    };
    this.threshold[site] = 0;
    if (supply === this.instance.problem.totalDemand) return gainAbove(0);

    let count = 0;
    let wanted = 0;
    let gain = 0;
    for (let at = start; at < end; at++) {
      const margin = prices[coreCustomer[at]] - corePrice[at];
      if (margin <= 0) continue;
      margins[count] = margin;
      wanted += amounts[count++] = coreAmount[at];
      gain += margin * coreAmount[at];
    }
    if (wanted <= supply) return gain;
    const threshold = (this.threshold[site] = weightedThreshold(margins, amounts, count, supply));
    return gainAbove(threshold) + threshold * supply;
  }

  /** Takes what a chosen site delivers off the subgradient. The customers at its threshold share what is left. */
  private serveFrom(site: number, prices: Float64Array): void {
    const { coreCustomer, corePrice, coreAmount, subgradient, weight } = this;
    const start = this.coreFirst[site];
    const end = this.coreFirst[site + 1];
    const threshold = this.threshold[site];
    let left = this.supply[site];
    for (let at = start; at < end; at++) {
      const customer = coreCustomer[at];
      if (prices[customer] - corePrice[at] <= threshold) continue;
      subgradient[customer] -= coreAmount[at] / weight[customer];
      left -= coreAmount[at];
    }
    for (let at = start; at < end && threshold > 0 && left > 0; at++) {
      const customer = coreCustomer[at];
      if (prices[customer] - corePrice[at] !== threshold) continue;
      subgradient[customer] -= Math.min(left, coreAmount[at]) / weight[customer];
      left -= coreAmount[at];
    }
  }

  /** Rewards the sites within reach of each cover, and returns what is gained by leaving such customers unserved. */
  private priceCovers(multipliers: Float64Array): number {
    const { reducedCost, subgradient, weight } = this;
    const firstCover = this.margins.length;
    let unserved = 0;
    this.table.covers.forEach(({ customer, sites }, at) => {
      const multiplier = multipliers[firstCover + at];
      if (multiplier > 0) for (const site of sites) reducedCost[site] -= multiplier * weight[customer];
      const net = this.instance.pricing.penalty - multipliers[customer] - multiplier;
      if (net >= 0) return;
      unserved += net * weight[customer];
      subgradient[customer] = subgradient[firstCover + at] = 0;
    });
    return unserved;
  }
}
