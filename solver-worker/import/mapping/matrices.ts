/** Tables with places down the side and across the top. */
import type { Measure } from '../../../shared/import/options';
import { titleOf, type RawTable } from '../table';
import { isPeriod } from '../values/period-names';
import { unitsInText, type StatedUnits } from '../values/stated-units';
import { isKnownHeader } from './headers';
import { holdsAmounts, idsIn, possibleKeys, type Ids } from './keys';
import { sampleOf } from './mapped-table';
import { isPlannerHeader, measureIn, namesOnePlace, placeKindIn } from './planner-words';

const COLUMNS_TRIED = 100;

/** All that is written around a matrix, nearest first. */
const captionsOf = (table: RawTable): string[] => [
  table.columns[0]?.name ?? '',
  table.sheet?.title ?? '',
  titleOf(table),
];

export const statedMeasure = (table: RawTable): Measure | 'matrix' | undefined =>
  captionsOf(table)
    .map(measureIn)
    .find((measure) => measure !== undefined);

/** The slash in a corner such as "Depot/Customer" parts rows from columns, and does not mean "per". */
export function unitsOfMatrix(table: RawTable): StatedUnits {
  const withoutAxis = (slashed: string, word: string): string =>
    placeKindIn(word) || /^(from|to|origin|destination)$/i.test(word) ? '' : slashed;
  const [corner, ...others] = captionsOf(table);
  return unitsInText([corner.replace(/(?<=\p{L} ?)\/ ?(\p{L}+)/u, withoutAxis), ...others].join(' , '));
}

/** Its header names places: those down its first column, those of other tables, or any if it says what it measures. */
export function looksLikeMatrix(table: RawTable, ends: Ids, others: readonly RawTable[]): boolean {
  const [first, ...rest] = table.columns;
  if (!table.sheet?.headerRow || rest.length < (first?.name === 'Column 1' ? 1 : 2)) return false;
  const across = rest.slice(0, COLUMNS_TRIED).filter(({ name }) => name !== 'Column 2');
  const mostlyAmong = (isPlace: (name: string) => boolean): boolean =>
    across.filter(({ name }) => isPlace(name)).length > across.length / 2;
  const down = new Set(sampleOf(first));
  if (mostlyAmong((name) => down.has(name) || ends.has(name))) return true;

  const isField = (name: string): boolean =>
    /^Column \d+$/.test(name) ||
    isKnownHeader(name) ||
    isPeriod(name) ||
    (isPlannerHeader(name) && !namesOnePlace(name));
  const places = across.filter((column) => !isField(column.name) && holdsAmounts(table, column));
  if (!across.some((column) => holdsAmounts(table, column))) return false;
  if (others.flatMap(possibleKeys).some((key) => mostlyAmong((name) => idsIn(key).has(name)))) return true;
  const hasCorner = first.name === 'Column 1' || /[/\\]/.test(first.name);
  const saysSo = (statedMeasure(table) ?? 'matrix') !== 'matrix';
  return (
    places.length >= 2 &&
    places.length >= across.length - 2 &&
    (saysSo || (hasCorner && places.length === across.length))
  );
}
