import type { Basis } from '../../../shared/import/preview';
import type { Field, TableRole } from '../../../shared/import/options';
import { textOf, type Column, type Table } from '../table';

export interface MappedColumn {
  column: Column;
  field: Field;
  basis: Basis;
}

/** A table with a meaning for itself and for each column, in the table's order. */
export interface MappedTable {
  table: Table;
  role: TableRole;
  columns: MappedColumn[];
}

export const mappedAs = ({ columns }: MappedTable, field: Field): MappedColumn | undefined =>
  columns.find((mapped) => mapped.field === field);

export const columnFor = (mapped: MappedTable, field: Field): Column | undefined => mappedAs(mapped, field)?.column;

export const withRole = (tables: readonly MappedTable[], ...roles: TableRole[]): MappedTable[] =>
  tables.filter((mapped) => roles.includes(mapped.role));

const SAMPLE_ROWS = 1000;

/** The filled cells among a column's first rows, as text. */
export const sampleOf = (column: Column | undefined): string[] =>
  (column?.cells.slice(0, SAMPLE_ROWS) ?? []).flatMap((cell) => textOf(cell) ?? []);

/** How many of `ids` occur in the column. */
export function coverage(column: Column, ids: ReadonlySet<string>): number {
  const found = new Set<string>();
  for (let row = 0; row < column.cells.length && found.size < ids.size; row++) {
    const text = textOf(column.cells[row]);
    if (text !== undefined && ids.has(text)) found.add(text);
  }
  return found.size;
}
