const WORD = '[\\u0590-\\u08ff\\ufb1d-\\ufdff\\ufe70-\\ufefc\\u200c]+';
const RIGHT_TO_LEFT_WORDS = new RegExp(`${WORD}(?:[ \\d-]+${WORD})*`, 'g');
const ISOLATE = '\u2068';
const END_ISOLATE = '\u2069';

/** Isolates Arabic and Hebrew names. Two would otherwise change places around an arrow, which does not turn with them. */
export const inReadingOrder = (text: string): string =>
  text.replace(RIGHT_TO_LEFT_WORDS, (name) => ISOLATE + name + END_ISOLATE);
