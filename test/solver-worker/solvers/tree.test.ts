import { describe, expect, it } from 'vitest';
import { randomBelow, seededRandom } from '../../../solver-worker/random';
import { costOfSites, createProblem, type NodeSpec } from '../../../solver-worker/model/problem';
import { unlimitedBudget } from '../../../solver-worker/solvers/budget';
import { NO_SITES, SiteSets } from '../../../solver-worker/solvers/site-sets';
import { thin } from '../../../solver-worker/solvers/tree/frontier';
import { solveForest, treeSolver } from '../../../solver-worker/solvers/tree/solver';
import { placementFits } from '../../../solver-worker/verify/max-flow';
import { magnified, solvedCases, solveWith } from './claims';

const link = (tail: number, head: number, capacity = 1) => ({ tail, head, capacity, twoWay: true });
const nodes = (count: number, node: NodeSpec = { demand: 1 }) => Array.from({ length: count }, () => node);
const path = (count: number, capacity: number) => Array.from({ length: count - 1 }, (_, v) => link(v, v + 1, capacity));

/** A town that cannot host a site, with depots around it: a knapsack. */
const depots = (need: number, offers: { cost: number; gives: number }[]) =>
  createProblem(
    [{ demand: need, candidate: false }, ...offers.map(({ cost }) => ({ cost }))],
    offers.map(({ gives }, index) => link(0, index + 1, gives)),
  );

describe('the tree algorithm', () => {
  it('finds the optimum of every forest, with no idle site, at any magnitude', () => {
    for (const { label, problem, optimum, fits, idleSites } of solvedCases(800, { forest: true })) {
      const { sites, lowerBound } = solveWith(treeSolver, problem);
      expect([fits(sites), costOfSites(problem, sites), lowerBound], label).toEqual([true, optimum, optimum]);
      expect(idleSites(sites), label).toEqual([]);
      expect(solveForest(magnified(problem), unlimitedBudget).cost, label).toBe(optimum);
    }
  });

  it('solves a node with many children as a knapsack would', () => {
    for (let seed = 1; seed <= 40; seed++) {
      const random = seededRandom(seed);
      const offers = nodes(40).map(() => ({ cost: 1 + randomBelow(random, 4), gives: 1 + randomBelow(random, 30) }));
      const need = 1 + randomBelow(random, 300);
      const cheapest = Array.from({ length: need + 1 }, (_, amount) => (amount === 0 ? 0 : Infinity));
      for (const { cost, gives } of offers) {
        for (let amount = need; amount > 0; amount--) {
          cheapest[amount] = Math.min(cheapest[amount], cost + cheapest[Math.max(0, amount - gives)]);
        }
      }
      const problem = depots(need, offers);
      const { sites } = solveWith(treeSolver, problem);
      expect([placementFits(problem, sites), costOfSites(problem, sites)]).toEqual([true, cheapest[need]]);
    }
  });

  it('takes a long path and a wide star', () => {
    // A site feeds itself and two nodes on each side.
    expect(solveWith(treeSolver, createProblem(nodes(100_000), path(100_000, 2))).sites).toHaveLength(20_000);
    const star = depots(
      60_000,
      nodes(50_000).map(() => ({ cost: 1, gives: 3 })),
    );
    expect(solveWith(treeSolver, star).sites).toHaveLength(20_000);
  });

  it('names a cycle, and only the start of a long one', () => {
    const lasso = createProblem(nodes(5), [...path(5, 1), link(4, 2)]);
    expect(() => solveWith(treeSolver, lasso)).toThrow(
      expect.objectContaining({ code: 'not-applicable', message: expect.stringContaining('n4 – n2 – n3 – n4.') }),
    );
    expect(solveForest(lasso, unlimitedBudget)).toBeNull();
    const ring = createProblem(nodes(500), [...path(500, 1), link(499, 0)]);
    expect(() => solveWith(treeSolver, ring)).toThrow('(488 more nodes)');
  });

  it('says which limit it met', () => {
    const problem = depots(
      2 ** 15,
      nodes(16).map((_, bit) => ({ cost: 2 ** bit, gives: 2 ** bit })),
    );
    expect(solveWith(treeSolver, problem).lowerBound).toBe(2 ** 15);
    expect(() => solveWith(treeSolver, problem, {}, { memoryBytes: 100_000 })).toThrow('ran out of memory');
    expect(() => solveWith(treeSolver, problem, {}, { expired: () => true })).toThrow('ran out of time');
    expect(solveForest(problem, { ...unlimitedBudget, maxWork: 5000 })).toBeNull();
  });
});

describe('thinning a frontier', () => {
  it('leaves, for every choice, one that is no dearer and needs no more', () => {
    const choices = Array.from({ length: 200 }, (_, cost) => [cost, 5000 - Math.round(cost ** 1.6), cost]);
    const thinned = thin(choices.flat(), 10);
    expect(thinned.length).toBeLessThanOrEqual(3 * 11);
    for (const [cost, need] of choices) {
      expect(thinned.some((value, at) => at % 3 === 0 && value <= cost && thinned[at + 1] <= need)).toBe(true);
    }
  });
});

describe('site sets', () => {
  it('keep their members through a sweep', () => {
    const sets = new SiteSets(3000);
    let held = [NO_SITES, NO_SITES];
    for (let site = 0; site < 3000; site++) {
      sets.union(held[0], site);
      held[site % 2] = sets.union(held[site % 2], site);
      if (site % 700 === 0) sets.sweep((replace) => (held = held.map(replace)));
    }
    expect(sets.list(held[1])).toEqual(Array.from({ length: 1500 }, (_, index) => 2 * index + 1));
  });
});
