import type { Span } from './stated-units';

const MONTHS = [
  'jan(uary?|vier)?|ene(ro)?',
  'feb(ruary?|rero)?|fev(r|rier)?',
  'mar(ch|z|zo|s)?|mrz',
  'apr(il)?|avr(il)?|abr(il)?',
  'ma[yi]o?',
  'jun(e|i|io)?|juin',
  'jul(y|i|io)?|juil(let)?',
  'aug(ust)?|aout|ago(sto)?',
  'sep(t|tember|tembre|tiembre)?',
  'o[ck]t(ober|obre|ubre)?',
  'nov(ember|embre|iembre)?',
  'de[cz](ember|embre)?|dic(iembre)?',
].join('|');
const YEAR = String.raw`(?:fy ?)?(?:19|20)\d\d(?:[-/]\d\d){0,2}|fy ?\d\d`;
const NUMBERED = String.raw`q[1-4]|(?:year|yr|month|week|wk|period|quarter) ?\d{1,2}`;
const PART = `(?:${YEAR}|${NUMBERED}|(?:${MONTHS})(?:[- ]\\d\\d)?)`;
const PERIOD = new RegExp(String.raw`(?<![\p{L}\d])${PART}(?:[- ]${PART})?(?![\p{L}\d])`, 'iu');

/** The year, month or quarter that a name holds, and the rest of the name: "Demand 2025", "Jan", "Q1 sales". */
export function periodIn(name: string): { period: string; rest: string } | undefined {
  const plain = name.slice(0, 200).normalize('NFKD').replace(/\p{M}/gu, '').replaceAll('_', ' ');
  const period = PERIOD.exec(plain)?.[0];
  return period === undefined ? undefined : { period, rest: plain.replace(PERIOD, ' ').trim() };
}

export const isPeriod = (name: string): boolean => periodIn(name)?.rest === '';

/** Shortest first, since "Jan 2025" is a month. */
const SPANS_BY_NAME: [Span, RegExp][] = [
  ['week', /\b(week|wk)/i],
  ['month', new RegExp(String.raw`\b(month|monat|mois|${MONTHS})\b`, 'i')],
  ['quarter', /\b(q[1-4]\b|quarter)/i],
  ['year', new RegExp(String.raw`\b(year|yr|jahr|${YEAR})`, 'i')],
];
const DAYS_IN: [Span, number][] = [
  ['day', 1],
  ['week', 7],
  ['month', 30],
  ['quarter', 91],
  ['year', 365],
];
const DAY_MS = 86_400_000;

/** How long each of several periods is, by their names or by the step between their dates. */
export function spanOfPeriods(names: readonly string[]): Span | undefined {
  const dates = names.map((name) => /\b\d{4}-(0[1-9]|1[0-2])(-\d\d)?$/.exec(name)?.[0]);
  if (dates.every((date) => date !== undefined)) {
    const [first, second] = dates.map((date) => Date.parse(date) / DAY_MS).sort((a, b) => a - b);
    return DAYS_IN.find(([, days]) => Math.abs(second - first - days) <= days / 10)?.[0];
  }
  const spans = new Set(names.map((name) => SPANS_BY_NAME.find(([, pattern]) => pattern.test(name))?.[0]));
  return spans.size === 1 ? [...spans][0] : undefined;
}
