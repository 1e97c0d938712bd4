import type { AnalysisOptions, PlacementQuestion } from '../../../shared/analyses/questions';
import { seededRandom } from '../../../solver-worker/random';
import { analysePlacement } from '../../../solver-worker/analyses/analyse';
import { buildModel } from '../../../solver-worker/model/build';
import type { Model } from '../../../solver-worker/model/model';
import { flagged, type Problem } from '../../../solver-worker/model/problem';
import { repairPlacement } from '../../../solver-worker/solvers/greedy';
import { maxFlowFrom } from '../../../solver-worker/verify/max-flow';
import { feasibleProblems, toNetwork, type ProblemShape } from '../../support/problems';

export const unwatched = { progress: () => undefined, stopped: () => false };

/** Solved from scratch by the verifier's flow, which shares no logic with the engine that the analyses use. */
export const unmetBy = (problem: Problem, sites: readonly number[]) => maxFlowFrom(problem, sites).unmet;

export const indexOf = (id: string) => Number(id.slice(1));
export const without = (sites: readonly number[], site: number) => sites.filter((other) => other !== site);

export function withCapacities(problem: Problem, changes: [link: number, capacity: number][]): Problem {
  const capacity = problem.capacity.slice();
  for (const [link, value] of changes) capacity[link] = Math.min(value, problem.totalDemand);
  return { ...problem, capacity };
}

export const subsets = <Item>(items: readonly Item[]) =>
  Array.from({ length: 1 << items.length }, (_, set) => items.filter((_, at) => (set >> at) & 1));

export function ask<Name extends PlacementQuestion>(
  model: Model,
  sites: readonly number[],
  question: Name,
  options: AnalysisOptions = {},
) {
  return analysePlacement(model, sites, unwatched, { seconds: 600, ...options, questions: [question] })[question]!;
}

/** Small networks, each with a lean placement that fits and a random one that may not. */
export function placements(count: number, shape: ProblemShape = {}) {
  return feasibleProblems(count, shape).flatMap(({ seed, problem }) => {
    const random = seededRandom(seed);
    const model = buildModel(toNetwork(problem));
    const drawn = flagged(problem.candidate).filter((v) => problem.required[v] || random() < 0.35);
    return [repairPlacement(problem, [])!, drawn].map((sites, variant) => ({
      name: `seed ${seed}, placement ${variant}`,
      model,
      problem,
      sites,
      unmet: unmetBy(problem, sites),
    }));
  });
}
