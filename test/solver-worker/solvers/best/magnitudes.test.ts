import { expect, it } from 'vitest';
import { randomBelow, seededRandom } from '../../../../solver-worker/random';
import { createProblem, flagged } from '../../../../solver-worker/model/problem';
import { branchAndCut } from '../../../../solver-worker/solvers/best/proof/branch-and-cut';
import { boundLargeNetwork } from '../../../../solver-worker/solvers/best/proof/large-bound';
import { loadHighs } from '../../../../solver-worker/solvers/linear/highs';
import { placementFits } from '../../../../solver-worker/verify/max-flow';
import { optimalCost } from '../../../support/exhaustive';
import { run, testThread } from './thread';

/** Amounts of a few units beside amounts of billions, far beyond the tolerances of HiGHS. */
function lopsidedProblem(seed: number) {
  const random = seededRandom(seed);
  const amount = (most: number) => randomBelow(random, random() < 0.3 ? most : most * 1e9);
  const nodes = Array.from({ length: 9 }, () => ({
    demand: amount(12),
    cost: 5 + randomBelow(random, 20),
    supply: random() < 0.3 ? amount(60) : Infinity,
    candidate: random() < 0.8,
  }));
  const links = Array.from({ length: 16 }, () => ({
    tail: randomBelow(random, nodes.length),
    head: randomBelow(random, nodes.length),
    capacity: amount(25),
    twoWay: random() < 0.7,
  }));
  return createProblem(nodes, links);
}

it('proves the optimum, and ends its rounds of cuts, whatever the magnitudes', async () => {
  const highs = await loadHighs();
  for (let seed = 1; seed <= 400; seed++) {
    const problem = lopsidedProblem(seed);
    if (!placementFits(problem, flagged(problem.candidate))) continue;
    const optimum = optimalCost(problem);
    const thread = testThread(problem);
    let steps = 0;
    run(boundLargeNetwork(thread, [3]), () => ++steps === 100_000);
    expect(steps, `seed ${seed}`).toBeLessThan(100_000);
    expect(thread.incumbent.lowerBound).toBeLessThanOrEqual(optimum);
    run(branchAndCut(thread, highs), thread.over);
    expect(thread.incumbent, `seed ${seed}`).toMatchObject({ cost: optimum, lowerBound: optimum });
  }
});
