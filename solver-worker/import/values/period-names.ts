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
