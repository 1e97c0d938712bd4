import { fits, type Placement, type Result } from '../../shared/result';
import type { Model } from '../model/model';
import { linkIds } from '../model/sites';
import { repairPlacement } from '../solvers/greedy';
import type { Solution } from '../solvers/solver';
import { placementFits } from '../verify/max-flow';
import { overloadedLinks, peakLoad } from '../verify/peak-load';
import { toPlacement } from '../verify/verify';
import { proveStanding } from '../../shared/verdict';
import { checkIsPlacement, refuseClaim } from './claims';
import { gradeUnderTerms } from './grade-under-terms';

/**
 * Turns a solver's claims into a result. Every placement in it has been through the verifier's own flow.
 * Under terms the solution's bound is in money.
 */
export function grade(model: Model, algorithm: string, solution: Solution, seconds: number): Result {
  const { problem, pricing } = model;
  if (pricing) return gradeUnderTerms(model, pricing, algorithm, solution, seconds);
  const { sites, guarantee, width } = solution;
  const lowerBound = model.money(solution.lowerBound);
  const checked = (placement: readonly number[]): Placement => {
    checkIsPlacement(problem, algorithm, placement);
    return toPlacement(model, placement);
  };

  const { sources, cost } = checked(sites);
  const { stretch } = peakLoad(problem, sites, model.statedCapacity);
  const standing = fits({ stretch }) ? proveStanding(cost, lowerBound, false) : { optimal: false, gap: null };
  const result: Result = { algorithm, seconds, sources, cost, stretch, lowerBound, ...standing, guarantee };
  if (width !== undefined) result.width = width;
  if (!fits(result)) {
    const repaired = repairPlacement(problem, sites);
    if (repaired && !placementFits(problem, repaired)) refuseClaim(algorithm, 'its repair does not fit');
    if (repaired) result.repaired = checked(repaired);
    if (stretch !== null) result.overloadedLinks = linkIds(model, overloadedLinks(problem, sites, stretch));
  }
  const fitting = fits(result) ? result : result.repaired;
  if (fitting && fitting.cost < lowerBound) refuseClaim(algorithm, 'a placement that fits costs less than its bound');
  const alternatives = (solution.alternatives ?? []).filter((other) => placementFits(problem, other));
  if (alternatives.length > 0) result.alternatives = alternatives.map(checked);
  const notes = [...(solution.notes ?? []), ...model.notes];
  if (notes.length > 0) result.notes = notes;
  return result;
}
