import { describe, expect, it } from 'vitest';
import { filterRows, sortRows } from '../../../renderer/tables/arrange-rows';
import { readCell } from '../../../renderer/tables/cells';
import { copyCells, readPaste } from '../../../renderer/tables/clipboard';
import type { Table } from '../../../renderer/tables/column';
import { importedColumns, nodeColumns } from '../../../renderer/tables/node-columns';
import type { Network } from '../../../shared/model/network';

const network: Network = {
  name: 'Towns',
  directed: false,
  nodes: [
    { id: 'zrh', label: 'Zürich', demand: 1250.5, attributes: { region: 'East' } },
    { id: '__proto__', label: '=SUM(A1)', demand: 9, supply: 20 },
    { id: 'n10', label: 'Depot 10', demand: 0.0001234, required: true, attributes: { region: 'West' } },
    { id: 'n9', label: 'Depot 9', demand: 100 },
  ],
  links: [],
};
const { name, demand, supply, site, id } = nodeColumns(network, network);
const columns = [name, demand, supply, site, ...importedColumns(network), id];
const items = [0, 1, 2, 3];
const table: Table = { kind: 'nodes', columns, items, idOf: (v) => network.nodes[v].id };

const set = (field: string, value: number | null, item: number) => ({ item, change: { kind: 'set', field, value } });
const paste = (text: string, item = 0, column = 1, selected = [item], rows = items) =>
  readPaste(table, { rows, at: { item, column }, selected }, text);

describe('arranging rows', () => {
  it('sorts numbers as numbers, names naturally, and empty cells last', () => {
    expect(sortRows(items, columns, { column: 1, descending: true })).toEqual([0, 3, 1, 2]);
    expect(sortRows([0, 2, 3], columns, { column: 0, descending: false })).toEqual([3, 2, 0]);
    expect(sortRows(items, columns, { column: 2, descending: false })).toEqual([1, 0, 2, 3]);
    expect(sortRows(items, columns, { column: 4, descending: true })).toEqual([2, 0, 1, 3]);
  });

  it.each([
    ['zurich', [0]],
    ['west depot', [2]],
    ['demand >= 100', [0, 3]],
    ['depot; Demand<1', [2]],
    ['supply limit != unlimited', [1]],
    ['region = east', [0]],
    ['=sum(', [1]],
  ])('filters by "%s"', (filter, expected) => expect(filterRows(items, columns, filter)).toEqual(expected));
});

describe('typing into a cell', () => {
  it.each([
    [demand, '-1', /0 or more/],
    [demand, '1,250', /no commas/],
    [demand, '', /Enter a number/],
    [demand, 'unlimited', /Enter a number/],
    [supply, '', /or "unlimited"/],
    [site, 'maybe', /one of: May open/],
    [id, 'other', /cannot be edited/],
  ])('refuses a bad value with the reason (%#)', (column, typed, reason) => {
    expect(readCell(column, 1, typed)).toEqual({ error: expect.stringMatching(reason) });
  });

  it('makes a rule of a figure, a correction of a name, and nothing of no change', () => {
    expect(readCell(supply, 1, 'unlimited')).toEqual({ change: { kind: 'set', field: 'supply', value: null } });
    expect(readCell(site, 1, 'always open')).toEqual({ change: { kind: 'require' } });
    expect(readCell(name, 0, 'Basel')).toEqual({
      correction: { kind: 'update-node', id: 'zrh', fields: { label: 'Basel' } },
    });
    expect(readCell(demand, 1, '9.0')).toBeNull();
  });
});

describe('the clipboard', () => {
  it('copies every digit, keeps formulas as text, and pastes back as no change', () => {
    const copied = copyCells(columns, items, true);
    expect(copied).toContain(`'=SUM(A1)`);
    expect(copied).toContain('\t0.0001234\t');
    expect(paste(copied, 3, 3)).toEqual([]);
    expect(paste(copyCells(columns, items, false), 0, 0)).toEqual([]);
  });

  it('fills down and right in the order shown', () => {
    expect(paste('1\t2\r\n3\tunlimited\r\n', 3, 1, [3], [3, 1, 0])).toEqual([
      set('demand', 1, 3),
      set('supply', 2, 3),
      set('demand', 3, 1),
      set('supply', null, 1),
    ]);
  });

  it('fills the selected rows with one value', () => {
    expect(paste('7\n', 1, 1, [1, 3])).toEqual([set('demand', 7, 1), set('demand', 7, 3)]);
  });

  it('matches rows by name or id under a header', () => {
    expect(paste('Notes\tdemand\tName\nx\t5\tDepot 9\ny\t6\tZürich')).toEqual([
      set('demand', 5, 3),
      set('demand', 6, 0),
    ]);
    expect(paste('id\tdemand\n__proto__\t5')).toEqual([set('demand', 5, 1)]);
  });

  it('pastes nothing if anything is wrong, and says where', () => {
    expect(paste('1\n2\nlots')).toEqual({ item: 2, column: 1, error: expect.stringContaining('"lots" is refused') });
    expect(paste('1\n2', 3)).toMatchObject({ error: expect.stringContaining('2 rows, and there is room for 1') });
    expect(paste('id\tdemand\nzrh\t5\nbern\t6')).toMatchObject({
      error: expect.stringContaining('Line 3: no row has the id "bern"'),
    });
  });
});
