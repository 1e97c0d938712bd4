import type { FlowEngine } from '../../../flow/flow-engine';
import { optionalSites, searchEngine, type Reduction } from '../reduce/reduce';
import type { Steps } from '../task';
import { partAround, type Cut } from './cut';

/** Prices are noted again once the rate has grown by this factor. */
const PRICE_STEP = 1.04;
const MOST_SEED_WEIGHTS = 400_000;

/**
 * The flow model with sites that may open in part, solved without a linear program: each sells up to its reach at
 * its cost per unit, and buying from the cheapest first is optimal. `beforeBuying` sees each site that has a buyer.
 */
function* buyCheapestFirst(
  { problem, reach }: Reduction,
  beforeBuying: (engine: FlowEngine, site: number, rate: number) => void,
): Steps<number> {
  const engine = searchEngine(problem);
  const rate = (site: number): number => problem.cost[site] / reach[site];
  const sites = optionalSites(problem).filter((site) => reach[site] > 0);
  let spent = 0;
  engine.deficientSet();
  for (const site of sites.sort((a, b) => rate(a) - rate(b))) {
    if (engine.gainBound(site) === 0) continue;
    beforeBuying(engine, site, rate(site));
    spent += rate(site) * engine.open(site, reach[site]);
    yield;
  }
  return spent * (1 - 1e-9);
}

/** That model's bound, and roughly what one more unit of demand would cost at each node. */
export function* volumePrices(reduction: Reduction): Steps<{ bound: number; price: Float64Array }> {
  const price = new Float64Array(reduction.problem.nodeCount);
  let pricedAt = 0;
  const bound = yield* buyCheapestFirst(reduction, (engine, _, rate) => {
    if (rate <= pricedAt * PRICE_STEP) return;
    pricedAt = rate;
    for (const v of engine.deficientSet()) price[v] = rate;
  });
  return { bound, price };
}

/** The cuts that give that model its bound: the reach of the sites in each region bought for covers its lack. */
export function* volumeCuts(reduction: Reduction): Steps<Cut[]> {
  const { problem, reach } = reduction;
  const cuts: Cut[] = [];
  let weightsLeft = MOST_SEED_WEIGHTS;
  yield* buyCheapestFirst(reduction, (engine, site) => {
    if (weightsLeft <= 0) return;
    engine.deficientSet();
    if (!engine.isDeficient(site)) return;
    const part = partAround(engine, site, new Uint8Array(problem.nodeCount));
    const sites = part.filter((v) => problem.candidate[v] && !problem.required[v]);
    const need = part.reduce((sum, v) => sum + engine.need[v] + (problem.required[v] ? 0 : engine.given[v]), 0);
    cuts.push({ sites, weights: sites.map((v) => Math.min(need, reach[v])), need });
    weightsLeft -= sites.length;
  });
  return cuts;
}
