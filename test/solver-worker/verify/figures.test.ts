// The figures that a planner is shown, on networks small enough to work out on paper.
import { describe, expect, it } from 'vitest';
import type { Network } from '../../../shared/model/network';
import { buildModel } from '../../../solver-worker/model/build';
import { fitsExactly, settledFor } from '../../../solver-worker/verify/close-calls';
import { evaluate } from '../../../solver-worker/verify/evaluate';
import { overloadedLinks } from '../../../solver-worker/verify/peak-load';
import { checkSites, toPlacement } from '../../../solver-worker/verify/verify';

type Lane = [source: string, target: string, capacity: number | null, more?: object];

/** Each link is one-way, and is named after its ends. */
const modelOf = (nodes: Network['nodes'], lanes: Lane[], terms?: Network['terms']) =>
  buildModel({
    name: 'Lanes',
    directed: true,
    terms,
    nodes,
    links: lanes.map(([source, target, capacity, more]) => ({
      id: source + target,
      source,
      target,
      capacity,
      ...more,
    })),
  });

const nodesOf = (demands: Record<string, number>) => Object.entries(demands).map(([id, demand]) => ({ id, demand }));

describe('the flow that is shown', () => {
  /** From s to t directly, or more cheaply through m. */
  const twoRoutes = (demand: number, terms?: Network['terms']) =>
    modelOf(
      nodesOf({ s: 0, m: 0, t: demand }),
      [
        ['s', 't', 10, { unitCost: 5 }],
        ['s', 'm', 10],
        ['m', 't', 20],
        ['s', 't', 0, { id: 'shut' }],
      ],
      terms,
    );

  it('with no terms, fills no link beyond the peak load, and costs only its sites', () => {
    const found = evaluate(twoRoutes(10), [0]);
    expect(found).toMatchObject({ fits: true, cost: 1, stretch: 0.5, overloaded: [] });
    expect(found.bottlenecks.toSorted()).toEqual([0, 1]);
    expect([...found.linkFlow]).toEqual([5, 5, 5, 0]);
    expect([...found.linkLoad]).toEqual([0.5, 0.5, 0.25, 0]);
    expect(found.costs).toEqual({ sites: 1, transport: 0, handling: 0, unmet: 0 });
    expect([...found.deliveries.cost]).toEqual([0]);
    expect(found.service).toEqual({ mean: 3.5, longest: 5 });
  });

  it('under terms, fills the cheaper route, and does not call a full link overloaded', () => {
    const found = evaluate(twoRoutes(10, { transportRate: 1 }), [0]);
    expect(found).toMatchObject({ fits: true, cost: 21, stretch: 0.5, overloaded: [] });
    expect([...found.linkLoad]).toEqual([0, 1, 0.5, 0]);
  });

  it('takes the cheaper route where the peak load leaves a choice', () => {
    const lanes: Lane[] = [
      ['s', 't', null, { unitCost: 3, length: 1 }],
      ['s', 'm', null, { length: 9 }],
      ['m', 't', null, { length: 9 }],
    ];
    const found = evaluate(modelOf(nodesOf({ s: 0, m: 0, t: 4 }), lanes), [0]);
    expect(found).toMatchObject({ stretch: 0, bottlenecks: [] });
    expect([...found.linkFlow]).toEqual([0, 4, 4]);
  });

  it('overloads only the links that it must', () => {
    const lanes: Lane[] = [
      ['s', 'a', 2],
      ['s', 'b', 2],
      ['s', 'b', 2, { id: 'dear', unitCost: 9 }],
    ];
    const found = evaluate(modelOf(nodesOf({ s: 0, a: 6, b: 3 }), lanes), [0]);
    expect(found).toMatchObject({ fits: false, stretch: 3, bottlenecks: [0], overloaded: [0], unmetDemand: 0 });
    expect([...found.linkLoad]).toEqual([3, 1, 0.5]);
  });

  it('serves what it can within the capacities, where no widening would serve all', () => {
    const found = evaluate(modelOf(nodesOf({ s: 0, a: 3, island: 2 }), [['s', 'a', 1]]), [0]);
    expect(found).toMatchObject({ fits: false, stretch: null, bottlenecks: [], overloaded: [] });
    expect([...found.unmet]).toEqual([0, 2, 2]);
  });

  it.each([3, 30])('names every link of a narrow chain of %i, and no other', (count) => {
    const chain = Array.from({ length: count }, (_, at): Lane => [`n${at}`, `n${at + 1}`, 1]);
    const nodes = Array.from({ length: count + 1 }, (_, at) => ({ id: `n${at}`, demand: at === count ? 2 : 0 }));
    const { problem } = modelOf([...nodes, { id: 'full', demand: 4 }], [...chain, ['n0', 'full', 4]]);
    expect(overloadedLinks(problem, [0], 2)).toEqual([...chain.keys()]);
  });
});

describe('deliveries', () => {
  const rowsOf = ({ deliveries: { site, customer, amount, distance } }: ReturnType<typeof evaluate>) =>
    Array.from(site, (_, row) => [site[row], customer[row], amount[row], distance[row]]);

  it('have one row for a site and a customer, by customer and then largest first', () => {
    const lanes: Lane[] = [
      ['s', 'near', 3, { length: 1 }],
      ['s', 'near', 3, { id: 'slow', length: 5 }],
      ['t', 'near', 1, { length: 9 }],
      ['t', 'far', 2, { length: 9 }],
      ['near', 'far', 0],
    ];
    const model = modelOf(nodesOf({ s: 0, far: 2, near: 7, t: 4 }), lanes, { transportRate: 1 });
    expect(rowsOf(evaluate(model, [0, 3]))).toEqual([
      [3, 1, 2, 9],
      [0, 2, 6, 3],
      [3, 2, 1, 9],
      [3, 3, 4, 0],
    ]);
  });

  it.each([
    [1, 7],
    [7, 1],
  ])('leave at a hub what has come furthest, from %i and %i away', (first, second) => {
    const lanes: Lane[] = [
      ['s', 'hub', 1, { length: first }],
      ['t', 'hub', 1, { length: second }],
      ['hub', 'end', 1, { length: 2 }],
    ];
    const model = modelOf(nodesOf({ s: 0, t: 0, hub: 1, end: 1 }), lanes, { transportRate: 1 });
    expect(evaluate(model, [0, 1]).service).toEqual({ mean: 5, longest: 7 });
  });
});

describe('the check of a placement', () => {
  const shops = (terms?: Network['terms']) =>
    modelOf(
      nodesOf({ s: 0, a: 3, b: 9, c: 4 }),
      [
        ['s', 'a', 2, { length: 1 }],
        ['s', 'b', 2, { length: 1 }],
        ['s', 'c', 9, { length: 8 }],
      ],
      terms,
    );

  it('lists sites in the order of the network', () => {
    expect(toPlacement(shops(), [2, 0, 3])).toEqual({ sources: ['s', 'b', 'c'], cost: 3 });
  });

  it('under terms, gives the starved regions and the places out of reach, worst first', () => {
    expect(checkSites(shops({ reach: 5 }), [0])).toMatchObject({
      fits: false,
      cost: null,
      unmetDemand: 12,
      outOfReach: ['c'],
      violations: ['No open site lies within 5 of c (reach).'],
      regions: [
        { nodes: ['b'], shortfall: 7, links: ['sb'] },
        { nodes: ['c'], shortfall: 4, links: [] },
        { nodes: ['a'], shortfall: 1, links: ['sa'] },
      ],
    });
  });

  it('under terms, gives the shortfall of an overloaded placement at the real capacities', () => {
    expect(checkSites(shops({ transportRate: 1 }), [0])).toMatchObject({ fits: false, cost: 45, unmetDemand: 8 });
  });

  it('under a penalty, prices what is unmet and finds no region starved, even with full links', () => {
    expect(checkSites(shops({ transportRate: 1, unmetPenalty: 10 }), [0])).toMatchObject({
      fits: true,
      cost: 117,
      costs: { sites: 1, transport: 36, handling: 0, unmet: 80 },
      unmetDemand: 8,
      regions: [],
    });
  });
});

describe('a close call', () => {
  const THIRD = 33.3333333333333;
  const JUST_OVER = 33.3333333333334;

  it('that is short by its last digit does not fit, and is never worked out in its favour', () => {
    const lanes: Lane[] = [
      ['s', 'shop', THIRD],
      ['s', 'city', null],
    ];
    const model = modelOf(nodesOf({ s: 0, shop: JUST_OVER, city: 1e5 }), lanes, { transportRate: 1 });
    expect(settledFor(model, [0])).toBe(model);
    expect(evaluate(model, [0]).fits).toBe(false);
  });

  it.each([
    [20, 0],
    [19, 5e-14],
  ])('is settled where %i specks of supply must take the place of a rounded flow', (count, unmetDemand) => {
    const SPECK = 5e-14;
    const springs = Array.from({ length: count }, (_, at) => ({ id: `spring${at}`, supply: SPECK }));
    const stalls = Array.from({ length: 10 }, (_, at) => ({ id: `stall${at}`, demand: SPECK }));
    const sites = [{ id: 's', supply: 88.8888888888883 }, { id: 'city', demand: 1e5 }, ...springs];
    const lanes = [
      ...[{ id: 'shop' }, ...stalls].map(({ id }): Lane => ['s', id, null]),
      ...springs.map(({ id }): Lane => [id, 'shop', null]),
    ];
    const model = modelOf([...sites, { id: 'shop', demand: 88.8888888888888 }, ...stalls], lanes);
    expect(fitsExactly(model, [...sites.keys()])).toBe(unmetDemand === 0);
    expect(checkSites(model, [...sites.keys()]).unmetDemand).toBe(unmetDemand);
  });

  it.each([JUST_OVER, 40])(
    'with demands of %d, lists regions in order, apart where only a shut link joins them',
    (demand) => {
      const lanes: Lane[] = [
        ...['a', 'b', 'c', 'apart'].map((id): Lane => ['s', id, THIRD]),
        ['a', 'c', null],
        ['b', 'c', null],
        ['a', 'apart', 0],
      ];
      const model = modelOf(nodesOf({ a: demand, b: demand, c: demand, apart: demand, s: 1e5 }), lanes);
      expect(checkSites(model, [4]).regions).toMatchObject([
        { nodes: ['a', 'b', 'c'], links: ['sa', 'sb', 'sc'] },
        { nodes: ['apart'] },
      ]);
    },
  );
});
