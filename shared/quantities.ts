/** Figures with the network's units, for the window, the reports and the command line. */
import { formatNumber } from './format';
import { isRate, type Units } from './model/units';

export interface QuantityStyle {
  /** Three digits for a million or more: "£4.68m". */
  short?: boolean;
  /** Says what it is counted over: "a year". */
  period?: boolean;
  /** For a bound, which must still hold as it is written. Otherwise halves go away from zero, as in a spreadsheet. */
  round?: 'up' | 'down';
}

/** A currency sign, and the multiple that the figures are in: "£", "US$", "£k", "€m". */
const SIGN_AND_MULTIPLE = /^([A-Z]{0,3}\p{Sc})\s?(k|m|bn)?$/iu;
const MULTIPLES = { bn: 1e9, m: 1e6, k: 1e3 };

const upToTwelveDigits = new Intl.NumberFormat('en', { maximumSignificantDigits: 12 });
const withCents = new Intl.NumberFormat('en', { minimumFractionDigits: 2, maximumFractionDigits: 2 });

/** To a number of decimals. The error of a binary fraction goes first, so that 1.005 is 1.01. */
function roundTo(value: number, decimals: number, direction?: QuantityStyle['round']): number {
  const scaled = Number((value * 10 ** decimals).toPrecision(14));
  const nearest = Math.sign(scaled) * Math.round(Math.abs(scaled));
  const whole = direction ? Math[direction === 'up' ? 'ceil' : 'floor'](scaled) : nearest;
  return whole / 10 ** decimals + 0;
}

/** Keeps this many digits, and every digit before the point. */
function toDigits(value: number, digits: number, direction?: QuantityStyle['round']): number {
  const before = value === 0 ? 1 : Math.floor(Math.log10(Math.abs(value))) + 1;
  return roundTo(value, Math.max(0, digits - before), direction);
}

const written = (value: number): string => (Math.abs(value) < 1 ? upToTwelveDigits.format(value) : formatNumber(value));

/** Null for less than a million. */
function abbreviated(size: number, direction?: QuantityStyle['round']): string | null {
  if (size < MULTIPLES.m) return null;
  const millions = toDigits(size / MULTIPLES.m, 3, direction);
  return millions < 1000 ? `${millions}m` : `${formatNumber(toDigits(size / MULTIPLES.bn, 3, direction))}bn`;
}

/** Cents count below 1,000, and a price below 1 keeps three digits. */
function moneyDigits(size: number, direction?: QuantityStyle['round']): string {
  const rounded = size < 1 ? toDigits(size, 3, direction) : roundTo(size, size < 1000 ? 2 : 0, direction);
  const hasCents = !Number.isInteger(rounded) && rounded === roundTo(rounded, 2);
  return hasCents ? withCents.format(rounded) : written(rounded);
}

function plainDigits(size: number, direction?: QuantityStyle['round']): string {
  return written(size < 1 ? toDigits(size, 3, direction) : roundTo(size, size < 1000 ? 3 : 2, direction));
}

/** " a year", " an hour", or nothing. */
export function eachPeriod({ period }: Units = {}): string {
  if (!period) return '';
  return /^\p{L}+$/u.test(period) ? ` ${/^(hour|[aeiou])/i.test(period) ? 'an' : 'a'} ${period}` : ` per ${period}`;
}

/** "£4,680,250", "£4.68m a year", "EUR 12.50". With no currency it may be a score, and keeps its decimals. */
export function formatMoney(value: number, units: Units = {}, { short, period, round }: QuantityStyle = {}): string {
  const { money = '' } = units;
  const [, sign, multiple] = SIGN_AND_MULTIPLE.exec(money) ?? [];
  const size = Math.abs(value) * (multiple ? MULTIPLES[multiple.toLowerCase() as keyof typeof MULTIPLES] : 1);
  const direction = round && value < 0 ? (round === 'up' ? 'down' : 'up') : round;
  const prefix = sign ?? (/^[A-Z]{3}$/.test(money) ? `${money} ` : '');
  // Words may hold a multiple of their own: "4.68m thousand pounds" would not do.
  const words = prefix === '' && money !== '' ? ` ${money}` : '';
  const full = (prefix ? moneyDigits : plainDigits)(size, direction);
  const digits = (short && !words && abbreviated(size, direction)) || full;
  return `${value < 0 ? '−' : ''}${prefix}${digits}${words}${period ? eachPeriod(units) : ''}`;
}

/** "pallet" for "pallets". Symbols such as "Gbps" stay as they are. */
export function oneOf(amount: string): string {
  return amount.replace(/^([a-z]{3,}?)(ies|(?<=[sx]|[cs]h)es|(?<!s|bp)s)\b/, (whole, stem: string, ending: string) => {
    if (ending === 'ies') return `${stem}y`;
    return ending === 'es' && /[^s]s$/.test(stem) ? whole.slice(0, -1) : stem;
  });
}

/** Demand, supply or flow: "12,400 pallets a year". The far decimals of a flow are an accident of the routing. */
export function formatAmount(value: number, units: Units = {}, { short, period, round }: QuantityStyle = {}): string {
  const digits = (short && value > 0 && abbreviated(value, round)) || written(toDigits(value, 4, round));
  const unit = units.amount ? ` ${digits === '1' ? oneOf(units.amount) : units.amount}` : '';
  return `${digits}${unit}${period && !isRate(units.amount) ? eachPeriod(units) : ''}`;
}

/** "64.3 km". */
export function formatDistance(value: number, units: Units = {}, { round }: QuantityStyle = {}): string {
  return `${written(toDigits(value, 3, round))}${units.distance ? ` ${units.distance}` : ''}`;
}

/**
 * A part of a whole, as a spreadsheet rounds it: 850 of 4,855 is "17.5%". Some is never "0%", nor nearly all "100%".
 * A load or a gap is a promise, and takes `formatPercent`, which rounds up.
 */
export function formatShare(fraction: number): string {
  const percent = roundTo(100 * fraction, 1);
  if (percent === 0 && fraction > 1e-12) return 'under 0.1%';
  return percent === 100 && fraction < 1 - 1e-12 ? 'over 99.9%' : `${formatNumber(percent)}%`;
}
