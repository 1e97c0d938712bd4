/** Finds the ends of a list of lanes whose headers say neither "from" nor "to". */
import { titleOf, type Column, type RawTable } from '../table';
import { keyOf, roleInName } from './headers';
import { areSerial, idsIn, possibleKeys, repeats, shareIn } from './keys';
import { measureIn, namesOnePlace, PHRASES, placeKindIn, sideInName, spacedWords } from './planner-words';

const COLUMNS_TRIED = 8;
const MOSTLY = 0.8;

const isMeasured = ({ name }: Column): boolean =>
  [PHRASES.distance, PHRASES.time, PHRASES.laneCost, /\bcapacity\b/].some((phrase) => phrase.test(spacedWords(name)));

const namesPlace = ({ name }: Column): boolean => (placeKindIn(name) ?? 'demand') !== 'demand' && !namesOnePlace(name);

function refersToList(column: Column, lists: readonly RawTable[]): boolean {
  const ids = idsIn(column);
  return lists
    .flatMap(possibleKeys)
    .some(
      (key) =>
        shareIn(ids, idsIn(key)) >= MOSTLY &&
        (!areSerial(ids) || namesPlace(column) || keyOf(key.name) === keyOf(column.name)),
    );
}

/** Two columns that hold the ids of other tables, or else that are headed as a site and a customer. The site is first. */
export function endsByReference(table: RawTable, others: readonly RawTable[]): [Column, Column] | undefined {
  const title = titleOf(table);
  const isNamedAsLanes = roleInName(title) === 'links';
  if (!table.sheet?.headerRow || !(isNamedAsLanes || table.columns.some(isMeasured))) return undefined;
  const tried = table.columns.slice(0, COLUMNS_TRIED).filter((column) => !isMeasured(column));
  const named = (['sites', 'customers'] as const).flatMap(
    (side) => tried.find((column) => namesPlace(column) && sideInName(column.name) === side) ?? [],
  );
  const referring = tried.filter((column) => refersToList(column, others));
  const ends =
    named.length === 2 && named.every((end) => referring.includes(end))
      ? named
      : referring.length >= 2
        ? referring
        : named;
  if (ends.length < 2) return undefined;
  // A list of customers may name the warehouse that serves each today.
  const listsPairs = isNamedAsLanes || (ends.slice(0, 2).every(repeats) && placeKindIn(title) !== 'demand');
  return listsPairs || (measureIn(title) ?? 'matrix') !== 'matrix' ? [ends[0], ends[1]] : undefined;
}
