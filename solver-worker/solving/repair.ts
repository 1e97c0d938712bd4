/**
 * Turns a placement that overloads into a cheap one that fits: greedy completion, then one short run of simulated
 * annealing over the moves of `best`. Its seed is fixed and its length is counted in work, so a repair repeats exactly.
 */
import type { Problem } from '../model/problem';
import { seededRandom } from '../random';
import { expand, project, reduce, unreduced, type Reduction } from '../solvers/best/reduce/reduce';
import { drawAllowance, temperatureAt } from '../solvers/best/search/cooling';
import { LocalSearch } from '../solvers/best/search/local-search';
import { WORK_PER_SECOND } from '../solvers/budget';
import { closeUnnecessary, engineWith } from '../solvers/greedy';
import type { Model } from '../model/model';
import { fitsExactly } from '../verify/close-calls';
import { toPlacement } from '../verify/verify';
import { repairExactly } from './rounding';

const SEED = 1;
const MOST_WORK = 0.25 * WORK_PER_SECOND;
const MOST_TESTS_TIMES_LINKS = 1.5e9;
const MOVES = { least: 300, perSite: 40 };
/** Temperatures, as shares of what a site costs on average. */
const HOT = 0.05;
const COLD = 0.01;
/** In a large placement a closed site is felt far away, so moves keep to one window of about this many sites. */
const WINDOW = { fromSites: 200, sites: 40, movesPerSite: 2 };

/** The exact reductions, cut short on a large network. They ask whether to stop once for each site that they test. */
function reduceBriefly(problem: Problem): Reduction {
  let testsLeft = MOST_TESTS_TIMES_LINKS / (problem.linkCount + 1);
  if (testsLeft < problem.nodeCount / 10) return unreduced(problem);
  return reduce(problem, () => testsLeft-- <= 0) ?? unreduced(problem);
}

/** The cheapest optional sites met on the way from `start`, which must fit. */
function anneal(reduction: Reduction, start: readonly number[]): readonly number[] {
  const { problem } = reduction;
  const random = seededRandom(SEED);
  const search = new LocalSearch(reduction, random);
  search.moveTo(start);
  const meanCost = search.cost / start.length;
  const mostMoves = MOVES.least + MOVES.perSite * start.length;
  const firstWork = search.work;
  let incumbent = { sites: start, cost: search.cost };
  let moves = 0;
  const progress = (): number => Math.max(moves / mostMoves, (search.work - firstWork) / MOST_WORK);

  while (progress() < 1 && search.cost > 0) {
    const temperature = meanCost * temperatureAt(progress(), HOT, COLD);
    const siteCount = search.sites.length;
    const window =
      siteCount > WINDOW.fromSites ? search.enterWindow((WINDOW.sites * problem.nodeCount) / siteCount) : null;
    const lastMove = moves + Math.max(1, WINDOW.movesPerSite * (window?.siteCount ?? 0));
    for (; moves < lastMove && progress() < 1; moves++) search.move(drawAllowance(temperature, random));
    window?.leave();
    if (search.cost < incumbent.cost) incumbent = { sites: [...search.sites], cost: search.cost };
  }
  return incumbent.sites;
}

/** A placement that fits, made from `sites` and never dearer than their greedy completion; null if none fits. */
export function repairAndImprove(model: Model, sites: readonly number[]): number[] | null {
  const completed = repairExactly(model, sites);
  if (!completed) return null;
  const reduction = reduceBriefly(model.lenient);
  const engine = engineWith(model.lenient, expand(reduction, anneal(reduction, project(reduction, completed))));
  closeUnnecessary(engine);
  const improved = engine.openSites();
  // The search saw amounts and costs rounded in its favour.
  const isNoDearer = toPlacement(model, improved).cost <= toPlacement(model, completed).cost;
  return isNoDearer && fitsExactly(model, improved) ? improved : completed;
}
