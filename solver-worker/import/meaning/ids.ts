/** Which column of a list of places is its id. */
import { dataIn, endsOf, holdsAmounts, joinsPlaces, possibleKeys, repeats, unionOf, type Ids } from '../mapping/keys';
import {
  columnFor,
  coverage,
  mappedAs,
  sampleOf,
  withRole,
  type MappedColumn,
  type MappedTable,
} from '../mapping/mapped-table';
import { PHRASES, placeKindIn, spacedWords } from '../mapping/planner-words';
import { isFreeForm, spareColumns, type Inference } from './inference';
import { titleOf } from '../table';

function makeId(mapped: MappedTable, chosen: MappedColumn): void {
  const current = mappedAs(mapped, 'id');
  if (current) current.field = 'attribute';
  Object.assign(chosen, { field: 'id', basis: 'loose' });
}

const mayBeId = ({ field, basis }: MappedColumn): boolean =>
  basis !== 'planner' && (field === 'attribute' || field === 'label');

/** Headers can mislead: the id is the column that the links actually refer to. */
function matchIdToLinks(nodes: MappedTable, sample: Ids, allEnds: () => Ids): boolean {
  const current = columnFor(nodes, 'id');
  if (current && coverage(current, sample) > 0) return true;
  const ends = allEnds();
  if (current && coverage(current, ends) > 0) return true;
  const [best] = nodes.columns
    .filter((mapped) => mayBeId(mapped) && !repeats(mapped.column))
    .map((mapped) => ({ mapped, found: coverage(mapped.column, ends) }))
    .sort((a, b) => b.found - a.found);
  if (!best || best.found === 0 || best.found < Math.min(ends.size, nodes.table.rowCount) / 2) return false;
  makeId(nodes, best.mapped);
  return true;
}

/** With nothing to refer to it, any column will do that tells the rows apart, and failing that their numbers. */
function chooseOwnId(nodes: MappedTable): void {
  const { table } = nodes;
  const current = columnFor(nodes, 'id');
  // A town is a poor id for a warehouse or a customer that has another, and none at all where it comes twice.
  const isPoor = current && PHRASES.town.test(spacedWords(current.name));
  if (current && !(isPoor && (repeats(current) || placeKindIn(titleOf(table))))) return;
  const keys = possibleKeys(table);
  const open = nodes.columns.filter((mapped) => mayBeId(mapped) && keys.includes(mapped.column));
  const named = (phrase: RegExp): MappedColumn | undefined =>
    open.find(({ column }) => phrase.test(spacedWords(column.name)));
  const chosen =
    open.find(
      ({ column }) => PHRASES.key.test(spacedWords(column.name)) && !PHRASES.postcode.test(spacedWords(column.name)),
    ) ??
    open.find(({ column }) => (placeKindIn(column.name) ?? 'demand') !== 'demand' && !holdsAmounts(table, column)) ??
    named(PHRASES.name);
  if (!chosen && current && !repeats(current)) return;
  const fallback = chosen ?? open.find(({ column }) => !holdsAmounts(table, column)) ?? named(PHRASES.postcode);
  if (fallback) return makeId(nodes, fallback);
  const isPlaced = (mapped: MappedColumn): boolean =>
    ['lat', 'y'].includes(mapped.field) ||
    [PHRASES.town, PHRASES.postcode].some((phrase) => phrase.test(spacedWords(mapped.column.name)));
  if (!nodes.columns.some(isPlaced)) return;
  // A place that is listed twice keeps its own column, and is asked about as a repeated id.
  const listedTwice = spareColumns(nodes).find(
    ({ column }) => placeKindIn(column.name) === 'customers' && dataIn(table, column).length > 0,
  );
  if (listedTwice) return makeId(nodes, listedTwice);
  const numbers = { name: 'Row', cells: Array.from({ length: table.rowCount }, (_, row) => row + 1) };
  const numbered: MappedColumn = { column: numbers, field: 'attribute', basis: 'loose' };
  nodes.columns.push(numbered);
  makeId(nodes, numbered);
}

export function settleIds({ tables }: Inference): void {
  const joining = tables.filter(joinsPlaces);
  const sample = new Set(
    withRole(tables, 'links').flatMap((links) =>
      [columnFor(links, 'source'), columnFor(links, 'target')].flatMap(sampleOf),
    ),
  );
  let ends: Ids | undefined;
  const allEnds = (): Ids => (ends ??= unionOf(joining.flatMap(endsOf)));
  for (const nodes of withRole(tables, 'nodes')) {
    const basis = mappedAs(nodes, 'id')?.basis;
    if (basis === 'planner' || basis === 'format' || nodes.table.naming !== 'free') continue;
    const isMatched = matchIdToLinks(nodes, sample, allEnds);
    if (!isMatched && joining.length === 0 && isFreeForm(nodes)) chooseOwnId(nodes);
  }
}
