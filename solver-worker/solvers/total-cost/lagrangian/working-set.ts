import { CLOSED, OPEN } from './decisions';
import { COUNT_ROW, SUPPLY_ROW, type Point } from './point';
import type { LagrangianRelaxation } from './relaxation';

/** A site that is not in use joins if its gain is within this share of what it must earn. */
const NEARLY_GAINFUL = 0.1;
/** A pair that is not in use joins if it loses less than this many times the primal weight on a unit. */
const NEARLY_USED = 0.3;
/** A site's inertia, as a share of the amounts that hang on it. */
const SITE_INERTIA = 0.5;
/** The steps converge if each variable's rows share a whole: this much goes to a site's supply, and the rest equally. */
const SUPPLY_SHARE = 0.4;

/**
 * The sites and pairs that one round of the primal-dual method works on, as in column generation, with the diagonal
 * steps of Pock and Chambolle (2011) for them. Sites are numbered by their place in `site`.
 */
export class WorkingSet {
  siteCount = 0;
  readonly site: Int32Array;
  /** 1 if the branch opens it. */
  readonly leastShare: Float64Array;
  /** The inverse of its primal step. A pair's is its amount. */
  readonly inertia: Float64Array;
  /** The covers that it lies in. */
  covers: number[][] = [];

  /** The pairs of site i are first[i] .. first[i + 1] - 1. */
  readonly first: Int32Array;
  readonly pair: Int32Array;
  readonly customer: Int32Array;
  readonly price: Float64Array;
  readonly amount: Float64Array;

  /** The dual steps, for a primal weight of 1. A step of 0 leaves its row out. */
  readonly multiplierStep: Float64Array;
  readonly supplyStep: Float64Array;
  readonly rowStep = new Float64Array(2);

  /** Per site of the table, or -1. */
  private readonly placeOf: Int32Array;

  constructor(private readonly relaxation: LagrangianRelaxation) {
    const siteCount = relaxation.cost.length;
    const pairCount = relaxation.core.pair.length;
    this.site = new Int32Array(siteCount);
    this.placeOf = new Int32Array(siteCount);
    this.leastShare = new Float64Array(siteCount);
    this.inertia = new Float64Array(siteCount);
    this.first = new Int32Array(siteCount + 1);
    this.pair = new Int32Array(pairCount);
    this.customer = new Int32Array(pairCount);
    this.price = new Float64Array(pairCount);
    this.amount = new Float64Array(pairCount);
    this.multiplierStep = new Float64Array(relaxation.weight.length);
    this.supplyStep = new Float64Array(siteCount);
  }

  /** Chooses by the relaxation's latest solution, and makes `point` keep to the branch. */
  choose(point: Point, decisions: Uint8Array, primalWeight: number): void {
    const { share, supplyPrice } = point;
    this.siteCount = 0;
    this.placeOf.fill(-1);
    for (let site = 0; site < decisions.length; site++) if (decisions[site] === CLOSED) share[site] = 0;
    for (const site of this.promisingSites(point, decisions)) {
      if (share[site] === 0) supplyPrice[site] = this.relaxation.threshold[site];
      if (decisions[site] === OPEN) share[site] = 1;
      this.leastShare[this.siteCount] = +(decisions[site] === OPEN);
      this.add(site, point, NEARLY_USED * primalWeight);
    }
    this.listCovers();
    this.setSteps();
  }

  /** With too few sites the price of their count would soar, so then all join. */
  private promisingSites(point: Point, decisions: Uint8Array): number[] {
    const notClosed: number[] = [];
    for (let site = 0; site < decisions.length; site++) if (decisions[site] !== CLOSED) notClosed.push(site);
    const promising = notClosed.filter((site) => decisions[site] === OPEN || this.isPromising(site, point));
    return promising.length < this.relaxation.leastSites ? notClosed : promising;
  }

  private isPromising(site: number, { share, rowPrice }: Point): boolean {
    const { cost, gain, supply, chosen } = this.relaxation;
    const toEarn = cost[site] - rowPrice[COUNT_ROW] - rowPrice[SUPPLY_ROW] * supply[site];
    return share[site] > 0 || chosen[site] === 1 || gain[site] >= (1 - NEARLY_GAINFUL) * toEarn;
  }

  private add(site: number, { use, multipliers, supplyPrice }: Point, mostLoss: number): void {
    const { core } = this.relaxation;
    let next = this.first[this.siteCount];
    for (let at = core.first[site]; at < core.first[site + 1]; at++) {
      const loss = core.price[at] + supplyPrice[site] - multipliers[core.customer[at]];
      if (loss > mostLoss && use[core.pair[at]] === 0) continue;
      this.pair[next] = core.pair[at];
      this.customer[next] = core.customer[at];
      this.price[next] = core.price[at];
      this.amount[next++] = core.amount[at];
    }
    this.placeOf[site] = this.siteCount;
    this.site[this.siteCount++] = site;
    this.first[this.siteCount] = next;
  }

  /** By their places among the multipliers. */
  private listCovers(): void {
    const { covers, otherwise } = this.relaxation.table;
    this.covers = Array.from({ length: this.siteCount }, (): number[] => []);
    covers.forEach(({ sites }, at) => {
      for (const site of sites)
        if (this.placeOf[site] >= 0) this.covers[this.placeOf[site]].push(otherwise.length + at);
    });
  }

  /** A row's step is its share over the sum of its squared entries, each divided by its variable's inertia. */
  private setSteps(): void {
    const { instance, table, weight, supply } = this.relaxation;
    const { problem, pricing, limitsSupply, mustMeetAll } = instance;
    const { first, customer, amount, inertia, multiplierStep: size, rowStep: rowSize } = this;
    const customerCount = table.otherwise.length;
    const hasSupplyRow = limitsSupply && mustMeetAll;
    const hasCountRow = hasSupplyRow || pricing.minSites > 0 || pricing.maxSites < supply.length;
    const rest = limitsSupply ? 1 - SUPPLY_SHARE : 1;
    const rowShare = rest / (+hasSupplyRow + +hasCountRow + +(table.covers.length > 0));

    size.fill(0);
    rowSize.fill(0);
    table.covers.forEach(({ customer: covered }, at) => {
      size[covered] = weight[covered];
      size[customerCount + at] = weight[covered];
    });
    for (let place = 0; place < this.siteCount; place++) {
      const most = supply[this.site[place]];
      const isLimited = limitsSupply && most < problem.totalDemand;
      let served = 0;
      for (let at = first[place]; at < first[place + 1]; at++) {
        size[customer[at]] += amount[at];
        served += amount[at];
      }
      const covered = this.covers[place].reduce((sum, cover) => sum + weight[cover], 0);
      inertia[place] =
        SITE_INERTIA * Math.max(served, covered, isLimited ? most : 0, problem.totalDemand / customerCount);
      const mobility = this.leastShare[place] ? 0 : 1 / inertia[place];
      this.supplyStep[place] = isLimited ? SUPPLY_SHARE / (served + most * most * mobility || Infinity) : 0;
      rowSize[COUNT_ROW] += mobility;
      rowSize[SUPPLY_ROW] += most * most * mobility;
      for (const cover of this.covers[place]) size[cover] += weight[cover] * covered * mobility;
    }
    for (let at = 0; at < size.length; at++)
      size[at] = (at < customerCount ? rest : rowShare) / Math.max(weight[at], size[at]);
    rowSize[COUNT_ROW] = hasCountRow ? rowShare / (rowSize[COUNT_ROW] || Infinity) : 0;
    rowSize[SUPPLY_ROW] = hasSupplyRow ? rowShare / (rowSize[SUPPLY_ROW] || Infinity) : 0;
  }
}
