import Papa from 'papaparse';
import { counted, formatNumber } from '../../shared/format';
import type { DecimalMark } from '../../shared/import/number';
import { listNames } from '../../shared/scenario/describe';
import { nextTask } from '../ui/next-task';
import { exactText, unescaped } from './cells';
import type { CellEdit, CellRange, Column, GridTable } from './column';
import { rowFinder } from './find-rows';
import { keyCells, layoutOf, positionOfKey, readBlock, unitClash, type Block, type Layout } from './paste-layout';
import { ENTRIES_A_TASK, readEntriesInParts, type Entry, type MarkQuestion, type Refusal } from './read-entries';

/** Where a paste goes: the rows on show, and the selected range among them. */
export interface PasteTarget {
  rows: readonly number[];
  range: CellRange;
}

export interface Paste {
  edits: CellEdit[];
  /** What else the planner should know, as sentences. */
  remarks: string[];
  /** The lines that name no row, laid out for adding. */
  unmatched?: { block: Block; columns: number[] };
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

export const isBlankLine = (line: readonly string[]): boolean => line.every((text) => text.trim() === '');

/** For each line, its row; undefined where it has none. */
type Placing = (number | undefined)[];

function placeByKey(table: GridTable, block: Block, layout: Layout, below: readonly number[]): Placing | Refusal {
  const keys = layout.keys!;
  const idPosition = positionOfKey(table, layout.columns, 'id');
  const taken = new Set<number>();
  const placing: Placing = [];
  for (const [number, line] of block.lines.entries()) {
    const found = isBlankLine(line) ? [] : keys.find(keyCells(keys, line));
    // Among namesakes and parallel links, a line is for the one whose id it gives, or else the one that it lands on.
    const hasItsId = (item: number): boolean => table.idOf(item) === unescaped(line[idPosition] ?? '');
    const item = found.length > 1 ? (found.find(hasItsId) ?? found.find((row) => row === below[number])) : found[0];
    const where = `Line ${number + (block.headings ? 2 : 1)}`;
    const key = `“${keyCells(keys, line).join('–')}”`;
    if (found.length > 1 && item === undefined) {
      return { error: `${where}: ${found.length} rows are called ${key}. Add a column headed Id.` };
    }
    if (item !== undefined && taken.has(item)) return { error: `${where}: ${key} is there twice.` };
    if (item !== undefined) taken.add(item);
    placing.push(item);
  }
  return placing;
}

/** A column of the table's own names in another order was not meant to rename them. */
function reshufflesNames(table: GridTable, { lines }: Block, { columns }: Layout, below: readonly number[]): boolean {
  const position = positionOfKey(table, columns, 'name');
  if (position < 0 || lines.length < 2) return false;
  const find = rowFinder(table, 'name');
  return lines.some((line, number) => {
    const found = find([line[position] ?? '']);
    return found.length > 0 && !found.includes(below[number]);
  });
}

function placeInOrder(table: GridTable, block: Block, layout: Layout, below: readonly number[]): Placing | Refusal {
  if (reshufflesNames(table, block, layout, below)) {
    return { error: 'These names are in the table already, in another order. Paste them with their figures.' };
  }
  if (block.lines.length <= below.length) return below.slice(0, block.lines.length);
  return { error: `It has ${counted(block.lines.length, 'row')}, and there is room for ${below.length} from here.` };
}

/** Blank cells, keys, and columns that are unknown or cannot be edited are passed over. */
function entriesOf(
  table: GridTable,
  block: Block,
  layout: Layout,
  placing: Placing,
): { entries: Entry[]; remarks: string[] } {
  const entries: Entry[] = [];
  const passedOver = new Set<string>();
  let blanks = 0;
  block.lines.forEach((line, number) => {
    const item = placing[number];
    if (item === undefined) return;
    line.forEach((text, position) => {
      const column = layout.columns[position];
      const heading = table.columns[column] as Column | undefined;
      if (layout.keys?.positions.includes(position)) return;
      if (text.trim() === '') blanks += heading?.edit && heading.value(item) !== undefined ? 1 : 0;
      else if (heading?.edit) entries.push({ item, column, text });
      else if (!heading || (!heading.key && unescaped(text) !== exactText(heading, item))) {
        passedOver.add(block.headings?.[position] || (heading?.label ?? `column ${position + 1}`));
      }
    });
  });
  const remarks = [
    passedOver.size > 0 && `Left out ${listNames([...passedOver], String)}, which cannot be edited here.`,
    blanks > 0 && `${counted(blanks, 'blank')} changed nothing.`,
  ];
  return { entries, remarks: remarks.filter((remark) => remark !== false) };
}

function describeMatches({ lines }: Block, keys: NonNullable<Layout['keys']>, unmatched: string[][]): string {
  const total = lines.filter((line) => !isBlankLine(line)).length;
  const by = keys.noun === 'ends' ? 'their ends' : keys.noun;
  if (unmatched.length === 0) return `Matched ${counted(total, 'row')} by ${by}.`;
  const missing = listNames(unmatched, (line) => `“${keyCells(keys, line).join('–')}”`);
  return `Matched ${formatNumber(total - unmatched.length)} of ${counted(total, 'row')} by ${by}; not found: ${missing}.`;
}

export function firstUnitClash(
  { headings }: Block,
  named: readonly number[],
  columns: readonly Column[],
): Refusal | undefined {
  const clashes = headings?.map((heading, at) => columns[named[at]] && unitClash(heading, columns[named[at]]));
  const error = clashes?.find(Boolean);
  return error ? { error } : undefined;
}

/**
 * All the edits that a paste makes, or the first reason to make none. Lines that name their rows go to those; others
 * fill down from the top of the range. A single line fills every row of the range.
 */
export async function readPaste(
  table: GridTable,
  { rows, range }: PasteTarget,
  text: string,
  mark?: DecimalMark,
): Promise<Paste | Refusal | MarkQuestion> {
  if (!table.columns.some(({ edit }) => edit)) return { error: 'This table cannot be edited.' };
  let block = readBlock(text, table.columns);
  if (block.lines.length > ENTRIES_A_TASK) await nextTask();
  const layout = layoutOf(table, block, range.first);
  if (layout.columns.some((column) => column >= table.columns.length)) {
    return { error: 'It has more columns than there is room for.' };
  }
  const clash = firstUnitClash(block, layout.columns, table.columns);
  if (clash) return clash;

  const repeats = !layout.keys && block.lines.length === 1;
  if (repeats && block.width === 1 && !block.headings) {
    const width = range.last - range.first + 1;
    layout.columns = Array.from({ length: width }, (_, step) => range.first + step);
    block = { ...block, lines: [layout.columns.map(() => block.lines[0][0])] };
  }
  if (repeats) block = { ...block, lines: range.items.map(() => block.lines[0]) };
  const below = repeats ? range.items : rows.slice(rows.indexOf(range.items[0]));
  const placing = (layout.keys ? placeByKey : placeInOrder)(table, block, layout, below);
  if ('error' in placing) return placing;

  const { entries, remarks } = entriesOf(table, block, layout, placing);
  const edits = await readEntriesInParts(table, entries, mark);
  if (!Array.isArray(edits)) return edits;
  const { keys } = layout;
  if (!keys) return { edits, remarks };

  const lines = block.lines.filter((line, number) => placing[number] === undefined && !isBlankLine(line));
  remarks.unshift(describeMatches(block, keys, lines));
  return lines.length === 0
    ? { edits, remarks }
    : { edits, remarks, unmatched: { block: { ...block, lines }, columns: withKeyColumns(table, layout) } };
}

/** Keys found under a heading of the planner's own, or pasted on the figures, are a name or two ends all the same. */
function withKeyColumns(table: GridTable, { columns, keys }: Layout): number[] {
  const leading = table.endsOf ? ['source', 'target'] : ['name'];
  return columns.map((column, position) =>
    column < 0 && keys?.positions.includes(position)
      ? table.columns.findIndex(({ key }) => key === leading[position])
      : column,
  );
}
