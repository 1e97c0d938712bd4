import { multiply } from '../../../shared/model/decimal';
import { flowFields, type Field } from '../../../shared/import/options';
import { listed } from '../reader';
import type { Cell } from '../table';
import {
  markProvedBy,
  meansUnlimited,
  takeApart,
  valueWith,
  withLeadingSign,
  type TypedNumber,
} from '../../../shared/import/number';
import { knownUnit, shorthandUnit, splitMultiplier, type Unit } from '../values/units';
import type { Fault } from './ledger';
import type { NumberStyle } from './number-style';

export const UNREADABLE_FLAG =
  'Correct it, or add --unreadable blank to treat it as missing, or --unreadable drop to leave its row out.';
const DECIMAL_FLAG = 'Say which is the decimal mark with --decimal comma or --decimal point.';

const unreadable = (cause: string): Fault => ({ kind: 'unreadable', cause, flag: UNREADABLE_FLAG });
/** Few enough that 7,000 a week is exactly 1,000 a day. */
const CONVERTED_DIGITS = 13;
const NOT_A_NUMBER = unreadable('is not a number.');
const LIMIT_IN_DEGREES: Partial<Record<Field, number>> = { lon: 360, lat: 90 };

function readDigits(typed: TypedNumber, { mark }: NumberStyle, pointMayGroup: boolean): number | Fault {
  if (mark === 'point' || mark === 'comma') {
    const value = valueWith(typed, mark);
    return Number.isNaN(value) ? unreadable(`is not a number with a decimal ${mark}.`) : value;
  }
  const [withPoint, withComma] = [valueWith(typed, 'point'), valueWith(typed, 'comma')];
  if (withPoint === withComma) return withPoint;
  if (Number.isNaN(withPoint) && Number.isNaN(withComma)) return NOT_A_NUMBER;
  if (mark === 'mixed') {
    if (markProvedBy(typed) === 'point') return withPoint;
    return {
      kind: 'ambiguous-decimal',
      cause: 'is ambiguous: its column has both decimal points and decimal commas.',
      flag: DECIMAL_FLAG,
    };
  }
  if (!typed.digits.includes(',') && !pointMayGroup) return withPoint;
  return {
    kind: 'ambiguous-decimal',
    cause: `is ambiguous: it could be ${withComma} or ${withPoint}.`,
    flag: DECIMAL_FLAG,
  };
}

function convert(value: number, unit: Unit | undefined, target: Unit | undefined): number {
  if (unit?.family === 'count') return multiply(value, unit.size);
  return unit && unit.family === target?.family && unit.size !== target.size
    ? multiply(value, unit.size / target.size)
    : value;
}

function readBare(value: number, style: NumberStyle): number | Fault {
  const { bareUnit, targetUnit, units } = style;
  if (bareUnit || !targetUnit || value === 0 || units.size === 0) return convert(value, bareUnit, targetUnit);
  const others = [...units].filter((text) => knownUnit(text) ?? (style.amongRates && shorthandUnit(text, true)));
  if (others.length === 0) return value;
  const cause = `has no unit, while others in its column are in ${listed(others)}.`;
  return { kind: 'ambiguous-unit', cause, flag: `Say what it is in with --unit, such as --unit ${targetUnit.name}.` };
}

function readWithUnit(value: number, written: string, style: NumberStyle): number | Fault {
  const { targetUnit, units } = style;
  const unit = knownUnit(written) ?? shorthandUnit(written, style.amongRates);
  if (unit && (unit.family === 'count' || unit.family === targetUnit?.family)) return convert(value, unit, targetUnit);
  // A unit that we cannot convert does no harm if the whole column is in it.
  const stemOf = (text: string): string => text.toLowerCase().replace(/(?<=...)s$/, '');
  const { multiplier = '' } = splitMultiplier(written);
  const count = style.amongRates ? undefined : shorthandUnit(multiplier, false);
  const stems = new Set(Array.from(units, (text) => stemOf(splitMultiplier(text).rest || (count ? '' : text))));
  if (style.ownUnits && stems.size === 1 && !style.hasBareNumbers) return convert(value, count, undefined);
  return unit && targetUnit ? unreadable(`cannot be converted to ${targetUnit.name}.`) : NOT_A_NUMBER;
}

const FULL_WIDTH = /[！-～]/g;
const DEGREES = /^([-+−]?)([NSEW]?)\s*(\d+(?:[.,]\d*)?(?:e[-+]?\d+)?|[.,]\d+)\s*[°º]?\s*([NSEW]?)$/i;
const WITH_MINUTES =
  /^([-+−]?)([NSEW]?)\s*(\d+)(?:\s*[°º:]\s*|\s+)([0-5]?\d(?:[.,]\d+)?)\s*['′’:]?\s*(?:(?<!\d)([0-5]?\d(?:[.,]\d+)?)\s*(?:["″”]|'')?)?\s*([NSEW]?)$/i;

/** Degrees have no thousands, so either mark is the decimal one. */
function readDegrees(written: string): number | Fault {
  const text = withLeadingSign(written.trim().replace(FULL_WIDTH, (mark) => mark.normalize('NFKC')));
  const [, sign, before, ...rest] = DEGREES.exec(text) ?? WITH_MINUTES.exec(text) ?? [];
  const side = [sign, before, rest.pop()].join('');
  if (rest.length === 0 || side.length > 1) return NOT_A_NUMBER;
  const [degrees, minutes = 0, seconds = 0] = rest.map((part = '0') => Number(part.replace(',', '.')));
  const value = minutes + seconds === 0 ? degrees : Number((degrees + minutes / 60 + seconds / 3600).toFixed(7));
  return /[-−SW]/i.test(side) ? 0 - value : value;
}

function readText(text: string, field: Field, style: NumberStyle, pointMayGroup: boolean): number | Fault {
  // Most cells of a large table are plain, and need not be taken apart.
  const isPlain = /^\d{1,15}$/.test(text) || (style.mark === 'point' && /^\d{1,15}\.\d+$/.test(text));
  if (isPlain) return readBare(Number(text), style);
  if (meansUnlimited(text)) return Infinity;
  if (field in LIMIT_IN_DEGREES) return readDegrees(text);
  const typed = takeApart(text);
  if (
    !typed ||
    (typed.unit !== '' && /\d\p{L}{2,}$/u.test(text) && !knownUnit(typed.unit) && !shorthandUnit(typed.unit, false))
  ) {
    return NOT_A_NUMBER;
  }
  if (typed.currency && style.currencies.size > 1)
    return unreadable(`is in a column that mixes ${listed([...style.currencies])}.`);
  const value = readDigits(typed, style, pointMayGroup);
  if (typeof value !== 'number') return value;
  if (!Number.isFinite(value)) return unreadable('is too large.');
  const isMillions = field === 'cost' || typed.currency !== '' || (flowFields.includes(field) && /\dm/.test(text));
  const unit = isMillions ? typed.unit.replace(/^m\b/, 'M') : typed.unit;
  const amount = unit ? readWithUnit(value, unit, style) : readBare(value, style);
  return typeof amount === 'number' && !Number.isFinite(amount) ? unreadable('is too large.') : amount;
}

/** Infinity is unlimited, which only a capacity or a supply can be. A fault's cause goes on from the value's name. */
export function readNumber(
  cell: NonNullable<Cell>,
  field: Field,
  style: NumberStyle,
  pointMayGroup: boolean,
): number | Fault {
  if (typeof cell === 'boolean') return NOT_A_NUMBER;
  if (typeof cell === 'number' && !Number.isFinite(cell)) return unreadable('is too large.');
  const asWritten = typeof cell === 'number' ? readBare(cell, style) : readText(cell, field, style, pointMayGroup);
  if (typeof asWritten !== 'number') return asWritten;
  const value = style.factor === 1 ? asWritten : Number((asWritten * style.factor).toPrecision(CONVERTED_DIGITS));
  if (value === Infinity)
    return ['capacity', 'reverseCapacity', 'supply'].includes(field) ? value : unreadable('cannot be unlimited.');

  const limit = LIMIT_IN_DEGREES[field];
  if (limit !== undefined && Math.abs(value) > limit) {
    const flag = 'If these are not degrees, add --column COLUMN=x and --column COLUMN=y.';
    return { kind: 'out-of-range', cause: `is not between -${limit} and ${limit}.`, flag };
  }
  if (value >= 0 || limit !== undefined || ['x', 'y', 'inflow', 'netDemand'].includes(field)) return value + 0;
  return { kind: 'out-of-range', cause: 'is negative.', flag: UNREADABLE_FLAG };
}
