// Any multipliers must give a sound bound. These climb at random, and so seek out whatever would overstate it.
import { expect, it } from 'vitest';
import { randomBelow, seededRandom, type Random } from '../../../../solver-worker/random';
import { buildAssignmentTable } from '../../../../solver-worker/solvers/total-cost/lagrangian/assignment-table';
import { CLOSED, FREE, OPEN } from '../../../../solver-worker/solvers/total-cost/lagrangian/decisions';
import { LagrangianRelaxation } from '../../../../solver-worker/solvers/total-cost/lagrangian/relaxation';
import { run } from '../best/thread';
import { mixedNetworks, runBelieving, solvedCases } from './cases';

/** Free transport leaves every site worth listing, so that customers need covers, and a low penalty leaves some unserved. */
const withCovers = mixedNetworks(2, 1).map((network) => ({
  ...network,
  terms: { transportRate: 0, reach: 8, unmetPenalty: 2 },
}));
const cases = solvedCases([...mixedNetworks(4, 0), ...withCovers]);

/** Returns the best bound met, and leaves the relaxation solved there. */
function climb(relaxation: LagrangianRelaxation, decisions: Uint8Array, priceOfUnit: number, random: Random): number {
  // The last entry is the price of the count of sites, which alone may be negative.
  const boundAt = (point: Float64Array) => {
    relaxation.focus(decisions, point, priceOfUnit);
    return relaxation.solve(point, point.at(-1), 0);
  };
  let point = new Float64Array(relaxation.weight.length + 1);
  let bound = boundAt(point);
  for (let step = 0; step < 150 && bound < Infinity; step++) {
    const trial = point.slice();
    const at = randomBelow(random, trial.length);
    const move = 10 * (random() - 0.4) * random();
    trial[at] = at === trial.length - 1 ? trial[at] + move : Math.max(0, trial[at] + move * priceOfUnit);
    const trialBound = boundAt(trial);
    if (trialBound < bound) continue;
    point = trial;
    bound = trialBound;
  }
  return boundAt(point);
}

it('the Lagrangian bound holds in any branch, and so does its rise when a site goes the other way', () => {
  let close = 0;
  cases.forEach(({ network, fitting }, seed) => {
    const random = seededRandom(seed);
    const { instance } = runBelieving(network, Infinity);
    const { problem, candidates } = instance;
    const relaxation = new LagrangianRelaxation(instance, run(buildAssignmentTable(instance)));
    const decisions = Uint8Array.from(candidates, (v) =>
      problem.required[v] ? OPEN : [FREE, FREE, FREE, FREE, OPEN, CLOSED][randomBelow(random, 6)],
    );
    const inBranch = fitting.filter(({ sites }) =>
      candidates.every((v, site) => decisions[site] !== (sites.includes(v) ? CLOSED : OPEN)),
    );
    if (inBranch.length === 0) return;
    const bound = climb(relaxation, decisions, 30 / Math.max(1, problem.totalDemand), random);
    expect(bound, network.name).toBeLessThanOrEqual(inBranch[0].cost + 1e-9);
    close += +(bound >= 0.9 * inBranch[0].cost);
    const wronglyFixed = relaxation.free.filter((site) => {
      const flipped = inBranch.find(({ sites }) => +sites.includes(candidates[site]) !== relaxation.chosen[site]);
      return flipped && relaxation.risesIfFlipped(site, flipped.cost - bound + 1e-6);
    });
    expect(wronglyFixed, network.name).toEqual([]);
  });
  expect(close).toBeGreaterThan(cases.length / 2);
});
