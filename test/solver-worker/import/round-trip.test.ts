import ExcelJS from 'exceljs';
import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import type { Network } from '../../../shared/model/network';
import { writeTemplate } from '../../../solver-worker/export/workbook';
import { writeNetwork } from '../../../solver-worker/export/write-network';
import { preview, read, refusal } from './reading';
import { decodeSnapshot, encodeSnapshot } from '../../../shared/model/snapshot';

const text = fc.constantFrom(
  'a',
  '007',
  '1.50',
  'true',
  '=1+1',
  'São <&> "x"',
  '__proto__',
  'two\nlines',
  '_x0041_',
  '東京',
  'inf',
  'id',
);
const amount = fc.constantFrom(0, 1, 0.001, 12.5, 1250, 1e12, 0.30000000000000004, 1e-9);
const attributeName = fc.constantFrom(
  'region',
  'cost',
  'load',
  'Name',
  'length',
  'type',
  'id',
  'capacity',
  'attribute:x',
  'attributes',
  '__proto__',
  'lanes',
);
const attributes = fc
  .array(fc.tuple(attributeName, fc.oneof(text, amount, fc.boolean(), fc.constant('directed'))), {
    minLength: 1,
    maxLength: 3,
  })
  .map((entries) => Object.fromEntries(entries));
const optional = <Shape>(shape: { [Key in keyof Shape]: fc.Arbitrary<Shape[Key]> }) =>
  fc.record(shape, { requiredKeys: [] });

const nodeDetails = fc.tuple(
  optional({ label: text, demand: amount, cost: amount, supply: amount, attributes }),
  fc.constantFrom({}, { candidate: false }, { required: true }, { candidate: true, required: false }),
  fc.constantFrom({}, { lon: -1.55, lat: 53.8 }, { x: 3, y: -4 }),
);
const linkDetails = fc.tuple(
  fc.nat(),
  fc.nat(),
  fc.option(amount),
  optional({ directed: fc.boolean(), unitCost: amount, attributes }),
);
const items = <Details>(details: fc.Arbitrary<Details>, minLength: number) =>
  fc.uniqueArray(fc.tuple(text, details), { minLength, maxLength: 5, selector: ([id]) => id });

const networks: fc.Arbitrary<Network> = fc
  .tuple(text, fc.boolean(), optional({ description: text }), items(nodeDetails, 1), items(linkDetails, 0))
  .map(([name, directed, description, nodes, links]) => ({
    name,
    directed,
    ...description,
    nodes: nodes.map(([id, details]) => Object.assign({ id }, ...details)),
    links: links.map(([id, [from, to, capacity, details]]) => ({
      id,
      source: nodes[from % nodes.length][0],
      target: nodes[to % nodes.length][0],
      capacity,
      ...details,
    })),
  }))
  // As a network is once it is read: an attribute that is a length or a handling cost has become the field.
  .map((network) => decodeSnapshot(encodeSnapshot(network)));

describe('an exported network reads back the same', () => {
  it.each([
    ['json', 300],
    ['graphml', 300],
    ['xlsx', 60],
  ] as const)('from %s', async (format, numRuns) => {
    const property = fc.asyncProperty(networks, async (network) => {
      expect((await read({ exported: await writeNetwork(network, format) })).network).toEqual(network);
    });
    await fc.assert(property, { seed: 11, numRuns });
  });
});

describe('workbooks', () => {
  const saved = async (workbook: ExcelJS.Workbook) => ({
    'plan.xlsx': new Uint8Array(await workbook.xlsx.writeBuffer()),
  });

  it('takes the template with its sites and customers filled in', async () => {
    const workbook = await new ExcelJS.Workbook().xlsx.load((await writeTemplate()) as never);
    workbook.getWorksheet('Sites').addRow(['Depot', 80, 9, 0.5, 'yes', undefined, undefined, 50, 1]);
    workbook.getWorksheet('Customers').addRow(['Shop', 4, undefined, undefined, 51, 1]);
    workbook.getWorksheet('Lanes').addRow(['Depot', 'Shop', 120]);
    expect((await read(await saved(workbook))).network).toMatchObject({
      directed: true,
      nodes: [
        { id: 'Depot', cost: 80, supply: 9, handling: 0.5, required: true },
        { id: 'Shop', demand: 4, candidate: false },
      ],
      links: [{ source: 'Depot', target: 'Shop', capacity: null, length: 120 }],
    });
  });

  it.each(['json', 'graphml', 'xlsx'] as const)(
    'keeps terms, units, lengths and handling through %s',
    async (format) => {
      const network = {
        name: 'Priced',
        directed: true,
        terms: { transportRate: 0.02, reach: 0, maxSites: 3 },
        units: { amount: 'pallets', money: '£', distance: 'km', period: 'week' },
        nodes: [
          { id: 'a', handling: 0.4, attributes: { type: 'depot', status: 'closed' } },
          { id: 'b', demand: 2, attributes: { type: 'customer' } },
        ],
        links: [
          { id: '0', source: 'a', target: 'b', capacity: null, length: 64 },
          { id: '1', source: 'a', target: 'b', capacity: 3, length: 9, unitCost: 2 },
        ],
      };
      expect((await read({ [`a.${format}`]: await writeNetwork(network, format) })).network).toEqual(network);
    },
  );

  it('takes the template once it is filled in', async () => {
    const blank = await writeTemplate();
    expect(await refusal({ 'plan.xlsx': blank })).toContain('no rows');
    const workbook = await new ExcelJS.Workbook().xlsx.load(blank as never);
    workbook.getWorksheet('Nodes').addRows([['a', 'Leeds', 4, 80, 'no'], ['b']]);
    workbook.getWorksheet('Links').addRow([undefined, 'a', 'b', 'unlimited']);
    const { network } = await read(await saved(workbook));
    expect(network).toEqual({
      name: 'plan',
      directed: false,
      nodes: [{ id: 'a', label: 'Leeds', demand: 4, cost: 80, candidate: false }, { id: 'b' }],
      links: [{ id: '0', source: 'a', target: 'b', capacity: null }],
    });
  });

  it('reads cached formulas, rich text and padded codes, under a title and above a total', async () => {
    const workbook = new ExcelJS.Workbook();
    workbook.addWorksheet('Notes').addRow(['Read me first']);
    const sheet = workbook.addWorksheet('Sheet2');
    sheet.addRows([
      ['Lanes, 2025'],
      [],
      ['From', 'To', 'Capacity'],
      [7, { richText: [{ text: 'Yo' }, { text: 'rk ' }] }, { formula: '2*5', result: 10 }],
      ['York', 'Hull', { formula: '1-1', result: 0 }],
      ['Total', undefined, { formula: 'SUM(C4:C5)', result: 10 }],
    ]);
    sheet.mergeCells('A1:C1');
    sheet.getCell('A4').numFmt = '000';
    const { network, capacities } = await read(await saved(workbook));
    expect(network.nodes.map((node) => node.id)).toEqual(['007', 'York', 'Hull']);
    expect(capacities).toEqual([10, 0]);

    for (const value of [{ formula: '2*5' }, { formula: '1/0', result: { error: '#DIV/0!' } }, new Date(0)]) {
      sheet.getCell('C4').value = value as ExcelJS.CellValue;
      expect(await refusal(await saved(workbook))).toMatch(
        /plan.xlsx, sheet Sheet2, row 4: the capacity .* is not a number/,
      );
    }
  });

  it('reads the XML that other programs write', async () => {
    const text = (...runs: string[]) => `<is>${runs.map((run) => `<r><rPr><b/></rPr><t>${run}</t></r>`).join('')}</is>`;
    const long = '東'.repeat(70_000);
    const rows = [
      ['source', 'target', 'capacity', 'directed', 'note'].map((name) => ['inlineStr', text(name)]),
      [
        ['inlineStr', text('Le', 'eds')],
        ['s', '<v>0</v>'],
        ['n', '<f>1+1</f>\n<v>2</v>\n'],
        ['b', '<f>TRUE()</f><v>1</v>'],
        ['inlineStr', text(long)],
      ],
      [
        ['s', '<v>0</v>'],
        ['str', '<f>A1</f><v>007</v>'],
        ['n', '<v>3</v>'],
        ['str', '<f>""</f><v></v>'],
      ],
    ].map((cells, row) => {
      const xml = cells.map(
        ([type, content], column) => `<c r="${'ABCDE'[column]}${row + 1}" t="${type}">${content}</c>`,
      );
      return `<row r="${row + 1}">${xml.join('')}</row>`;
    });
    const parts = {
      'xl/worksheets/sheet1.xml': `<worksheet><sheetData>${rows.join('')}</sheetData></worksheet>`.replace(
        /<(\/?)/g,
        '<$1x:',
      ),
      'xl/sharedStrings.xml': '<sst><si><t>東京</t><rPh sb="0" eb="2"><t>トウキョウ</t></rPh></si></sst>',
      'xl/workbook.xml': '<workbook><sheets><sheet name="Lanes" sheetId="1" r:id="rId1"/></sheets></workbook>',
      'xl/_rels/workbook.xml.rels':
        '<Relationships><Relationship Id="rId1" Target="/xl/worksheets/sheet1.xml"/></Relationships>',
    };
    const files = {
      'plan.xlsx': zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]))),
    };
    expect((await preview(files)).tables[0].name).toBe('plan.xlsx:Lanes');
    expect((await read(files)).network.links).toEqual([
      { id: '0', source: 'Leeds', target: '東京', capacity: 2, directed: true, attributes: { note: long } },
      { id: '1', source: '東京', target: '007', capacity: 3 },
    ]);
  });
});
