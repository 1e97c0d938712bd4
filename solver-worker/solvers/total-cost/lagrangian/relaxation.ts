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
import { Core } from './core';
import { CLOSED, OPEN } from './decisions';
import { ChoiceBySupply } from './knapsack';
import { ChoiceByCount, type SiteChoice } from './site-choice';
import { weightedThreshold } from './weighted-select';

/** Far more than the rounding error of the bound, as a share of the sizes of its terms. */
const ROUNDING_MARGIN = 2 ** -40;

export class LagrangianRelaxation {
  /** Per multiplier, the customers' prices first and then the covers': the demand that it stands for. */
  readonly weight: Float64Array;
  /** Per site. */
  readonly cost: Float64Array;
  readonly supply: Float64Array;

  /** After `focus`. The numbers of sites include those that the branch opens. */
  readonly core: Core;
  free: number[] = [];
  leastSites = 0;
  mostSites = 0;

  /** After `solve`, per site. Its threshold is the margin below which its supply runs out; 0 if it does not. */
  readonly chosen: Uint8Array;
  readonly gain: Float64Array;
  readonly threshold: Float64Array;

  private notClosed: number[] = [];
  private open: number[] = [];
  private mayFit = true;
  private choice!: SiteChoice;
  private readonly reducedCost: Float64Array;
  private readonly margins: Float64Array;
  private readonly amounts: Float64Array;

  constructor(
    readonly instance: Instance,
    readonly table: AssignmentTable,
  ) {
    const { problem, pricing, candidates, customers, output } = instance;
    const demands = customers.map((v) => problem.demand[v]);
    this.weight = Float64Array.from([...demands, ...table.covers.map(({ customer }) => demands[customer])]);
    this.cost = Float64Array.from(candidates, (v) => pricing.siteCost[v]);
    this.supply = Float64Array.from(candidates, (v) => output[v]);
    this.core = new Core(table, candidates.length);
    this.chosen = new Uint8Array(candidates.length);
    this.reducedCost = new Float64Array(candidates.length);
    this.gain = new Float64Array(candidates.length);
    this.threshold = new Float64Array(candidates.length);
    this.margins = new Float64Array(customers.length);
    this.amounts = new Float64Array(customers.length);
  }

  /** Takes on a branch, with a core that lets the prices among `multipliers` rise by `radius`. */
  focus(decisions: Uint8Array, multipliers: Float64Array, radius: number): void {
    this.free = [];
    this.open = [];
    for (let site = 0; site < decisions.length; site++) {
      this.chosen[site] = +(decisions[site] === OPEN);
      if (decisions[site] !== CLOSED) (decisions[site] === OPEN ? this.open : this.free).push(site);
    }
    this.notClosed = this.open.concat(this.free);
    this.setChoice();
    this.mayFit = this.core.centreOn(multipliers, radius, decisions) && this.leastSites <= this.mostSites;
  }

  /**
   * L at these multipliers, which lie between 0 and the core's ceilings, less at most `tolerance` given away for speed.
   * Infinity if nothing in the branch fits.
   */
  solve(multipliers: Float64Array, countPrice: number, tolerance: number): number {
    const { weight, reducedCost, gain } = this;
    if (!this.mayFit) return Infinity;
    let size = 0;
    for (let at = 0; at < weight.length; at++) size += multipliers[at] * weight[at];
    let bound = size;
    for (const site of this.notClosed) gain[site] = this.gainOf(site, multipliers);
    bound += this.priceCovers(multipliers);

    // The knapsack cannot count, so there the limits on the count are dualised too.
    const perSite = this.choice instanceof ChoiceBySupply ? countPrice : 0;
    const forCount = perSite * (perSite < 0 ? this.mostSites : this.leastSites);
    bound += forCount;
    size += Math.abs(forCount);
    for (const site of this.notClosed) {
      reducedCost[site] = this.cost[site] - gain[site] - perSite;
      size += gain[site] + Math.abs(perSite);
    }
    bound += this.choice.choose(reducedCost, this.chosen, tolerance);
    for (const site of this.open) bound += reducedCost[site];
    return bound * (1 - Math.sign(bound) * ROUNDING_MARGIN) - ROUNDING_MARGIN * size;
  }

  /** After `solve`: whether the bound is sure to rise by `slack` if a free site is made to go the other way. */
  risesIfFlipped(site: number, slack: number): boolean {
    return this.choice.risesIfFlipped(site, slack * (1 + ROUNDING_MARGIN), this.reducedCost, this.chosen);
  }

  /** Supplies that differ call for a knapsack. Otherwise supply only sets a least count. */
  private setChoice(): void {
    const { problem, pricing, mustMeetAll } = this.instance;
    const { free, open, supply } = this;
    const need = open.reduce((left, site) => Math.max(0, left - supply[site]), mustMeetAll ? problem.totalDemand : 0);
    const supplies = new Float64Array(free.map((site) => supply[site])).sort().reverse();
    let leastForSupply = 0;
    for (let left = need; left > 0 && leastForSupply <= free.length; leastForSupply++)
      left -= supplies[leastForSupply] ?? 0;
    this.leastSites = Math.max(open.length + leastForSupply, pricing.minSites);
    this.mostSites = Math.min(open.length + free.length, pricing.maxSites);
    const suppliesDiffer = supplies[free.length - 1] < Math.min(need, supplies[0]);
    this.choice = suppliesDiffer
      ? new ChoiceBySupply(free, supply, need)
      : new ChoiceByCount(free, this.leastSites - open.length, this.mostSites - open.length);
  }

  /** The continuous knapsack: the site takes the customers with the widest margins until its supply runs out. */
  private gainOf(site: number, prices: Float64Array): number {
    const { margins, amounts } = this;
    const { first, customer, price, amount } = this.core;
    const supply = this.supply[site];
    let count = 0;
    let wanted = 0;
    let gain = 0;
    for (let at = first[site]; at < first[site + 1]; at++) {
      const margin = prices[customer[at]] - price[at];
      if (margin <= 0) continue;
      margins[count] = margin;
      amounts[count++] = amount[at];
      wanted += amount[at];
      gain += margin * amount[at];
    }
    this.threshold[site] = 0;
    if (wanted <= supply) return gain;

    // By duality any threshold overstates the gain, and this one does not.
    const threshold = weightedThreshold(margins, amounts, count, supply);
    this.threshold[site] = threshold;
    gain = threshold * supply;
    for (let at = first[site]; at < first[site + 1]; at++) {
      const excess = prices[customer[at]] - price[at] - threshold;
      gain += ((excess + Math.abs(excess)) / 2) * amount[at];
    }
    return gain;
  }

  /** Rewards the sites within reach of each cover, and returns what is gained by leaving such customers unserved. */
  private priceCovers(multipliers: Float64Array): number {
    const { gain, weight } = this;
    const firstCover = this.margins.length;
    let unserved = 0;
    this.table.covers.forEach(({ customer, sites }, at) => {
      const multiplier = multipliers[firstCover + at];
      if (multiplier > 0) for (const site of sites) gain[site] += multiplier * weight[customer];
      unserved += Math.min(0, this.instance.pricing.penalty - multipliers[customer] - multiplier) * weight[customer];
    });
    return unserved;
  }
}
