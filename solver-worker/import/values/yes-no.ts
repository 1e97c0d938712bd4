import type { Cell } from '../table';

const YES = /^(true|t|yes|y|1|1[.,]0+|x|on|✓|✔|ja|j|oui|s[ií]|sim|wahr|vrai|verdadero|vero|waar)$/;
const NO = /^(false|f|no|n|0|0[.,]0+|off|✗|✘|nein|nee|non|não|falsch|faux|falso|onwaar)$/;
const ONE_WAY = /^(directed|one[ -]?way|unidirectional)$/;
const TWO_WAY = /^(undirected|two[ -]?way|bidirectional|both|mutual)$/;

const wordOf = (cell: Cell): string => String(cell).trim().toLowerCase();

/** Undefined if the cell says neither. */
export function yesOrNo(cell: Cell): boolean | undefined {
  if (typeof cell === 'boolean') return cell;
  const word = wordOf(cell);
  return YES.test(word) ? true : NO.test(word) ? false : undefined;
}

/** True for a word that means one-way, false for one that means two-way. */
export function directionWord(cell: Cell): boolean | undefined {
  const word = wordOf(cell);
  return ONE_WAY.test(word) ? true : TWO_WAY.test(word) ? false : undefined;
}
