import { optionalSites, searchEngine, type Reduction } from '../reduce/reduce';
import type { Steps } from '../task';

const PRICE_LEVELS = 60;

/**
 * The flow model with sites that may open in part, solved without a linear program: each sells up to its reach at
 * its cost per unit, and buying from the cheapest first is optimal. Returns that bound, and roughly what one more
 * unit of demand would cost at each node.
 */
export function* volumePrices({ problem, reach }: Reduction): Steps<{ bound: number; price: Float64Array }> {
  const engine = searchEngine(problem);
  const rate = (site: number): number => problem.cost[site] / reach[site];
  const sites = optionalSites(problem).filter((site) => reach[site] > 0);
  sites.sort((a, b) => rate(a) - rate(b));
  const price = new Float64Array(problem.nodeCount);
  let bound = 0;
  let pricedAt = 0;
  const growth = sites.length > 0 ? (rate(sites[sites.length - 1]) / rate(sites[0])) ** (1 / PRICE_LEVELS) : 1;
  for (const site of sites) {
    if (engine.unmet === 0) break;
    if (rate(site) > pricedAt * Math.min(growth, 1.05)) {
      pricedAt = rate(site);
      for (const v of engine.deficientSet()) price[v] = pricedAt;
    }
    if (engine.gainBound(site) > 0) bound += rate(site) * engine.open(site, reach[site]);
    yield;
  }
  return { bound: bound * (1 - 1e-9), price };
}
