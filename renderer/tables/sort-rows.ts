import type { AttributeValue } from '../../shared/model/network';
import type { Column } from './column';

export interface Sorting {
  column: number;
  descending: boolean;
}

const collator = new Intl.Collator('en', { numeric: true, sensitivity: 'base' });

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
