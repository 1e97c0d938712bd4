/** A table's filter: words to find, and conditions such as "demand > 1,000", joined by "and" and "or". */
import { meansUnlimited } from '../../shared/import/number';
import { comparisonWords } from '../../shared/scenario/describe';
import type { Comparison } from '../../shared/scenario/rule';
import { comparer } from '../../shared/scenario/select';
import { folded } from '../map/find-items';
import { readNumber } from '../ui/read-number';
import { findColumn } from './cells';
import type { Column } from './column';

type Test = (item: number) => boolean;

export interface Filter {
  test: Test;
  /** Why a condition could not be read. It is then left out. */
  fault?: string;
}

interface Condition {
  column: Column;
  comparison: Comparison;
  value: string;
}

const SIGNS = /^([^<>=!≤≥≠]+?)\s*(<=|>=|!=|<>|==|[=<>≤≥≠])\s*(.*)$/;
const WORDS = /^(.+?)\s+(is not|is under|is at most|is over|is at least|is|contains)\s+(.+)$/i;
const comparisonOf = new Map<string, string>([
  ...Object.entries({ '<>': '!=', '≠': '!=', '==': '=', '≤': '<=', '≥': '>=' }),
  ...Object.entries(comparisonWords).map(([sign, words]): [string, string] => [words, sign]),
]);

function conditionIn(columns: readonly Column[], clause: string): Condition | undefined {
  const [, heading, written, value] = SIGNS.exec(clause) ?? WORDS.exec(clause) ?? [];
  const column = heading === undefined ? undefined : columns[findColumn(columns, heading)];
  const comparison = column && ((comparisonOf.get(written.toLowerCase()) ?? written) as Comparison);
  return column && comparison && { column, comparison, value };
}

function conditionTest({ column, comparison, value }: Condition): Test | string {
  if (value === '') return `Enter a value for ${column.label}.`;
  if (/^blank$/i.test(value)) return (item) => (column.value(item) === undefined) === (comparison === '=');
  if (!column.numeric || comparison === 'contains') {
    const test = comparer(comparison, folded(value), true);
    return (item) => test(column.value(item) === undefined ? undefined : folded(String(column.value(item))));
  }
  const bound = meansUnlimited(value) ? { value: Infinity } : readNumber(value.replace(/%$/, ''), column);
  if ('error' in bound) return `${column.label}: ${bound.error}`;
  const test = comparer(comparison, bound.value);
  return (item) => test(column.value(item));
}

function clauseTest(columns: readonly Column[], clause: string): Test | string {
  const condition = conditionIn(columns, clause);
  if (condition) return conditionTest(condition);
  const unknown = SIGNS.exec(clause)?.[1];
  if (unknown) return `No column is called “${unknown}”.`;
  const words = folded(clause).split(/\s+/);
  const textual = columns.filter(({ numeric }) => !numeric);
  return (item) => {
    const text = folded(textual.map(({ value }) => value(item) ?? '').join('\n'));
    return words.every((word) => text.includes(word));
  };
}

/** Groups of clauses: all of one group must hold. "and" also occurs in values, as in "region = Tyne and Wear". */
function clausesOf(columns: readonly Column[], text: string): string[][] {
  const [first, ...rest] = text.split(/(;|,\s|\s(?:and|or|&&?)\s)/i);
  const groups = [[first.trim()]];
  for (let at = 0; at < rest.length; at += 2) {
    const [joint, clause] = [rest[at].trim().toLowerCase(), rest[at + 1].trim()];
    const group = groups[groups.length - 1];
    const last = conditionIn(columns, group[group.length - 1]);
    const isValue = last && !last.column.numeric && !conditionIn(columns, clause) && !SIGNS.test(clause);
    if (joint === 'or')
      groups.push([isValue ? `${last.column.label} ${comparisonWords[last.comparison]} ${clause}` : clause]);
    else if (isValue && joint !== ';') group[group.length - 1] += rest[at] + clause;
    else group.push(clause);
  }
  return groups.map((group) => group.filter(Boolean)).filter((group) => group.length > 0);
}

export function readFilter(columns: readonly Column[], text: string): Filter {
  const groups = clausesOf(columns, text).map((group) => group.map((clause) => clauseTest(columns, clause)));
  const holds = (item: number, tests: (Test | string)[]): boolean =>
    tests.every((test) => typeof test === 'string' || test(item));
  return {
    test: (item) => groups.length === 0 || groups.some((tests) => holds(item, tests)),
    fault: groups.flat().find((test) => typeof test === 'string'),
  };
}
