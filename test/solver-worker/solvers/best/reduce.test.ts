import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../../solver-worker/random';
import { optionalSites, costOfSites, flagged } from '../../../../solver-worker/model/problem';
import { expand, project, reduce, unreduced } from '../../../../solver-worker/solvers/best/reduce/reduce';
import { allPlacements, optimalCost, unmetByCuts } from '../../../support/exhaustive';
import { feasibleProblems } from '../../../support/problems';

const cases = feasibleProblems(700);
const never = () => false;

describe('the reductions', () => {
  it('keep the least cost, and every placement that they leave really fits', () => {
    let nodesRemoved = 0;
    for (const { seed, problem } of cases) {
      const reduction = reduce(problem, never);
      const fitting = new Set(allPlacements(problem).map(({ sites }) => sites.join()));
      const left = allPlacements(reduction.problem);
      expect(left[0].cost + reduction.fixedCost, `seed ${seed}`).toBe(optimalCost(problem));
      const expanded = left.map(({ sites }) => expand(reduction, sites).sort((a, b) => a - b));
      expect(expanded.filter((sites) => !fitting.has(sites.join()))).toEqual([]);
      nodesRemoved += problem.nodeCount - reduction.problem.nodeCount;
    }
    expect(nodesRemoved).toBeGreaterThan(cases.length);
  });

  it('count the required sites once, also when there is no time to reduce', () => {
    const withRequired = cases.filter(({ problem }) => costOfSites(problem, flagged(problem.required)) > 0);
    for (const { seed, problem } of withRequired.slice(0, 20)) {
      const reduction = unreduced(problem);
      expect(optimalCost(reduction.problem) + reduction.fixedCost, `seed ${seed}`).toBe(optimalCost(problem));
    }
    expect(withRequired.length).toBeGreaterThan(0);
  });

  it('turn any placement into one of the reduced problem that is no dearer', () => {
    for (const { seed, problem } of cases) {
      const reduction = reduce(problem, never);
      for (const { sites, cost } of allPlacements(problem).slice(0, 5)) {
        const projected = project(reduction, sites);
        const open = [...flagged(reduction.problem.required), ...projected];
        expect(unmetByCuts(reduction.problem, open), `seed ${seed}`).toBe(0);
        expect(costOfSites(reduction.problem, projected) + reduction.fixedCost).toBeLessThanOrEqual(cost);
      }
    }
  });

  it('never understate what a site can add', () => {
    for (const { seed, problem } of cases) {
      const { problem: reduced, output } = reduce(problem, never);
      const required = flagged(reduced.required);
      for (const site of optionalSites(reduced)) {
        const gain = unmetByCuts(reduced, required) - unmetByCuts(reduced, [...required, site]);
        expect(output[site], `seed ${seed}`).toBeGreaterThanOrEqual(gain);
      }
    }
  });

  it('keep the least cost among the placements that avoid the sites ruled out', () => {
    for (const { seed, problem } of cases) {
      const random = seededRandom(seed);
      const ruledOut = optionalSites(problem).filter(() => random() < 0.4);
      const reduction = reduce(problem, never, ruledOut);
      const allowed = allPlacements(problem).find(({ sites }) => !sites.some((site) => ruledOut.includes(site)));
      const least = reduction ? optimalCost(reduction.problem) + reduction.fixedCost : undefined;
      expect(least, `seed ${seed}`).toBe(allowed?.cost);
    }
  });
});
