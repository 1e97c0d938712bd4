import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../solver-worker/random';
import { buildModel } from '../../../solver-worker/model/build';
import { costOfSites, type Problem } from '../../../solver-worker/model/problem';
import { Meter, unlimitedBudget } from '../../../solver-worker/solvers/budget';
import { pairGraph } from '../../../solver-worker/solvers/pair-graph';
import { Embedder, measure } from '../../../solver-worker/solvers/tree-embedding/embedder';
import { Bags } from '../../../solver-worker/solvers/treewidth/bags';
import { BoundSearch, solveExactly } from '../../../solver-worker/solvers/treewidth/bound-search';
import { bundleLinks } from '../../../solver-worker/solvers/treewidth/bundling';
import { decomposeInOrder } from '../../../solver-worker/solvers/treewidth/decomposition';
import { decompose } from '../../../solver-worker/solvers/treewidth/min-fill';
import { Narrower } from '../../../solver-worker/solvers/treewidth/narrower';
import { treewidthPtasSolver } from '../../../solver-worker/solvers/treewidth/ptas-solver';
import { resistanceAxes } from '../../../solver-worker/solvers/treewidth/resistance';
import { type PassOptions, runPass } from '../../../solver-worker/solvers/treewidth/table-programme';
import { placementFits } from '../../../solver-worker/verify/max-flow';
import { peakLoad } from '../../../solver-worker/verify/peak-load';
import { cover, mesh, narrow } from '../../bench/generators';
import { stretchByCuts } from '../../support/exhaustive';
import { subsetSum } from '../../support/reductions';
import { expectRelaxed, largerProblems, magnified, solvedCases, solveWith } from './claims';

const cases = solvedCases(600, { maxNodes: 9 });
const meter = new Meter(unlimitedBudget);

function onePass(problem: Problem, options: Partial<PassOptions> = {}, order?: Int32Array) {
  const graph = pairGraph(problem);
  const decomposition = order ? decomposeInOrder(graph, order) : decompose(problem, 1, unlimitedBudget);
  const exact = { delta: 0, maxStates: Infinity, maxCost: Infinity };
  return runPass(new Bags(problem, graph, decomposition, meter), { ...exact, ...options }, meter).cheapest;
}

describe('one pass of the tables', () => {
  it('is exact without rounding, in any order and at any magnitude', () => {
    for (const { label, problem, optimum, fits } of cases) {
      const wasteful = Int32Array.from(problem.demand.keys());
      for (const { sites, cost } of [onePass(problem), onePass(problem, {}, wasteful), onePass(magnified(problem))]) {
        expect([fits(sites), costOfSites(problem, sites), cost], label).toEqual([true, optimum, optimum]);
      }
    }
  });

  it('prunes by cost without losing the optimum', () => {
    for (const { label, problem, optimum } of cases) {
      expect(onePass(problem, { maxCost: optimum }).cost, label).toBe(optimum);
      expect(onePass(problem, { maxCost: optimum - 1 }), label).toBeNull();
    }
  });

  it.each([{ delta: 0.3 }, { delta: 0.6 }, { delta: 3 }, { maxStates: 1 }, { maxStates: 2, rate: 0.3 }])(
    'only ever relaxes, with %o',
    (rounding) => {
      let cheaper = 0;
      for (const { label, problem, optimum } of cases) {
        const { sites, cost } = onePass(problem, { ...rounding, maxCost: optimum });
        expectRelaxed(problem, sites, optimum, label);
        expect(cost, label).toBe(costOfSites(problem, sites));
        if (cost < optimum) cheaper++;
      }
      expect(cheaper).toBeGreaterThan(0);
    },
  );
});

describe('bundling links', () => {
  function bundled(problem: Problem, ports: number) {
    const random = seededRandom(ports);
    const embedder = new Embedder(problem, random);
    const axes = resistanceAxes(problem, embedder.weight, random, meter);
    return bundleLinks(problem, embedder.hierarchy('bottom-up', meter), axes, ports, meter);
  }

  it('only ever relaxes, and not at all with enough ports', () => {
    for (const { seed, label, problem: small, optimum } of cases) {
      const problem = seed % 2 ? small : magnified(small);
      for (const ports of [1, 2, 9]) {
        const { relaxed, realSites } = bundled(problem, ports);
        const { sites, cost } = onePass(relaxed);
        expectRelaxed(problem, realSites(sites), cost, label);
        expect(cost, label).toBeLessThanOrEqual(optimum);
        if (ports === 9) expect(cost, label).toBe(optimum);
      }
    }
  });

  it('stays below the optimum of larger networks while it learns cuts under a tight cap on states', () => {
    for (const { label, problem } of largerProblems(150)) {
      const exact = onePass(problem);
      expect(placementFits(problem, exact.sites), label).toBe(true);
      const narrower = new Narrower(problem, seededRandom(1), 0, meter);
      for (const ports of [2, 3, 3]) {
        const { bags, realSites } = narrower.narrow(ports, meter);
        const rate = exact.cost / problem.totalDemand;
        const { cheapest } = runPass(bags, { delta: 0.01, maxStates: 6, maxCost: exact.cost, rate }, meter);
        expectRelaxed(problem, realSites(cheapest.sites), cheapest.cost, label);
        narrower.learn(measure(problem, { ...cheapest, sites: realSites(cheapest.sites) }, meter), meter);
      }
    }
  });

  it('brings a wide network down to twice the ports', () => {
    const { problem } = buildModel(mesh(900));
    for (const ports of [1, 2, 4]) {
      const { relaxed, order } = bundled(problem, ports);
      expect(decomposeInOrder(pairGraph(relaxed), order).width).toBeLessThanOrEqual(2 * ports);
    }
  });
});

describe('the treewidth PTAS', () => {
  it.each([0, 0.1, 0.5])('keeps its guarantee for epsilon %d', (epsilon) => {
    for (const { label, problem, optimum, idleSites } of cases.slice(0, 300)) {
      const { sites, lowerBound, guarantee } = solveWith(treewidthPtasSolver, problem, { epsilon });
      expectRelaxed(problem, sites, lowerBound, label);
      expect(lowerBound, label).toBeLessThanOrEqual(optimum);
      expect(stretchByCuts(problem, sites), label).toBeLessThanOrEqual(1 + epsilon);
      expect(guarantee, label).not.toBeNull();
      expect(idleSites(sites), label).toEqual([]);
    }
  });

  const { problem: narrowProblem } = buildModel(narrow(200, 4));

  it('repeats from its seed, and trades cost against overload', () => {
    const [exact, loose] = [0, 0.5].map((epsilon) => solveWith(treewidthPtasSolver, narrowProblem, { epsilon }));
    expect([exact.width, placementFits(narrowProblem, exact.sites)]).toEqual([4, true]);
    expect(loose.lowerBound).toBeLessThan(exact.lowerBound);
    expect(peakLoad(narrowProblem, loose.sites).stretch).toBeLessThanOrEqual(1.5);
    expect(solveWith(treewidthPtasSolver, narrowProblem, { epsilon: 0 })).toEqual(exact);
  });

  it('gives its best relaxed answer, and says so, when time runs out', () => {
    const nearMiss = subsetSum([202, 310, 404, 556, 618, 742, 880, 934, 1068, 1190], 3001);
    let late = false;
    const clock = { progress: (message: string) => (late ||= message.includes('pass 2')), expired: () => late };
    const { sites, guarantee, notes } = solveWith(treewidthPtasSolver, nearMiss, { epsilon: 0 }, clock);
    expect([placementFits(nearMiss, sites), guarantee]).toEqual([false, null]);
    expect(notes.join()).toContain('ran out of time');
    expect(() => solveWith(treewidthPtasSolver, narrowProblem, {}, clock)).toThrow('ran out of time');
    expect(() => solveWith(treewidthPtasSolver, narrowProblem, {}, { memoryBytes: 100 })).toThrow('ran out of memory');
  });

  it('answers a network that is too wide, without the guarantee', () => {
    const { problem } = buildModel(cover(60, 300));
    const { sites, lowerBound, guarantee, notes, width } = solveWith(treewidthPtasSolver, problem, { timeLimit: 1 });
    expect(guarantee).toBeNull();
    expect(notes.join()).toContain(`too wide (width ${width})`);
    expect(costOfSites(problem, sites)).toBeGreaterThan(0);
    expect(costOfSites(problem, sites)).toBeLessThanOrEqual(lowerBound);
  });
});

describe('the search for bounds', () => {
  it('ends at the optimum, from any placement that fits', () => {
    for (const { seed, label, problem, optimum, cheapest, fits } of cases.slice(0, 300)) {
      const everything = [...problem.candidate.keys()].filter((v) => problem.candidate[v]);
      for (const known of [cheapest, { sites: everything, cost: costOfSites(problem, everything) }]) {
        const { sites, cost } = solveExactly(problem, known, seed, unlimitedBudget);
        expect([fits(sites), cost], label).toEqual([true, optimum]);
      }
    }
  });

  it('gives up when over budget, and can be asked again', () => {
    const { problem } = buildModel(mesh(100));
    const search = new BoundSearch(problem, 1, unlimitedBudget);
    expect(search.step(Infinity, { ...unlimitedBudget, maxWork: 1000 })).toBeNull();
    expect(search.step(Infinity, unlimitedBudget).lowerBound).toBeGreaterThan(0);
  });
});
