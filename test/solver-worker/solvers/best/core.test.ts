// Problems that the random ones of the other tests seldom are: long chains of places where no site may open, and cores.
import { expect, it } from 'vitest';
import { costOfSites, createProblem, flagged, optionalSites } from '../../../../solver-worker/model/problem';
import { randomBelow, seededRandom } from '../../../../solver-worker/random';
import { shrinkCore, type Core } from '../../../../solver-worker/solvers/best/proof/core';
import { fractionalCuts } from '../../../../solver-worker/solvers/best/proof/fractional-bound';
import { TreewidthProof } from '../../../../solver-worker/solvers/best/proof/narrow';
import { neighbourhoodCuts } from '../../../../solver-worker/solvers/best/proof/neighbourhood-cuts';
import { expand, project, reduce } from '../../../../solver-worker/solvers/best/reduce/reduce';
import { coverage } from '../../../../solver-worker/solvers/proof/cut';
import { allPlacements, unmetByCuts } from '../../../support/exhaustive';
import { magnified } from '../claims';
import { run, testThread } from './thread';

/** A ring with a chord or two, and a capacity of its own for each direction of a link. */
function ring(seed: number, siteShare: number) {
  const SIZE = 7;
  const random = seededRandom(seed);
  const below = (limit: number) => randomBelow(random, limit);
  const nodes = Array.from({ length: SIZE }, () => {
    const candidate = random() < siteShare;
    const supply = random() < 0.3 ? 5 + below(12) : Infinity;
    return { demand: below(6), cost: 3 + below(4), supply, candidate, required: candidate && random() < 0.08 };
  });
  const chords = Array.from({ length: below(3) }, () => [below(SIZE), below(SIZE)]);
  const links = [...nodes.map((_, v) => [v, (v + 1) % SIZE]), ...chords].flatMap(([u, v]) => [
    { tail: u, head: v, capacity: below(8), twoWay: false },
    { tail: v, head: u, capacity: below(8), twoWay: false },
  ]);
  return createProblem(nodes, links);
}

const rings = (count: number, siteShare: number) =>
  Array.from({ length: count }, (_, seed) => ring(seed, siteShare))
    .map((problem, seed) => ({ seed, problem, placements: allPlacements(problem) }))
    .filter(({ placements }) => placements.length > 0);

const [sparse, dense] = [rings(300, 0.55), rings(80, 0.95)];
const keyOf = (sites: number[]) => sites.toSorted((a, b) => a - b).join();

it('contracting keeps exactly the placements that fit, whatever the magnitudes', () => {
  let removed = 0;
  for (const { seed, problem, placements } of sparse) {
    // Out of time, only the contractions are made.
    const reduction = reduce(seed % 3 ? problem : magnified(problem), () => true);
    const left = allPlacements(reduction.problem).map(({ sites }) => keyOf(expand(reduction, sites)));
    const standingFor = placements.map(({ sites }) => keyOf(expand(reduction, project(reduction, sites))));
    expect(new Set(left), `seed ${seed}`).toEqual(new Set(standingFor));
    removed += problem.nodeCount - reduction.problem.nodeCount;
  }
  expect(removed).toBeGreaterThan(2 * sparse.length);
});

it('a site that was dropped has a stand-in that does as well', () => {
  for (const { seed, problem, placements } of dense) {
    const reduction = reduce(problem, () => false);
    const fitting = new Map(placements.map(({ sites, cost }) => [keyOf(sites), cost]));
    const worse = placements.filter(
      ({ sites, cost }) => !(fitting.get(keyOf(expand(reduction, project(reduction, sites)))) <= cost),
    );
    expect(worse, `seed ${seed}`).toEqual([]);
  }
});

it('a core, shrunk again and again, keeps its least cost and cuts that hold', () => {
  const seen = { cuts: 0, empty: 0 };
  for (const { seed, problem } of dense) {
    const random = seededRandom(seed);
    const reduction = reduce(problem, () => true);
    let core: Core = { reduction, cuts: [...neighbourhoodCuts(reduction), ...run(fractionalCuts(reduction))] };
    for (let round = 0; core && round < 2; round++) {
      const outer = core.reduction;
      const ruledOut = new Uint8Array(outer.problem.nodeCount);
      for (const site of optionalSites(outer.problem)) ruledOut[site] = +(random() < 0.2);
      const best = allPlacements(outer.problem).find(({ sites }) => !sites.some((site) => ruledOut[site]));
      core = shrinkCore(core, ruledOut, () => false);
      expect(core === null, `seed ${seed}`).toBe(best === undefined);
      seen.empty += +!core;
      if (!core) break;

      const { problem: inner, fixedCost, output } = core.reduction;
      const left = allPlacements(inner);
      const sites = expand(core.reduction, left[0].sites);
      const least = best.cost + outer.fixedCost;
      expect([left[0].cost + fixedCost, costOfSites(problem, sites)], `seed ${seed}`).toEqual([least, least]);
      expect(unmetByCuts(problem, sites), `seed ${seed}`).toBe(0);
      const points = left.map((placement) => inner.demand.map((_, v) => +placement.sites.includes(v)));
      const broken = core.cuts.filter((cut) => !points.every((open) => coverage(cut, open) >= 1));
      expect(broken, `seed ${seed}`).toEqual([]);
      seen.cuts += core.cuts.length;

      const required = flagged(inner.required);
      const lack = unmetByCuts(inner, required);
      for (const site of optionalSites(inner).slice(0, 1)) {
        expect(output[site], `seed ${seed}`).toBeGreaterThanOrEqual(lack - unmetByCuts(inner, [...required, site]));
      }
    }
  }
  expect(seen.cuts).toBeGreaterThan(dense.length);
  expect(seen.empty).toBeGreaterThan(5);
});

it('the treewidth proof by itself finds an optimum that only just improves on the incumbent', () => {
  for (const { seed, problem, placements } of dense.slice(0, 40)) {
    const optimum = placements[0].cost;
    const thread = testThread(problem);
    thread.incumbent.cost = Math.min(thread.incumbent.cost, optimum + thread.incumbent.step);
    run(new TreewidthProof(thread).steps(), thread.over);
    expect(thread.incumbent, `seed ${seed}`).toMatchObject({ cost: optimum, lowerBound: optimum });
    expect(unmetByCuts(problem, thread.incumbent.sites), `seed ${seed}`).toBe(0);
  }
});
