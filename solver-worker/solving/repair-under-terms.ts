/**
 * As `repair.ts`, on the total cost: greedy completion, then a first-improvement descent over the add, drop and swap
 * moves of `best`. Its seed and its number of moves are fixed by the input, so a repair repeats exactly.
 */
import type { Pricing } from '../model/pricing';
import type { Problem } from '../model/problem';
import { seededRandom } from '../random';
import { placeGreedily } from '../solvers/total-cost/greedy';
import { createInstance } from '../solvers/total-cost/instance';
import { PlacementFlow } from '../solvers/total-cost/placement-flow';
import { Moves } from '../solvers/total-cost/search/moves';

const SEED = 1;
/** Every move prices every link, so a large network gets fewer. */
const MOVES = { least: 300, perSite: 40, mostTimesLinks: 2e6 };
/** A smaller share of the total is rounding error. */
const LEAST_SAVING = 1e-12;

const never = (): boolean => false;

/** A placement that fits, made from `sites` and never dearer than their greedy completion; null if none was found. */
export function repairAndImproveUnderTerms(
  problem: Problem,
  pricing: Pricing,
  sites: readonly number[],
): number[] | null {
  const instance = createInstance(problem, pricing);
  const completed = placeGreedily(instance, sites, never);
  if (!completed) return null;
  const flow = new PlacementFlow(instance);
  flow.moveTo(completed.sites, never);

  const moves = new Moves({ instance, random: seededRandom(SEED), over: never }, flow);
  const wanted = MOVES.least + MOVES.perSite * completed.sites.length;
  const moveCount = Math.min(wanted, MOVES.mostTimesLinks / (problem.linkCount + 1));
  for (let move = 0; move < moveCount; move++) {
    const point = flow.save();
    if (moves.makeOne() && flow.fits && flow.riseSince(point) < -LEAST_SAVING * flow.total) flow.commit();
    else flow.rollBack(point);
  }
  return [...flow.sites];
}
