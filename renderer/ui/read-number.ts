import { formatNumber } from '../../shared/format';

export interface NumberLimits {
  min?: number;
  max?: number;
  whole?: boolean;
}

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** The number typed, or why it is refused. A comma is never guessed at: "1,250" has two readings. */
export function readNumber(text: string, { min, max, whole }: NumberLimits): { value: number } | { error: string } {
  if (text.includes(',')) return { error: 'Use a point for decimals, and no commas.' };
  const value = Number(text);
  if (!DECIMAL.test(text.trim()) || !Number.isFinite(value)) return { error: 'Enter a number.' };
  if (whole && !Number.isInteger(value)) return { error: 'Enter a whole number.' };
  if (min !== undefined && value < min) return { error: `Enter ${formatNumber(min)} or more.` };
  if (max !== undefined && value > max) return { error: `Enter ${formatNumber(max)} or less.` };
  return { value };
}
