import { HeadwaterError } from '../../shared/errors';
import { fits, type Placement, type Result } from '../../shared/result';
import type { Model } from '../model/model';
import { flagged } from '../model/problem';
import { linkIds } from '../model/sites';
import { repairPlacement } from '../solvers/greedy';
import type { Solution } from '../solvers/solver';
import { placementFits } from '../verify/max-flow';
import { overloadedLinks, peakLoad } from '../verify/peak-load';
import { toPlacement } from '../verify/verify';

export function refuseClaim(algorithm: string, claim: string): never {
  throw new HeadwaterError('internal', `The verifier refused the answer of ${algorithm}: ${claim}.`);
}

/** Turns a solver's claims into a result. Every placement in it has been through the verifier's own flow. */
export function grade(model: Model, algorithm: string, solution: Solution, seconds: number): Result {
  const { problem } = model;
  const { sites, guarantee, width } = solution;
  const lowerBound = model.money(solution.lowerBound);
  const checked = (placement: readonly number[]): Placement => {
    const open = new Set(placement);
    if (open.size < placement.length || placement.some((site) => !problem.candidate[site])) {
      refuseClaim(algorithm, 'it opens a site twice, or where none may open');
    }
    if (!flagged(problem.required).every((site) => open.has(site))) refuseClaim(algorithm, 'a required site is closed');
    return toPlacement(model, placement);
  };

  const { sources, cost } = checked(sites);
  const { stretch } = peakLoad(problem, sites, model.statedCapacity);
  const optimal = fits({ stretch }) && cost === lowerBound;
  const result: Result = { algorithm, seconds, sources, cost, stretch, lowerBound, optimal, guarantee };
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
