import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../solver-worker/random';
import { grade } from '../../../solver-worker/solving/grade';
import { buildModel } from '../../../solver-worker/model/build';
import { maxFlowFrom } from '../../../solver-worker/verify/max-flow';
import { overloadedLinks, peakLoad } from '../../../solver-worker/verify/peak-load';
import { findInfeasibility } from '../../../solver-worker/verify/infeasibility';
import { stretchByCuts, unmetByCuts } from '../../support/exhaustive';
import { randomProblem } from '../../support/problems';

const cases = Array.from({ length: 800 }, (_, seed) => {
  const problem = randomProblem(seed);
  const random = seededRandom(seed + 1);
  return { seed, problem, sites: [...problem.demand.keys()].filter(() => random() < 0.45) };
});

describe('the verifier', () => {
  it('finds the unmet demand, and regions whose shortfalls explain it', () => {
    for (const { seed, problem, sites } of cases) {
      const { flow, unmet } = maxFlowFrom(problem, sites);
      expect(unmet, `seed ${seed}`).toBe(unmetByCuts(problem, sites));
      const cuts = flow.cuts();
      expect(cuts.reduce((sum, cut) => sum + cut.shortfall, 0)).toBe(unmet);
      for (const { nodes, links, shortfall } of cuts) {
        const wanted = nodes.reduce(
          (sum, v) => sum + problem.demand[v] - (sites.includes(v) ? problem.supply[v] : 0),
          0,
        );
        expect(wanted - links.reduce((sum, link) => sum + problem.capacity[link], 0)).toBe(shortfall);
      }
    }
  });

  it('rounds peak load up, within 0.01%', () => {
    for (const { seed, problem, sites } of cases) {
      const exact = stretchByCuts(problem, sites);
      const stretch = peakLoad(problem, sites).stretch ?? Infinity;
      expect(stretch, `seed ${seed}`).toBeGreaterThanOrEqual(exact);
      expect(stretch).toBeLessThanOrEqual(exact * 1.0001);
      expect(stretch <= 1).toBe(exact <= 1);
    }
  });

  it('names links that are enough to widen', () => {
    const overloaded = cases.filter(({ problem, sites }) => (peakLoad(problem, sites).stretch ?? 0) > 1);
    expect(overloaded.length).toBeGreaterThan(50);
    for (const { problem, sites } of overloaded) {
      const { stretch } = peakLoad(problem, sites);
      const links = overloadedLinks(problem, sites, stretch);
      const widened = problem.capacity.map((capacity, link) => (links.includes(link) ? capacity * stretch : capacity));
      expect(unmetByCuts(problem, sites, widened)).toBeLessThan(1e-9);
    }
  });

  const pair = (capacity, far = {}) =>
    buildModel({
      name: 'Pair',
      directed: false,
      nodes: [{ id: 'a' }, { id: 'b', demand: 5, ...far }],
      links: [{ id: 'ab', source: 'a', target: 'b', capacity }],
    });
  const claim = (sites, lowerBound = 0) => ({ sites, lowerBound, guarantee: null });

  it('measures peak load against the stated capacity', () => {
    expect(grade(pair(1000), 'test', claim([0]), 0).stretch).toBe(0.005);
    expect(grade(pair(null), 'test', claim([0]), 0).stretch).toBe(0);
    expect(grade(pair(0), 'test', claim([0]), 0)).toMatchObject({ stretch: null, repaired: { sources: ['b'] } });
    expect(grade(pair(4), 'test', claim([0]), 0)).toMatchObject({ stretch: 1.25, overloadedLinks: ['ab'] });
  });

  it('refuses false claims', () => {
    expect(() => grade(pair(9), 'test', claim([0], 2), 0)).toThrow(/less than its bound/);
    expect(() => grade(pair(9, { candidate: false }), 'test', claim([1]), 0)).toThrow(/none may open/);
    expect(() => grade(pair(9, { required: true }), 'test', claim([0]), 0)).toThrow(/required/);
  });

  it('names the starved region when nothing can fit', () => {
    expect(findInfeasibility(pair(2, { candidate: false }))).toEqual({
      infeasible: true,
      unmetDemand: 3,
      regions: [{ nodes: ['b'], shortfall: 3, links: ['ab'] }],
    });
  });
});
