import { beforeAll, describe, expect, it } from 'vitest';
import { seededRandom } from '../../../../solver-worker/random';
import { buildModel } from '../../../../solver-worker/model/build';
import { branchAndCut } from '../../../../solver-worker/solvers/best/proof/branch-and-cut';
import { coverage } from '../../../../solver-worker/solvers/proof/cut';
import { boundLargeNetwork } from '../../../../solver-worker/solvers/best/proof/large-bound';
import { loadHighs } from '../../../../solver-worker/solvers/linear/highs';
import { LinearProgram } from '../../../../solver-worker/solvers/linear/linear-program';
import { Separator } from '../../../../solver-worker/solvers/proof/separator';
import { fractionalBound } from '../../../../solver-worker/solvers/best/proof/fractional-bound';
import { unreduced } from '../../../../solver-worker/solvers/best/reduce/reduce';
import { unlimitedBudget } from '../../../../solver-worker/solvers/budget';
import { solveExactly } from '../../../../solver-worker/solvers/treewidth/bound-search';
import { cover, mesh, narrow, streets } from '../../../bench/generators';
import { allPlacements, optimalCost, unmetByCuts } from '../../../support/exhaustive';
import { feasibleProblems } from '../../../support/problems';
import { run, testThread } from './thread';

const cases = feasibleProblems(400, { maxNodes: 9 });
let highs;
beforeAll(async () => (highs = await loadHighs()));

describe('cuts', () => {
  it('hold for every placement that fits', () => {
    let found = 0;
    for (const { seed, problem } of cases) {
      const { reduction } = testThread(problem);
      const { nodeCount, required, candidate } = reduction.problem;
      const random = seededRandom(seed);
      const share = Float64Array.from(candidate, (may, v) =>
        may && !required[v] && random() < 0.8 ? random() / 2 : 0,
      );
      const point = { share, reducedCost: new Float64Array(nodeCount), ruledOut: new Uint8Array(nodeCount) };
      const separator = new Separator(
        reduction,
        { random, over: () => false },
        { longestChain: 9, exactGains: seed % 3 },
      );
      const cuts = [...separator.separateCapacityCuts(point), ...run(separator.separateChains(point, 9))];
      for (const { sites } of allPlacements(reduction.problem)) {
        const open = share.map((_, v) => +sites.includes(v));
        expect(
          cuts.filter((cut) => coverage(cut, open) < 1),
          `seed ${seed}`,
        ).toEqual([]);
      }
      found += cuts.length;
    }
    expect(found).toBeGreaterThan(200);
  });
});

describe('branch and cut', () => {
  it('finds and proves the optimum by itself, and no bound on the way is too high', () => {
    for (const { seed, problem } of cases) {
      const optimum = optimalCost(problem);
      const thread = testThread(problem, ({ lowerBound }) =>
        expect(lowerBound, `seed ${seed}`).toBeLessThanOrEqual(optimum),
      );
      run(branchAndCut(thread, highs), thread.over);
      expect(thread.incumbent, `seed ${seed}`).toMatchObject({ cost: optimum, lowerBound: optimum });
      expect(unmetByCuts(problem, thread.incumbent.sites)).toBe(0);
    }
  });

  it('agrees with the exact treewidth algorithm on networks that take real branching', () => {
    for (let seed = 1; seed <= 6; seed++) {
      const priced = seed % 3 > 0;
      for (const network of [
        mesh(49, seed, priced),
        narrow(70, 3, seed, priced),
        streets(36, seed, priced),
        cover(12, 150, seed),
      ]) {
        const { problem } = buildModel(network);
        const thread = testThread(problem);
        const { cost } = solveExactly(problem, { sites: [], cost: Infinity }, 1, unlimitedBudget);
        run(branchAndCut(thread, highs), thread.over);
        expect(thread.incumbent, `${network.name}, seed ${seed}`).toMatchObject({ cost, lowerBound: cost });
      }
    }
  });
});

describe('the bound for large networks', () => {
  it('never passes the optimum, however small the districts', () => {
    let reached = 0;
    for (const { seed, problem } of cases) {
      const thread = testThread(problem);
      const optimum = optimalCost(problem);
      run(boundLargeNetwork(thread, [1 + (seed % 4), 9]));
      expect(thread.incumbent.lowerBound, `seed ${seed}`).toBeLessThanOrEqual(optimum);
      reached += +(thread.incumbent.lowerBound === optimum);
    }
    expect(reached).toBeGreaterThan(cases.length / 2);
  });
});

describe('the fractional bound', () => {
  it('never passes the optimum, even without the reductions', () => {
    const bounds = cases.map(({ seed, problem }) => {
      const reduction = unreduced(problem);
      const bound = run(fractionalBound(reduction));
      expect(reduction.fixedCost + bound, `seed ${seed}`).toBeLessThanOrEqual(optimalCost(problem));
      return bound;
    });
    expect(bounds.filter((bound) => bound > 0).length).toBeGreaterThan(cases.length / 2);
  });
});

describe('a linear program', () => {
  const program = () => {
    const linear = new LinearProgram(highs, { cost: [2, 3], lower: [0, 0], upper: [1, 1] });
    linear.addRows([{ indices: [0, 1], values: [1, 1], lower: 1.5, upper: Infinity }]);
    return linear;
  };

  it('gives a bound just under the optimum, and Infinity when there is no point', () => {
    const linear = program();
    expect(linear.solve(10).bound).toBeCloseTo(3.5, 6);
    expect(linear.solve(10).bound).toBeLessThan(3.5);
    linear.limitColumn(1, 0, 0);
    expect(linear.solve(10).bound).toBe(Infinity);
    linear.dispose();
  });

  it('is not fooled when HiGHS solves something else', () => {
    const linear = program();
    linear.model.changeRowBounds(0, 2, Infinity);
    expect(linear.solve(10).bound).toBeLessThan(3.5);
    linear.model.changeRowBounds(0, 3, Infinity);
    expect(linear.solve(10)).toBeNull();
    linear.dispose();
  });
});
