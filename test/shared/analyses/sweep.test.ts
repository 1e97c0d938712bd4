import { describe, expect, it } from 'vitest';
import { assembleSweep, sweepFactors, sweepRule, toSweepStep } from '../../../shared/analyses/sweep';
import { applyRules } from '../../../shared/scenario/apply';
import { solveModel } from '../../../solver-worker/solving/run-solver';
import { buildModel } from '../../../solver-worker/model/build';
import { sitesOf } from '../../../solver-worker/model/sites';
import { optimalCost, unmetByCuts } from '../../support/exhaustive';
import { feasibleProblems, toNetwork } from '../../support/problems';

describe('a sweep', () => {
  it('takes exact decimal steps, and refuses a range that makes no sense', () => {
    expect(sweepFactors({ field: 'demand', from: 0.1, to: 0.4, step: 0.1 })).toEqual([0.1, 0.2, 0.3, 0.4]);
    expect(() => sweepFactors({ field: 'demand', from: 1, to: 2, step: 0 })).toThrow('steps above 0');
    expect(() => sweepFactors({ field: 'demand', from: 1, to: 1e9, step: 1 })).toThrow('at most 50 steps');
  });

  it.each(['greedy', 'tree-embedding'])('by %s rises, fits every step and brackets its optimum', async (algorithm) => {
    for (const { seed, problem } of feasibleProblems(40, { maxNodes: 7 })) {
      const field = seed % 2 ? 'demand' : 'capacity';
      const modelAt = (factor: number) =>
        buildModel(applyRules(toNetwork(problem), [sweepRule(field, factor)]).network);
      const solved = await Promise.all(
        [0.5, 1, 1.5, 2].map(async (factor) =>
          toSweepStep(factor, await solveModel(modelAt(factor), { algorithm, parameters: {} })),
        ),
      );
      const { steps, sites } = assembleSweep(field, algorithm, solved);
      let cost = 0;
      const seen = new Map<string, number>();
      for (const step of steps) {
        const model = modelAt(step.factor);
        const optimum = optimalCost(model.problem);
        expect(step.status, `seed ${seed}`).toBe(optimum < Infinity ? 'solved' : 'infeasible');
        if (step.status !== 'solved') continue;
        expect(unmetByCuts(model.problem, sitesOf(model, step.sources).sites), `seed ${seed}`).toBe(0);
        expect(step.lowerBound, `seed ${seed}`).toBeLessThanOrEqual(optimum);
        expect(step.cost, `seed ${seed}`).toBeGreaterThanOrEqual(Math.max(cost, optimum));
        cost = step.cost;
        for (const site of step.sources) seen.set(site, seen.get(site) ?? step.factor);
      }
      expect(sites.map(({ site, entersAt }) => [site, entersAt])).toEqual([...seen]);
    }
  });
});
