import { describe, expect, it } from 'vitest';
import type { Network } from '../../../shared/model/network';
import type { ScenarioRequest } from '../../../solver-worker/reports/request';
import { canReadPdf, chain, exported, pdfPages, readCsv, readWorkbook, rowsOf, scaled } from './cases';
import { scenario, visibleText } from './cases';

/** From Leeds alone, Hull's 9 must pass a link of 6. */
const joined: Network = {
  ...chain,
  links: [
    { id: 'a', source: 'leeds', target: 'york', capacity: 20 },
    { id: 'b', source: 'york', target: 'hull', capacity: 6 },
  ],
};
const overloaded = () => scenario(joined, { runs: [['leeds']] });
const infeasible = () => scenario(chain, { name: 'Strike', rules: [scaled('capacity', 0.1)] });
const page = async (...scenarios: ScenarioRequest[]) => visibleText((await exported('html', ...scenarios)).text);

describe.each<[string, () => Promise<ScenarioRequest>]>([
  ['Does not fit: needs 50% more capacity on 1 link', overloaded],
  ['Out of date', () => scenario(chain, { outOfDate: true })],
  ['No placement can fit', infeasible],
  [
    'Check the data',
    () => scenario({ ...joined, nodes: joined.nodes.map(({ id }) => ({ id, demand: 1 })), links: [] }),
  ],
])('"%s"', (alert, make) => {
  it('comes before any figure, in every format that has text', async () => {
    const run = await make();
    expect((await page(run)).slice(0, 200)).toContain(alert);
    expect(visibleText((await exported('svg', run)).text).slice(0, 130)).toContain(alert);
    expect(JSON.parse((await exported('geojson', run)).text).warnings[0]).toContain(alert);
    expect(rowsOf((await readWorkbook((await exported('xlsx', run)).bytes)).worksheets[0])[2][0]).toBe(alert);
    const sites = readCsv((await exported('csv', run)).text);
    expect([...new Set(sites.map((row) => row.warning))]).toEqual(make === infeasible ? [] : [alert]);
  });

  it.skipIf(!canReadPdf)('is on every page of the PDF (skipped without pdftotext)', async () => {
    const pages = pdfPages((await exported('pdf', await make())).bytes).filter((text) => text.trim());
    expect(pages.length).toBeGreaterThan(1);
    for (const text of pages) expect(text).toContain(alert);
  });
});

it('never recommends an overloaded placement, and offers its repair', async () => {
  const text = await page(await overloaded());
  expect(text).not.toMatch(/Open \d+ site/);
  expect(text).toContain('The repaired placement fits: 2 sites at a total cost of 1,234.6');
  expect(text).toContain('add 50% capacity to York–Hull');
  expect(text).toContain('Unmet demand 3');
});

it('names the region that starves, and the rule behind it', async () => {
  const text = await page(await infeasible());
  expect(text).toMatch(/Largest shortfall 3 at York\. The links that limit it: York–Leeds/);
  expect(text).toContain('It assumes Capacity × 0.1 everywhere.');
  expect(text).toContain('Capacity × 0.1 everywhere 2');
});

it('claims no bound that no run proved', async () => {
  const text = await page(await scenario(chain, { runs: [['leeds', 'hull']] }));
  expect(text).toContain('this run proves no bound');
  expect(text).not.toContain('Proven optimal');
});

describe('a comparison', () => {
  const roomy: Network = { ...joined, links: joined.links.map((link) => ({ ...link, capacity: 20 })) };

  it('recommends the cheapest run that fits, though one that overloads costs less', async () => {
    const text = await page(await scenario(joined, { runs: [['hull'], 'tree'] }));
    expect(text).toContain('Open 2 sites at a total cost of 1,234.6');
    expect(text).toMatch(/By hand 1 234\.2 275% Does not fit/);
  });

  it('points out a repair that undercuts the recommendation', async () => {
    const nodes = [...joined.nodes, { id: 'spare', cost: 5 }];
    const text = await page(await scenario({ ...joined, nodes }, { runs: [['leeds', 'hull', 'spare'], ['hull']] }));
    expect(text).toContain('Open 3 sites at a total cost of 1,239.6');
    expect(text).toContain('the placement of By hand (run 2) fits too, and costs 1,234.6: Leeds and Hull.');
  });

  it('grades every run against the best bound on its own inputs only', async () => {
    const base = await scenario(roomy, { runs: [['leeds'], 'tree'] });
    const growth = await scenario(roomy, { name: 'Growth', rules: [scaled('demand', 2)] });
    const rows = rowsOf((await readWorkbook((await exported('xlsx', base, growth)).bytes)).getWorksheet('Comparison'));
    expect(rows.slice(1).map((row) => [row[0], row[3], row[6]])).toEqual([
      ['Base', 1000.4, 'At most 327.2% above optimal'],
      ['Base', 234.2, 'Optimal'],
      ['Growth', 1234.6, 'No bound proven'],
    ]);
  });

  it('says how scenarios differ, and whether the recommended sites carry them', async () => {
    const others = await Promise.all([
      scenario(roomy, { name: 'Growth', rules: [scaled('demand', 2)] }),
      scenario(roomy, { name: 'Slump', rules: [scaled('demand', 0.5)], outOfDate: true }),
      scenario(roomy, { name: 'Strike', rules: [scaled('capacity', 0)] }),
    ]);
    const text = await page(await scenario(roomy), ...others);
    expect(text).toContain('Some runs are out of date');
    expect(text).toContain(
      'These sites would also do for “Slump (out of date)”. These sites fall short in “Growth” and “Strike”.',
    );
    expect(text).toMatch(
      /Total demand: 25\.5 → 51\..* \+1,000\.4 \(\+[\d,.]+%\)\. Opens Leeds\. .* would leave 13 unmet/,
    );
    expect(text).toContain(
      'That alone does not prove it needed: a different plan may cost the same. Open in all: Hull.',
    );
    expect(text).toContain('No placement can fit: 4 unmet');
  });
});
