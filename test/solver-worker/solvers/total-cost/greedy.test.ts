import { describe, expect, it } from 'vitest';
import { isInfeasible } from '../../../../shared/result';
import { buildModel } from '../../../../solver-worker/model/build';
import { randomBelow, seededRandom } from '../../../../solver-worker/random';
import { placeGreedily } from '../../../../solver-worker/solvers/total-cost/greedy';
import { createInstance } from '../../../../solver-worker/solvers/total-cost/instance';
import { PlacementFlow } from '../../../../solver-worker/solvers/total-cost/placement-flow';
import { SavingBound } from '../../../../solver-worker/solvers/total-cost/saving-bound';
import { solveModel } from '../../../../solver-worker/solving/run-solver';
import {
  exhaustiveUnderTerms,
  randomNetworkUnderTerms,
  referenceCost,
  TERM_COMBINATIONS,
} from '../../../support/total-cost';

const never = () => false;
const seeds = (rounds: number) => Array.from({ length: rounds * TERM_COMBINATIONS }, (_, seed) => seed);
const instanceOf = (network) => {
  const { problem, pricing } = buildModel(network);
  return createInstance(problem, pricing);
};

describe('the warm flow', () => {
  it('stays the cheapest while sites open, close and are taken back, and never saves more than the bound said', () => {
    for (const seed of seeds(6)) {
      const network = randomNetworkUnderTerms(seed);
      const flow = new PlacementFlow(instanceOf(network));
      const bound = new SavingBound(flow);
      const random = seededRandom(seed);
      const points = [];
      for (let step = 0; step < 25; step++) {
        const site = flow.instance.candidates[randomBelow(random, flow.instance.candidates.length)];
        const most = flow.isOpen(site) ? Infinity : bound.of(site) - flow.instance.pricing.siteCost[site];
        points.push(flow.save());
        flow.toggle(site);
        flow.settle(never);
        expect(-flow.riseSince(points.at(-1)), `seed ${seed}`).toBeLessThanOrEqual(most + 1e-7);
        if (random() < 0.4) flow.rollBack(points.splice(randomBelow(random, points.length))[0]);
        else if (random() < 0.3) {
          flow.commit();
          points.length = 0;
        }
        const right = referenceCost(network, flow.sites);
        expect(flow.fallsShort, `seed ${seed}`).toBe(right === null);
        if (right) expect(flow.total, `seed ${seed}`).toBeCloseTo(right.cost, 7);
      }
    }
  });
});

describe('greedy under terms', () => {
  it('fits where it answers, fails only for want of sites, and calls nothing infeasible that is not', async () => {
    const excess = [];
    for (const seed of seeds(10)) {
      const network = randomNetworkUnderTerms(seed);
      const { fitting, fewestSites } = exhaustiveUnderTerms(network);
      const outcome = await solveModel(buildModel(network), { algorithm: 'greedy', parameters: {} }).catch(
        (error) => error,
      );
      if (outcome instanceof Error)
        expect(outcome, `seed ${seed}`).toMatchObject({ code: 'limit', message: expect.stringMatching(/maxSites/) });
      else if (isInfeasible(outcome)) {
        expect(fitting, `seed ${seed}`).toEqual([]);
        expect(outcome.leastSites ?? 0, `seed ${seed}`).toBeLessThanOrEqual(fewestSites);
      } else {
        const same = fitting.find(({ sites }) => sites.map((v) => `n${v}`).join() === outcome.sources.join());
        expect(outcome.cost, `seed ${seed}`).toBeCloseTo(same.cost, 8);
        excess.push(outcome.cost - fitting[0].cost);
      }
    }
    expect(excess.length).toBeGreaterThan(220);
    expect(excess.filter((more) => more < 1e-8).length).toBeGreaterThan(0.85 * excess.length);
  });

  it('records what each opening really gained and saved', () => {
    for (const seed of seeds(4).filter((seed) => seed & 16)) {
      const network = randomNetworkUnderTerms(seed);
      const order = placeGreedily(instanceOf(network), [], never)?.order ?? [];
      order.forEach(({ saving }, at) => {
        const costWith = (count: number) =>
          referenceCost(
            network,
            order.slice(0, count).map(({ site }) => site),
          ).cost;
        expect(saving, `seed ${seed}`).toBeCloseTo(costWith(at) - costWith(at + 1), 7);
      });
    }
  });

  it('opens a site that is not needed when the shorter haul pays for it', async () => {
    const network = {
      name: 'Two towns',
      directed: false,
      terms: { transportRate: 1 },
      nodes: ['a', 'b'].map((id) => ({ id, demand: 10, cost: 50 })),
      links: [{ id: 'ab', source: 'a', target: 'b', capacity: null, length: 6 }],
    };
    const outcome = await solveModel(buildModel(network), { algorithm: 'greedy', parameters: {} });
    expect(outcome).toMatchObject({ sources: ['a', 'b'], cost: 100 });
  });
});
