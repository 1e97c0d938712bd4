import { describe, expect, it } from 'vitest';
import { solveModel } from '../../../solver-worker/solving/run-solver';
import { buildModel } from '../../../solver-worker/model/build';
import Big from 'big.js';
import { algorithms } from '../../../shared/algorithms/catalogue';
import type { Result } from '../../../shared/result';
import { describeVerdict } from '../../../shared/verdict';
import { analysePlacement } from '../../../solver-worker/analyses/analyse';
import { randomBelow, seededRandom } from '../../../solver-worker/random';
import { routePlacement } from '../../../solver-worker/routing';
import { fitsExactly } from '../../../solver-worker/verify/close-calls';
import { placementFits } from '../../../solver-worker/verify/max-flow';
import { checkSites } from '../../../solver-worker/verify/verify';
import { allPlacements } from '../../support/exhaustive';
import { feasibleProblems, toNetwork } from '../../support/problems';

/** A depot that feeds two demands through one link. */
const behindLink = (first, second, capacity, mayOpen = false) =>
  buildModel({
    name: 'Decimals',
    directed: false,
    nodes: [
      { id: 'depot', cost: 0.1 },
      { id: 'a', demand: first, candidate: mayOpen, cost: 0.2 },
      { id: 'b', demand: second, candidate: false },
    ],
    links: [
      { id: 'in', source: 'depot', target: 'a', capacity },
      { id: 'on', source: 'a', target: 'b', capacity: null },
    ],
  });
const solve = (model) => solveModel(model, { algorithm: 'greedy', parameters: {} });

describe('decimals', () => {
  it.each([
    [0.1, 0.2, 0.3],
    [1e12, 0.001, 1000000000000.001],
    [1e-9, 2e-9, 3e-9],
    [1e-30, 2e-30, 3e-30],
    [1e20, 2e20, 3e20],
  ])('fits %d and %d through %d exactly', async (first, second, capacity) => {
    const result = await solve(behindLink(first, second, capacity));
    expect(result).toMatchObject({ sources: ['depot'], cost: 0.1, stretch: 1 });
    expect(result).not.toHaveProperty('notes');
  });

  it('finds a shortfall of 0.001 beside 10^12', async () => {
    expect(await solve(behindLink(1e12, 0.001, 1e12))).toMatchObject({ infeasible: true, unmetDemand: 0.001 });
  });

  it('says so when it has to round', async () => {
    const result = await solve(behindLink(1e12, 1 / 3, 2e12));
    expect(result).toMatchObject({ sources: ['depot'], notes: [expect.stringContaining('rounded against')] });
  });

  it('settles exactly a call that is too close for whole units', async () => {
    expect(await solve(behindLink(1e12, 1e-9, 1e12))).toEqual({
      infeasible: true,
      unmetDemand: 1e-9,
      regions: [{ nodes: ['a', 'b'], shortfall: 1e-9, links: ['in'] }],
    });
    expect(await solve(behindLink(1e12, 1e-9, 1e12, true))).toMatchObject({ sources: ['a'], guarantee: null });
  });
});

const modelOf = (nodes, links = [], terms = undefined) =>
  buildModel({
    name: '',
    directed: false,
    nodes,
    links: links.map((link, id) => ({ id: String(id), ...link })),
    terms,
  });
const best = (model) => solveModel(model, { algorithm: 'best', parameters: {} });

describe('a demand equal to the capacity of its lane', () => {
  const third = 33.3333333333333;
  const nodes = [
    { id: 'depot', demand: 1000, cost: 1 },
    { id: 'shop', demand: third, cost: 100, candidate: false },
  ];
  const lane = { source: 'depot', target: 'shop', capacity: third };

  it.each(algorithms.map(({ id }) => id))('fits, by %s', async (algorithm) => {
    const result = await solveModel(modelOf(nodes, [lane]), { algorithm, parameters: {} });
    expect(result).toMatchObject({
      sources: ['depot'],
      cost: 1,
      stretch: 1,
      ...(algorithm === 'best' && { optimal: true }),
    });
  });

  it('fits when checked, drawn, analysed and priced', async () => {
    const model = modelOf(nodes, [lane]);
    expect(checkSites(model, [0])).toMatchObject({ fits: true, unmetDemand: 0 });
    expect(routePlacement(model, [0])).toMatchObject({ fits: true, stretch: 1 });
    const context = { progress() {}, stopped: () => false };
    expect(analysePlacement(model, [0], context, { questions: [] }).placement.fits).toBe(true);
    expect(await solve(modelOf(nodes, [lane], { transportRate: 0 }))).toMatchObject({ fits: true, cost: 1 });
  });

  it('does not keep another close call from being mended', async () => {
    const kiosk = { id: 'kiosk', demand: 33.3333333333334, cost: 7 };
    const model = modelOf([...nodes, kiosk], [lane, { ...lane, target: 'kiosk' }]);
    expect(await solve(model)).toMatchObject({ sources: ['depot', 'kiosk'], stretch: 1 });
  });
});

it('decides every close call as a sum over all cuts in big integers does', () => {
  const seen = { fitting: 0, short: 0 };
  for (const { seed, problem } of feasibleProblems(400, { maxNodes: 6 })) {
    // Every amount is k + j / 10^14, and one node needs far more, so that the last digits are always rounded off.
    const random = seededRandom(seed);
    const nudge = (amount) =>
      amount > 0 && amount < 80 ? Number(`${amount}.${'0'.repeat(13)}${randomBelow(random, 3)}`) : amount;
    const exact = (amount) => (amount === undefined ? 10n ** 30n : BigInt(new Big(amount).times(1e15).toFixed(0)));
    const { nodes, links } = toNetwork(problem);
    for (const node of nodes) Object.assign(node, { demand: nudge(node.demand), supply: nudge(node.supply) });
    for (const link of links) link.capacity = nudge(link.capacity);
    const model = modelOf([...nodes, { id: 'far', demand: 1e6, required: true }], links);
    for (const { sites } of allPlacements(problem).slice(0, 8)) {
      let worst = 0n;
      for (let set = 1; set < 1 << nodes.length; set++) {
        const inside = (v) => ((set >> v) & 1) === 1;
        let lack = 0n;
        nodes.forEach(
          ({ demand, supply }, v) => inside(v) && (lack += exact(demand) - (sites.includes(v) ? exact(supply) : 0n)),
        );
        links.forEach(({ capacity, directed }, link) => {
          const [tail, head] = [inside(problem.tail[link]), inside(problem.head[link])];
          if (tail !== head && (head || !directed)) lack -= exact(capacity);
        });
        if (lack > worst) worst = lack;
      }
      const open = [...sites, nodes.length];
      const expected = { fits: worst === 0n, unmetDemand: Number(`${worst}e-15`) };
      expect(checkSites(model, open), `seed ${seed}`).toMatchObject(expected);
      expect(fitsExactly(model, open), `seed ${seed}`).toBe(expected.fits);
      if (!placementFits(model.problem, open)) seen[expected.fits ? 'fitting' : 'short']++;
    }
  }
  expect(Math.min(seen.fitting, seen.short)).toBeGreaterThan(20);
});

describe('costs', () => {
  const apart = (...costs) => modelOf(costs.map((cost, v) => ({ id: `n${v}`, demand: 1, cost })));
  const anyOf = (...costs) =>
    modelOf(
      costs.map((cost, v) => ({ id: `n${v}`, demand: 1, cost })),
      costs.slice(1).map((_, v) => ({ source: `n${v}`, target: `n${v + 1}`, capacity: 9 })),
    );

  it('in thirds are proven optimal', async () => {
    expect(await best(apart(100 / 3, 200 / 3))).toMatchObject({ cost: 100, lowerBound: 100, optimal: true, gap: 0 });
  });

  it.each([[[1e15]], [[1e300, 1e100]]])('of %j beside them do not hide which of two is cheaper', async (huge) => {
    expect(await best(anyOf(5.9, 5.1, ...huge))).toMatchObject({ sources: ['n1'], cost: 5.1, optimal: true });
    expect(await best(anyOf(5.1, 5.9, ...huge))).toMatchObject({ sources: ['n0'], cost: 5.1, optimal: true });
  });

  it('whose rounding could hide a cheaper placement earn neither "optimal" nor a guarantee', async () => {
    const result = await best(anyOf(1e12 + 0.009, 1e12 + 0.001, 1e12 + 0.008, 1e12 + 0.007, 1e12 + 0.006));
    expect(result).toMatchObject({ lowerBound: 1e12, optimal: false, guarantee: null });
    expect(describeVerdict(result as Result)).toBe('At most 0.1% above optimal');
  });

  it('are refused when their sum overflows', () => {
    expect(() => apart(1e308, 1.1e308)).toThrow(/costs add up to more than can be computed with.*1.1e\+308, at "n1"/);
  });
});
