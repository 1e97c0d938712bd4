import type { Cell } from '../table';

const YES = /^(true|t|yes|y|1|1[.,]0+|x|on|✓|✔|ja|j|oui|s[ií]|sim|wahr|vrai|verdadero|vero|waar)$/;
const NO = /^(false|f|no|n|0|0[.,]0+|off|✗|✘|nein|nee|non|não|falsch|faux|falso|onwaar)$/;
const ONE_WAY = /^(directed|one[ -]?way|unidirectional|forwards?|ab|ft|a ?(to|-?>) ?b)$/;
const BACKWARDS = /^(-1|backwards?|reversed?|ba|tf|b ?(to|-?>) ?a)$/;
const TWO_WAY = /^(undirected|two[ -]?way|bidirectional|both([ -](ways|directions))?|mutual)$/;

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

/** One-way, from the target to the source. */
export const meansBackwards = (cell: Cell): boolean => BACKWARDS.test(wordOf(cell));

/** `existing` and `planned` say when, and leave open whether to plan with it. */
export type Status = 'on' | 'off' | 'existing' | 'planned';

const STATUSES: [Status, RegExp][] = [
  [
    'off',
    /^(excluded?|closed?|inactive|decommissioned|retired|disabled|down|offline|out of (service|use)|not (in (service|use)|available|allowed)|unavailable|cancell?ed|deleted|removed|deprovision(ed|ing)|obsolete|shut( down)?|forbidden|rejected|lost|churned|inaktiv|geschlossen|ferm[eé]|cerrado)$/,
  ],
  [
    'on',
    /^(included?|consider|active|enabled|up|online|in (service|use)|operational|live|available|allowed|ok|candidate|potential|possible|option(al)?|new|aktiv|actif|activo)$/,
  ],
  ['existing', /^(existing|current|open|owned|fixed|keep|must open|required|mandatory)$/],
  ['planned', /^(planned|proposed|future|prospect(ive)?|under construction|provisioning)$/],
];

/** `switchedOff` has the planner's own words for off. Undefined for a word that we do not know. */
export function statusOf(cell: Cell, switchedOff: readonly string[] = []): Status | undefined {
  const word = wordOf(cell);
  if (switchedOff.some((own) => wordOf(own) === word)) return 'off';
  const answer = yesOrNo(cell);
  if (answer !== undefined) return answer ? 'on' : 'off';
  return STATUSES.find(([, pattern]) => pattern.test(word.replace(/[_-]/g, ' ')))?.[0];
}
