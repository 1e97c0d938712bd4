import { describe, expect, it } from 'vitest';
import { algorithms, findAlgorithm } from '../../../shared/algorithms/catalogue';
import {
  describeCostChange,
  diffAcrossNetworks,
  labelAmong,
  whyCostsDoNotCompare,
} from '../../../shared/comparison/across-networks';
import { layOutCostLoad } from '../../../shared/comparison/cost-load-chart';
import { describePromisedCost, promiseOf, ranOutOfTime } from '../../../shared/comparison/promise';
import { judgeNeed } from '../../../shared/comparison/site-need';
import { boxesMeet } from '../../../shared/map/geometry';
import type { Network } from '../../../shared/model/network';
import type { Result } from '../../../shared/result';
import { buildModel } from '../../../solver-worker/model/build';
import { solveModel } from '../../../solver-worker/solving/run-solver';
import { objectiveOf } from '../../../shared/objective';
import type { Rule } from '../../../shared/scenario/rule';

const network = (links: string[], rest: Partial<Network> = {}): Network => ({
  name: 'North',
  directed: false,
  nodes: [...'abc'].map((id) => ({ id, demand: 4 })),
  links: links.map(([source, target, capacity], at) => ({
    id: String(at),
    source,
    target,
    capacity: Number(capacity),
  })),
  ...rest,
});
const ring = network(['ab3', 'bc3', 'ca3']);
const result = (figures: Partial<Result>) =>
  ({ cost: 10, stretch: 1, lowerBound: 0, seconds: 1, guarantee: 'Some.', ...figures }) as Result;

it('puts each solver’s own guarantee in figures', async () => {
  const promised = {};
  for (const info of algorithms.filter(({ id }) => id !== 'tree' && id !== 'best')) {
    const parameters = info.id === 'treewidth-ptas' ? { epsilon: 0.25 } : {};
    promised[info.id] = promiseOf(
      info,
      parameters,
      (await solveModel(buildModel(ring), { algorithm: info.id, parameters })) as Result,
    );
  }
  expect(promised).toMatchObject({
    greedy: { costFactor: 3.5, peakLoad: 1 },
    'tree-embedding': { costFactor: 1, peakLoad: null },
    'treewidth-approx': { costFactor: 3, peakLoad: 1 },
    'treewidth-ptas': { costFactor: 1, peakLoad: 1.25 },
  });
  expect(promiseOf(findAlgorithm('treewidth-ptas'), { epsilon: 0.25 }, { guarantee: null }).peakLoad).toBeNull();
  expect(promiseOf(findAlgorithm('treewidth-approx'), {}, { guarantee: null }).costFactor).toBeNull();
});

it('promises of Best what it proved, and of the paper’s algorithms nothing about transport', () => {
  const costs = { sites: 4, transport: 6, handling: 0, unmet: 0 };
  const promised = (id: string, figures: Partial<Result>) =>
    describePromisedCost(promiseOf(findAlgorithm(id), {}, result({ costs, ...figures })));
  expect(promised('best', { optimal: true })).toBe('≤ optimum');
  expect(promised('best', { gap: 0.0541 })).toBe('≤ 1.055 × optimum');
  expect(promised('best', { gap: null })).toBe('None');
  expect(promised('tree-embedding', {})).toBe('Sites ≤ least');
});

it('offers more time only where it could help', () => {
  const ranOut = (id: string, figures: Partial<Result>, bound = 9) =>
    ranOutOfTime(
      findAlgorithm(id),
      { timeLimit: 10, ...(id === 'treewidth-ptas' && { epsilon: 0.1 }) },
      result(figures),
      bound,
    );
  expect([ranOut('best', {}), ranOut('best', {}, 10)]).toEqual([true, false]);
  expect([ranOut('greedy', {}), ranOut('greedy', { seconds: 10 })]).toEqual([false, true]);
  expect([
    ranOut('treewidth-ptas', { stretch: 1.05, seconds: 10 }),
    ranOut('treewidth-ptas', { stretch: 2, guarantee: null }),
  ]).toEqual([false, true]);
});

it('calls a site needed only on proof, and a tie only on a plan that fits', () => {
  expect(judgeNeed(10, { infeasible: true, unmetDemand: 1, regions: [] }).kind).toBe('indispensable');
  expect(judgeNeed(10, result({ cost: 14, lowerBound: 12 }))).toEqual({ kind: 'needed', extra: 2 });
  expect(judgeNeed(10, result({ cost: 14, lowerBound: 10 })).kind).toBe('unsettled');
  expect(judgeNeed(10, result({ cost: 10, lowerBound: 10 })).kind).toBe('tie');
  expect(judgeNeed(10, result({ cost: 10 + 1e-9, lowerBound: 10 + 1e-9, fits: true })).kind).toBe('tie');
  expect(judgeNeed(10, result({ cost: 9, stretch: 1.1 })).kind).toBe('unsettled');
});

describe('the chart of cost against peak load', () => {
  const run = (name: string, cost: number, stretch: number, repair?: number) => ({
    name,
    result: { cost, stretch, repaired: repair && { cost: repair, sources: [] } },
  });
  const runs = [
    run('Best', 100, 0.999),
    run('Greedy', 104, 0.99),
    run('ε 0.02', 100, 0.999),
    run('ε 0.05', 99, 1.0001, 101),
    run('ε 0.2', 95, 1.18, 103),
    run('ε 0.5', 97, 1.25, 102),
    run('Approximation', 400, 0.97),
    run('Embedding', 90, 9, 106),
  ];
  const { marks, frontier, repairs, area } = layOutCostLoad(runs, 100, {
    width: 500,
    height: 270,
    fontSize: 11,
    objective: objectiveOf({}, []),
    textWidth: (text) => 6 * text.length,
  });

  it('labels every mark, with no two labels touching', () => {
    const boxes = marks.map(({ labelBox }) => labelBox);
    expect(boxes).not.toContain(null);
    expect(boxes.filter((box, at) => boxes.slice(0, at).some((other) => boxesMeet(box, other)))).toEqual([]);
    expect(marks.map(({ label }) => label)).toContain('Best and ε 0.02');
    expect(repairs).toHaveLength(4);
    const segments = frontier
      .slice(1)
      .map((to, at) => ({ left: frontier[at].x, top: frontier[at].y, right: to.x, bottom: to.y }));
    expect(boxes.filter((box) => segments.some((segment) => boxesMeet(box, segment)))).toEqual([]);
  });

  it('keeps outliers at the edge, with their true figures', () => {
    expect(marks.filter(({ offScale }) => offScale)).toMatchObject([
      { label: 'Approximation (400)', y: area.top },
      { label: 'Embedding (900%)', x: area.right },
    ]);
  });

  it('has a frontier that only goes right and down, and passes by a run that another beats', () => {
    frontier.slice(1).forEach(({ x, y }, at) => expect(x >= frontier[at].x && y >= frontier[at].y).toBe(true));
    const isOnIt = (name: string) =>
      frontier.some(({ x, y }) => marks.some((mark) => mark.label === name && mark.x === x && mark.y === y));
    expect(['ε 0.2', 'ε 0.5'].map(isOnIt)).toEqual([true, false]);
  });
});

describe('across networks', () => {
  it('finds only the real differences when the rows of a file were sorted', () => {
    const { differences } = diffAcrossNetworks(
      network(['ab1', 'bc2', 'ab7', 'ca3']),
      network(['cb2', 'ba1', 'ac5', 'cc1']),
    );
    expect(differences.map(({ name, field, before, after }) => [name, field, before, after])).toEqual([
      ['a–b (2)', 'link', 'present', 'absent'],
      ['c–a', 'capacity', 3, 5],
      ['c–c', 'link', 'absent', 'present'],
    ]);
  });

  it('tells two scenarios called Base apart', () => {
    const all = [
      ['Base', '2025'],
      ['Growth', '2025'],
      ['Base', '2026'],
    ].map(([name, networkName]) => ({ name, networkName }));
    expect(all.map((scenario) => labelAmong(scenario, all))).toEqual(['Base (2025)', 'Growth', 'Base (2026)']);
    const merged = ['North', 'North (2026)', 'South', 'South (2027)', 'North (2027)'].map((networkName) => ({
      name: 'Base',
      networkName,
    }));
    expect(merged.map((scenario) => labelAmong(scenario, merged))).toEqual([
      'Base (North)',
      'Base (2026)',
      'Base (South)',
      'Base (South (2027))',
      'Base (North (2027))',
    ]);
  });

  it('subtracts no costs that count different things', () => {
    const costed = (heading: Partial<Network>, goal?: string) => {
      const rules = goal ? [{ enabled: true, change: { kind: 'goal', goal } } as Rule] : [];
      return { network: heading, objective: objectiveOf(heading, rules) };
    };
    const why = whyCostsDoNotCompare;
    expect(why(costed({}), costed({ terms: { reach: 3, maxSites: 2 } }))).toBeNull();
    expect(why(costed({ units: { money: '£' } }), costed({ units: { money: '€' } }))).toContain('£ and €');
    expect(why(costed({}), costed({ terms: { transportRate: 1 } }))).toContain('transport');
    expect(why(costed({}), costed({ terms: { reach: 3 } }, 'fewest-sites'))).toContain('goals');
  });

  it('tells a change in the network’s money, and none where only rounding differs', () => {
    const pounds = objectiveOf({ units: { money: '£' } }, []);
    expect(describeCostChange(4855, 4005, pounds)).toBe('−£850 (−17.5%)');
    expect(describeCostChange(1e10, 1e10 + 1, pounds)).toBe('+£1');
    expect(describeCostChange(1000.1, 1000.1 + 1e-10, pounds)).toBe('No change');
  });
});
