import { describe, expect, it } from 'vitest';
import { randomBelow, seededRandom } from '../../../solver-worker/random';
import { createProblem, type Problem } from '../../../solver-worker/model/problem';
import { greedySolver } from '../../../solver-worker/solvers/greedy';
import { treeEmbeddingSolver } from '../../../solver-worker/solvers/tree-embedding/solver';
import { treewidthApproxSolver } from '../../../solver-worker/solvers/treewidth/approx-solver';
import { treewidthPtasSolver } from '../../../solver-worker/solvers/treewidth/ptas-solver';
import { placementFits } from '../../../solver-worker/verify/max-flow';
import { optimalCost } from '../../support/exhaustive';
import {
  directedCover,
  hasSubsetSum,
  randomSetCover,
  smallestCover,
  subsetSum,
  undirectedCover,
  withoutRestrictions,
} from '../../support/reductions';
import { solveWith } from './claims';

const seeds = Array.from({ length: 12 }, (_, index) => index + 1);

/** The exact algorithm finds the known optimum, and every other lies on its own side of it. */
function expectOptimum(problem: Problem, optimum: number) {
  const exact = solveWith(treewidthPtasSolver, problem, { epsilon: 0 });
  expect([exact.sites.length, exact.lowerBound, placementFits(problem, exact.sites)]).toEqual([optimum, optimum, true]);
  expect(solveWith(treeEmbeddingSolver, problem).lowerBound).toBeLessThanOrEqual(optimum);
  for (const solver of [greedySolver, treewidthApproxSolver]) {
    const { sites, lowerBound } = solveWith(solver, problem);
    expect(placementFits(problem, sites)).toBe(true);
    expect(lowerBound).toBeLessThanOrEqual(optimum);
  }
}

describe("the paper's reductions", () => {
  it('theorem 3.2: set cover on one-way links, which no overload makes cheaper', () => {
    for (const seed of seeds) {
      const cover = randomSetCover(seed, 12, 8);
      expectOptimum(directedCover(cover), smallestCover(cover));
      expect(solveWith(treewidthPtasSolver, directedCover(cover), { epsilon: 5 }).sites).toHaveLength(
        smallestCover(cover),
      );
    }
  });

  it('lemma 3.5: set cover on two-way links', () => {
    for (const seed of seeds) {
      const cover = randomSetCover(seed, 7, 6);
      expectOptimum(undirectedCover(cover), smallestCover(cover) + 1);
    }
  });

  it('lemma 3.4: copies take the place of forbidden nodes', () => {
    // A hub that would serve all four nodes alone, were it allowed to; each of the others helps with one unit.
    for (const hubDemand of [1, 2, 3]) {
      const nodes = [{ demand: hubDemand, candidate: false }, {}, {}, {}];
      const problem = createProblem(
        nodes,
        [1, 2, 3].map((head) => ({ tail: 0, head, capacity: 1, twoWay: true })),
      );
      expect(optimalCost(problem)).toBe(hubDemand);
      expectOptimum(withoutRestrictions(problem, 10), hubDemand);
    }
  });

  it('theorem 6.6: subset sum at width 2', () => {
    const answers = seeds.map((seed) => {
      const random = seededRandom(seed);
      const numbers = Array.from({ length: 8 }, () => 20 + randomBelow(random, 100));
      const target = 60 + randomBelow(random, 100);
      const problem = subsetSum(numbers, target);
      expect(solveWith(treewidthApproxSolver, problem).width).toBe(2);
      expectOptimum(problem, hasSubsetSum(numbers, target) ? 8 : 9);
      return hasSubsetSum(numbers, target);
    });
    expect(new Set(answers).size).toBe(2);
  });
});
