import { formatNumber } from '../../shared/format';
import type { AttributeValue } from '../../shared/model/network';
import { readNumber } from '../ui/read-number';
import type { CellEdit, Column } from './column';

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

export function readAmount(typed: string, use: (amount: number) => CellEdit): CellEdit {
  const reading = readNumber(typed, { min: 0 });
  return 'error' in reading ? reading : use(reading.value);
}

/** Null is unlimited. An empty cell is not taken to mean that. */
export function readLimit(typed: string, use: (limit: number | null) => CellEdit): CellEdit {
  if (/^(unlimited|inf(inity)?|∞)$/i.test(typed.trim())) return use(null);
  return /\d/.test(typed) ? readAmount(typed, use) : { error: 'Enter a number, or "unlimited".' };
}

export function readChoice(typed: string, choices: readonly string[], use: (position: number) => CellEdit): CellEdit {
  const position = choices.findIndex((choice) => choice.toLowerCase() === typed.trim().toLowerCase());
  return position < 0 ? { error: `Enter one of: ${choices.join(', ')}.` } : use(position);
}

/** Null when the text says what the cell already holds, so that no rule is made for nothing. */
export function readCell(column: Column, item: number, typed: string): CellEdit | null {
  const [text, exact] = [typed.trim(), exactText(column, item).trim()];
  // A copy puts an apostrophe before text that a spreadsheet would take for a formula.
  if (text === exact || text === `'${exact}`) return null;
  if (column.numeric && text !== '' && Number(text) === column.value(item)) return null;
  return column.edit?.(text, item) ?? { error: `${column.label} cannot be edited.` };
}
