import { describe, expect, it } from 'vitest';
import type { Network } from '../../../shared/model/network';
import { ruleForAll } from '../../../shared/scenario/rule';
import type { ScenarioRequest } from '../../../solver-worker/reports/request';
import { randomNetworkUnderTerms, referenceCost } from '../../support/total-cost';
import { canReadPdf, exported, pdfPages, readCsv, readWorkbook, rowsOf, scenario, visibleText } from './cases';

const lane = (source: string, target: string, length: number) => ({
  id: `${source}-${target}`,
  source,
  target,
  capacity: null,
  length,
});

/**
 * Derby can give 100, so York's 80 is split: 40 from Derby and 40 from Hull. Sites 1,500; handling 100;
 * transport 0.5 × (60 × 10 + 40 × 20 + 40 × 30) = 1,300. Leeds alone costs 2,000 + 0.5 × (60 × 30 + 80 × 40) = 4,500.
 */
const depots: Network = {
  name: 'Depots',
  directed: true,
  terms: { transportRate: 0.5 },
  units: { amount: 'pallets', money: '£', distance: 'km', period: 'week' },
  nodes: [
    { id: 'derby', label: 'Derby', cost: 1000, supply: 100, handling: 1 },
    { id: 'hull', label: 'Hull', cost: 500, supply: 50 },
    { id: 'leeds', label: 'Leeds', cost: 2000 },
    { id: 'bury', label: 'Bury', demand: 60, candidate: false },
    { id: 'york', label: 'York', demand: 80, candidate: false },
  ],
  links: [
    lane('derby', 'bury', 10),
    lane('derby', 'york', 20),
    lane('hull', 'york', 30),
    lane('leeds', 'bury', 30),
    lane('leeds', 'york', 40),
  ],
};
const planned = async () => ({ ...(await scenario(depots, { runs: [['derby', 'hull']] })), baseline: ['leeds'] });
const page = async (run: ScenarioRequest) => visibleText((await exported('html', run)).text);
const under = (terms: Network['terms'], runs?: string[][]) => scenario({ ...depots, terms }, { runs });

describe('a plan under terms', () => {
  it('is told in its own units, by part, and against today', async () => {
    const text = await page(await planned());
    for (const words of [
      'Open 2 sites at a total cost of £2,900 a week',
      'Saves £1,600 a week (35.6%). Today’s sites cost £4,500 a week. The plan opens Derby and Hull. It closes Leeds.',
      'Sites £1,500 (51.7%) · Transport £1,300 (44.8%) · Handling £100 (3.4%)',
      'Deliveries travel 18.6 km on average, and at most 30 km. 1 customer is split between sites.',
      '1 pallet over 1 km costs £0.50.',
      'Total 2,900 100% 4,500 −1,600',
      'Hull (new) 40 50 80%',
      'Split between sites: York.',
      'York Hull 40 50% 30 600',
    ]) {
      expect(text).toContain(words);
    }
  });

  it('has the same figures in the workbook, as numbers', async () => {
    const book = await readWorkbook((await exported('xlsx', await planned())).bytes);
    const rows = (name: string) => rowsOf(book.getWorksheet(name));
    expect(rows('Summary')).toContainEqual(['Total cost (£)', 2900]);
    expect(rows('Costs and terms')).toContainEqual(['Of which transport', 1300, 2500, '£', 'costs.transport']);
    expect(rows('Deliveries').slice(1).sort()).toEqual([
      ['bury', 'Bury', 'derby', 'Derby', 60, 1, 10, 360, false],
      ['york', 'York', 'derby', 'Derby', 40, 0.5, 20, 440, true],
      ['york', 'York', 'hull', 'Hull', 40, 0.5, 30, 600, true],
    ]);
  });

  it('adds its CSV columns after those that were always there', async () => {
    const { text } = await exported('csv', await planned());
    expect(text).toMatch(/^\ufeffid,label,cost,required,supplied,supply,share,nodesServed,lon,lat,warning,load,/);
    expect(readCsv(text)[0]).toMatchObject({
      load: '1',
      transportCost: '700',
      handlingCost: '100',
      meanDistance: '14',
    });
  });

  it('adds up, in every table, to the total of an independent flow', async () => {
    let priced = 0;
    for (let seed = 1; seed <= 64; seed++) {
      const network = randomNetworkUnderTerms(seed);
      const sites = [0, 1, 2, 3, 4, 5].filter((v) => v < 4 || network.nodes[v].required);
      const expected = referenceCost(network, sites);
      const run = await scenario(network, { runs: [sites.map((v) => `n${v}`)] });
      if (!expected || 'infeasible' in run.runs[0].outcome) continue;
      const total = async (table, ...keys: string[]) =>
        readCsv((await exported(table, run)).text).reduce(
          (sum, row) => keys.reduce((all, key) => all + +row[key], sum),
          0,
        );
      const summary = Object.fromEntries(
        readCsv((await exported('csv:summary', run)).text).map((row) => [row.key, +row.value]),
      );
      const penalties = expected.unmet * (network.terms.unmetPenalty ?? 0);
      const totals = [
        summary.cost,
        penalties + (await total('csv:sites', 'cost', 'transportCost', 'handlingCost')),
        (await total('csv:sites', 'cost')) + (await total('csv:deliveries', 'cost')),
        penalties + (await total('csv:sites', 'cost', 'handlingCost')) + (await total('csv:links', 'transportCost')),
      ];
      expect(totals, `seed ${seed}`).toEqual(totals.map(() => expect.closeTo(expected.cost, 6)));
      expect(await total('csv:deliveries', 'amount'), `seed ${seed}`).toBeCloseTo(summary.totalDemand, 6);
      priced++;
    }
    expect(priced).toBeGreaterThan(30);
  });

  it('never claims to meet demand that it leaves unmet', async () => {
    const text = await page(await under({ transportRate: 0.5, unmetPenalty: 12 }, [['derby']]));
    expect(text).toContain('It serves 71.4% of the demand, and leaves 40 pallets unmet.');
    expect(text).toContain('York Not served 40 480');
  });

  it('does not say that opening nothing is best, unless that is proven', async () => {
    const text = await page(await under({ unmetPenalty: 99 }, [[]]));
    expect(text).toContain('Open no site');
    expect(text).not.toMatch(/does best|No site is needed/);
  });

  it('grades a run against the bound of another as the window does, on every page', async () => {
    const text = await page({ ...(await planned()), storedBound: 2899.9999 });
    expect(text).toContain('At most 0.1% above optimal');
    expect(text).not.toContain('Proven optimal');
  });

  it('gives no load for sites that have no limit', async () => {
    const links = depots.links.map(({ length: unitCost, ...link }) => ({ ...link, unitCost }));
    const text = await page(await scenario({ ...depots, links }, { runs: [['leeds']] }));
    expect(text).not.toContain('Fullest site');
  });

  it('compares runs on the first page in its own units', async () => {
    const text = await page(await scenario(depots, { runs: [['derby', 'hull'], ['leeds']] }));
    expect(text.slice(0, text.indexOf(' Map '))).toContain('1 £4,500');
  });

  it('does not call a count of sites money', async () => {
    const rules = [ruleForAll({ kind: 'goal', goal: 'fewest-sites', terms: { reach: 40 } })];
    const text = await page(await scenario(depots, { rules }));
    expect(text).toContain('Open 1 site It meets');
    expect(text).not.toContain('£');
  });

  it('names the term at fault, and suggests only what can be done', async () => {
    const far = await page(await under({ reach: 15 }));
    expect(far).toContain('No site may open within 15 km of York.');
    expect(far).toContain('What would help Raise the distance limit.');
    const near = await page(await under({ reach: 20 }));
    expect(near).not.toContain('Widen');
    expect(near).toContain('Limited by: the supply of Derby; the distance limit.');
    expect(near).toContain('What would help Raise the distance limit. Raise the supply limit of Derby.');
    expect(await page(await under({ maxSites: 0 }))).toContain('Allow at least 1 site.');
    expect(await page(await under({ maxSites: 1 }, [['derby', 'hull']]))).toContain('may open at most 1.');
  });
});

describe('long lists', () => {
  const towns = (count: number, name: string): Network => ({
    ...depots,
    nodes: [
      depots.nodes[2],
      ...Array.from({ length: count }, (_, v) => ({ id: `${name}${v}`, demand: 1, candidate: false })),
    ],
    links: Array.from({ length: count }, (_, v) => lane('leeds', `${name}${v}`, 5)),
  });

  it('are whole on a page, and never broken off', async () => {
    const [few, many] = [await page(await scenario(towns(9, 'T'))), await page(await scenario(towns(40, 'T')))];
    expect(few).toContain('T0, T1, T2, T3, T4, T5, T6, T7 and T8');
    expect(many).toContain('Leeds 40 100% −100 all 40 places');
    expect(few + many).not.toMatch(/and \d+ more/);
  });

  const ids = (name: string, count: number) => Array.from({ length: count }, (_, v) => `${name}${v}`);
  const doubling = (some: string[]) => ({
    ...ruleForAll({ kind: 'multiply', field: 'demand', value: 2 }),
    select: { kind: 'ids' as const, ids: some },
  });

  it('that would swamp a page are counted there, and whole at its end', async () => {
    const rules = [doubling(ids('T', 30))];
    const text = await page(await scenario(towns(40, 'T'), { rules }));
    expect(text).toContain('It assumes Demand × 2 at 30 nodes (named in list 1, at the end).');
    expect(text).toContain(`List 1: 30 nodes ${ids('T', 30).join(', ')}.`);
    expect(text).not.toMatch(/List 2|named in the workbook/);
  });

  it('name all who are out of reach', async () => {
    const text = await page(await scenario({ ...towns(9, 'T'), terms: { reach: 1 } }));
    expect(text).toContain('Out of reach T0, T1, T2, T3, T4, T5, T6, T7 and T8.');
  });

  it.skipIf(!canReadPdf)('lose no name to the edge of a PDF page (skipped without pdftotext)', async () => {
    const all = ids('Llanfairpwll', 450);
    const short = [0, 1, 2].map((rule) => doubling(all.slice(20 * rule, 20 * rule + 20)));
    const network = { ...towns(450, 'Llanfairpwll'), terms: undefined };
    const { bytes } = await exported('pdf', await scenario(network, { rules: [...short, doubling(all)] }));
    const text = pdfPages(bytes).join(' ');
    expect(text).toMatch(
      /It assumes \(whole at the end\).*The first page, continued It assumes .*Llanfairpwll59; Demand/,
    );
    expect(new Set(text.split('List 1: 450 nodes')[1].match(/Llanfairpwll\d+/g)).size).toBe(450);
  });

  it('are whole in a workbook, even where a cell cannot hold them', async () => {
    const name = 'Llanfair'.repeat(120);
    const book = await readWorkbook((await exported('xlsx', await scenario(towns(40, name)))).bytes);
    expect(rowsOf(book.getWorksheet('Site failures'))[1].at(-1)).toMatch(/continued as text \d/);
    expect(rowsOf(book.getWorksheet('Long texts')).flat().join('')).toContain(`and ${name}39`);
  });

  it('name every item of a rule', async () => {
    const select = { kind: 'ids' as const, ids: ['T0', 'T1', 'T2', 'T3', 'T4', 'T5'] };
    const rules = [{ ...ruleForAll({ kind: 'multiply', field: 'demand', value: 2 }), select }];
    expect(await page(await scenario(towns(9, 'T'), { rules }))).toContain('Demand × 2 at T0, T1, T2, T3, T4 and T5.');
  });

  it('say what an alternative closes', async () => {
    const run = await planned();
    Object.assign(run.runs[0].outcome, { alternatives: [{ sources: ['leeds'], cost: 4500 }] });
    expect(await page(run)).toContain('1 site for £4,500, which also fit. Opens Leeds. Closes Derby and Hull.');
  });
});
