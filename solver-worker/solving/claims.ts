import { HeadwaterError } from '../../shared/errors';
import { flagged, type Problem } from '../model/problem';

export function refuseClaim(algorithm: string, claim: string): never {
  throw new HeadwaterError('internal', `The verifier refused the answer of ${algorithm}: ${claim}.`);
}

export function checkIsPlacement(problem: Problem, algorithm: string, sites: readonly number[]): void {
  const open = new Set(sites);
  if (open.size < sites.length || sites.some((site) => !problem.candidate[site])) {
    refuseClaim(algorithm, 'it opens a site twice, or where none may open');
  }
  if (!flagged(problem.required).every((site) => open.has(site))) refuseClaim(algorithm, 'a required site is closed');
}
