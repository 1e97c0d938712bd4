import { formatNumber } from '../../shared/format';
import type { DecimalMark } from '../../shared/import/number';
import type { AttributeValue } from '../../shared/model/network';
import { folded } from '../map/find-items';
import type { CellReading, Column } from './column';

const UNLIMITED = 'Unlimited';

export function formatValue(value: AttributeValue | undefined): string {
  return typeof value !== 'number' ? String(value ?? '') : value === Infinity ? UNLIMITED : formatNumber(value);
}

export const shownText = (column: Column, item: number): string =>
  column.text?.(item) ?? formatValue(column.value(item));

/** With every digit and no grouping: what the editor starts from, and what a copy holds. */
export function exactText(column: Column, item: number): string {
  const value = column.value(item);
  return value === Infinity ? UNLIMITED : String(value ?? '');
}

/** A copy puts an apostrophe before text that a spreadsheet would take for a formula. */
export const unescaped = (text: string): string => text.trim().replace(/^'(?=[-=+@])/, '');

const bare = (heading: string): string => folded(heading).replace(/[\s_%-]/g, '');

/** The column with this heading, or -1. A label comes before another column's alias. */
export function findColumn(columns: readonly Column[], heading: string): number {
  const wanted = bare(heading);
  if (wanted === '') return -1;
  const labelled = columns.findIndex(({ label }) => bare(label) === wanted);
  return labelled >= 0 ? labelled : columns.findIndex(({ aliases }) => aliases?.some((name) => bare(name) === wanted));
}

export function readChoice(
  typed: string,
  choices: readonly string[],
  use: (position: number) => CellReading,
): CellReading {
  const position = choices.findIndex((choice) => choice.toLowerCase() === typed.toLowerCase());
  return position < 0 ? { error: `Enter one of: ${choices.join(', ')}.` } : use(position);
}

export function readCell(column: Column, item: number, typed: string, mark?: DecimalMark): CellReading {
  const text = unescaped(typed);
  const readsAsShown = !column.numeric || mark !== 'comma';
  if (readsAsShown && text === exactText(column, item).trim()) return null;
  return column.edit ? column.edit(text, item, mark) : { error: `${column.label} cannot be edited.` };
}

/** In pixels, except for the count of rows that speak for a column. */
const TEXT_WIDTH = { letter: 7, padding: 18, most: 170, rowsSampled: 200 };

/** Room for a column's longer texts, within reason. */
export function widthFor(least: number, rowCount: number, textOf: (item: number) => string): number {
  const { letter, padding, most, rowsSampled } = TEXT_WIDTH;
  const lengths = Array.from({ length: Math.min(rowCount, rowsSampled) }, (_, item) => textOf(item).length);
  return Math.max(least, Math.min(most, padding + letter * Math.max(0, ...lengths)));
}
