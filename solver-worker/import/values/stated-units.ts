/** What a column's name, or the row or format that gives its unit, says about its numbers. */
import { CURRENCY_CODES, CURRENCY_SIGNS } from '../../../shared/import/number';
import type { ImportOptions } from '../../../shared/import/options';
import type { Column } from '../table';
import { knownUnit, unitInHeader } from './units';

export type Span = NonNullable<ImportOptions['planPeriod']>;

export interface StatedUnits {
  /** What is counted, as written: "kg", "pallets", or a word that we do not know. */
  amount?: string;
  /** `amount` is a unit for certain, and not just a word in brackets. */
  isUnit: boolean;
  /** What amounts or costs are counted over. */
  span?: Span;
  /** 1000 for "k$" or "in thousands". */
  scale: number;
  currency?: string;
  /** The unit of a length or a time. */
  distance?: string;
  /** What a price is for: "container" in "$/Container", "100 kg" in "Rate per 100 kg". */
  per?: string;
}

const SPANS: [Span, string, string][] = [
  ['hour', 'hour|hr|h|stunde|heure', 'hourly'],
  ['day', 'day|d|tag|jour|dia', 'daily|täglich'],
  ['week', 'week|wk|woche|semaine|semana', 'weekly|pw|p[./]w|wöchentlich|hebdomadaire'],
  ['month', 'month|mo|mth|monat|mois|mes', 'monthly|pcm|monatlich|mensuel|mensual'],
  ['quarter', 'quarter|qtr', 'quarterly'],
  ['year', 'year|yr|y|a|annum|jahr|an|ano', 'yearly|annual|annuali[sz]ed|jährlich|annuel|anual|p\\.a|pa'],
];
const SPAN_PATTERNS = SPANS.map(
  ([span, nouns, adjectives]) =>
    [
      span,
      new RegExp(`(?:/ ?|\\b(?:per|pro|par|por|a) )(?:working )?(?:${nouns})\\b|\\b(?:${adjectives})\\b\\.?`, 'i'),
    ] as const,
);
const COUNTED =
  /\b(pallets?|cases?|units?|orders?|parcels?|containers?|boxes|cartons?|pieces|pcs|items?|lit(?:re|er)s?|gallons?|tons?|shipments?|trucks?|truckloads?|teu|m3|cbm|paletten|palettes|requests?|users?|cages?|totes?|crates?|drums?|barrels?|bags?)\b/i;
/** Units that are never converted, but must not be taken for the unit of another column. */
const OTHER_UNITS =
  /\b((sq|cu)\.? ?(ft|m)|(square|cubic) (feet|foot|met(er|re)s?)|m2|ft[23]|cwt|[kmgt]wh|(?<=\()(mt|hl|[mgtp]b))\b/i;
const MONEY = `\\p{Sc}|${CURRENCY_CODES}`;
const CURRENCY = new RegExp(`\\p{Sc}|(?<=\\b[kmt]?)(?:${CURRENCY_CODES})(?=[km]?\\b)`, 'iu');
const PER = /(?:\/ ?|\bper )((?:['’]?\d[\d,.]* ?|(?:hundred|thousand|million|sq\.?|square|cu\.?|cubic) )?\p{L}+\d?)/iu;
/** A price "per thousand units" is not in thousands, and nor is one "per t €". */
const NOT_PER = String.raw`(?<!\bper ['’]?|\p{Sc}/ ?)`;
const scaleBy = (letters: string, words: string): RegExp =>
  new RegExp(`${NOT_PER}(?:(?<!/)\\b(?:${letters}) ?(?:${MONEY})|(?:${MONEY}) ?(?:${letters})\\b|${words})`, 'iu');
const SCALES: [number, RegExp][] = [
  [1e6, scaleBy('m|mn|mm|mio', String.raw`\b(?:millions?|mio|mn)\b`)],
  [
    1e3,
    scaleBy(
      'k|t',
      String.raw`\b(?:thousands?|tsd)\b|(?<![\d,.])['’]?000['’]?s?\b|(?:\bx ?|\(|\bin )1[,.]?000s?\b|\(k\)`,
    ),
  ],
];
const DISTANCES: [string, RegExp][] = [
  ['km', /\b(kms?|kilomet(er|re)s?)\b/i],
  ['mi', /\b(mi|miles?|mileage)\b/i],
  ['m', /\b(m|met(er|re)s?)\b/i],
  ['ms', /\b(ms|milliseconds?)\b/i],
  ['s', /\b(s|secs?|seconds?)\b/i],
  ['min', /\b(mins?|minutes?)\b/i],
  ['h', /\b(h|hrs?|hours?)\b/i],
  ['days', /\bdays\b/i],
];
export const KILOMETRES_IN: Partial<Record<string, number>> = { km: 1, mi: 1.609344, m: 0.001 };

/** "demand_kgPerDay" as separate words, in their own case. */
const spaced = (name: string): string =>
  name
    .slice(0, 200)
    .replace(/(\p{Ll}{2})(\p{Lu})/gu, '$1 $2')
    .replaceAll('_', ' ')
    .replace('²', '2')
    .replace('³', '3');

function amountIn(text: string): Pick<StatedUnits, 'amount' | 'isUnit'> {
  const written = unitInHeader(text);
  if (written && knownUnit(written)) return { amount: written, isUnit: true };
  const known = text.split(/[\s()[\],]+/).find((word) => word.length > 1 && knownUnit(word));
  const counted = COUNTED.exec(text)?.[0].toLowerCase();
  if (known ?? counted) return { amount: known ?? counted?.replace(/(?<!s|teu|m3|cbm|en)$/, 's'), isUnit: true };
  const other = OTHER_UNITS.exec(text)?.[0];
  return { amount: other ?? (written || undefined), isUnit: other !== undefined };
}

export function unitsInText(name: string): StatedUnits {
  if (name === 'LinkSpeedRaw') return { amount: unitInHeader(name), isUnit: true, scale: 1 };
  const text = spaced(name);
  const [span, spanPattern = /$/] = SPAN_PATTERNS.find(([, pattern]) => pattern.test(text)) ?? [];
  const [scale = 1, scalePattern = /$/] = SCALES.find(([, pattern]) => pattern.test(text)) ?? [];
  const rest = text.replace(spanPattern, '').replace(scalePattern, '');
  const currency = CURRENCY.exec(text)?.[0].toUpperCase();
  return {
    ...amountIn(rest),
    span,
    scale,
    currency: currency && (CURRENCY_SIGNS.get(currency) ?? currency),
    distance: DISTANCES.find(([, pattern]) => pattern.test(rest))?.[0],
    per: PER.exec(rest)?.[1].toLowerCase(),
  };
}

export const unitsOfColumn = ({ name, unit }: Column): StatedUnits =>
  unitsInText(unit === undefined ? name : `(${unit.replace(/[()[\]]/g, '')}) ${name}`);

/** Whether a column of money is a price for each unit of something: "Cost/pallet", "Rent per sq ft". */
export function isUnitPrice(column: Column): boolean {
  const { per } = unitsOfColumn(column);
  return per !== undefined && amountIn(`(${per})`).isUnit;
}

/** Whether a cell says only what a column is measured in: "kg", "£ per year", "[deg]". */
export function isUnitText(text: string): boolean {
  if (/^[([].*[)\]]$|^(°|deg(rees?)?|%|y\/n|yes\/no)$/i.test(text)) return true;
  if (text.length > 30 || /[1-9]/.test(text.replace(/m[23]|1,?000/, ''))) return false;
  const { isUnit, span, scale, currency, distance } = unitsInText(`(${text})`);
  return isUnit || scale > 1 || (span ?? currency ?? distance) !== undefined;
}
