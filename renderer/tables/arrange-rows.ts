import type { AttributeValue } from '../../shared/model/network';
import type { Comparison } from '../../shared/scenario/rule';
import { comparer } from '../../shared/scenario/select';
import { folded } from '../map/find-items';
import type { Column } from './column';

export interface Sorting {
  column: number;
  descending: boolean;
}

const CONDITION = /^(.+?)\s*(<=|>=|!=|=|<|>)\s*(\S.*)$/;
const collator = new Intl.Collator('en', { numeric: true, sensitivity: 'base' });

function clauseTest(columns: readonly Column[], clause: string): (item: number) => boolean {
  const [, name, comparison, value] = CONDITION.exec(clause) ?? [];
  const column = name && columns.find(({ label }) => folded(label).replace(' %', '') === folded(name));
  if (column) {
    const test = comparer(comparison as Comparison, /^unlimited$/i.test(value) ? Infinity : value.replace(/%$/, ''));
    return (item) => test(column.value(item));
  }
  const words = folded(clause).split(/\s+/);
  const textual = columns.filter(({ numeric }) => !numeric);
  return (item) => {
    const text = folded(textual.map(({ value: read }) => read(item) ?? '').join('\n'));
    return words.every((word) => text.includes(word));
  };
}

/** Words to find in the text columns, or a condition such as "demand > 100". Several clauses are joined by ";". */
export function filterRows(items: readonly number[], columns: readonly Column[], filter: string): readonly number[] {
  const tests = filter
    .split(';')
    .map((clause) => clause.trim())
    .filter(Boolean)
    .map((clause) => clauseTest(columns, clause));
  return tests.length === 0 ? items : items.filter((item) => tests.every((test) => test(item)));
}

function compare(a: AttributeValue, b: AttributeValue): number {
  if (typeof a === 'number' && typeof b === 'number') return a === b ? 0 : a - b;
  if (typeof a === 'number' || typeof b === 'number') return typeof a === 'number' ? -1 : 1;
  return collator.compare(String(a), String(b));
}

/** Empty cells go last either way, and equal ones keep their order. */
export function sortRows(
  items: readonly number[],
  columns: readonly Column[],
  sorting: Sorting | null,
): readonly number[] {
  const column = sorting && columns[sorting.column];
  if (!column) return items;
  const sign = sorting.descending ? -1 : 1;
  return items
    .map((item) => ({ item, value: column.value(item) }))
    .sort((a, b) => {
      if (a.value === undefined || b.value === undefined) return +(a.value === undefined) - +(b.value === undefined);
      return sign * compare(a.value, b.value);
    })
    .map(({ item }) => item);
}
