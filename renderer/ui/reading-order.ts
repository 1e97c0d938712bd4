const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
const LEFT_TO_RIGHT_MARK = '\u200e';

/** Two Arabic or Hebrew names would change places around an arrow, which does not turn with them. This keeps them apart. */
export const inReadingOrder = (text: string): string =>
  RIGHT_TO_LEFT.test(text) ? text.replaceAll('→', `${LEFT_TO_RIGHT_MARK}→${LEFT_TO_RIGHT_MARK}`) : text;
