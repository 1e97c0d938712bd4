import { describe, expect, it } from 'vitest';
import { costShares, loadFacts, serviceFacts, splitCustomers } from '../../../renderer/project/plan-figures';
import { describeFigures } from '../../../renderer/project/run-figures';
import { placementStats } from '../../../renderer/runs/placement-stats';
import { describeFit, describeMisfit, describeNoFit } from '../../../renderer/runs/verdict-words';
import { customerColumns, siteFlowColumns } from '../../../renderer/tables/delivery-columns';
import { describeSaving, rulesForToday } from '../../../shared/baseline';
import type { Network } from '../../../shared/model/network';
import { objectiveOf } from '../../../shared/objective';
import type { Infeasible, Result } from '../../../shared/result';
import { applyRules } from '../../../shared/scenario/apply';
import { ruleForAll, type Rule } from '../../../shared/scenario/rule';
import { buildModel } from '../../../solver-worker/model/build';
import { sitesOf } from '../../../solver-worker/model/sites';
import { routePlacement } from '../../../solver-worker/routing';
import { solveModel } from '../../../solver-worker/solving/run-solver';
import { depots } from '../depots';
import { summary } from '../run-summaries';

const under = (terms: Network['terms']): Network => ({ ...depots, terms });
const priced = under({ transportRate: 0.02 });
const money = objectiveOf(priced, []);
const solve = (network: Network) => solveModel(buildModel(network), { algorithm: 'greedy', parameters: {} });
const textsOf = (columns, v: number) => columns.map((column) => column.text?.(v) ?? column.value(v));

function route(network: Network, sources = ['west', 'east']) {
  const model = buildModel(network);
  return routePlacement(model, sitesOf(model, sources).sites);
}

describe('a plan under a transport rate', () => {
  const routing = route(priced);

  it('gives its cost by part, with units', () => {
    expect(costShares(routing.costs).map(({ label, cost }) => [label, cost])).toEqual([
      ['Sites', 160],
      ['Transport', 106],
    ]);
    expect(placementStats({ cost: routing.cost, siteCount: 2, stretch: 0 }, money, priced)).toMatchObject([
      { label: 'Total cost', value: '£266', unit: ' a week' },
      { label: 'Sites', value: '2' },
    ]);
    expect(describeFigures(summary(1, { cost: 4_680_250 }), money)).toBe('1 site · £4.68m');
  });

  it('gives the mean and the longest distance', () => {
    expect(serviceFacts(routing, priced)).toMatchObject([
      { label: 'Mean distance', value: '48.2 km' },
      { label: 'Longest distance', value: '200 km', where: 'West to York' },
    ]);
  });

  it('names a split customer’s sites, and a site’s throughput against its limit', () => {
    expect([...splitCustomers(routing.deliveries)]).toEqual([3]);
    expect(textsOf(customerColumns(priced, routing), 3)).toEqual([
      'York',
      'Split: East (40), West (20)',
      '60',
      '80 km',
      '£96',
    ]);
    expect(textsOf(siteFlowColumns(priced, routing).main, 1)).toEqual(['40', '100%']);
  });

  it('tells the fullest link as routed from the least load possible', () => {
    const limited = { ...priced, links: priced.links.map((link) => ({ ...link, capacity: 100 })) };
    expect(loadFacts(route(limited), limited)).toMatchObject([
      { label: 'Fullest link, as routed', value: '50%', where: expect.stringMatching(/West.+Bath/) },
      { label: 'Least load possible', value: expect.stringMatching(/^35(\.1)?%$/) },
    ]);
    expect(loadFacts(routing, priced)).toEqual([]);
  });
});

describe('today’s sites', () => {
  function savingUnder(rules: Rule[]) {
    const today = route(applyRules(priced, rulesForToday(rules)).network, ['west']);
    return describeSaving(266, today, money).headline;
  }

  it('are priced as they are, whichever sites the scenario forbids or keeps open', () => {
    for (const kind of ['allow', 'forbid', 'require'] as const) {
      expect(savingUnder([ruleForAll({ kind })])).toBe('Saves £84 a week (24%)');
    }
  });

  it('are still the measure when the scenario asks for another number of sites', () => {
    expect(savingUnder([ruleForAll({ kind: 'term', term: 'minSites', operation: 'set', value: 2 })])).toBe(
      'Saves £84 a week (24%)',
    );
  });

  it('are no measure when they cannot meet the demand', () => {
    expect(savingUnder([ruleForAll({ kind: 'term', term: 'reach', operation: 'set', value: 100 })])).toBe(
      'Today’s sites do not fit',
    );
  });
});

describe('when nothing fits', () => {
  it.each([
    [{ reach: 15 }, 'The distance limit is too short', 'Try a limit of 200 km'],
    [{ minSites: 3, maxSites: 3 }, 'Too many sites are asked for', 'Try 2 sites'],
    [{ minSites: 0, maxSites: 0 }, 'Too few sites are allowed', 'Try 1 site'],
  ])('under %o, the term at fault is named and its remedy works', async (terms, title, label) => {
    const noFit = describeNoFit((await solve(under(terms))) as Infeasible, under(terms));
    expect(noFit).toMatchObject({ title, remedy: { label } });
    expect(noFit.text).not.toMatch(/\((reach|m..Sites)\)/);
    expect(await solve(under({ ...terms, ...noFit.remedy.terms }))).toMatchObject({ fits: true });
  });

  it('sites picked by hand that are only too many are not said to leave demand unmet', () => {
    const limited = under({ maxSites: 1 });
    expect(describeMisfit(route(limited), limited)).toBe('It opens 2 sites, and may open at most 1.');
  });
});

describe('a proven optimum', () => {
  const towns = (demand: number, capacity: number, costs: number[] = []): Network => ({
    name: '',
    directed: false,
    nodes: ['a', 'b', 'c'].map((id, v) => ({ id, demand, cost: costs[v] })),
    links: ['a', 'c'].map((id) => ({ id, source: id, target: 'b', capacity })),
  });
  async function verdictOn(network: Network) {
    const { sources, cost } = (await solve(network)) as Result;
    return describeFit({ sources, cost }, cost, network, objectiveOf(network, []));
  }

  it.each([
    ['no demand', towns(0, 9), 'No node has any demand'],
    ['capacities all zero', towns(1, 0), 'Every link has a capacity of 0'],
    ['no links', { ...towns(1, 9), links: [] }, 'The network has no links'],
    [
      'only unpriced sites, beside priced ones',
      towns(1, 9, [500, 800]),
      'c has no cost and counts as 1, while 2 other',
    ],
  ])('is not green with %s', async (_, network, doubt) => {
    expect(await verdictOn(network)).toEqual({
      tone: 'warn',
      title: 'Optimal, but check the data',
      text: expect.stringContaining(doubt),
    });
    expect(((await solve(network)) as Result).notes.join(' ')).toContain(doubt);
  });

  it('is green where all sites are priced, or none is', async () => {
    for (const network of [towns(1, 9), towns(1, 9, [5, 6, 7])]) {
      expect(await verdictOn(network)).toMatchObject({ tone: 'good', title: 'Optimal' });
    }
  });

  it('does not claim to meet every demand under a penalty', () => {
    const network = under({ unmetPenalty: 0.5 });
    expect(describeFit({ sources: [], cost: 55 }, 55, network, money).text).toBe('No placement does better.');
  });
});
