import { fits, type Placement, type Result } from '../../shared/result';
import type { Model } from '../model/model';
import { costOfSites } from '../model/problem';
import { linkIds } from '../model/sites';
import type { Solution } from '../solvers/solver';
import { fitsExactly, settledFor } from '../verify/close-calls';
import { overloadedLinks, peakLoad } from '../verify/peak-load';
import { toPlacement } from '../verify/verify';
import { proveStanding, UNPROVEN } from '../../shared/verdict';
import { checkIsPlacement, refuseClaim } from './claims';
import { gradeUnderTerms } from './grade-under-terms';
import { repairAndImprove } from './repair';
import { isPricedTruly, repairExactly } from './rounding';
import { BY_HAND } from '../../shared/algorithms/algorithm';

/**
 * Turns a solver's claims into a result. Every placement in it has been through the verifier's own flow.
 * Under terms the solution's bound is in money.
 */
export function grade(model: Model, algorithm: string, solution: Solution, seconds: number): Result {
  const { pricing } = model;
  if (pricing) return gradeUnderTerms(model, pricing, algorithm, solution, seconds);
  const { sites, width } = solution;
  const checked = (placement: readonly number[]): Placement => {
    checkIsPlacement(model.problem, algorithm, placement);
    return toPlacement(model, placement);
  };

  const { sources, cost } = checked(sites);
  const { problem, statedCapacity } = settledFor(model, sites);
  const { stretch } = peakLoad(problem, sites, statedCapacity);

  // The solver saw costs rounded down. What it proved of its placement holds if that made no difference.
  const pricedTruly = isPricedTruly(model, sites, cost);
  const meetsBound = fits({ stretch }) && solution.lowerBound === costOfSites(problem, sites);
  const lowerBound = pricedTruly && meetsBound ? cost : model.money(solution.lowerBound);
  const guarantee = pricedTruly ? solution.guarantee : null;
  const standing = fits({ stretch }) ? proveStanding(cost, lowerBound) : UNPROVEN;
  const result: Result = { algorithm, seconds, sources, cost, stretch, lowerBound, ...standing, guarantee };
  if (width !== undefined) result.width = width;
  if (!fits(result)) {
    // The planner wants their own placement mended, not rearranged.
    const repaired = (algorithm === BY_HAND ? repairExactly : repairAndImprove)(model, sites);
    if (repaired && !fitsExactly(model, repaired)) refuseClaim(algorithm, 'its repair does not fit');
    if (repaired) result.repaired = checked(repaired);
    if (stretch !== null) result.overloadedLinks = linkIds(model, overloadedLinks(problem, sites, stretch));
  }
  const fitting = fits(result) ? result : result.repaired;
  if (fitting && fitting.cost < lowerBound) refuseClaim(algorithm, 'a placement that fits costs less than its bound');
  const alternatives = (solution.alternatives ?? []).filter((other) => fitsExactly(model, other));
  if (alternatives.length > 0) result.alternatives = alternatives.map(checked);
  const notes = [...(solution.notes ?? []), ...model.notes];
  if (notes.length > 0) result.notes = notes;
  return result;
}
