import { HeadwaterError } from '../../shared/errors';
import { costOf, distanceOf, handlingOf, isCandidate, tariffOf, type Network } from '../../shared/model/network';
import { contradictionIn, faultOfTerm, hasTerms, termsInForce, type Terms } from '../../shared/model/terms';

/**
 * A network's terms as flat arrays, beside its `Problem`. Never mutated.
 * Money is the planner's, in floating point; a price is for one of the problem's whole units of amount.
 */
export interface Pricing {
  /** Per node. */
  siteCost: Float64Array;
  handling: Float64Array;
  /** Per link. A link longer than `reach` has no capacity in the problem. */
  linkPrice: Float64Array;
  length: Float64Array;
  /** These three are Infinity when absent. */
  penalty: number;
  reach: number;
  maxSites: number;
  minSites: number;
}

/** Leaves room for the solvers' own multiples of a total. */
const MOST_MONEY = 1e150;

function checkTerms(terms: Terms): void {
  const faults = termsInForce(terms).map((term) => faultOfTerm(term, terms[term]));
  const fault = faults.find(Boolean) ?? contradictionIn(terms);
  if (fault) throw new HeadwaterError('bad-input', fault);
}

/** More than any route can cost a unit, handling included. */
export function dearestRoute({ linkPrice, handling }: Pricing): number {
  const dearestLink = linkPrice.reduce((most, price) => Math.max(most, price), 0);
  const allLinks = linkPrice.reduce((sum, price) => sum + price, 0);
  const dearestHandling = handling.reduce((most, price) => Math.max(most, price), 0);
  return 2 * (Math.min(allLinks, handling.length * dearestLink) + dearestHandling);
}

/** No placement that fits costs more. */
export function dearestTotal(pricing: Pricing, totalDemand: number): number {
  const dearestUnit = pricing.penalty < Infinity ? pricing.penalty : dearestRoute(pricing);
  return pricing.siteCost.reduce((sum, cost) => sum + cost, totalDemand * dearestUnit);
}

export const pricesTransport = ({ linkPrice, handling }: Pricing): boolean =>
  linkPrice.some((price) => price > 0) || handling.some((price) => price > 0);

/** Null with no terms. `unit` is the planner's amount in one whole unit, and `totalDemand` is in whole units. */
export function buildPricing(network: Network, unit: number, totalDemand: number): Pricing | null {
  if (!hasTerms(network.terms)) return null;
  checkTerms(network.terms);
  const { transportRate, reach = Infinity, minSites = 0, maxSites = Infinity, unmetPenalty = Infinity } = network.terms;
  const { nodes, links } = network;
  const pricing: Pricing = {
    siteCost: Float64Array.from(nodes, (node) => (isCandidate(node) ? costOf(node) : 0)),
    handling: Float64Array.from(nodes, (node) =>
      transportRate !== undefined && isCandidate(node) ? handlingOf(node) * unit : 0,
    ),
    linkPrice: Float64Array.from(links, (link) => (transportRate ?? 0) * tariffOf(link) * unit),
    length: Float64Array.from(links, distanceOf),
    penalty: unmetPenalty * unit,
    reach,
    minSites,
    maxSites,
  };
  const overflows = unmetPenalty < Infinity && pricing.penalty === Infinity;
  if (overflows || !(dearestTotal(pricing, totalDemand) + dearestRoute(pricing) < MOST_MONEY)) {
    const causes = 'site costs, transportRate, unit costs, handling and unmetPenalty';
    throw new HeadwaterError('bad-input', `The total cost would be too large to compute with. Check the ${causes}.`);
  }
  return pricing;
}
