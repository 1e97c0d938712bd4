import { expect } from 'vitest';
import { costOfSites, flagged, type Problem } from '../../../solver-worker/model/problem';
import type { Solution, Solver } from '../../../solver-worker/solvers/solver';
import { placementFits } from '../../../solver-worker/verify/max-flow';
import { allPlacements } from '../../support/exhaustive';
import { feasibleProblems, type ProblemShape, randomProblem, testContext } from '../../support/problems';

export const solveWith = (solver: Solver, problem: Problem, parameters = {}, overrides = {}) =>
  solver.solve(problem, testContext(solver, parameters, overrides)) as Solution;

/** Small problems with what exhaustive search knows about them. */
export const solvedCases = (count: number, shape: ProblemShape = {}) =>
  feasibleProblems(count, shape).map(({ seed, problem }) => {
    const placements = allPlacements(problem);
    const fitting = new Set(placements.map(({ sites }) => sites.join()));
    const fits = (sites: number[]) => fitting.has(sites.join());
    const idleSites = (sites: number[]) => sites.filter((site) => fits(sites.filter((other) => other !== site)));
    return {
      seed,
      label: `seed ${seed}`,
      problem,
      optimum: placements[0].cost,
      cheapest: placements[0],
      fits,
      idleSites,
    };
  });

/** Problems of 18 to 30 nodes in which some placement fits: too large for exhaustive search. */
export function largerProblems(count: number) {
  const found: { label: string; problem: Problem }[] = [];
  for (let seed = 1; found.length < count; seed++) {
    const problem = randomProblem(seed, { maxNodes: 30 });
    const feasible = problem.nodeCount >= 18 && placementFits(problem, flagged(problem.candidate));
    if (feasible) found.push({ label: `seed ${seed}`, problem });
  }
  return found;
}

/** A relaxed placement may overload links, but must respect the sites and cost no more than the optimum. */
export function expectRelaxed(problem: Problem, sites: number[], optimum: number, label: string) {
  expect(new Set(sites).size, label).toBe(sites.length);
  expect(
    sites.filter((site) => !problem.candidate[site]),
    label,
  ).toEqual([]);
  expect(
    flagged(problem.required).filter((site) => !sites.includes(site)),
    label,
  ).toEqual([]);
  expect(costOfSites(problem, sites), label).toBeLessThanOrEqual(optimum);
}

/** The same problem with amounts so large that sums of capacities pass 2^53. */
export function magnified(problem: Problem): Problem {
  const factor = 2 * Math.floor(2 ** 51 / Math.max(1, problem.totalDemand)) - 1;
  const scale = (amounts: Float64Array) => amounts.map((amount) => amount * factor);
  const { demand, supply, capacity, totalDemand } = problem;
  return {
    ...problem,
    demand: scale(demand),
    supply: scale(supply),
    capacity: scale(capacity),
    totalDemand: totalDemand * factor,
  };
}
