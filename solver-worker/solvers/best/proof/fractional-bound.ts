import type { FlowEngine } from '../../../flow/flow-engine';
import { type Reduction } from '../reduce/reduce';
import { searchEngine } from '../../proof/search-engine';
import { optionalSites } from '../../../model/problem';
import type { Steps } from '../../task';
import { partAround, type Cut } from '../../proof/cut';

const MOST_SEED_WEIGHTS = 400_000;

/**
 * The flow model with sites that may open in part, solved without a linear program: each sells up to its output at
 * its cost per unit, and buying from the cheapest first is optimal. `beforeBuying` sees each site that has a buyer.
 */
function* buyCheapestFirst(
  { problem, output }: Reduction,
  beforeBuying: (engine: FlowEngine, site: number) => void,
): Steps<number> {
  const engine = searchEngine(problem);
  const rate = (site: number): number => problem.cost[site] / output[site];
  const sites = optionalSites(problem).filter((site) => output[site] > 0);
  let spent = 0;
  engine.deficientSet();
  for (const site of sites.sort((a, b) => rate(a) - rate(b))) {
    if (engine.gainBound(site) === 0) continue;
    beforeBuying(engine, site);
    spent += rate(site) * engine.open(site, output[site]);
    yield;
  }
  return spent * (1 - 1e-9);
}

export const fractionalBound = (reduction: Reduction): Steps<number> => buyCheapestFirst(reduction, () => undefined);

/** The cuts that give that model its bound: the output of the sites in each region bought for covers its lack. */
export function* fractionalCuts(reduction: Reduction): Steps<Cut[]> {
  const { problem, output } = reduction;
  const cuts: Cut[] = [];
  let weightsLeft = MOST_SEED_WEIGHTS;
  yield* buyCheapestFirst(reduction, (engine, site) => {
    if (weightsLeft <= 0) return;
    engine.deficientSet();
    if (!engine.isDeficient(site)) return;
    const part = partAround(engine, site, new Uint8Array(problem.nodeCount));
    const sites = part.filter((v) => problem.candidate[v] && !problem.required[v]);
    const need = part.reduce((sum, v) => sum + engine.need[v] + (problem.required[v] ? 0 : engine.given[v]), 0);
    cuts.push({ sites, weights: sites.map((v) => Math.min(need, output[v])), need });
    weightsLeft -= sites.length;
  });
  return cuts;
}
