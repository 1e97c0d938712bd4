/**
 * Good multipliers for the Lagrangian relaxation, from the linear relaxation of facility location:
 *
 *     least   sum of cost_i y_i + sum of price_ij amount_ij x_ij,    with 0 <= x_ij <= y_i <= 1,
 *     where   each customer j gets its demand (u_j), each site i keeps to y_i times its supply (t_i),
 *             and the sites are enough in number and in supply.
 *
 * It is solved roughly, by the reflected Halpern form of the primal-dual hybrid gradient method (Lu and Yang 2024).
 * The many rows x_ij <= y_i get no duals: each site's variables are projected onto them. Unlike subgradient methods it
 * converges linearly, and takes up a parent's solution where that left off. No bound rests on anything here.
 */
import { Iterate } from './iterate';
import { COUNT_ROW, Point, SUPPLY_ROW } from './point';
import type { LagrangianRelaxation } from './relaxation';
import { WorkingSet } from './working-set';

/** A site's projection ends after this many steps of Newton's method, or one that is shorter than this. */
const NEWTON = { steps: 3, settled: 1e-3 };

const clamp = (value: number, least: number, most: number): number =>
  value < least ? least : value > most ? most : value;

export interface Round {
  /** The Lagrangian function at the new point: no bound, but a close estimate of the linear relaxation's value. */
  estimate: number;
  /** How far the duals moved, over how far the primal variables did. */
  movementRatio: number;
  /** The estimate may rise by about this much more once the core lets the prices that it holds back go on. */
  heldBack: number;
}

export class PrimalDual {
  readonly point: Point;
  /** The ratio of dual to primal steps: the margin on a unit that takes a pair from unused to full in one step. */
  primalWeight = 1;

  private readonly set: WorkingSet;
  /** By their places in the working set. Until `finishPairs`, those of `use` are left unprojected. */
  private readonly use: Iterate;
  private readonly share: Iterate;
  private readonly supplyPrice: Iterate;
  private readonly writtenOff: Iterate;
  private readonly multipliers: Iterate;
  private readonly rowPrice = new Iterate(2);
  /** What the reflected primal variables put into each row. */
  private readonly met: Float64Array;
  private readonly rowSum = new Float64Array(2);
  /** Per site: whether it has stayed shut all this round, so that its pairs need no update. */
  private readonly isDormant: Uint8Array;

  constructor(private readonly relaxation: LagrangianRelaxation) {
    const { core, cost, weight, table } = relaxation;
    this.point = new Point(relaxation);
    this.set = new WorkingSet(relaxation);
    this.use = new Iterate(core.pair.length);
    this.share = new Iterate(cost.length);
    this.supplyPrice = new Iterate(cost.length);
    this.writtenOff = new Iterate(table.covers.length);
    this.multipliers = new Iterate(weight.length);
    this.met = new Float64Array(weight.length);
    this.isDormant = new Uint8Array(cost.length);
  }

  /** Moves the point on. The relaxation has been solved near it, on this branch or one that holds it. */
  round(decisions: Uint8Array, iterations: number): Round {
    this.set.choose(this.point, decisions, this.primalWeight);
    this.load();
    for (let iteration = 0; iteration < iterations; iteration++) {
      const pull = 1 / (iteration + 2);
      this.met.fill(0);
      this.rowSum.fill(0);
      for (let place = 0; place < this.set.siteCount; place++) this.stepSite(place, pull);
      this.stepWriteOffs(pull);
      this.stepMultipliers(pull);
      this.stepRowPrices(pull);
    }
    const movementRatio = Math.sqrt(this.dualMovement() / this.finishPairs());
    const round = { estimate: this.lagrangian(), movementRatio, heldBack: this.heldBack() };
    this.store();
    return round;
  }

  private load(): void {
    const { set, point } = this;
    for (let at = 0; at < set.first[set.siteCount]; at++) this.use.begin(at, point.use[set.pair[at]]);
    for (let place = 0; place < set.siteCount; place++) {
      this.share.begin(place, point.share[set.site[place]]);
      this.supplyPrice.begin(place, point.supplyPrice[set.site[place]]);
      this.isDormant[place] = +(point.share[set.site[place]] === 0);
    }
    this.writtenOff.beginAll(point.writtenOff);
    this.multipliers.beginAll(point.multipliers);
    this.rowPrice.beginAll(point.rowPrice);
  }

  private stepSite(place: number, pull: number): void {
    const { set, primalWeight } = this;
    const { weight } = this.relaxation;
    const supply = this.relaxation.supply[set.site[place]];
    const share = this.projectSite(place);
    if (share > 0) this.isDormant[place] = 0;
    if (this.isDormant[place]) return;

    const given = this.stepPairs(place, share, pull);
    const reflected = this.share.advance(place, share, pull);
    this.rowSum[COUNT_ROW] += reflected;
    this.rowSum[SUPPLY_ROW] += reflected * supply;
    for (const cover of set.covers[place]) this.met[cover] += reflected * weight[cover];
    const rise = primalWeight * set.supplyStep[place] * (given - reflected * supply);
    this.supplyPrice.advance(place, Math.max(0, this.supplyPrice.point[place] + rise), pull);
  }

  /** Steps the site and its pairs down the gradient. Its share is the weighted mean of its own and the pairs' above it. */
  private projectSite(place: number): number {
    const { set } = this;
    const { customer, price, amount } = set;
    const { point: use, projected: moved } = this.use;
    const multipliers = this.multipliers.point;
    const start = set.first[place];
    const end = set.first[place + 1];
    const supplyPrice = this.supplyPrice.point[place];
    const step = 1 / this.primalWeight;

    for (let at = start; at < end; at++)
      moved[at] = use[at] + step * (multipliers[customer[at]] - price[at] - supplyPrice);
    if (set.leastShare[place] === 1) return 1;
    const margin = this.marginOfSite(place, supplyPrice, this.rowPrice.point, multipliers);

    let share = this.share.projected[place];
    for (let newton = 0; newton < NEWTON.steps; newton++) {
      let inertia = set.inertia[place];
      let momentum = inertia * this.share.point[place] + step * margin;
      for (let at = start; at < end; at++) {
        const pulling = amount[at] * +(moved[at] > share);
        inertia += pulling;
        momentum += pulling * moved[at];
      }
      const before = share;
      share = clamp(momentum / inertia, 0, 1);
      if (Math.abs(share - before) < NEWTON.settled) break;
    }
    return share;
  }

  /** Returns what the reflected pairs take from the site. */
  private stepPairs(place: number, share: number, pull: number): number {
    const { met } = this;
    const { first, customer, amount } = this.set;
    const { point: use, anchor, projected: moved } = this.use;
    let given = 0;
    for (let at = first[place], end = first[place + 1]; at < end; at++) {
      // Twice the value clamped between 0 and the share, without a branch to mispredict.
      const reflected = Math.abs(moved[at]) - Math.abs(moved[at] - share) + share - use[at];
      use[at] = reflected + pull * (anchor[at] - reflected);
      met[customer[at]] += reflected * amount[at];
      given += reflected * amount[at];
    }
    return given;
  }

  private stepWriteOffs(pull: number): void {
    const { table, weight } = this.relaxation;
    for (let at = 0; at < table.covers.length; at++) {
      const { customer } = table.covers[at];
      const cover = table.otherwise.length + at;
      const margin = this.marginOfWriteOff(at, this.multipliers.point);
      // It lies in two rows, and so takes half a step.
      const next = clamp(this.writtenOff.point[at] + margin / (2 * this.primalWeight), 0, 1);
      const amount = this.writtenOff.advance(at, next, pull) * weight[customer];
      this.met[customer] += amount;
      this.met[cover] += amount;
    }
  }

  private stepMultipliers(pull: number): void {
    const { met, primalWeight } = this;
    const { point, anchor, projected } = this.multipliers;
    const { weight, core } = this.relaxation;
    const { ceiling } = core;
    const step = this.set.multiplierStep;
    for (let at = 0; at < weight.length; at++) {
      const moved = point[at] + primalWeight * step[at] * (weight[at] - met[at]);
      projected[at] = clamp(moved, 0, at < ceiling.length ? ceiling[at] : Infinity);
      const reflected = 2 * projected[at] - point[at];
      point[at] = reflected + pull * (anchor[at] - reflected);
    }
  }

  private stepRowPrices(pull: number): void {
    const { instance, leastSites, mostSites } = this.relaxation;
    this.stepRowPrice(COUNT_ROW, leastSites, mostSites, pull);
    this.stepRowPrice(SUPPLY_ROW, instance.problem.totalDemand, Infinity, pull);
  }

  private stepRowPrice(row: number, least: number, most: number, pull: number): void {
    const step = this.primalWeight * this.set.rowStep[row];
    if (step === 0) return;
    const price = this.rowPrice.point[row];
    const atLeast = price + step * (least - this.rowSum[row]);
    this.rowPrice.advance(row, atLeast > 0 ? atLeast : Math.min(0, price + step * (most - this.rowSum[row])), pull);
  }

  /** Projects the pairs, and returns the square of how far they have moved in this round, in the norm of the steps. */
  private finishPairs(): number {
    const { first, amount, siteCount } = this.set;
    const { projected, anchor } = this.use;
    let squared = 0;
    for (let place = 0; place < siteCount; place++) {
      for (let at = first[place]; at < first[place + 1]; at++) {
        projected[at] = clamp(projected[at], 0, this.share.projected[place]);
        squared += amount[at] * (projected[at] - anchor[at]) ** 2;
      }
    }
    return squared;
  }

  private dualMovement(): number {
    return this.multipliers.movement(this.set.multiplierStep) + this.rowPrice.movement(this.set.rowStep);
  }

  private heldBack(): number {
    const { weight, core, table } = this.relaxation;
    const prices = this.multipliers.projected;
    let unmet = 0;
    for (let customer = 0; customer < core.ceiling.length; customer++) {
      const isHeld = prices[customer] === core.ceiling[customer] && prices[customer] < table.otherwise[customer];
      if (isHeld) unmet += Math.max(0, weight[customer] - this.met[customer]);
    }
    return unmet * this.primalWeight;
  }

  /** At the latest projections: what the rows ask for at their prices, plus each variable times its reduced cost. */
  private lagrangian(): number {
    const { set } = this;
    const { weight, table, instance, leastSites, mostSites } = this.relaxation;
    const multipliers = this.multipliers.projected;
    const rowPrice = this.rowPrice.projected;
    let value = rowPrice[COUNT_ROW] * (rowPrice[COUNT_ROW] < 0 ? mostSites : leastSites);
    value += rowPrice[SUPPLY_ROW] * instance.problem.totalDemand;
    for (let at = 0; at < weight.length; at++) value += multipliers[at] * weight[at];
    for (let at = 0; at < table.covers.length; at++) {
      const writtenOff = this.writtenOff.projected[at] * weight[table.covers[at].customer];
      if (writtenOff > 0) value -= writtenOff * this.marginOfWriteOff(at, multipliers);
    }
    for (let place = 0; place < set.siteCount; place++) {
      const supplyPrice = this.supplyPrice.projected[place];
      value -= this.share.projected[place] * this.marginOfSite(place, supplyPrice, rowPrice, multipliers);
      for (let at = set.first[place]; at < set.first[place + 1]; at++) {
        value -=
          this.use.projected[at] * set.amount[at] * (multipliers[set.customer[at]] - set.price[at] - supplyPrice);
      }
    }
    return value;
  }

  /** What a site earns at these prices, apart from its pairs, less its cost. */
  private marginOfSite(place: number, supplyPrice: number, rowPrice: Float64Array, multipliers: Float64Array): number {
    const { cost, supply, weight } = this.relaxation;
    const site = this.set.site[place];
    let margin = (supplyPrice + rowPrice[SUPPLY_ROW]) * supply[site] + rowPrice[COUNT_ROW] - cost[site];
    for (const cover of this.set.covers[place]) margin += multipliers[cover] * weight[cover];
    return margin;
  }

  private marginOfWriteOff(cover: number, multipliers: Float64Array): number {
    const { table, instance } = this.relaxation;
    const earned = multipliers[table.covers[cover].customer] + multipliers[table.otherwise.length + cover];
    return earned - instance.pricing.penalty;
  }

  /** Makes the latest projections the point. This uses up the working set: the pairs in use gather at its front. */
  private store(): void {
    const { set, point } = this;
    const use = this.use.projected;
    point.multipliers.set(this.multipliers.projected);
    point.rowPrice.set(this.rowPrice.projected);
    point.writtenOff.set(this.writtenOff.projected);
    for (let place = 0; place < set.siteCount; place++) {
      point.share[set.site[place]] = this.share.projected[place];
      point.supplyPrice[set.site[place]] = this.supplyPrice.projected[place];
    }
    let inUse = 0;
    for (let at = 0; at < set.first[set.siteCount]; at++) {
      if (use[at] === 0) continue;
      set.pair[inUse] = set.pair[at];
      use[inUse++] = use[at];
    }
    point.setUse(set.pair.slice(0, inUse), use);
  }
}
