import { flagsFor, flagsForEntry, type Entry } from './choices';
import type { ImportOptions } from './options';

export interface Answer {
  label: string;
  /** What it adds to the options, from which its flags follow. */
  choice: ImportOptions;
  /** The number that the planner gives with it. */
  entry?: Entry;
  /** The reading in force. */
  taken?: boolean;
}

/** A town that the gazetteer does not have, or has several of. */
export interface UnsettledPlace {
  name: string;
  suggestions: Answer[];
}

/**
 * One thing that the importer worked out about the files.
 * A `question` could change the answer, and the files do not settle it. A `notable` decision is sure enough, but
 * surprising enough to be warned of. The rest are `plain`.
 */
export interface Decision {
  /** Names it, the same on every reading of the same files. */
  topic: string;
  standing: 'question' | 'notable' | 'plain';
  /** The question, or else what was decided. */
  text: string;
  /** What in the files gave rise to it. */
  evidence: string;
  answers: Answer[];
  places?: UnsettledPlace[];
}

export const isQuestion = ({ standing }: Decision): boolean => standing === 'question';

export const flagsOf = ({ choice, entry }: Answer): string =>
  [...(entry ? [flagsForEntry(entry)] : []), ...flagsFor(choice)].join(' ');

/** But for the short names of months, which are periods. */
const inLowerCase = (label: string): string =>
  /^(?!Yes|Any|The)\p{Lu}\p{Ll}{2}($|[- ]\d)/u.test(label)
    ? label
    : label.replace(/^\p{Lu}(?!\p{Lu})/u, (first) => first.toLowerCase());

function adviceFor(answer: Answer): string {
  const flags = flagsOf(answer);
  return flags.endsWith(` ${answer.label}`)
    ? flags
    : `${flags} (${inLowerCase(answer.label)}${/\b(of|by|to|costs|carries)$/.test(answer.label) && answer.entry ? ' N' : ''})`;
}

const advice = (answers: readonly Answer[]): string => answers.map(adviceFor).join(', or ');

/** For the command line, where flags take the place of buttons. */
export function describeDecision(decision: Decision): string {
  const { text, evidence, answers, places = [] } = decision;
  if (!isQuestion(decision)) {
    const others = answers.filter(({ taken }) => !taken);
    return [text, evidence, others.length > 0 ? `Otherwise add ${advice(others)}.` : ''].filter(Boolean).join(' ');
  }
  const taken = answers.find((answer) => answer.taken);
  const meanwhile = taken ? ` Going on with: ${inLowerCase(taken.label)}.` : '';
  const eachPlace = places.map(
    ({ name, suggestions }) =>
      `\n  ${name}: ${suggestions.map((town) => `${flagsOf(town)} (${town.label})`).join(', or ') || 'not found'}`,
  );
  const anyPlace = places.length > 0 ? ' Give a position with --place NAME=LAT,LON.' : '';
  return `${evidence} ${text}${meanwhile} Answer with ${advice(answers)}.${anyPlace}${eachPlace.join('')}`;
}
