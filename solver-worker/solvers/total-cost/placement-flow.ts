import { graphOf } from '../../flow/graph';
import { IncrementalSimplex, type Savepoint } from '../../flow/incremental-simplex';
import { NONE, type Arcs } from '../../flow/network-simplex';
import { dearestRoute } from '../../model/pricing';
import { costOfOpening, type Instance } from './instance';

export interface PlacementSavepoint extends Savepoint {
  toggles: number;
  siteCost: number;
  haulage: number;
  unmet: number;
}

/**
 * The links' arcs; then from a root an arc to each candidate, too dear to use while it is closed; an arc to each node
 * for unmet demand; and under a reach a write-off arc to each customer, which a negative cost fills while no open site
 * lies within reach. So opening or closing a site changes only costs, and the flow stays feasible.
 */
interface PlacementArcs extends Arcs {
  /** Per node, or NONE. */
  siteArc: Int32Array;
  writeOffArc: Int32Array;
  /** Per arc before `firstSiteArc`. */
  link: Int32Array;
  firstSiteArc: number;
  firstUnmetArc: number;
}

/** Sums are counted afresh once they have fallen by this factor, which would magnify their rounding error. */
const MOST_FALL = 100;

function placementArcs({ problem, pricing, candidates, customers, coverage }: Instance): PlacementArcs {
  const graph = graphOf(problem);
  const root = problem.nodeCount;
  const suppliers = candidates.filter((site) => problem.supply[site] > 0);
  const firstSiteArc = graph.capacity.reduce((count, most) => count + +(most > 0), 0);
  const firstUnmetArc = firstSiteArc + suppliers.length;
  const count = firstUnmetArc + root + (coverage ? customers.length : 0);
  const arcs: PlacementArcs = {
    from: new Int32Array(count),
    to: new Int32Array(count),
    capacity: new Float64Array(count),
    cost: new Float64Array(count),
    siteArc: new Int32Array(root).fill(NONE),
    writeOffArc: new Int32Array(root).fill(NONE),
    link: graph.link.filter((_, arc) => graph.capacity[arc] > 0),
    firstSiteArc,
    firstUnmetArc,
  };
  let added = 0;
  const add = (from: number, to: number, most: number, price: number): number => {
    arcs.from[added] = from;
    arcs.to[added] = to;
    arcs.capacity[added] = most;
    arcs.cost[added] = price;
    return added++;
  };
  for (let v = 0; v < root; v++) {
    for (let arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
      if (graph.capacity[arc] > 0) add(v, graph.to[arc], graph.capacity[arc], pricing.linkPrice[graph.link[arc]]);
    }
  }
  for (const site of suppliers) arcs.siteArc[site] = add(root, site, problem.supply[site], pricing.handling[site]);
  for (let v = 0; v < root; v++) add(root, v, Infinity, 0);
  if (coverage) for (const v of customers) arcs.writeOffArc[v] = add(root, v, problem.demand[v], 0);
  return arcs;
}

/** A placement and its cheapest flow, kept warm while sites open and close. It starts with none open. */
export class PlacementFlow {
  /** In no order. */
  readonly sites: number[] = [];
  /** Per node: the open sites within reach of it. */
  readonly coveredBy: Int32Array;
  /** The price of a unit that is not met: the penalty, or else more than any route and any site could cost. */
  readonly unmetPrice: number;
  /** In whole units. */
  unmet: number;
  private siteCost = 0;
  private haulage = 0;
  private largestSum = 0;

  protected readonly arcs: PlacementArcs;
  protected readonly simplex: IncrementalSimplex;
  /** Per arc: its transport or handling, whatever its cost is at present. */
  private readonly price: Float64Array;
  protected readonly prohibitive: number;
  /** Per node: its place in `sites`, or NONE. */
  private readonly position: Int32Array;
  private readonly toggles: number[] = [];
  /** How much of the flow's log is in `haulage` and `unmet`. */
  private accounted = 0;

  constructor(readonly instance: Instance) {
    const { problem, pricing } = instance;
    const arcs = (this.arcs = placementArcs(instance));
    const dearestSite = pricing.siteCost.reduce((most, cost) => Math.max(most, cost), 0);
    this.unmetPrice = instance.mustMeetAll ? dearestRoute(pricing) + 2 * dearestSite || 1 : pricing.penalty;
    this.prohibitive = 2 * this.unmetPrice || 1;
    this.price = arcs.cost.slice();
    this.position = new Int32Array(problem.nodeCount).fill(NONE);
    this.coveredBy = new Int32Array(problem.nodeCount);
    this.unmet = problem.totalDemand;

    const firstWriteOff = arcs.firstUnmetArc + problem.nodeCount;
    arcs.cost.fill(this.prohibitive, arcs.firstSiteArc).fill(this.unmetPrice, arcs.firstUnmetArc);
    arcs.cost.fill(-this.prohibitive, firstWriteOff);
    const flow = new Float64Array(arcs.cost.length);
    if (instance.coverage) flow.set(arcs.capacity.subarray(firstWriteOff), firstWriteOff);
    else flow.set(problem.demand, arcs.firstUnmetArc);
    const parentArc = new Int32Array(problem.nodeCount + 1).map((_, v) => arcs.firstUnmetArc + v);
    this.simplex = new IncrementalSimplex(arcs, flow, parentArc);
    this.simplex.settle(() => false);
  }

  /** Per node: what one more unit there would cost. */
  get potential(): Float64Array {
    return this.simplex.potential;
  }

  /** With unmet demand at `unmetPrice`. For a placement that fits, it is the total cost. */
  get total(): number {
    return this.siteCost + this.haulage + this.unmet * this.unmetPrice;
  }

  get fits(): boolean {
    const { minSites, maxSites } = this.instance.pricing;
    return this.sites.length >= minSites && this.sites.length <= maxSites && !this.fallsShort;
  }

  get fallsShort(): boolean {
    return this.instance.mustMeetAll && this.unmet > 0;
  }

  /** How far `total` has risen. Exact in the unmet demand, whose price could drown the other parts. */
  riseSince(point: PlacementSavepoint): number {
    return this.spentSince(point) + (this.unmet - point.unmet) * this.unmetPrice;
  }

  /** How far sites, transport and handling have risen. */
  spentSince(point: PlacementSavepoint): number {
    return this.siteCost - point.siteCost + (this.haulage - point.haulage);
  }

  isOpen(site: number): boolean {
    return this.position[site] !== NONE;
  }

  givenBy(site: number): number {
    const arc = this.arcs.siteArc[site];
    return arc === NONE ? 0 : this.simplex.flow[arc];
  }

  /** Opens a closed site or closes an open one. The figures hold again after `settle`. */
  toggle(site: number): void {
    const { pricing, coverage } = this.instance;
    const { siteArc, writeOffArc } = this.arcs;
    const opens = this.flip(site);
    this.toggles.push(site);
    this.siteCost += opens ? pricing.siteCost[site] : -pricing.siteCost[site];
    if (siteArc[site] !== NONE) this.simplex.setCost(siteArc[site], opens ? pricing.handling[site] : this.prohibitive);
    for (const v of coverage?.customersOf(site) ?? []) {
      if (this.coveredBy[v] === +opens)
        this.simplex.setCost(writeOffArc[v], opens ? this.prohibitive : -this.prohibitive);
    }
  }

  /** False if it was stopped first: then only `rollBack` or another `settle` may follow. */
  settle(stopped: () => boolean): boolean {
    if (!this.simplex.settle(stopped)) return false;
    const { flowLog } = this.simplex;
    for (; this.accounted < flowLog.length; this.accounted += 2) {
      const arc = flowLog[this.accounted];
      if (arc >= this.arcs.firstUnmetArc) this.unmet += flowLog[this.accounted + 1];
      else this.haulage += flowLog[this.accounted + 1] * this.price[arc];
      this.largestSum = Math.max(this.largestSum, this.haulage);
    }
    this.largestSum = Math.max(this.largestSum, this.siteCost);
    return true;
  }

  /** Makes exactly `sites` open, and commits. False if it was stopped first. */
  moveTo(sites: readonly number[], stopped: () => boolean): boolean {
    const wanted = new Set(sites);
    for (const site of sites) if (!this.isOpen(site)) this.toggle(site);
    for (const site of [...this.sites]) if (!wanted.has(site)) this.toggle(site);
    if (!this.settle(stopped)) return false;
    this.largestSum = Infinity;
    this.commit();
    return true;
  }

  save(): PlacementSavepoint {
    const { flows, states, parents, potentials, costs } = this.simplex.save();
    const { siteCost, haulage, unmet } = this;
    return { flows, states, parents, potentials, costs, toggles: this.toggles.length, siteCost, haulage, unmet };
  }

  rollBack(point: PlacementSavepoint): void {
    this.simplex.rollBack(point);
    while (this.toggles.length > point.toggles) this.flip(this.toggles.pop() as number);
    ({ siteCost: this.siteCost, haulage: this.haulage, unmet: this.unmet, flows: this.accounted } = point);
  }

  /** Voids every savepoint. */
  commit(): void {
    this.simplex.commit();
    this.toggles.length = this.accounted = 0;
    if (this.largestSum <= MOST_FALL * this.total) return;
    this.siteCost = costOfOpening(this.instance, this.sites);
    this.haulage = this.simplex.flow.reduce((sum, amount, arc) => sum + amount * this.price[arc], 0);
    this.largestSum = this.total;
  }

  /** Per site, how much less it gives than at the savepoint; negative for more. */
  reliefSince(point: Savepoint): Map<number, number> {
    const { flowLog } = this.simplex;
    const { firstSiteArc, firstUnmetArc, to } = this.arcs;
    const relief = new Map<number, number>();
    for (let at = point.flows; at < flowLog.length; at += 2) {
      const arc = flowLog[at];
      if (arc >= firstSiteArc && arc < firstUnmetArc) relief.set(to[arc], (relief.get(to[arc]) ?? 0) - flowLog[at + 1]);
    }
    return relief;
  }

  /** The nodes that have become dearer to serve since the savepoint, or have fallen out of reach. Some may repeat. */
  hurtSince(point: Savepoint): number[] {
    const { potentialLog, flowLog, potential } = this.simplex;
    const hurt: number[] = [];
    for (let at = point.potentials; at < potentialLog.length; at += 4) {
      if (potential[potentialLog[at]] > potentialLog[at + 1]) hurt.push(potentialLog[at]);
    }
    for (let at = point.flows; at < flowLog.length; at += 2) {
      if (flowLog[at] >= this.arcs.firstUnmetArc && flowLog[at + 1] > 0) hurt.push(this.arcs.to[flowLog[at]]);
    }
    return hurt;
  }

  /** Whether one more unit at `v` would go unmet. */
  isStarved(v: number): boolean {
    return this.potential[v] >= this.unmetPrice / 2 || (this.arcs.writeOffArc[v] !== NONE && this.coveredBy[v] === 0);
  }

  /** Keeps the list of sites and the counts of cover; true if the site is now open. */
  private flip(site: number): boolean {
    const { sites, position } = this;
    const opens = position[site] === NONE;
    if (opens) position[site] = sites.push(site) - 1;
    else {
      const last = sites.pop() as number;
      if (last !== site) sites[(position[last] = position[site])] = last;
      position[site] = NONE;
    }
    for (const v of this.instance.coverage?.customersOf(site) ?? []) this.coveredBy[v] += opens ? 1 : -1;
    return opens;
  }
}
