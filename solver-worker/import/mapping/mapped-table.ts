import type { Basis } from '../../../shared/import/preview';
import { fieldOfMeasure, isMeasure, type Field, type Side, type TableRole } from '../../../shared/import/options';
import { textOf, type Column, type RawTable } from '../table';

export interface MappedColumn {
  column: Column;
  field: Field;
  basis: Basis;
  /** Of one among several columns of demand. */
  period?: string;
  /** Whose ids it holds, or whose id heads it in a matrix, where that has to be known. */
  side?: Side;
  /** No table lists the places that it names, so they are made from it. */
  declares?: boolean;
}

/** A table with a meaning for itself and for each column, in the table's order. */
export interface MappedTable {
  table: RawTable;
  /** Never a side: a table of sites or of customers is one of nodes or demands, with a `side`. */
  role: TableRole;
  columns: MappedColumn[];
  side?: Side;
  /** Of all its demand, where other tables have other periods. */
  period?: string;
  /** Its rows are orders, so one customer may have several. */
  listsOrders?: boolean;
  /** It is left out, and a decision says why. */
  isExplained?: boolean;
}

export const mappedAs = ({ columns }: MappedTable, field: Field): MappedColumn | undefined =>
  columns.find((mapped) => mapped.field === field);

export const columnFor = (mapped: MappedTable, field: Field): Column | undefined => mappedAs(mapped, field)?.column;

export const withRole = (tables: readonly MappedTable[], ...roles: TableRole[]): MappedTable[] =>
  tables.filter((mapped) => roles.includes(mapped.role));

/** Distances and the like may also come as a list of pairs, which has a column of destinations. */
export const isMatrix = (mapped: MappedTable): boolean =>
  mapped.role === 'matrix' || (isMeasure(mapped.role) && !mappedAs(mapped, 'destination'));

export const valueFieldOf = (role: TableRole): Field => (isMeasure(role) ? fieldOfMeasure[role] : 'demand');

/** The columns of a matrix that are headed by a place. */
export const placesAcross = ({ role, columns }: MappedTable): MappedColumn[] =>
  columns.filter(({ field }) => field === valueFieldOf(role));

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
