/** Which column of a table each column of a pasted block is meant for. */
import Papa from 'papaparse';
import { takeApart } from '../../shared/import/number';
import { findColumn } from './cells';
import type { Column, RowKey, GridTable } from './column';
import { rowFinder, type RowFinder } from './find-rows';

export const UNKNOWN = -1;

export interface Block {
  /** The first line, where it names columns. */
  headings?: string[];
  lines: string[][];
  width: number;
}

export interface Layout {
  /** For each pasted column, the table's column or `UNKNOWN`. */
  columns: number[];
  /** The pasted columns that say which row a line is for. Absent where lines go down from the current row. */
  keys?: { positions: number[]; noun: string; find: RowFinder };
}

const UNIT_IN_HEADING = /^(.+?)\s*[([](.+)[)\]]$/;
const MULTIPLE = /000|thousand|million|^\p{Sc}?\s?[km]$/iu;

/** "Demand (pallets)" is the column Demand. */
function columnOfHeading(columns: readonly Column[], heading: string): number {
  const whole = findColumn(columns, heading);
  return whole >= 0 ? whole : findColumn(columns, UNIT_IN_HEADING.exec(heading.trim())?.[1] ?? '');
}

/** Why the figures under a heading cannot be taken as they are. Nothing is converted. */
export function unitClash(heading: string, { label, unit, field }: Column): string | undefined {
  const stated = UNIT_IN_HEADING.exec(heading.trim())?.[2].trim();
  if (!stated || !field) return undefined;
  if (!unit) return MULTIPLE.test(stated) ? `“${heading}” is in a multiple. Paste the full figures.` : undefined;
  const spelt = (text: string): string => text.replace(/\s+(a|an|per)\s+/, '/').replace(/s\b|\s/g, '');
  const agrees = [unit, unit.split('/')[0]].some((known) => spelt(known) === spelt(stated));
  return agrees ? undefined : `“${heading}” is in ${stated}, but ${label} is in ${unit}.`;
}

/** Tab-separated, as spreadsheets copy. A first line is a header if it names a column and holds no number. */
export function readBlock(text: string, columns: readonly Column[]): Block {
  const { data: lines } = Papa.parse<string[]>(text.replace(/(\r?\n)+$/, ''), { delimiter: '\t' });
  const width = lines.reduce((most, line) => Math.max(most, line.length), 0);
  const [first = []] = lines;
  const isHeader =
    lines.length > 1 &&
    first.some((cell) => columnOfHeading(columns, cell) >= 0) &&
    !first.some((cell) => takeApart(cell)?.unit === '');
  return isHeader ? { headings: first, lines: lines.slice(1), width } : { lines, width };
}

export const positionOfKey = (table: GridTable, columns: readonly number[], key: RowKey): number =>
  columns.findIndex((column) => table.columns[column]?.key === key);

function keysAt(table: GridTable, positions: number[], by: 'id' | 'name' | 'ends'): NonNullable<Layout['keys']> {
  return { positions, noun: by, find: rowFinder(table, by) };
}

/** The block's leading columns, taken as a name or as a link's two ends. */
const leadingKeys = (table: GridTable): NonNullable<Layout['keys']> =>
  table.endsOf ? keysAt(table, [0, 1], 'ends') : keysAt(table, [0], 'name');

export const keyCells = ({ positions }: { positions: number[] }, line: readonly string[]): string[] =>
  positions.map((position) => line[position] ?? '');

const findsAny = (keys: NonNullable<Layout['keys']>, { lines }: Block): boolean =>
  lines.some((line) => keys.find(keyCells(keys, line)).length > 0);

/** Of two headings for one column, the first counts. */
export function columnsOfHeadings(columns: readonly Column[], headings: readonly string[]): number[] {
  const named = headings.map((heading) => columnOfHeading(columns, heading));
  return named.map((column, position) => (named.indexOf(column) === position ? column : UNKNOWN));
}

function layoutByHeadings(table: GridTable, block: Block, headings: readonly string[]): Layout {
  const columns = columnsOfHeadings(table.columns, headings);
  const [id, name, source, target] = (['id', 'name', 'source', 'target'] as const).map((key) =>
    positionOfKey(table, columns, key),
  );
  if (source >= 0 && target >= 0) {
    // A link's id may be only its row in some file, so it does no more than tell parallel links apart.
    return { columns, keys: keysAt(table, [source, target], 'ends') };
  }
  if (id >= 0) return { columns, keys: keysAt(table, [id], 'id') };
  if (name >= 0) return { columns, keys: keysAt(table, [name], 'name') };
  if (block.width === 1) return { columns };
  // Under a heading of the planner's own: "Town", or "Site" over names.
  const keys = leadingKeys(table);
  if (columns[0] !== UNKNOWN && !(table.columns[columns[0]].choices && findsAny(keys, block))) return { columns };
  return { columns: columns.map((column, position) => (keys.positions.includes(position) ? UNKNOWN : column)), keys };
}

const runFrom = (first: number, length: number): number[] => Array.from({ length }, (_, step) => first + step);

/**
 * Without headings a block fills to the right from the column `at`. Names that lead its lines say which rows those are
 * for, whether it is pasted on the names or on the figures.
 */
export function layoutOf(table: GridTable, block: Block, at: number): Layout {
  if (block.headings) return layoutByHeadings(table, block, block.headings);
  const plain = { columns: runFrom(at, block.width) };
  const keyCount = table.endsOf ? 2 : 1;
  if (block.width <= keyCount) return plain;
  const { key, numeric, choices } = table.columns[at];
  if (key === 'name' || key === 'source') return { ...plain, keys: leadingKeys(table) };
  if (!numeric && !choices) return plain;
  // Ids may be numbers, and so may be mistaken for the figures themselves.
  const worded = { ...block, lines: block.lines.filter(([first]) => takeApart(first)?.unit !== '') };
  if (worded.lines.length === 0) return plain;
  const keys = leadingKeys(table);
  if (!findsAny(keys, worded)) return plain;
  return { columns: [...keys.positions.map(() => UNKNOWN), ...runFrom(at, block.width - keyCount)], keys };
}
