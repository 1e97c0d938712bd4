import type { Problem } from '../model/problem';
import { closeUnnecessary, engineWith } from './greedy';

/** An exact method opens every site that costs nothing. Of a cheapest placement, this keeps only those it needs. */
export function withoutIdleFreeSites(problem: Problem, sites: number[], stop: () => boolean): number[] {
  if (sites.every((site) => problem.cost[site] > 0 || problem.required[site])) return sites;
  const engine = engineWith(problem, sites);
  closeUnnecessary(engine, stop);
  return engine.openSites();
}
