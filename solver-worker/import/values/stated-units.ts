/** What a column's name, or the row or format that gives its unit, says about its numbers. */
import type { Column } from '../table';
import { knownUnit, unitInHeader } from './units';

export type Span = 'hour' | 'day' | 'week' | 'month' | 'quarter' | 'year';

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
  /** What a price is for: "container" in "$/Container". */
  per?: string;
}

const SPANS: [Span, string, string][] = [
  ['hour', 'hour|hr|h|stunde|heure', 'hourly'],
  ['day', 'day|d|tag|jour|dia', 'daily'],
  ['week', 'week|wk|woche|semaine|semana', 'weekly|pw'],
  ['month', 'month|mo|mth|monat|mois|mes', 'monthly|pcm'],
  ['quarter', 'quarter|qtr', 'quarterly'],
  ['year', 'year|yr|y|a|annum|jahr|an|ano', 'yearly|annual|annuel|anual|p\\.a|pa'],
];
const SPAN_PATTERNS = SPANS.map(
  ([span, nouns, adjectives]) =>
    [
      span,
      new RegExp(`(?:/ ?|\\b(?:per|pro|par|por|a) )(?:working )?(?:${nouns})\\b|\\b(?:${adjectives})\\b\\.?`, 'i'),
    ] as const,
);
const COUNTED =
  /\b(pallets?|cases?|units?|orders?|parcels?|containers?|boxes|cartons?|pieces|pcs|items?|lit(?:re|er)s?|gallons?|tons?|shipments?|trucks?|truckloads?|teu|m3|cbm|paletten|palettes|requests?|users?)\b/i;
const CODES = 'USD|EUR|GBP|CHF|JPY|CAD|AUD|CNY|INR|SEK|NOK|DKK|PLN|CZK|BRL';
const MONEY = `\\p{Sc}|${CODES}`;
const CURRENCY = new RegExp(`\\p{Sc}|(?<=\\b[kmt]?)(?:${CODES})(?=[km]?\\b)`, 'iu');
const SIGNS: Record<string, string> = { USD: '$', EUR: '€', GBP: '£' };
const scaleBy = (letters: string, words: string): RegExp =>
  new RegExp(`\\b(?:${letters}) ?(?:${MONEY})|(?:${MONEY}) ?(?:${letters})\\b|${words}`, 'iu');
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
    .replace('³', '3');

function amountIn(text: string): Pick<StatedUnits, 'amount' | 'isUnit'> {
  const written = unitInHeader(text);
  if (written && knownUnit(written)) return { amount: written, isUnit: true };
  const known = text.split(/[\s()[\],]+/).find((word) => word.length > 1 && knownUnit(word));
  const counted = COUNTED.exec(text)?.[0].toLowerCase();
  if (known ?? counted) return { amount: known ?? counted?.replace(/(?<!s|teu|m3|cbm|en)$/, 's'), isUnit: true };
  return { amount: written || undefined, isUnit: false };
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
    currency: currency && (SIGNS[currency] ?? currency),
    distance: DISTANCES.find(([, pattern]) => pattern.test(rest))?.[0],
    per: /(?:\/ ?|\bper )(\p{L}+)/iu.exec(rest)?.[1].toLowerCase(),
  };
}

export const unitsOfColumn = ({ name, unit }: Column): StatedUnits =>
  unitsInText(unit === undefined ? name : `(${unit.replace(/[()[\]]/g, '')}) ${name}`);

/** Whether a cell says only what a column is measured in: "kg", "£ per year", "[deg]". */
export function isUnitText(text: string): boolean {
  if (/^[([].*[)\]]$|^(°|deg(rees?)?|%|y\/n|yes\/no)$/i.test(text)) return true;
  if (text.length > 30 || /[1-9]/.test(text.replace(/m3|1,?000/, ''))) return false;
  const { isUnit, span, scale, currency, distance } = unitsInText(`(${text})`);
  return isUnit || scale > 1 || (span ?? currency ?? distance) !== undefined;
}
