import { isMeasure, isSide, type Field, type ImportOptions, type TableRole } from '../../../shared/import/options';
import { isCalled, titleOf, type RawTable } from '../table';
import { takeApart } from '../../../shared/import/number';
import { guessColumns, type Ends } from './guess-columns';
import { possibleKeys } from './keys';
import { looksLikeMatrix } from './matrices';
import { endsByReference } from './pair-lists';
import { PHRASES, placeKindIn, rankAsDemand, spacedWords } from './planner-words';
import { keyOf, roleInName } from './headers';
import { columnFor, coverage, mappedAs, sampleOf, withRole, type MappedTable } from './mapped-table';

/** A wider table is a matrix, or no list of lanes. */
const MOST_LIST_COLUMNS = 30;

const has = (mapped: MappedTable, ...fields: Field[]): boolean => fields.every((field) => mappedAs(mapped, field));
const hintOf = (table: RawTable): TableRole | undefined => roleInName(table.part ?? table.file);
const allNumbers = (texts: string[]): boolean => texts.every((text) => takeApart(text) !== undefined);

/** A sample of the ids that links end at. */
const sampleEnds = (tables: readonly MappedTable[]): Set<string> =>
  new Set(
    withRole(tables, 'links').flatMap((links) => [
      ...sampleOf(columnFor(links, 'source')),
      ...sampleOf(columnFor(links, 'target')),
    ]),
  );

/** The possible readings of a table whose role is open. */
interface Candidate {
  table: RawTable;
  asNodes: MappedTable;
  asLinks: MappedTable;
  asDemands: MappedTable;
  /** Where no header says which they are. */
  ends?: Ends;
}

function listsPairs({ table, asNodes, asLinks, ends }: Candidate): boolean {
  if (ends) return true;
  if (!has(asLinks, 'source', 'target')) return false;
  if (table.sheet?.headerRow === 0) {
    // "york,4" is a node and its demand; "1,4" is a link.
    const [first, second] = table.columns.map(sampleOf);
    const isList = table.columns.length === 2 && allNumbers(second) && !allNumbers(first);
    return !isList && !(table.columns.length === 2 && hintOf(table) === 'demands');
  }
  // Nodes can have a "source" and an "end" too.
  return has(asLinks, 'capacity') || !(hintOf(table) === 'nodes' && has(asNodes, 'id'));
}

function listsTraffic({ table, asLinks, asDemands, ends }: Candidate): boolean {
  if (ends) return false;
  if (table.sheet?.headerRow === 0) return hintOf(table) === 'demands';
  return (
    hintOf(table) !== 'links' && !has(asLinks, 'capacity') && (has(asDemands, 'demand') || hintOf(table) === 'demands')
  );
}

/** Named as sites or customers, or with towns and what they need, and with a row for each. */
function listsPlaces(table: RawTable, ends: ReadonlySet<string>): boolean {
  const hasHeader = (test: (name: string) => boolean): boolean => table.columns.some(({ name }) => test(name));
  const hasTowns = hasHeader((name) =>
    [PHRASES.town, PHRASES.postcode].some((phrase) => phrase.test(spacedWords(name))),
  );
  const keys = possibleKeys(table);
  if (ends.size > 0)
    return placeKindIn(titleOf(table)) !== undefined && keys.some((key) => coverage(key, ends) > table.rowCount / 2);
  const isNamed = [titleOf(table), table.columns[0]?.name ?? ''].some((name) => placeKindIn(name) !== undefined);
  return (isNamed && keys.length > 0) || (hasTowns && (isNamed || hasHeader((name) => rankAsDemand(name) >= 0)));
}

/** A table with one node to a row either declares the nodes, or only gives some of them a demand. */
function roleOfList(
  { table, asNodes, asDemands }: Candidate,
  ends: ReadonlySet<string>,
  inWorkbook: boolean,
): TableRole {
  const hint = hintOf(table);
  const described = asNodes.columns.filter(({ field }) => !['attribute', 'ignore', 'id', 'label'].includes(field));
  const onlyDemand = described.every(({ field }) => field === 'demand');
  const keyIsId = keyOf(columnFor(asNodes, 'id')?.name ?? '') === 'id';
  const chosenId = mappedAs(asNodes, 'id')?.basis === 'planner';
  const givesDemand = has(asDemands, 'destination') && (has(asDemands, 'demand') || has(asDemands, 'inflow'));
  const keys = sampleOf(columnFor(asDemands, 'destination'));
  // A list keeps no other columns, so a table that has some, and each node once, is about the nodes.
  const periods = asDemands.columns.filter(({ period }) => period).length;
  const onlyAmounts =
    table.columns.length === Math.max(2, periods + 1) || new Set(keys).size < keys.length || !has(asNodes, 'demand');
  const isDemandList = hint === 'demands' || (hint !== 'nodes' && !keyIsId && !has(asNodes, 'label') && onlyAmounts);
  if (givesDemand && onlyDemand && isDemandList && !chosenId && (ends.size > 0 || hint === 'demands')) return 'demands';

  if (hint === 'nodes' || chosenId || described.length > 0) return 'nodes';
  if (hint === 'links') return 'links';
  if (listsPlaces(table, ends)) return 'nodes';
  // A workbook's other sheets mention nodes too, without being about them.
  if (inWorkbook) return keyIsId ? 'nodes' : 'ignore';
  const namesNodes = table.columns.slice(0, 5).some((column) => coverage(column, ends) > ends.size / 2);
  return has(asNodes, 'id') || namesNodes ? 'nodes' : 'ignore';
}

/** Gives every table a role, and its columns their meanings in that role. */
export function guessRoles(tables: readonly RawTable[], options: ImportOptions): MappedTable[] {
  const settled = new Map<RawTable, MappedTable>();
  const settle = (table: RawTable, role: TableRole, ends?: Ends): void => {
    const mapped = guessColumns(table, isSide(role) ? 'nodes' : role, options, ends);
    settled.set(table, isSide(role) ? { ...mapped, side: role } : mapped);
  };
  const othersThan = (table: RawTable): RawTable[] =>
    tables.filter((other) => other !== table && other.sheet && other.role !== 'ignore');
  const hasNamedEnds = (table: RawTable): boolean => has(guessColumns(table, 'links', options), 'source', 'target');
  const open: Candidate[] = [];
  for (const table of tables) {
    const isBlankSheet = table.sheet && table.part !== undefined && table.rowCount === 0;
    const chosen = options.tables?.findLast((choice) => isCalled(table, choice.table))?.role;
    const role = chosen ?? table.role ?? (isBlankSheet ? 'ignore' : undefined);
    if (role) {
      const seeksEnds = (role === 'links' || isMeasure(role)) && table.sheet && !hasNamedEnds(table);
      settle(
        table,
        role,
        seeksEnds && table.columns.length < MOST_LIST_COLUMNS ? endsByReference(table, othersThan(table)) : undefined,
      );
      continue;
    }
    const [asNodes, asLinks, asDemands] = (['nodes', 'links', 'demands'] as const).map((each) =>
      guessColumns(table, each, options),
    );
    const isPlaced = has(asNodes, 'lat') || has(asNodes, 'x', 'y');
    const seeksEnds = !has(asLinks, 'source', 'target') && !isPlaced && table.columns.length < MOST_LIST_COLUMNS;
    const ends = seeksEnds ? endsByReference(table, othersThan(table)) : undefined;
    open.push({
      table,
      asNodes,
      asLinks: ends ? guessColumns(table, 'links', options, ends) : asLinks,
      asDemands,
      ends,
    });
  }

  // "Shop A" and "Shop B" may head a matrix, and need not be the two ends of a link.
  const headsMatrix = ({ table, asLinks, ends }: Candidate): boolean =>
    !ends && mappedAs(asLinks, 'source')?.basis === 'loose' && looksLikeMatrix(table, new Set(), othersThan(table));
  const pairs = open.filter((candidate) => listsPairs(candidate) && !headsMatrix(candidate));
  const hasLinks = (): boolean => withRole([...settled.values()], 'links').length > 0;
  for (const { table, ends } of pairs.filter((candidate) => !listsTraffic(candidate))) settle(table, 'links', ends);
  // Amounts between pairs are demands only if something else gives the links.
  for (const { table } of pairs.filter(listsTraffic)) settle(table, hasLinks() ? 'demands' : 'links');

  const ends = sampleEnds([...settled.values()]);
  for (const candidate of open) {
    const { table, asLinks, asNodes } = candidate;
    if (settled.has(table)) continue;
    const inWorkbook = table.part !== undefined && tables.some((other) => other !== table && other.file === table.file);
    const hasOneEnd =
      (has(asLinks, 'source') || has(asLinks, 'target')) &&
      hintOf(table) === undefined &&
      table.columns.length > 2 &&
      keyOf(columnFor(asNodes, 'id')?.name ?? '') !== 'id';
    const isPlaces = has(asNodes, 'lat') || has(asNodes, 'cost') || listsPlaces(table, ends);
    const lacksAnEnd = !hasLinks() && !isPlaces && (hasOneEnd || (has(asLinks, 'capacity') && !has(asNodes, 'id')));
    settle(
      table,
      looksLikeMatrix(table, ends, othersThan(table))
        ? 'matrix'
        : lacksAnEnd
          ? 'links'
          : roleOfList(candidate, ends, inWorkbook),
    );
  }
  return tables.flatMap((table) => settled.get(table) ?? []);
}
