// The parts of a search tree that a bound passes through.
import { beforeAll, describe, expect, it } from 'vitest';
import { buildModel } from '../../../../solver-worker/model/build';
import { createProblem } from '../../../../solver-worker/model/problem';
import { randomBelow, seededRandom } from '../../../../solver-worker/random';
import { CutLoop } from '../../../../solver-worker/solvers/best/proof/cut-loop';
import { neighbourhoodCuts } from '../../../../solver-worker/solvers/best/proof/neighbourhood-cuts';
import { Relaxation } from '../../../../solver-worker/solvers/best/proof/relaxation';
import { unreduced } from '../../../../solver-worker/solvers/best/reduce/reduce';
import { loadHighs } from '../../../../solver-worker/solvers/linear/highs';
import { dualBound, type Program } from '../../../../solver-worker/solvers/linear/program';
import { BranchQueue } from '../../../../solver-worker/solvers/proof/branch-queue';
import { clusterHierarchy, RegionCounts } from '../../../../solver-worker/solvers/proof/regions';
import { RoughLoop } from '../../../../solver-worker/solvers/proof/rough-loop';
import { ExactLoop } from '../../../../solver-worker/solvers/total-cost/flow-cuts/exact-loop';
import { mesh } from '../../../bench/generators';
import { allPlacements } from '../../../support/exhaustive';
import { feasibleProblems } from '../../../support/problems';
import { referenceCost } from '../../../support/total-cost';
import { run, testThread } from '../best/thread';
import { mixedNetworks, runBelieving, solvedCases } from '../total-cost/cases';

const underTerms = solvedCases(mixedNetworks(2, 1));
let highs;
beforeAll(async () => (highs = await loadHighs()));

it('the dual bound stays below its value in big integers, however its terms cancel', () => {
  for (let seed = 0; seed < 300; seed++) {
    const random = seededRandom(seed);
    const large = () => 2 ** 29 + randomBelow(random, 2 ** 29);
    // Two rows all but cancel, in their limits or in their coefficients, so that rounding errors are all that is left.
    const [limit, value] = seed % 2 ? [large(), 1] : [0, large()];
    const rows = [
      { indices: [0], values: [value], lower: limit, upper: Infinity },
      { indices: [0], values: [value], lower: -Infinity, upper: limit },
    ];
    const [lower, upper] = seed % 4 < 2 ? [0, 1] : [-1, 0];
    const first = large();
    const second = first + randomBelow(random, 7) - 3;
    const program = { columns: { cost: [1], lower: [lower], upper: [upper] }, rows } as unknown as Program;
    const reducedCost = 1n - BigInt(first - second) * BigInt(value);
    const exact = BigInt(first - second) * BigInt(limit) + reducedCost * BigInt(reducedCost > 0n ? lower : upper);
    const { bound } = dualBound(program, Float64Array.of(first, -second));
    expect(bound, `seed ${seed}`).toBeLessThanOrEqual(Number(exact));
    expect(bound, `seed ${seed}`).toBeGreaterThan(Number(exact) - 1e-9 * first * (limit + value));
  }
});

it.each([Infinity, 3])('a queue with room for %d loses no branch, and knows the lowest bound', (room) => {
  const random = seededRandom(1);
  const queue = new BranchQueue<{ bound: number }>(room);
  const waiting = new Set<{ bound: number }>();
  for (let step = 0; step < 200; step++) {
    const lowest = Math.min(...Array.from(waiting, ({ bound }) => bound));
    expect([queue.isEmpty, queue.lowestBound]).toEqual([waiting.size === 0, lowest]);
    if (waiting.size === 0 || random() < 0.5) {
      const branch = { bound: random() };
      waiting.add(branch);
      queue.push(branch);
      continue;
    }
    const branch = queue.pop();
    expect(waiting.delete(branch)).toBe(true);
    if (room === Infinity) expect(branch.bound).toBe(lowest);
  }
});

it('a limit on a region counts exactly its sites, and is gone once others are imposed', () => {
  const { problem } = buildModel(mesh(49, 1, true));
  const hierarchy = clusterHierarchy(problem);
  const relaxation = new Relaxation(highs, problem);
  const counts = new RegionCounts(relaxation, hierarchy, false);
  for (const cluster of [...hierarchy.order, ...hierarchy.order.slice(-9)]) {
    const costs = Array.from(hierarchy.nodesOf(cluster), (v) => problem.cost[v]);
    const all = { cluster, least: costs.length, most: Infinity };
    counts.impose([all]);
    counts.dropUnusedRows();
    expect(relaxation.solve(60)).toBeCloseTo(
      costs.reduce((sum, cost) => sum + cost),
      6,
    );
    const parent = hierarchy.parent[cluster];
    if (parent < 0) continue;
    counts.impose([all, { cluster: parent, least: 0, most: costs.length - 1 }]);
    counts.dropUnusedRows();
    expect(relaxation.solve(60)).toBe(Infinity);
  }
  relaxation.program.dispose();
});

it('a weight too small for HiGHS still counts towards a cut', () => {
  const relaxation = new Relaxation(highs, createProblem([{ cost: 1 }, { cost: 1 }, { cost: 1000 }], []));
  relaxation.addCuts([{ sites: [0, 1, 2], weights: [1e12 - 1, 1, 1e12], need: 1e12 }]);
  expect(relaxation.solve(60)).toBeLessThanOrEqual(2);
  expect(relaxation.bound).toBeGreaterThan(0.99);
  relaxation.program.dispose();
});

it('a whole answer that does not fit is never offered, and its cuts hold for every placement', () => {
  let cuts = 0;
  for (const { network, fitting } of underTerms.filter(({ network }) => network.terms.reach === undefined)) {
    const thread = runBelieving(network, Infinity);
    if (!thread.instance.mustMeetAll) continue;
    const loop = new ExactLoop(thread, highs, new RoughLoop(thread.instance, thread, 10));
    const { relaxation } = loop;
    // As if HiGHS had served the demand from sites that are all but closed.
    for (const site of relaxation.sites) relaxation.share[site] = 1e-7;
    const fits = referenceCost(network, thread.instance.required) !== null;
    expect([run(loop.separate(true)), thread.incumbent.cost < Infinity], network.name).toEqual([!fits, fits]);
    for (const { indices, values, lower } of relaxation.activeCuts) {
      const given = (open: number[]) =>
        indices.reduce((sum, column, term) => sum + values[term] * +open.includes(relaxation.sites[column]), 0);
      expect(Math.min(...fitting.map(({ sites }) => given(sites))), network.name).toBeGreaterThanOrEqual(lower);
      cuts++;
    }
    relaxation.program.dispose();
  }
  expect(cuts).toBeGreaterThan(5);
});

describe('reduced costs close no site of a placement within the cutoff', () => {
  /** Returns how many sites were closed, with each placement's cost in turn as the cutoff. */
  function expectSoundClosing(
    planes: { sitesAbove(cutoff: number): number[] },
    placements: { sites: number[]; cost: number }[],
  ): number {
    const wronglyClosed = placements.flatMap(({ sites, cost }) =>
      planes.sitesAbove(cost + 1e-7).filter((site) => sites.includes(site)),
    );
    expect(wronglyClosed).toEqual([]);
    return planes.sitesAbove(placements[0].cost).length;
  }

  it('by site cost', () => {
    let closed = 0;
    for (const { problem } of feasibleProblems(60)) {
      const reduction = unreduced(problem);
      const loop = new CutLoop(testThread(problem), highs, { reduction, cuts: neighbourhoodCuts(reduction) });
      loop.solve();
      closed += expectSoundClosing(loop, allPlacements(problem));
      loop.relaxation.program.dispose();
    }
    expect(closed).toBeGreaterThan(10);
  });

  it('under terms', () => {
    let closed = 0;
    for (const { network, fitting } of underTerms) {
      const thread = runBelieving(network, fitting.at(-1).cost + 1);
      const loop = new ExactLoop(thread, highs, new RoughLoop(thread.instance, thread, 10));
      loop.solve();
      closed += expectSoundClosing(loop, fitting);
      loop.relaxation.program.dispose();
    }
    expect(closed).toBeGreaterThan(10);
  });
});
