import Papa from 'papaparse';
import { counted } from '../../shared/format';
import { exactText, readCell } from './cells';
import type { CellEdit, Column, Table } from './column';

export interface Cell {
  item: number;
  column: number;
}

export type AcceptedEdit = Exclude<CellEdit, { error: string }> & { item: number };
export type Refusal = Cell & { error: string };

/** Where a paste goes: the rows on show, the current cell, and the rows that are selected. */
export interface PasteTarget {
  rows: readonly number[];
  at: Cell;
  selected: readonly number[];
}

/** Tab-separated, as spreadsheets expect. Text that looks like a formula stays text. */
export function copyCells(columns: readonly Column[], items: readonly number[], withHeader: boolean): string {
  const cellOf = (column: Column, item: number): unknown =>
    Number.isFinite(column.value(item)) ? column.value(item) : exactText(column, item);
  const rows = items.map((item) => columns.map((column) => cellOf(column, item)));
  return Papa.unparse(withHeader ? [columns.map(({ label }) => label) as unknown[]].concat(rows) : rows, {
    delimiter: '\t',
    escapeFormulae: true,
  });
}

/** The table's columns that a first line names, if it is a header with an id or a name to match rows by. */
function headerColumns({ columns }: Table, line: readonly string[]): number[] | null {
  const named = line.map((name) => columns.findIndex(({ label }) => label.toLowerCase() === name.trim().toLowerCase()));
  return line.length > 1 && keyPosition(columns, named) >= 0 && named.filter((column) => column >= 0).length > 1
    ? named
    : null;
}

function keyPosition(columns: readonly Column[], named: readonly number[]): number {
  const labels = named.map((column) => columns[column]?.label);
  return labels.includes('Id') ? labels.indexOf('Id') : labels.indexOf('Name');
}

type Entry = Cell & { text: string };

/** Columns that are unknown or cannot be edited are passed over. */
function placeByKey(table: Table, named: readonly number[], lines: readonly string[][]): Entry[] | string {
  const position = keyPosition(table.columns, named);
  const key = table.columns[named[position]];
  const AMBIGUOUS = -1;
  const itemWith = new Map<string, number>();
  for (const item of table.items)
    itemWith.set(exactText(key, item), itemWith.has(exactText(key, item)) ? AMBIGUOUS : item);

  const entries: Entry[] = [];
  for (const [number, line] of lines.entries()) {
    if (line.every((text) => text.trim() === '')) continue;
    const wanted = line[position] ?? '';
    const item = itemWith.get(wanted) ?? itemWith.get(wanted.trim().replace(/^'/, ''));
    if (item === undefined || item === AMBIGUOUS) {
      return `Line ${number + 2}: ${item === undefined ? 'no row has' : 'several rows have'} the ${key.label.toLowerCase()} "${wanted}".`;
    }
    line.forEach(
      (text, at) =>
        at !== position && table.columns[named[at]]?.edit && entries.push({ item, column: named[at], text }),
    );
  }
  return entries;
}

function placeByPosition(
  { columns }: Table,
  { rows, at, selected }: PasteTarget,
  lines: readonly string[][],
): Entry[] | string {
  if (lines.length === 1 && lines[0].length === 1 && selected.includes(at.item)) {
    return selected.map((item) => ({ item, column: at.column, text: lines[0][0] }));
  }
  const top = rows.indexOf(at.item);
  if (top + lines.length > rows.length) {
    return `It has ${counted(lines.length, 'row')}, and there is room for ${rows.length - top} from here.`;
  }
  if (lines.some((line) => at.column + line.length > columns.length))
    return 'It has more columns than there is room for.';
  return lines.flatMap((line, down) =>
    line.map((text, across) => ({ item: rows[top + down], column: at.column + across, text })),
  );
}

/**
 * All the edits that a paste makes, or the first reason to make none. A block with a header line is matched by id or
 * name; any other fills down and right from the current cell, and a single value fills the selected rows.
 */
export function readPaste(table: Table, target: PasteTarget, text: string): AcceptedEdit[] | Refusal {
  const { data: lines } = Papa.parse<string[]>(text.replace(/(\r?\n)+$/, ''), { delimiter: '\t' });
  if (lines.length === 0) return [];
  const named = headerColumns(table, lines[0]);
  const entries = named ? placeByKey(table, named, lines.slice(1)) : placeByPosition(table, target, lines);
  if (typeof entries === 'string') return { ...target.at, error: `Nothing was pasted. ${entries}` };

  const edits: AcceptedEdit[] = [];
  for (const { item, column, text: typed } of entries) {
    const edit = readCell(table.columns[column], item, typed);
    if (edit && 'error' in edit)
      return { item, column, error: `Nothing was pasted: "${typed.slice(0, 20)}" is refused. ${edit.error}` };
    if (edit) edits.push({ ...edit, item });
  }
  return edits;
}
