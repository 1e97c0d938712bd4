import { NONE } from '../flow/network-simplex';
import type { Pricing } from '../model/pricing';
import type { Problem } from '../model/problem';
import { createInstance } from '../solvers/total-cost/instance';
import { PlacementFlow, type PlacementSavepoint } from '../solvers/total-cost/placement-flow';

/** The share by which a penalty is raised, so that of equally cheap flows the one that serves more is found. */
const TIE_BREAK = 1e-10;
/** Digits of a total that are beyond the error of summing it. */
const SURE_DIGITS = 11;

function withTiesBroken(pricing: Pricing): Pricing {
  const anyPrice = pricing.linkPrice.find((price) => price > 0) ?? pricing.handling.find((price) => price > 0);
  return { ...pricing, penalty: pricing.penalty + TIE_BREAK * (pricing.penalty || anyPrice || 1) };
}

/** Terms under which nothing costs anything, as a start for a flow that measures something other than money. */
export const unpriced = ({ nodeCount, linkCount }: Problem): Pricing => ({
  siteCost: new Float64Array(nodeCount),
  handling: new Float64Array(nodeCount),
  linkPrice: new Float64Array(linkCount),
  length: new Float64Array(linkCount),
  penalty: Infinity,
  reach: Infinity,
  minSites: 0,
  maxSites: Infinity,
});

/** The solvers' warm cheapest flow, with what the analyses need besides: failed links, and changes in real money. */
export class PricedFlow extends PlacementFlow {
  /** What a unit of unmet demand really costs: nothing, where all must be met. */
  private readonly penalty: number;
  /** Per link, its one or two arcs. */
  private readonly arcsOf: Int32Array;

  constructor(problem: Problem, pricing: Pricing) {
    super(createInstance(problem, withTiesBroken(pricing)));
    this.penalty = this.instance.mustMeetAll ? 0 : pricing.penalty;
    this.arcsOf = new Int32Array(2 * problem.linkCount).fill(NONE);
    this.arcs.link.forEach((link, arc) => (this.arcsOf[2 * link + +(this.arcsOf[2 * link] !== NONE)] = arc));
  }

  /** The sum over both directions. */
  carriedBy(link: number): number {
    const { flow } = this.simplex;
    return (flow[this.arcsOf[2 * link]] ?? 0) + (flow[this.arcsOf[2 * link + 1]] ?? 0);
  }

  /** Steers the flow by another price until the next `rollBack`. What it costs is still counted at the link's own. */
  reprice(link: number, price: number): void {
    for (const arc of this.arcsOf.subarray(2 * link, 2 * link + 2)) if (arc !== NONE) this.simplex.setCost(arc, price);
  }

  /** Until the next `rollBack`, the link carries nothing, and nothing is delivered to `outOfReach`. */
  failLink(link: number, outOfReach: readonly number[]): void {
    this.reprice(link, this.prohibitive);
    for (const v of outOfReach) this.simplex.setCost(this.arcs.writeOffArc[v], -this.prohibitive);
  }

  /** The links whose flow has been changed since the savepoint. */
  linksTouchedSince(point: PlacementSavepoint): Set<number> {
    const { flowLog } = this.simplex;
    const links = new Set<number>();
    for (let at = point.flows; at < flowLog.length; at += 2) {
      if (flowLog[at] < this.arcs.firstSiteArc) links.add(this.arcs.link[flowLog[at]]);
    }
    return links;
  }

  /** The change in the total, less any that is `alreadyPaid`, without the noise in its last digits. */
  extraCostSince(point: PlacementSavepoint, alreadyPaid = 0): number {
    const extra = this.spentSince(point) + alreadyPaid + (this.unmet - point.unmet) * this.penalty;
    const size = Math.max(Math.abs(extra), point.siteCost + point.haulage + point.unmet * this.penalty);
    if (size === 0) return 0;
    const decimals = SURE_DIGITS - Math.ceil(Math.log10(size));
    return Number(extra.toFixed(Math.max(0, Math.min(100, decimals)))) + 0;
  }
}
