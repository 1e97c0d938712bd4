import { counted, formatNumber, formatPercent, formatSeconds } from '../../shared/format';
import { decimalsFor, formatFigure, withUnit, type Measure, type NumberStyle } from '../../shared/measures';
import type { Objective } from '../../shared/objective';
import { formatShare } from '../../shared/quantities';

/** Null is an empty cell. A number column may hold a word, such as "unlimited". */
export type Cell = string | number | boolean | null;

/**
 * A `flow` is a computed amount, whose last digits pages leave off. A `share` is a fraction shown to the nearest
 * tenth of a percent; a `percent` is rounded up, as is a `load`, which pages also draw as a bar.
 */
export type ValueKind = 'text' | 'number' | 'flow' | 'share' | 'percent' | 'load' | 'seconds';

export interface Column extends NumberStyle {
  /** Its name in CSV and GeoJSON, which scripts rely on. */
  key: string;
  label: string;
  kind: ValueKind;
}

export interface ReportTable {
  title: string;
  columns: Column[];
  rows: Cell[][];
  /** The row that a page sets apart. */
  marked?: number;
  /** Printed under it. */
  footnote?: string;
}

export type ColumnOf<Item> = [key: string, label: string, kind: ValueKind, read: (item: Item) => Cell | undefined];

export const isNumeric = (column: Column): boolean => column.kind !== 'text';

/** Rounded once, as pages round it, so that a spreadsheet cannot show a load or a gap as better than they do. */
export const roundedShare = (fraction: number): number => Math.ceil(fraction * 1000 - 1e-9) / 1000 + 0;

/** Computed values lose the noise in their last digits. */
function tidied(cell: Cell, kind: ValueKind): Cell {
  if (typeof cell !== 'number') return cell;
  if (kind === 'percent' || kind === 'load') return roundedShare(cell);
  return kind === 'flow' || kind === 'share' ? Number(cell.toPrecision(kind === 'flow' ? 15 : 6)) : cell;
}

export function tabulate<Item>(title: string, items: readonly Item[], columns: readonly ColumnOf<Item>[]): ReportTable {
  return {
    title,
    columns: columns.map(([key, label, kind]) => ({ key, label, kind })),
    rows: items.map((item) => columns.map(([, , kind, read]) => tidied(read(item) ?? null, kind))),
  };
}

/** The table with units in the headings of these columns, and their figures rounded alike on a page. */
export function measured(table: ReportTable, objective: Objective, measures: Record<string, Measure>): ReportTable {
  const columns = table.columns.map((column, position) => {
    const measure = measures[column.key];
    if (!measure) return column;
    const cells = table.rows.map((row) => row[position]);
    return {
      ...column,
      label: withUnit(column.label, measure, objective),
      decimals: decimalsFor(measure, cells, objective),
    };
  });
  return { ...table, columns };
}

export const figureText = ({ text, value, kind }: { text?: string; value: Cell; kind: ValueKind }): string =>
  text ?? formatCell(value, kind);

export function formatCell(cell: Cell, kind: ValueKind, style: NumberStyle = {}): string {
  if (typeof cell === 'boolean') return cell ? 'yes' : 'no';
  if (typeof cell !== 'number') return cell ?? '';
  if (kind === 'percent' || kind === 'load') return formatPercent(cell);
  if (kind === 'share') return formatShare(cell);
  // Cut rather than rounded, so that a flow never reads as more than its link holds.
  if (kind === 'flow' && cell >= 10) return formatNumber(Math.floor(cell * 10 + 1e-6) / 10);
  return kind === 'seconds' ? formatSeconds(cell) : formatFigure(cell, style);
}

/** The table with only these columns, in this order, less any that is empty throughout. */
export function pickColumns(table: ReportTable, keys: readonly string[]): ReportTable {
  const picked = keys
    .map((key) => table.columns.findIndex((column) => column.key === key))
    .filter((position) => position >= 0 && table.rows.some((row) => row[position] !== null));
  return {
    ...table,
    columns: picked.map((position) => table.columns[position]),
    rows: table.rows.map((row) => picked.map((position) => row[position])),
  };
}

/** As much of a table as a page should carry. It says what was left out. */
export function firstRows(table: ReportTable, most: number): ReportTable {
  if (table.rows.length <= most) return table;
  const footnote = `The first ${most} of ${counted(table.rows.length, 'row')}. The workbook has them all.`;
  return { ...table, rows: table.rows.slice(0, most), footnote };
}
