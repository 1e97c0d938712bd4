// What the proofs under terms take for granted, each by itself.
import { describe, expect, it } from 'vitest';
import type { Network } from '../../../../shared/model/network';
import { buildModel } from '../../../../solver-worker/model/build';
import { randomBelow, seededRandom } from '../../../../solver-worker/random';
import { totalCostStep } from '../../../../solver-worker/solvers/total-cost/cost-step';
import { createInstance, type Instance } from '../../../../solver-worker/solvers/total-cost/instance';
import {
  buildAssignmentTable,
  type AssignmentTable,
} from '../../../../solver-worker/solvers/total-cost/lagrangian/assignment-table';
import { ChoiceBySupply } from '../../../../solver-worker/solvers/total-cost/lagrangian/knapsack';
import { ChoiceByCount } from '../../../../solver-worker/solvers/total-cost/lagrangian/site-choice';
import { leastSitesByCounting } from '../../../../solver-worker/solvers/total-cost/least-sites';
import { exhaustiveUnderTerms, randomNetworkUnderTerms, TERM_COMBINATIONS } from '../../../support/total-cost';
import { run } from '../best/thread';
import { mixedNetworks } from './cases';

function instanceOf(network: Network) {
  const { problem, pricing } = buildModel(network);
  return createInstance(problem, pricing);
}

/** With no limits, and prices that do not follow the lengths, so that a site out of reach can be the cheapest. */
function unlimitedUnderReach(seed: number): Network {
  const network = randomNetworkUnderTerms(seed * TERM_COMBINATIONS, { sites: 4, limitedLinks: 0 });
  return {
    ...network,
    nodes: network.nodes.map((node) => ({ ...node, supply: undefined })),
    links: network.links.map((link) => ({ ...link, unitCost: 8 - Math.round(link.length ?? 0) })),
    terms: { transportRate: 1, reach: 8, ...(seed % 2 === 1 && { unmetPenalty: 30 }) },
  };
}

const cases = [...mixedNetworks(4, 0.2), ...Array.from({ length: 60 }, (_, seed) => unlimitedUnderReach(seed))]
  .map((network) => ({ name: network.name, instance: instanceOf(network), ...exhaustiveUnderTerms(network) }))
  .filter(({ fewestSites }) => fewestSites < Infinity);

describe('the step of the total cost', () => {
  const stepOf = (cost: number, demand: number, transportRate: number) =>
    totalCostStep(
      instanceOf({
        name: 'Lane',
        directed: true,
        terms: { transportRate },
        nodes: [
          { id: 'depot', cost },
          { id: 'shop', demand, candidate: false },
        ],
        links: [{ id: 'lane', source: 'depot', target: 'shop', capacity: null, length: 1 }],
      }),
    );

  it('divides the cost of every placement', () => {
    for (const { name, instance, fitting } of cases) {
      const steps = fitting.map(({ cost }) => cost / totalCostStep(instance));
      expect(
        steps.filter((count) => !(Math.abs(count - Math.round(count)) < 1e-6)),
        name,
      ).toEqual([]);
    }
  });

  it('is as large as the prices allow, and 0 where rounding error could pass for it', () => {
    expect([stepOf(30, 4, 3), stepOf(0.3, 4, 0.05), stepOf(1, 1, 0.000001)]).toEqual([6, 0.1, 0.000001]);
    expect([stepOf(1, 1, 1 / 3), stepOf(1, 1, 1.0000001), stepOf(1e8, 1, 0.01)]).toEqual([0, 0, 0]);
  });
});

it('counting never asks for more sites than are needed, and mostly for just as many', () => {
  const short = cases.map(({ instance, fewestSites }) => fewestSites - leastSitesByCounting(instance));
  expect(Math.min(...short)).toBe(0);
  expect(short.filter((sites) => sites === 0).length).toBeGreaterThan(0.8 * cases.length);
});

describe('the assignment table', () => {
  /** Each customer takes its cheapest open pairs, with no regard for what the others take. */
  function priceByTable({ problem, pricing, candidates, customers }: Instance, table: AssignmentTable, open: number[]) {
    const isOpen = (site: number) => open.includes(candidates[site]);
    let cost = open.reduce((sum, site) => sum + pricing.siteCost[site], 0);
    customers.forEach((node, customer) => {
      const isServed = table.covers.find((cover) => cover.customer === customer)?.sites.some(isOpen) ?? true;
      let left = problem.demand[node];
      for (let pair = table.first[customer]; isServed && pair < table.first[customer + 1]; pair++) {
        const amount = isOpen(table.site[pair]) ? Math.min(left, table.amount[pair]) : 0;
        cost += amount * table.price[pair];
        left -= amount;
      }
      if (left > 0) cost += left * (isServed ? table.otherwise[customer] : pricing.penalty);
    });
    return cost;
  }

  it.each([1000, 3, 2])('of %i pairs overprices no placement, and is exact where it says so', (mostPairs) => {
    let exact = 0;
    for (const { name, instance, fitting } of cases) {
      const table = run(buildAssignmentTable(instance, mostPairs));
      const errors = fitting.map(({ sites, cost }) => priceByTable(instance, table, sites) - cost);
      expect(Math.max(0, ...(table.nearestServes ? errors.map(Math.abs) : errors)), name).toBeLessThan(1e-7);
      exact += +table.nearestServes;
    }
    expect(exact).toBeGreaterThan(0);
  });
});

describe('the choice of sites', () => {
  it('by count is impossible where the limits leave no room', () => {
    const choose = (least: number, most: number) =>
      new ChoiceByCount([0, 1], least, most).choose(Float64Array.of(1, 2), new Uint8Array(2));
    expect([choose(3, 9), choose(2, 1), choose(-2, -1), choose(2, 2)]).toEqual([Infinity, Infinity, Infinity, 3]);
  });

  /** By dynamic programming over the need. */
  function cheapestCover(sites: number[], cost: Float64Array, supply: Float64Array, need: number) {
    const least = new Float64Array(Math.max(0, need) + 1).fill(Infinity, 1);
    for (const site of sites) {
      for (let left = need; left > 0; left--) {
        least[left] = Math.min(least[left], cost[site] + least[Math.max(0, left - supply[site])]);
      }
    }
    return least.at(-1);
  }

  it('by supply gives away no more than its tolerance', () => {
    const free = [0, 1, 2, 3];
    for (let seed = 0; seed < 200; seed++) {
      const random = seededRandom(seed);
      const supply = Float64Array.from(free, () => 1 + randomBelow(random, 9));
      const cost = supply.map((amount) => amount + randomBelow(random, 4));
      const need = 1 + randomBelow(random, supply[0] + supply[1] + supply[2]);
      const tolerance = seed % 3;
      const bound = new ChoiceBySupply(free, supply, need).choose(cost, new Uint8Array(free.length), tolerance);
      const givenAway = cheapestCover(free, cost, supply, need) - bound;
      expect(givenAway > -1e-9 && givenAway <= tolerance, `seed ${seed}`).toBe(true);
    }
  });

  it.each([0, 3])('by supply stays sound when its search is cut short, with a tolerance of %i', (tolerance) => {
    const free = Array.from({ length: 30 }, (_, site) => site);
    let cutShort = 0;
    for (let seed = 0; seed < 20; seed++) {
      const random = seededRandom(seed);
      // Costs that follow the supplies this closely make a hard knapsack.
      const supply = Float64Array.from(free, () => 20 + randomBelow(random, 20));
      const cost = supply.map((amount) => amount + 10 + randomBelow(random, 1 + (seed % 3)));
      const need = 200 + randomBelow(random, 300);
      const choice = new ChoiceBySupply(free, supply, need);
      const chosen = new Uint8Array(free.length);
      const bound = choice.choose(cost, chosen, tolerance);
      const least = cheapestCover(free, cost, supply, need);
      expect(bound, `seed ${seed}`).toBeLessThanOrEqual(least + 1e-9);
      cutShort += +(bound < least);
      for (const site of free.slice(0, 8)) {
        const others = free.filter((other) => other !== site);
        const flipped = chosen[site]
          ? cheapestCover(others, cost, supply, need)
          : cost[site] + cheapestCover(others, cost, supply, need - supply[site]);
        expect(choice.risesIfFlipped(site, flipped - bound + 0.01, cost, chosen), `seed ${seed}`).toBe(false);
      }
    }
    expect(cutShort).toBeGreaterThan(3);
  });
});
