/** What fill down, Ctrl+Enter and Delete do to a range. */
import { exactText } from './cells';
import type { CellEdit, CellRange, GridTable } from './column';
import { readEach, type Entry, type Refusal } from './read-entries';

function entriesIn(
  { columns }: GridTable,
  { items, first, last }: CellRange,
  textOf: (column: number) => string,
): Entry[] {
  const editable = [...columns.keys()].filter((column) => column >= first && column <= last && columns[column].edit);
  return editable.flatMap((column) => items.map((item) => ({ item, column, text: textOf(column) })));
}

const readOnly = ({ columns }: GridTable, { first }: CellRange): Refusal => ({
  error: `${columns[first].label} cannot be edited.`,
});

/** Copies the top row of the range to the rest; a range of one row takes from the row above. */
export function fillDown(table: GridTable, rows: readonly number[], range: CellRange): CellEdit[] | Refusal {
  const [source, ...items] =
    range.items.length > 1 ? range.items : [rows[rows.indexOf(range.items[0]) - 1], ...range.items];
  if (source === undefined) return { error: 'Select the cells to fill, with the value at the top.' };
  // Whole rows may be selected, and keep their names.
  const keepsNames = range.last > range.first;
  const entries = entriesIn(table, { ...range, items }, (column) => exactText(table.columns[column], source)).filter(
    ({ column }) => !(keepsNames && table.columns[column].key),
  );
  return entries.length > 0 ? readEach(table, entries, 'point') : readOnly(table, range);
}

export function fillWith(table: GridTable, range: CellRange, text: string): CellEdit[] | Refusal {
  return readEach(
    table,
    entriesIn(table, range, () => text),
  );
}

/** Cells that cannot be blank stay as they are, unless the range has no others. */
export function clearRange(table: GridTable, range: CellRange): CellEdit[] | Refusal {
  const readings = entriesIn(table, range, () => '').map((cell) => {
    const column = table.columns[cell.column];
    return exactText(column, cell.item) === '' ? null : column.edit!('', cell.item);
  });
  if (readings.length === 0) return readOnly(table, range);
  const refused = readings.filter((reading) => reading !== null && 'error' in reading);
  if (refused.length === readings.length) return { error: `This cannot be blank. ${refused[0].error}` };
  return readings.filter((reading): reading is CellEdit => reading !== null && !('error' in reading));
}
