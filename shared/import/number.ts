export type DecimalMark = 'point' | 'comma';

/** A number as typed, taken apart but not yet interpreted. */
export interface TypedNumber {
  negative: boolean;
  /** With their points, commas and spaces. */
  digits: string;
  exponent: string;
  currency: string;
  unit: string;
}

const LONGEST_NUMBER = 400;
const PLAIN = /^[-+]?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?$/;
export const CURRENCY_CODES = 'USD|EUR|GBP|CHF|JPY|CAD|AUD|CNY|INR|SEK|NOK|DKK|PLN|CZK|BRL';
const CURRENCY = String.raw`(?:[A-Z]{1,2})?\p{Sc}|${CURRENCY_CODES}|zł|Kč|kr\.?`;
const TYPED = new RegExp(
  String.raw`^([-+]?) ?(${CURRENCY})? ?(-?)([.,]?\d(?:[\d.,' ]*\d)?\.?)([eE][-+]?\d+)? ?(${CURRENCY})? ?([\p{L}/°][\p{L}\p{Sc}/.³²° ]*)?$`,
  'u',
);
export const CURRENCY_SIGNS = new Map([
  ['USD', '$'],
  ['US$', '$'],
  ['EUR', '€'],
  ['GBP', '£'],
]);
const UNLIMITED = /^\+?(inf|infinity|infinite|unlimited|unbounded|no limit|∞)$/i;

export const meansUnlimited = (text: string): boolean => UNLIMITED.test(text.trim());

/** For formats that define their numbers. Anything else stays text, to be reported where it is used. */
export function numberOrText(text: string): number | string {
  const value = PLAIN.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : text;
}

/** Accountants put a negative amount in brackets, or its sign last. */
export const withLeadingSign = (text: string): string =>
  text.replace(/^\((.*)\)$/, '-$1').replace(/^([\d.,]+)-$/, '-$1');

export function takeApart(text: string): TypedNumber | undefined {
  if (text.length > LONGEST_NUMBER) return undefined;
  if (/^\d+(\.\d+)?$/.test(text)) return { negative: false, digits: text, exponent: '', currency: '', unit: '' };
  const tidy = text
    .normalize('NFKC')
    .trim()
    .replace(/^'/, '')
    .replace(/\s+/g, ' ')
    .replace(/[−–]/g, '-')
    .replace(/’/g, "'");
  const match = TYPED.exec(withLeadingSign(tidy));
  if (!match) return undefined;
  const [, sign, before, innerSign, digits, exponent = '', after, unit = ''] = match;
  const currency = before ?? after ?? '';
  const negative = sign === '-' || innerSign === '-';
  return { negative, digits, exponent, currency: CURRENCY_SIGNS.get(currency) ?? currency, unit };
}

// Groups of three, or the Indian twos before a last three.
const SPELLINGS: Record<DecimalMark, RegExp> = {
  point: /^(\d*|[1-9]\d{0,2}([,' ])\d{3}(\2\d{3})*|[1-9]\d?(,\d{2})+,\d{3})(\.\d*)?$/,
  comma: /^(\d*|[1-9]\d{0,2}([.' ])\d{3}(\2\d{3})*)(,\d*)?$/,
};

/** NaN if the digits cannot be read with this decimal mark. */
export function valueWith({ negative, digits, exponent }: TypedNumber, mark: DecimalMark): number {
  if (!SPELLINGS[mark].test(digits)) return NaN;
  const plain = mark === 'point' ? digits.replace(/[,' ]/g, '') : digits.replace(/[.' ]/g, '').replace(',', '.');
  const value = Number(plain + exponent);
  return negative && value !== 0 ? -value : value;
}

/** The decimal mark that this number proves, if only one of them can read it. */
export function markProvedBy({ digits }: TypedNumber): DecimalMark | undefined {
  const point = SPELLINGS.point.test(digits);
  return point === SPELLINGS.comma.test(digits) ? undefined : point ? 'point' : 'comma';
}
