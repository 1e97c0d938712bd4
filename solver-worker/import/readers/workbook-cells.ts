import type { CellObject } from '@e965/xlsx';
import type { Cell } from '../table';
import { isUnitText } from '../values/stated-units';
import { cleanText } from './grid';

const ERRORS: Record<number, string> = {
  0: '#NULL!',
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
  42: '#N/A',
};
const DAY_MS = 86_400_000;

/** What a number format makes of a number. */
export interface NumberFormat {
  isDate: boolean;
  /** 5 for the format 00000, which is how a sheet shows a code such as 00123. */
  digits: number;
  unit?: string;
}

export function interpretFormat(code: string): NumberFormat {
  const [positive] = code.split(';');
  const bare = positive.replace(/"[^"]*"|[\\_*].|\[[^\]]*\]|General/gi, '');
  // "0 m" is metres: a date has no places for digits, but for the fractions of a second.
  const isDate = /[ymdhs]/i.test(bare) && !/[0#?]/.test(bare.replace(/s[.,]0+/i, 's'));
  const words = positive
    .replace(/[_*].|General/gi, '')
    .replace(/\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|"([^"]*)"|\\(.)|[0#?.,@]+(?:E[-+]0+)?/g, '$1$2$3')
    .trim();
  // With a trailing comma, a format shows thousands of what the cell holds, and its words speak of those.
  const isUnit = !isDate && !/[0#],+(?![0#,])/.test(bare) && words !== '' && isUnitText(words);
  return {
    isDate,
    digits: /^00+$/.test(code) ? code.length : 0,
    unit: bare.includes('%') ? '%' : isUnit ? words : undefined,
  };
}

function dateOf(days: number, from1904: boolean): string {
  const start = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  return new Date(start + Math.round(days * DAY_MS)).toJSON()?.replace('T00:00:00.000Z', '') ?? '#DATE!';
}

export function valueOfCell({ t: type, v: value }: CellObject, format: NumberFormat, from1904: boolean): Cell {
  if (type === 'e') return ERRORS[Number(value)] ?? '#ERROR!';
  if (typeof value === 'string') return cleanText(value.replace(/^(\d{4}-\d\d-\d\d)T00:00:00(\.0+)?Z?$/, '$1'));
  if (value instanceof Date) return value.toJSON()?.replace('T00:00:00.000Z', '');
  if (typeof value !== 'number') return value;
  if (type === 'z' || Number.isNaN(value)) return undefined;
  if (format.isDate) return dateOf(value, from1904);
  const isCode = format.digits > 0 && Number.isInteger(value) && value >= 0 && String(value).length < format.digits;
  return isCode ? String(value).padStart(format.digits, '0') : value;
}
