import type { Field, ImportOptions, TableRole } from '../../../shared/import/options';
import type { ImportContext } from '../decisions';
import { guessColumns, type Ends } from '../mapping/guess-columns';
import { mappedAs, type MappedColumn, type MappedTable } from '../mapping/mapped-table';
import { spacedWords } from '../mapping/planner-words';
import { listed } from '../reader';
import { isCalled, shortName } from '../table';

/** What the steps that work out the tables' meaning share. Each refines `tables` in place. */
export interface Inference extends ImportContext {
  tables: MappedTable[];
}

export const chosenRole = ({ table }: MappedTable, { tables = [] }: ImportOptions): TableRole | undefined =>
  tables.findLast((choice) => isCalled(table, choice.table))?.role;

/** People chose its headers, and neither a format nor our own export. */
export const isFreeForm = ({ table }: MappedTable): boolean =>
  table.naming === 'free' && !table.exported && table.rowCount > 0;

export function changeRole(mapped: MappedTable, role: TableRole, options: ImportOptions, ends?: Ends): void {
  Object.assign(mapped, guessColumns(mapped.table, role, options, ends));
}

/** For a table that a decision accounts for. */
export function setAside(mapped: MappedTable, options: ImportOptions): void {
  changeRole(mapped, 'ignore', options);
  mapped.isExplained = true;
}

/** The columns that have no meaning yet. */
export const spareColumns = ({ columns }: MappedTable): MappedColumn[] =>
  columns.filter(({ field, basis }) => field === 'attribute' && basis === 'name');

export const spareNamed = (mapped: MappedTable, phrase: RegExp): MappedColumn[] =>
  spareColumns(mapped).filter(({ column }) => phrase.test(spacedWords(column.name)));

/** Does nothing if there is no such column, or the field is taken. */
export function assign(mapped: MappedTable, column: MappedColumn | undefined, field: Field): void {
  if (column && !mappedAs(mapped, field)) column.field = field;
}

export const namesOf = (tables: readonly MappedTable[]): string => listed(tables.map(({ table }) => shortName(table)));
