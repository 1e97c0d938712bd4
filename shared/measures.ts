/** Columns of figures, for the tables of the analyses and the reports: the unit goes in the heading, once. */
import { formatNumber } from './format';
import type { Objective } from './objective';

/** `money` is what sites and transport cost. `total` is what a plan is judged by, which need not be money. */
export type Measure = 'money' | 'total' | 'amount' | 'distance';

export interface NumberStyle {
  /** Every figure of the column has just this many. */
  decimals?: number;
  /** A change, written with its sign. */
  signed?: boolean;
}

function unitOf(measure: Measure, { kind, units = {} }: Objective): string | undefined {
  if (measure === 'amount' || measure === 'distance') return units[measure];
  if (kind === 'money') return units.money;
  return measure === 'total' && kind === 'uncovered' ? units.amount : undefined;
}

/** "Cost (£)". */
export function withUnit(label: string, measure: Measure, objective: Objective): string {
  const unit = unitOf(measure, objective);
  return unit ? `${label} (${unit})` : label;
}

/** As many decimals as the column's largest figure deserves. Undefined leaves each as it is. */
export function decimalsFor(measure: Measure, cells: readonly unknown[], objective: Objective): number | undefined {
  const values = cells.filter((cell) => typeof cell === 'number');
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  if (values.every(Number.isInteger)) return 0;
  if (measure === 'amount') return undefined;
  if (measure === 'distance') return largest >= 100 ? 0 : largest >= 1 ? 1 : undefined;
  const isCurrency = objective.kind === 'money' && objective.units?.money !== undefined;
  if (isCurrency) return largest >= 1000 ? 0 : largest >= 1 ? 2 : undefined;
  return largest >= 1000 && values.some((value) => !Number.isInteger(value * 10)) ? 2 : undefined;
}

const fixedFormats: Intl.NumberFormat[] = [];

function fixed(value: number, decimals: number): string {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return (fixedFormats[decimals] ??= new Intl.NumberFormat('en', digits)).format(value);
}

/** A figure that is not 0 never shows as 0. */
export function formatFigure(value: number, { decimals, signed }: NumberStyle): string {
  const size = Math.abs(value);
  const vanishes = decimals !== undefined && size > 0 && size < 0.5 / 10 ** decimals;
  const digits = decimals === undefined || vanishes ? formatNumber(size) : fixed(size, decimals);
  return `${value < 0 ? '−' : signed && value > 0 ? '+' : ''}${digits}`;
}

const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 4 });

/** A round figure on an axis: "250", "50k", "1.5m". */
export function formatTick(value: number): string {
  if (Math.abs(value) < 10_000) return formatFigure(value, {});
  return compact.format(value).toLowerCase().replace('b', 'bn').replace('-', '−');
}
