import { afterEach, describe, expect, it, vi } from 'vitest';
import * as flows from '../../../solver-worker/flow/cheapest-flow';
import { graphOf } from '../../../solver-worker/flow/graph';
import { buildModel } from '../../../solver-worker/model/build';
import { seededRandom } from '../../../solver-worker/random';
import { checkCheapest } from '../../../solver-worker/verify/check-cheapest';
import { evaluate } from '../../../solver-worker/verify/evaluate';
import { allSiteSets, randomNetworkUnderTerms, referenceCost, TERM_COMBINATIONS } from '../../support/total-cost';

const { cheapestFlow } = flows;
afterEach(() => vi.restoreAllMocks());

const total = (values) => [...values].reduce((sum, value) => sum + value, 0);

describe('the evaluator on random networks', () => {
  const cases = Array.from({ length: 25 * TERM_COMBINATIONS }, (_, seed) => {
    const network = randomNetworkUnderTerms(seed);
    const sets = allSiteSets(network);
    const sites = sets[Math.floor(seededRandom(seed)() ** 0.5 * sets.length)];
    return { seed: `seed ${seed}`, network, sites, found: evaluate(buildModel(network), sites) };
  });

  it('agrees with an independent flow on what fits, what it costs and what goes unmet', () => {
    for (const { seed, network, sites, found } of cases) {
      const { minSites = 0, maxSites = Infinity } = network.terms;
      const right = referenceCost(network, sites);
      expect(found.fits, seed).toBe(right !== null && sites.length >= minSites && sites.length <= maxSites);
      if (!right) continue;
      expect(found.cost, seed).toBeCloseTo(right.cost, 8);
      expect(found.unmetDemand, seed).toBeCloseTo(right.unmet, 8);
      expect(total(Object.values(found.costs)), seed).toBeCloseTo(found.cost, 10);
    }
    expect(cases.filter(({ found }) => found.fits).length).toBeGreaterThan(300);
  });

  it('prices an overloaded placement on widened links, and leaves unpriced one that no widening helps', () => {
    const overloaded = cases.filter(({ found }) => found.stretch > 1);
    const hopeless = cases.filter(({ found }) => found.stretch === null);
    for (const { seed, network, sites, found } of overloaded) {
      expect(found.cost, seed).toBeCloseTo(referenceCost(network, sites, found.stretch).cost, 4);
      expect(referenceCost(network, sites, found.stretch * 0.999), seed).toBeNull();
      expect(found.overloaded.length, seed).toBeGreaterThan(0);
    }
    for (const { seed, network, sites, found } of hopeless) {
      expect(found.cost, seed).toBeNull();
      expect(referenceCost(network, sites, 1e4), seed).toBeNull();
    }
    expect(Math.min(overloaded.length, hopeless.length)).toBeGreaterThan(5);
  });

  it('has deliveries that add up to the flow and its figures', () => {
    for (const { seed, network, found } of cases) {
      const { site, customer, amount, distance, cost } = found.deliveries;
      network.nodes.forEach((node, v) => {
        expect(total(amount.filter((_, row) => site[row] === v)), seed).toBeCloseTo(found.supplied[v], 8);
        expect(total(amount.filter((_, row) => customer[row] === v)) + found.unmet[v], seed).toBeCloseTo(
          node.demand,
          8,
        );
      });
      expect(total(cost), seed).toBeCloseTo(found.costs.transport + found.costs.handling, 8);
      const haul = total(
        network.links.map((link, at) => Math.abs(found.linkFlow[at]) * (link.length ?? link.unitCost ?? 1)),
      );
      expect(total(amount.map((some, row) => some * distance[row])), seed).toBeCloseTo(haul, 7);
      expect(found.service.mean * total(amount), seed).toBeCloseTo(haul, 7);
    }
  });
});

describe('the evaluator', () => {
  const lanes = (terms, near = {}, far = {}) =>
    buildModel({
      name: 'Two depots',
      directed: true,
      terms,
      nodes: [
        { id: 'far', cost: 5 },
        { id: 'near', cost: 7, supply: 6 },
        { id: 'hub', candidate: false },
        { id: 'shop', demand: 10, candidate: false },
      ],
      links: [
        { id: 'a', source: 'far', target: 'hub', capacity: null, length: 40, ...far },
        { id: 'b', source: 'hub', target: 'shop', capacity: null, length: 40 },
        { id: 'c', source: 'near', target: 'shop', capacity: null, length: 30, ...near },
      ],
    });

  it('says how much comes from beyond the reach', () => {
    expect(evaluate(lanes({ reach: 50 }), [0, 1]).service).toEqual({ mean: 50, longest: 80, beyondReach: 4 });
  });

  it('names each term that is broken', () => {
    expect(evaluate(lanes({ reach: 50, minSites: 2 }), [0])).toMatchObject({
      fits: false,
      cost: null,
      violations: [
        'It opens 1 site, and must open at least 2 (minSites).',
        'No open site lies within 50 of shop (reach).',
      ],
    });
    expect(evaluate(lanes({ maxSites: 1 }), [0, 1])).toMatchObject({ fits: false, cost: 12, stretch: 0 });
  });

  it('of equally cheap flows takes the one that serves more, and then the shorter', () => {
    expect(evaluate(lanes({ transportRate: 0.1, unmetPenalty: 8 }), [0]).unmetDemand).toBe(0);
    expect(evaluate(lanes({ transportRate: 0.1, unmetPenalty: 7.9 }), [0]).unmetDemand).toBe(10);
    expect([...evaluate(lanes({ transportRate: 1 }, { unitCost: 80 }), [0, 1]).supplied]).toEqual([4, 6, 0, 0]);
  });

  it('keeps small prices right beside a huge one', () => {
    const model = lanes({ transportRate: 1, unmetPenalty: 1e15 }, { unitCost: 40.000002 }, { unitCost: 0.000001 });
    expect(evaluate(model, [0, 1]).costs.transport).toBe(400.00001);
  });

  it.each([
    ['along a dearer route', { price: Float64Array.of(1, 1, 999) }, /cheaper one exists/],
    ['beyond the supply of a site', { supply: Float64Array.of(Infinity, Infinity, 0, 0) }, /breaks a limit/],
  ])('refuses a flow that was sent %s', (_, misreading, refusal) => {
    vi.spyOn(flows, 'cheapestFlow').mockImplementation((task, ...rest) =>
      cheapestFlow({ ...task, ...misreading }, ...rest),
    );
    expect(() => evaluate(lanes({ transportRate: 1 }), [0, 1])).toThrow(refusal);
  });

  it('refuses terms that contradict each other, or a total too large to compute', () => {
    expect(() => lanes({ minSites: 3, maxSites: 2 })).toThrow(/minSites \(3\) is above maxSites \(2\)/);
    expect(() => lanes({ transportRate: 1e307 })).toThrow(/too large/);
  });
});

describe('the check of a flow', () => {
  const { problem } = buildModel({
    name: 'Two routes',
    directed: true,
    nodes: [{ id: 'a' }, { id: 'b', demand: 4 }],
    links: [0, 1].map((at) => ({ id: `${at}`, source: 'a', target: 'b', capacity: 3 })),
  });
  const graph = graphOf(problem);
  const task = {
    graph,
    demand: problem.demand,
    supply: Float64Array.of(Infinity, 0),
    handling: new Float64Array(2),
    capacity: graph.capacity,
    price: Float64Array.of(1, 2),
    penalty: Infinity,
  };
  const check = (cheap: number, dear: number, given = 4, unmet = 0) => {
    const flow = {
      along: Float64Array.of(cheap, dear, -cheap, -dear),
      given: Float64Array.of(given, 0),
      unmet: Float64Array.of(0, unmet),
    };
    return () => checkCheapest(task, flow, cheapestFlow(task, task.price, () => false).potentials);
  };

  it('passes the cheapest, and refuses one that is dearer, too full, unbalanced or short', () => {
    expect(check(3, 1)).not.toThrow();
    expect(check(2, 2)).toThrow(/cheaper one exists/);
    expect(check(4, 0)).toThrow(/breaks a limit/);
    expect(check(3, 1, 4, -1)).toThrow(/breaks a limit/);
    expect(check(3, 0)).toThrow(/does not balance/);
    expect(check(3, 0, 3, 1)).toThrow(/cheaper one exists/);
  });

  it('looks at links that are further from the sites, and lets no unmet demand stand in for a site', () => {
    const { problem } = buildModel({
      name: 'Chain',
      directed: true,
      nodes: [{ id: 'a' }, { id: 'b' }, { id: 'c', demand: 4 }],
      links: ['ab', 'bc'].map((id) => ({ id, source: id[0], target: id[1], capacity: id === 'ab' ? 4 : 3 })),
    });
    const graph = graphOf(problem);
    const none = new Float64Array(3);
    const chain = { ...task, graph, demand: problem.demand, capacity: graph.capacity, handling: none, penalty: 0 };
    const free = { ...chain, supply: Float64Array.of(4, 0, 0), price: new Float64Array(2) };
    const { potentials } = cheapestFlow(free, task.price, () => false);
    const check = (first: number, second: number, unmet: number[]) => {
      const along = Float64Array.from(graph.link, (link, arc) =>
        graph.forward[link] === arc ? [first, second][link] : -[first, second][link],
      );
      const flow = { along, given: Float64Array.of(first, 0, 0), unmet: Float64Array.from(unmet) };
      return () => checkCheapest(free, flow, potentials);
    };
    expect(check(3, 3, [0, 0, 1])).not.toThrow();
    expect(check(4, 4, [0, 0, 0])).toThrow(/breaks a limit/);
    expect(check(0, 3, [0, 3, 1])).toThrow(/does not balance/);
  });
});
