import { describe, expect, it } from 'vitest';
import { costOfSites, hasSupplyLimits } from '../../../solver-worker/model/problem';
import { treewidthApproxSolver } from '../../../solver-worker/solvers/treewidth/approx-solver';
import { solvedCases, solveWith } from './claims';

describe('the treewidth approximation', () => {
  const cases = solvedCases(600);

  it('fits, leaves no unnecessary site open, and claims only what holds', () => {
    for (const { label, problem, optimum, fits, idleSites } of cases) {
      const { sites, lowerBound, guarantee, width } = solveWith(treewidthApproxSolver, problem);
      expect([fits(sites), idleSites(sites)], label).toEqual([true, []]);
      expect(lowerBound, label).toBeLessThanOrEqual(optimum);
      if (guarantee) expect(costOfSites(problem, sites), label).toBeLessThanOrEqual((width + 1) * lowerBound);
      if (hasSupplyLimits(problem) || problem.candidate.includes(0)) expect([guarantee, lowerBound]).toEqual([null, 0]);
    }
  });

  it('is within width + 1 of its own bound when costs are equal', () => {
    for (const { label, problem, optimum } of solvedCases(300, { plain: true })) {
      const { sites, lowerBound, guarantee, width } = solveWith(treewidthApproxSolver, problem);
      expect(guarantee, label).toContain(`at most ${width + 1} times`);
      expect(lowerBound, label).toBeLessThanOrEqual(optimum);
      expect(sites.length, label).toBeLessThanOrEqual((width + 1) * lowerBound);
    }
  });

  it('stops at its time limit', () => {
    const { problem } = solvedCases(1, { plain: true })[0];
    expect(() => solveWith(treewidthApproxSolver, problem, {}, { expired: () => true })).toThrow('ran out of time');
  });
});
