import { describe, expect, it } from 'vitest';
import { labelBlock, onlyNewLines, readNewRows, type NewRows } from '../../../renderer/tables/add-rows';
import { attributeColumns } from '../../../renderer/tables/attribute-columns';
import { readCell } from '../../../renderer/tables/cells';
import { copyCells, readPaste, type Paste } from '../../../renderer/tables/clipboard';
import type { GridTable } from '../../../renderer/tables/column';
import { clearRange, fillDown, fillWith } from '../../../renderer/tables/fill-range';
import { readFilter } from '../../../renderer/tables/filter-rows';
import { linkTable } from '../../../renderer/tables/link-columns';
import { nodeTable } from '../../../renderer/tables/node-columns';
import { ENTRIES_A_TASK, readEntriesInParts } from '../../../renderer/tables/read-entries';
import { sortRows } from '../../../renderer/tables/sort-rows';
import { applyEdits } from '../../../shared/model/apply-edits';
import { linkAmountNames, nodeAmountNames } from '../../../shared/model/fields';
import type { Network } from '../../../shared/model/network';

const network: Network = {
  name: 'Towns',
  directed: false,
  units: { amount: 'pallets', money: '$', distance: 'km' },
  nodes: [
    { id: 'zrh', label: 'Zürich', demand: 1250.5, attributes: { region: 'East' } },
    { id: '__proto__', label: '=SUM(A1)', demand: 9, supply: 20 },
    { id: '10', label: 'Depot 10', demand: 0.0001234, required: true, attributes: { region: 'Tyne and Wear' } },
    { id: '9', label: 'Depot 9', demand: 100 },
  ],
  links: [
    { id: '0', source: 'zrh', target: '10', capacity: 5, length: 64 },
    { id: '1', source: '10', target: '9', capacity: null, directed: true },
    { id: '2', source: 'zrh', target: '9', capacity: 1 },
    { id: '3', source: 'zrh', target: '9', capacity: 2 },
  ],
};
const [nodes, links] = [nodeTable(network, network), linkTable(network, network)];
const { columns, items } = nodes;
const at = (label: string, table = nodes) => table.columns.findIndex((column) => column.label === label);
const column = (label: string) => columns[at(label)];
const range = (rows: number[], first: string, last = first, table = nodes) => ({
  items: rows,
  first: at(first, table),
  last: at(last, table),
});
const set = (field: string, id: string, value: unknown) => ({ figure: { field, id, value } });

const paste = (text: string, label = 'Demand', selected = [0], table: GridTable = nodes, rows = table.items) =>
  readPaste(table, { rows, range: range(selected, label, label, table) }, text) as Promise<Paste>;

it('has a column for each of the model’s amounts, with its unit', () => {
  const fieldsOf = (table: GridTable) => table.columns.map(({ field }) => field);
  expect(fieldsOf(nodes)).toEqual(expect.arrayContaining(nodeAmountNames));
  expect(fieldsOf(links)).toEqual(expect.arrayContaining(linkAmountNames));
  const length = links.columns[at('Length', links)];
  expect([length.unit, length.value(0), length.value(1)]).toEqual(['km', 64, undefined]);
});

describe('arranging rows', () => {
  it('sorts numbers as numbers, names naturally, and empty cells last', () => {
    expect(sortRows(items, columns, { column: 1, descending: true })).toEqual([0, 3, 1, 2]);
    expect(sortRows([0, 2, 3], columns, { column: 0, descending: false })).toEqual([3, 2, 0]);
    expect(sortRows(items, columns, { column: at('Supply'), descending: false })).toEqual([1, 0, 2, 3]);
    expect(sortRows(items, columns, { column: at('region'), descending: true })).toEqual([2, 0, 1, 3]);
  });

  it.each([
    ['zurich', [0]],
    ['wear depot', [2]],
    ['demand >= 100', [0, 3]],
    ['depot; Demand<1', [2]],
    ['supply limit != unlimited', [1]],
    ['demand > 1,000', [0]],
    ['demand > 5 and demand is under 1,000', [1, 3]],
    ['demand > 5, region = east', [0]],
    ['region = Tyne and Wear', [2]],
    ['region = east or tyne and wear', [0, 2]],
    ['demand < 1 or supply <= 20 and demand = 9', [1, 2]],
    ['region is blank', [1, 3]],
    ['=sum(', [1]],
  ])('filters by "%s"', (text, expected) => {
    const { test, fault } = readFilter(columns, text);
    expect([items.filter(test), fault]).toEqual([expected, undefined]);
  });

  it('says what is wrong with a condition', () => {
    expect(readFilter(columns, 'demnd > 5').fault).toBe('No column is called “demnd”.');
    expect(readFilter(columns, 'demand > lots').fault).toBe('Demand: Enter a number.');
  });
});

describe('typing into a cell', () => {
  it.each([
    ['Demand', '-1', /0 or more/],
    ['Demand', 'unlimited', /Enter a number/],
    ['Demand', '5 kg', /in pallets, not kg/],
    ['Site cost', '€80', /in \$, not €/],
    ['Supply', 'lots', /or “unlimited”/],
    ['Site', 'maybe', /one of: May open/],
    ['Id', 'other', /cannot be edited/],
  ])('refuses %s "%s" with the reason', (label, typed, reason) => {
    expect(readCell(column(label), 1, typed)).toEqual({ error: expect.stringMatching(reason) });
  });

  it('makes a figure of a figure, a correction of a name, and nothing of no change', () => {
    expect(readCell(column('Supply'), 1, 'unlimited')).toEqual(set('supply', '__proto__', null));
    expect(readCell(column('Site'), 0, 'always open')).toEqual(set('site', 'zrh', 'require'));
    expect(readCell(column('Name'), 0, 'Basel')).toEqual({
      correction: { kind: 'update-node', id: 'zrh', fields: { label: 'Basel' } },
    });
    expect(readCell(column('Demand'), 1, '9.0')).toBeNull();
  });
});

describe('a range', () => {
  it('fills down from its top row, or from the row above', () => {
    expect(fillDown(nodes, items, range([1, 2], 'Name', 'Supply'))).toEqual([
      set('demand', '10', 9),
      set('supply', '10', 20),
    ]);
    expect(fillDown(nodes, [3, 0], range([0], 'Demand'))).toEqual([set('demand', 'zrh', 100)]);
    expect(fillDown(nodes, items, range([0], 'Demand'))).toHaveProperty('error');
  });

  it('takes one value in every cell', () => {
    expect(fillWith(nodes, range([0, 3], 'Demand'), '1,200')).toEqual([
      set('demand', 'zrh', 1200),
      set('demand', '9', 1200),
    ]);
  });

  it('is cleared, but a capacity is never guessed', () => {
    expect(clearRange(nodes, range([1], 'Demand', 'Site'))).toEqual([
      set('demand', '__proto__', null),
      set('supply', '__proto__', null),
    ]);
    expect(clearRange(links, range([0, 1], 'Capacity', 'Length', links))).toEqual([set('length', '0', null)]);
    expect(clearRange(links, range([0], 'Capacity', 'Capacity', links))).toHaveProperty('error');
  });
});

describe('pasted numbers', () => {
  const values = ({ edits }: Paste) => edits.map((edit) => 'figure' in edit && edit.figure.value);

  it('are read as the importer reads them', async () => {
    expect(values(await paste('1,200\t$80\n2 500 pallets\t$1,000.50'))).toEqual([1200, 80, 2500, 1000.5]);
  });

  it('share the decimal mark that one of them proves', async () => {
    expect(values(await paste('1.250\n12,5'))).toEqual([1250, 12.5]);
    expect(values(await paste('1.250\n12.5'))).toEqual([1.25, 12.5]);
  });

  it('are asked about where none does', async () => {
    expect(await paste('1.250\n980')).toEqual({ doubtful: '1.250', readings: { point: 1.25, comma: 1250 } });
    const answered = await readPaste(nodes, { rows: items, range: range([0], 'Demand') }, '1.250\n980', 'comma');
    expect(values(answered as Paste)).toEqual([1250, 980]);
  });

  it('are refused under a heading in another unit', async () => {
    expect(await paste('Name\tDemand (tonnes)\nDepot 9\t5')).toHaveProperty(
      'error',
      expect.stringContaining('is in pallets'),
    );
    expect(values(await paste('Name\tDemand (pallets)\nDepot 9\t5'))).toEqual([5]);
  });
});

describe('the clipboard', () => {
  it.each([nodes, links])('copies every digit, and pastes back as no change ($kind)', async (table) => {
    const first = table.columns[0].label;
    expect((await paste(copyCells(table.columns, table.items.toReversed(), true), first, [3], table)).edits).toEqual(
      [],
    );
    expect((await paste(copyCells(table.columns, table.items, false), first, [0], table)).edits).toEqual([]);
  });

  it('keeps formulas as text', () => {
    expect(copyCells(columns, items, true)).toMatch(/'=SUM\(A1\).*\t0\.0001234\t/s);
  });

  it('fills down and right in the order shown', async () => {
    expect((await paste('1\t2\r\n3\t4\r\n', 'Demand', [3], nodes, [3, 0, 1])).edits).toEqual([
      set('demand', '9', 1),
      set('cost', '9', 2),
      set('demand', 'zrh', 3),
      set('cost', 'zrh', 4),
    ]);
  });

  it('takes no figures for ids, though they look alike', async () => {
    expect((await paste('10\t2\n9\t4')).edits.slice(0, 2)).toEqual([set('demand', 'zrh', 10), set('cost', 'zrh', 2)]);
  });

  it('fills the selected rows with one value', async () => {
    expect((await paste('7\n', 'Demand', [0, 3])).edits).toEqual([set('demand', 'zrh', 7), set('demand', '9', 7)]);
  });

  it.each([
    ['on the names', 'Depot 9\t5\nzurich\t6', 'Name'],
    ['on the figures', 'Depot 9\t5\nZürich\t6', 'Demand'],
    ['under headings', 'demand\tName\n5\tDepot 9\n6\tZürich', 'Site cost'],
    ['under a heading of the planner’s own', 'Town\tDemand\nDepot 9\t5\nZürich\t6', 'Name'],
    ['under the heading Site', 'Site\tDemand\nDepot 9\t5\nZürich\t6', 'Name'],
  ])('matches names in another order, %s', async (_, text, label) => {
    expect(await paste(text, label)).toEqual({
      edits: [set('demand', '9', 5), set('demand', 'zrh', 6)],
      remarks: ['Matched 2 rows by name.'],
    });
  });

  it('renames no town for a name that it does not know, and says so', async () => {
    expect(await paste('Bern\t5\nZürich\t6', 'Name')).toMatchObject({
      edits: [set('demand', 'zrh', 6)],
      remarks: ['Matched 1 of 2 rows by name; not found: “Bern”.'],
      unmatched: { block: { lines: [['Bern', '5']] } },
    });
    expect(await paste('Depot 9\nZürich', 'Name')).toHaveProperty('error', expect.stringContaining('another order'));
    expect((await paste('Zürich\nBern', 'Name')).edits).toMatchObject([{ correction: { id: '__proto__' } }]);
  });

  it('matches links by their ends, a two-way one either way round', async () => {
    expect(await paste('Depot 10\tZürich\t7\nDepot 9\tDepot 10\t8', 'From', [0], links)).toMatchObject({
      edits: [set('capacity', '0', 7)],
      remarks: [expect.stringContaining('1 of 2 rows by their ends')],
    });
    expect(await paste('zrh\t9\t7', 'From', [0], links)).toHaveProperty(
      'error',
      expect.stringContaining('2 rows are called'),
    );
  });

  it('passes over blanks and unknown columns, and says so', async () => {
    expect((await paste('Id\tDemand\tNotes\nzrh\t\tx\n9\t5\t')).remarks.slice(1)).toEqual([
      'Left out Notes, which cannot be edited here.',
      '1 blank changed nothing.',
    ]);
  });

  it('pastes nothing if anything is wrong, and says where', async () => {
    expect(await paste('1\n2\nlots')).toEqual({
      at: { item: 2, column: 1 },
      error: expect.stringContaining('“lots” is refused'),
    });
    expect(await paste('1\n2', 'Demand', [3])).toEqual({
      error: expect.stringContaining('2 rows, and there is room for 1'),
    });
    expect(await paste('id\tdemand\nzrh\t5\nzrh\t6')).toEqual({ error: 'Line 3: “zrh” is there twice.' });
  });
});

describe('rows pasted into an empty table', () => {
  const blank: Network = { name: 'New', directed: false, nodes: [], links: [] };
  const read = (kind: GridTable['kind'], text: string, into = blank) =>
    readNewRows(kind, into, labelBlock(kind, into, text));
  const added = (kind: GridTable['kind'], text: string, into = blank) =>
    applyEdits(into, (read(kind, text, into) as NewRows).edits);

  it('become nodes, by headings or in the table’s order', () => {
    expect(added('nodes', 'Town\tlat\tlon\tDemand\tRegion\nLeeds\t53.801\t-1.549\t1,200\tNorth').nodes).toEqual([
      { id: 'Leeds', lat: 53.801, lon: -1.549, demand: 1200, attributes: { Region: 'North' } },
    ]);
    expect(added('nodes', 'Leeds\t5\t£80\n\nYork\t6').nodes).toEqual([
      { id: 'Leeds', demand: 5, cost: 80 },
      { id: 'York', demand: 6 },
    ]);
  });

  it('say where a site may open, and name the headings that mean nothing', () => {
    const text = 'Name\tcandidate\tRegion\nHull\tno\tEast';
    expect([added('nodes', text).nodes[0].candidate, (read('nodes', text) as NewRows).unread]).toEqual([
      false,
      ['Region'],
    ]);
  });

  it('become links, with their ends where there are no nodes', () => {
    expect(added('links', 'Leeds\tYork\t10\t40\nyork\tHull\tunlimited')).toMatchObject({
      nodes: [{ id: 'Leeds' }, { id: 'York' }, { id: 'Hull' }],
      links: [
        { source: 'Leeds', target: 'York', capacity: 10, length: 40 },
        { source: 'York', target: 'Hull', capacity: null },
      ],
    });
  });

  it.each([
    ['nodes', 'Leeds\t5\nLeeds\t6', blank, /two nodes called “Leeds”/],
    ['nodes', 'Leeds\tmany', blank, /“many” is refused/],
    ['links', 'Leeds\tYork', blank, /needs a capacity/],
    ['links', 'Zürich\tBern\t5', network, /No node is called “Bern”/],
  ] as const)('are all refused for one fault (%#)', (kind, text, into, reason) => {
    expect(read(kind, text, into)).toEqual({ error: expect.stringMatching(reason) });
  });
});

it('holds no value where it shows none: the site cost of a place where no site may open', () => {
  const customers: Network = { ...network, nodes: [{ id: 'shop', candidate: false }], links: [] };
  const table = nodeTable(customers, customers);
  const cost = table.columns[at('Site cost', table)];
  expect([cost.value(0), cost.baseValue(0)]).toEqual([undefined, undefined]);
  expect(readFilter(table.columns, 'site cost < 5').test(0)).toBe(false);
});

it('refuses a paste into a table that has nothing to edit', async () => {
  const deliveries = {
    ...nodes,
    columns: [
      { label: 'Customer', width: 1, value: String },
      { label: 'Amount', width: 1, value: Number },
    ],
  };
  expect(await paste('Customer\tAmount\nLeeds\t5', 'Customer', [0], deliveries)).toEqual({
    error: 'This table cannot be edited.',
  });
});

it('adds no second node for a line that only the table on show lacks', () => {
  const text = 'Zürich\t5\nBern\t6';
  expect(readNewRows('nodes', network, labelBlock('nodes', network, text))).toEqual({
    error: 'There would be two nodes called “Zürich”.',
  });
  expect(onlyNewLines('nodes', network, labelBlock('nodes', network, text)).lines).toEqual([['Bern', '6']]);
  const ends = labelBlock('links', network, 'Zürich\tDepot 10\t5\nZürich\t=SUM(A1)\t6');
  expect(onlyNewLines('links', network, ends).lines).toEqual([['Zürich', '=SUM(A1)', '6']]);
});

it('adds a line with a demand and no site cost as a customer, where sites and customers are different places', () => {
  const twoTier: Network = {
    ...network,
    nodes: [
      { id: 'depot', cost: 9 },
      { id: 'shop', demand: 1, candidate: false },
    ],
    links: [],
  };
  const { edits } = readNewRows(
    'nodes',
    twoTier,
    labelBlock('nodes', twoTier, 'Bern\t5\nBasel\t\t80\nChur\t5\t80'),
  ) as NewRows;
  expect(applyEdits(twoTier, edits).nodes.slice(2)).toEqual([
    { id: 'Bern', demand: 5, candidate: false },
    { id: 'Basel', cost: 80 },
    { id: 'Chur', demand: 5, cost: 80 },
  ]);
});

it('reads a long paste in parts, and still refuses all of it for its last cell', async () => {
  const entries = Array.from({ length: 2 * ENTRIES_A_TASK + 1 }, () => ({ item: 0, column: at('Demand'), text: '7' }));
  expect(await readEntriesInParts(nodes, entries)).toHaveLength(entries.length);
  expect(await readEntriesInParts(nodes, [...entries, { ...entries[0], text: 'lots' }])).toHaveProperty('error');
});

it('does not show a handling cost a second time under its imported heading', () => {
  const sites = [3.1, 3.4].map((handling) => ({ handling, attributes: { 'Handling £/pallet': handling, Tier: 3.1 } }));
  const labels = (items: typeof sites) => attributeColumns(items).map(({ label }) => label);
  expect(labels(sites)).toEqual(['Tier']);
  expect(labels([sites[0], { ...sites[1], handling: 9 }])).toEqual(['Handling £/pallet', 'Tier']);
});
