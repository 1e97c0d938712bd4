/** How tables refer to each other: which columns could be ids, and whose ids a column holds. */
import { isMeasure } from '../../../shared/import/options';
import { takeApart } from '../../../shared/import/number';
import { isBlank, textOf, type Column, type RawTable } from '../table';
import { columnFor, isMatrix, placesAcross, type MappedTable } from './mapped-table';

const ROWS_COMPARED = 200_000;
const MOST_UNITS = 4;
const COLUMNS_COMPARED = 12;

export type Ids = ReadonlySet<string>;

const distinct = new WeakMap<Column, Ids>();

export function idsIn(column: Column | undefined): Ids {
  if (!column) return new Set();
  let ids = distinct.get(column);
  if (!ids) {
    const found = new Set<string>();
    const rows = Math.min(column.cells.length, ROWS_COMPARED);
    for (let row = 0; row < rows; row++) {
      const text = textOf(column.cells[row]);
      if (text !== undefined) found.add(text);
    }
    distinct.set(column, (ids = found));
  }
  return ids;
}

export const unionOf = (sets: readonly Ids[]): Ids =>
  sets.length === 1 ? sets[0] : new Set(sets.flatMap((set) => [...set]));

export function countShared(ids: Ids, others: Ids): number {
  let count = 0;
  for (const id of ids) if (others.has(id)) count++;
  return count;
}

/** The part of `ids` that is among `others`. */
export const shareIn = (ids: Ids, others: Ids): number => (ids.size === 0 ? 0 : countShared(ids, others) / ids.size);

/** Looks past the first rows, since a long list may give every place for one year before it starts on the next. */
export function repeats(column: Column | undefined): boolean {
  const filled = column?.cells.slice(0, ROWS_COMPARED).filter((cell) => !isBlank(cell)) ?? [];
  return idsIn(column).size < filled.length;
}

/** Small whole numbers match each other by chance, and so prove nothing. */
export const areSerial = (ids: Ids): boolean => [...ids].slice(0, 100).every((id) => /^(0|[1-9]\d{0,3})$/.test(id));

/** The filled cells among a column's first rows, but for totals and notes. */
export const dataIn = ({ sheet }: RawTable, { cells }: Column): string[] =>
  cells.slice(0, 1000).flatMap((cell, row) => (sheet?.asides.has(row) ? [] : (textOf(cell) ?? [])));

export function holdsAmounts(table: RawTable, column: Column): boolean {
  const sample = dataIn(table, column);
  const numbers = sample.flatMap((text) => takeApart(text) ?? []);
  // "10 High Street" starts with a number too.
  return numbers.length > sample.length / 2 && new Set(numbers.map(({ unit }) => unit)).size <= MOST_UNITS;
}

/** The columns that have another value in every row. */
export const possibleKeys = (table: RawTable): Column[] =>
  table.columns.slice(0, COLUMNS_COMPARED).filter((column) => {
    const sample = dataIn(table, column);
    return (
      sample.length > 0 && sample.length >= Math.min(table.rowCount, 1000) / 2 && new Set(sample).size === sample.length
    );
  });

export const keyColumnOf = (mapped: MappedTable): Column | undefined =>
  columnFor(mapped, 'id') ?? columnFor(mapped, 'destination');

export const keysOf = (tables: readonly MappedTable[]): Ids =>
  unionOf(tables.map((mapped) => idsIn(keyColumnOf(mapped))));

/** Links, and the distances, times, costs or capacities between places. */
export const joinsPlaces = ({ role }: MappedTable): boolean => role === 'links' || isMeasure(role);

export const firstEnd = (mapped: MappedTable): Column | undefined =>
  columnFor(mapped, 'source') ?? columnFor(mapped, 'origin');
export const secondEnd = (mapped: MappedTable): Column | undefined =>
  columnFor(mapped, 'target') ?? columnFor(mapped, 'destination');

/** Sources and targets, or the places down and across a matrix. */
export function endsOf(mapped: MappedTable): [Ids, Ids] {
  if (!isMatrix(mapped)) return [idsIn(firstEnd(mapped)), idsIn(secondEnd(mapped))];
  const down = firstEnd(mapped)?.cells.flatMap((cell, row) =>
    mapped.table.sheet?.asides.has(row) ? [] : (textOf(cell) ?? []),
  );
  return [new Set(down), new Set(placesAcross(mapped).map(({ column }) => column.name))];
}

/** The pairs of a list, whichever way round each is written. */
export function pairsOf(mapped: MappedTable): Ids {
  const targets = secondEnd(mapped)?.cells ?? [];
  const sources = firstEnd(mapped)?.cells.slice(0, ROWS_COMPARED) ?? [];
  return new Set(sources.map((source, row) => [String(source), String(targets[row])].sort().join('\n')));
}
