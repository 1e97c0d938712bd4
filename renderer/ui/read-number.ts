/** Numbers as people type and paste them, by the importer's reading: "1,200", "$80", "1.250,5", "5k". */
import { formatNumber } from '../../shared/format';
import { markProvedBy, takeApart, valueWith, type DecimalMark, type TypedNumber } from '../../shared/import/number';
import { add, multiply } from '../../shared/model/decimal';

export interface NumberStyle {
  /** Where it is known. Otherwise a point is a decimal point, as everywhere in the window. */
  mark?: DecimalMark;
  /** What the number is counted in, and so may be written with: "km", "pallets/week", "£/year". */
  unit?: string;
}

export interface NumberLimits extends NumberStyle {
  min?: number;
  max?: number;
  whole?: boolean;
}

export type Reading = { value: number } | { error: string };

const MULTIPLES = new Map(
  Object.entries({ k: 1e3, K: 1e3, thousand: 1e3, M: 1e6, mn: 1e6, million: 1e6, bn: 1e9, billion: 1e9 }),
);

/** Reads the same under every mark and unit, and is most of a large paste. */
const PLAIN_WHOLE = /^(0|[1-9]\d{0,14})$/;

/** The decimal mark of this machine's language, and so of its spreadsheets. */
export const localMark = (): DecimalMark => ((1.5).toLocaleString().includes(',') ? 'comma' : 'point');

/** Whether a point or a comma in it may be either the decimal mark or a separator of thousands: "1.250", "1,200". */
export function hasTwoReadings(typed: TypedNumber): boolean {
  const [withPoint, withComma] = [valueWith(typed, 'point'), valueWith(typed, 'comma')];
  return withPoint !== withComma && !Number.isNaN(withPoint + withComma);
}

function readDigits(typed: TypedNumber, mark: DecimalMark | undefined): Reading {
  if (!mark && typed.digits.includes(',') && hasTwoReadings(typed) && localMark() === 'comma') {
    const readings = `${valueWith(typed, 'comma')} or ${valueWith(typed, 'point')}`;
    return { error: `This could be ${readings}. Enter the one that you mean.` };
  }
  const value = valueWith(typed, mark ?? markProvedBy(typed) ?? 'point');
  if (!Number.isNaN(value)) return { value };
  return { error: mark && markProvedBy(typed) ? `The other numbers have a decimal ${mark}.` : 'Enter a number.' };
}

const singular = (unit: string): string => (/^[a-z]{4,}$/i.test(unit) ? unit.toLowerCase().replace(/s$/, '') : unit);

/** What the signs and words around the digits multiply them by. Nothing is converted. */
function readUnit({ unit: written, currency }: TypedNumber, unit: string = ''): Reading {
  const [counted] = unit.split('/');
  const money = takeApart(`${counted}1`)?.currency;
  if (currency && money && currency !== money) return { error: `Enter it in ${counted}, not ${currency}.` };
  // Among line speeds, "10M" is no ten million.
  const multiple = /bps|bit|b\/s/i.test(unit) ? undefined : MULTIPLES.get(currency && written === 'm' ? 'M' : written);
  if (multiple) return { value: multiple };
  if (written === '' || written === unit || singular(written) === singular(counted)) return { value: 1 };
  return { error: unit ? `Enter it in ${unit}, not ${written}.` : `Enter a number, without “${written}”.` };
}

function withinLimits(value: number, { min, max, whole }: NumberLimits): Reading {
  if (!Number.isFinite(value)) return { error: 'That number is too large.' };
  if (whole && !Number.isInteger(value)) return { error: 'Enter a whole number.' };
  if (min !== undefined && value < min) return { error: `Enter ${formatNumber(min)} or more.` };
  if (max !== undefined && value > max) return { error: `Enter ${formatNumber(max)} or less.` };
  return { value };
}

/** The number typed, or why it is refused. */
export function readNumber(text: string, limits: NumberLimits): Reading {
  if (PLAIN_WHOLE.test(text)) return withinLimits(Number(text), limits);
  const typed = takeApart(text);
  if (!typed) return { error: text.includes('%') ? 'Enter a number, not a percentage.' : 'Enter a number.' };
  const [digits, multiple] = [readDigits(typed, limits.mark), readUnit(typed, limits.unit)];
  if ('error' in digits) return digits;
  return 'error' in multiple ? multiple : withinLimits(multiply(digits.value, multiple.value), limits);
}

/** "1.2", "×1.2" or "+20%". A percentage needs its sign, since "20%" is as often meant as 1.2 as 0.2. */
export function readFactor(text: string, limits: NumberLimits = {}): Reading {
  const [, sign, digits] = /^([-+−–]?)([^%]+)%$/.exec(text.trim()) ?? [];
  // A factor has no thousands: "1,125" is an eighth more.
  if (digits === undefined) return readNumber(text.replace(/^\s*[x×*]/i, '').replace(',', '.'), { min: 0, ...limits });
  const percent = readNumber(digits, { min: 0 });
  if ('error' in percent) return percent;
  if (!sign) return { error: `Enter +${percent.value}% for more, or -${percent.value}% for less.` };
  const factor = add(1, multiply(percent.value, sign === '+' ? 0.01 : -0.01));
  return factor < 0 ? { error: 'Nothing can fall by more than 100%.' } : withinLimits(factor, limits);
}
