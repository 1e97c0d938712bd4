import type { PricedPlacement } from '../../shared/analyses/types';
import type { Model } from '../model/model';
import { sitesOf } from '../model/sites';
import { checkSites, toPlacement } from '../verify/verify';

/** Of placements found on similar networks, the cheapest that fits this one, the earliest among equals; else null. */
export function cheapestFitting(model: Model, placements: readonly string[][]): PricedPlacement | null {
  const { minSites = 0, maxSites = Infinity, penalty = Infinity } = model.pricing ?? {};
  const distinct = new Map(
    placements.map((sources) => sitesOf(model, sources).sites).map((sites) => [sites.join(), sites]),
  );
  let cheapest: PricedPlacement | null = null;
  for (const sites of distinct.values()) {
    if (sites.length < minSites || sites.length > maxSites) continue;
    const { fits, cost, costs, service, unmetDemand } = checkSites(model, sites);
    if (!fits || cost === null || (cheapest && cheapest.cost <= cost)) continue;
    const underTerms = costs && { costs, service, ...(penalty < Infinity && { unmetDemand }) };
    cheapest = { sources: toPlacement(model, sites).sources, cost, ...underTerms };
  }
  return cheapest;
}
