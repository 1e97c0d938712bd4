import type { Placement, Result } from '../../shared/result';
import { proveStanding } from '../../shared/verdict';
import type { Model } from '../model/model';
import type { Pricing } from '../model/pricing';
import { linkIds } from '../model/sites';
import type { Solution } from '../solvers/solver';
import { repairUnderTerms } from '../solvers/total-cost/greedy';
import { evaluate } from '../verify/evaluate';
import { toPlacement } from '../verify/verify';
import { checkIsPlacement, refuseClaim } from './claims';
import { warningsAboutTerms } from './term-warnings';
import { repairAndImproveUnderTerms } from './repair-under-terms';
import { BY_HAND } from '../../shared/algorithms/algorithm';

/** Shares of a total by which a solver's sum and the evaluator's may differ, above and below. */
const SAME_TOTAL = { above: 1e-9, below: 1e-11 };

/** As `grade`, on the total cost. */
export function gradeUnderTerms(
  model: Model,
  pricing: Pricing,
  algorithm: string,
  solution: Solution,
  seconds: number,
): Result {
  const { sites, guarantee, width } = solution;
  const ifFitting = (others: readonly number[]): Placement | null => {
    checkIsPlacement(model.problem, algorithm, others);
    const { fits, cost } = evaluate(model, others);
    return fits && cost !== null ? { ...toPlacement(model, others), cost } : null;
  };
  checkIsPlacement(model.problem, algorithm, sites);
  const { fits, violations, cost, costs, stretch, service, unmetDemand, overloaded } = evaluate(model, sites);
  // The planner wants their own placement mended, not rearranged.
  const repair = algorithm === BY_HAND ? repairUnderTerms : repairAndImproveUnderTerms;
  const mended = fits ? null : repair(model.problem, pricing, sites);
  const repaired = mended && (ifFitting(mended) ?? refuseClaim(algorithm, 'its repair does not fit'));

  const fittingCost = (fits ? cost : repaired?.cost) ?? Infinity;
  if (solution.lowerBound > fittingCost * (1 + SAME_TOTAL.above)) {
    refuseClaim(algorithm, 'a placement that fits costs less than its bound');
  }
  const lowerBound = solution.lowerBound >= fittingCost * (1 - SAME_TOTAL.below) ? fittingCost : solution.lowerBound;
  const result: Result = {
    algorithm,
    seconds,
    sources: toPlacement(model, sites).sources,
    fits,
    violations,
    cost,
    costs: cost === null ? null : costs,
    ...(pricing.penalty < Infinity && { unmetDemand }),
    stretch,
    service,
    lowerBound,
    ...(fits ? proveStanding(fittingCost, lowerBound, true) : { optimal: false, gap: null }),
    guarantee,
  };
  if (width !== undefined) result.width = width;
  if (repaired) result.repaired = repaired;
  if (stretch !== null && stretch > 1) result.overloadedLinks = linkIds(model, overloaded);
  const alternatives = (solution.alternatives ?? []).flatMap((other) => ifFitting(other) ?? []);
  if (alternatives.length > 0) result.alternatives = alternatives;
  const notes = [...(solution.notes ?? []), ...warningsAboutTerms(model, service), ...model.notes];
  if (notes.length > 0) result.notes = notes;
  return result;
}
