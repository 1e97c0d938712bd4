import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../solver-worker/random';
import { buildModel } from '../../../solver-worker/model/build';
import { costOfSites } from '../../../solver-worker/model/problem';
import { Meter, unlimitedBudget } from '../../../solver-worker/solvers/budget';
import { Embedder } from '../../../solver-worker/solvers/tree-embedding/embedder';
import { boundaryForest } from '../../../solver-worker/solvers/tree-embedding/hierarchy';
import { embeddingBound, treeEmbeddingSolver } from '../../../solver-worker/solvers/tree-embedding/solver';
import { solveForest } from '../../../solver-worker/solvers/tree/solver';
import { peakLoad } from '../../../solver-worker/verify/peak-load';
import { mesh, tree } from '../../bench/generators';
import { expectRelaxed, magnified, solvedCases, solveWith } from './claims';

const cases = solvedCases(300);

describe.each(['top-down', 'bottom-up', 'spanning'] as const)('a %s hierarchy', (construction) => {
  it('gives each cluster the capacity of its boundary, in and out, at any magnitude', () => {
    for (const { seed, label, problem: small } of cases) {
      const problem = seed % 2 ? small : magnified(small);
      const hierarchy = new Embedder(problem, seededRandom(seed)).hierarchy(construction, new Meter(unlimitedBudget));
      expect([...hierarchy.leaves].sort(), label).toEqual([...problem.demand.keys()]);
      const crossing = (cluster: number, inwards: boolean) => {
        const inside = new Set(hierarchy.nodesOf(cluster));
        const capacities = problem.capacity.filter((_, link) => {
          const [tail, head] = [inside.has(problem.tail[link]), inside.has(problem.head[link])];
          return tail !== head && (problem.twoWay[link] || head === inwards);
        });
        return capacities.reduce((sum, capacity) => Math.min(problem.totalDemand, sum + capacity), 0);
      };
      const { parent, fromParent, toParent } = boundaryForest(problem, hierarchy);
      expect([...fromParent], label).toEqual([...parent.keys()].map((cluster) => crossing(cluster, true)));
      expect([...toParent], label).toEqual([...parent.keys()].map((cluster) => crossing(cluster, false)));
    }
  });

  it('proves a lower bound, which is the cost of its placement', () => {
    for (const { seed, label, problem, optimum } of cases) {
      const { sites, cost } = embeddingBound(problem, construction, seed, unlimitedBudget);
      expectRelaxed(problem, sites, optimum, label);
      expect(cost, label).toBe(costOfSites(problem, sites));
    }
  });
});

describe('the tree embedding', () => {
  it('costs its bound, and at most the optimum', () => {
    for (const { label, problem, optimum } of cases.slice(0, 150)) {
      const { sites, lowerBound } = solveWith(treeEmbeddingSolver, problem);
      expectRelaxed(problem, sites, optimum, label);
      expect(lowerBound, label).toBe(costOfSites(problem, sites));
    }
  });

  it('is exact on a forest', () => {
    for (const { label, problem, optimum, fits } of solvedCases(100, { forest: true })) {
      const { sites, lowerBound } = solveWith(treeEmbeddingSolver, problem);
      expect([fits(sites), lowerBound], label).toEqual([true, optimum]);
    }
  });

  it('loses next to nothing on a tree with one thin link more', () => {
    const network = tree(300);
    const optimum = solveForest(buildModel(network).problem, unlimitedBudget).cost;
    network.links.push({ id: 'thin', source: '7', target: '290', capacity: 0.001 });
    expect(embeddingBound(buildModel(network).problem, 'spanning', 1, unlimitedBudget).cost).toBe(optimum);
  });

  const { problem } = buildModel(mesh(150));

  it('does better than its first tree, and repeats from its seed', () => {
    const first = embeddingBound(problem, 'top-down', 5, unlimitedBudget);
    const solution = solveWith(treeEmbeddingSolver, problem, { seed: 5 });
    expect(solution.lowerBound).toBeGreaterThan(first.cost);
    expect(peakLoad(problem, solution.sites).stretch).toBeLessThan(1.5);
    expect(solveWith(treeEmbeddingSolver, problem, { seed: 5 })).toEqual(solution);
  });

  it('gives its best tree so far when time runs out, and an error before the first', () => {
    let trees = 0;
    const clock = { progress: () => trees++, expired: () => trees > 1 };
    expect(solveWith(treeEmbeddingSolver, problem, {}, clock).lowerBound).toBe(
      embeddingBound(problem, 'top-down', 1, unlimitedBudget).cost,
    );
    expect(() => solveWith(treeEmbeddingSolver, problem, {}, clock)).toThrow(
      expect.objectContaining({ code: 'limit' }),
    );
  });
});
