import type { Field, ImportOptions, TableRole } from '../../../shared/import/options';
import { isCalled, type Table } from '../table';
import { takeApart } from '../../../shared/import/number';
import { guessColumns } from './guess-columns';
import { keyOf, roleInName } from './headers';
import { columnFor, coverage, mappedAs, sampleOf, withRole, type MappedTable } from './mapped-table';

const has = (mapped: MappedTable, ...fields: Field[]): boolean => fields.every((field) => mappedAs(mapped, field));
const hintOf = (table: Table): TableRole | undefined => roleInName(table.part ?? table.file);
const allNumbers = (texts: string[]): boolean => texts.every((text) => takeApart(text) !== undefined);

/** A sample of the ids that links end at. */
export const sampleEnds = (tables: readonly MappedTable[]): Set<string> =>
  new Set(
    withRole(tables, 'links').flatMap((links) => [
      ...sampleOf(columnFor(links, 'source')),
      ...sampleOf(columnFor(links, 'target')),
    ]),
  );

/** Origins down the first column, and the same places across the header. */
function isMatrix(table: Table, ends: ReadonlySet<string>): boolean {
  const [first, ...others] = table.columns;
  if (!table.sheet?.headerRow || others.length < 2) return false;
  const origins = new Set(sampleOf(first));
  const headers = others.slice(0, 100).filter(({ name }) => origins.has(name) || ends.has(name));
  return headers.length > Math.min(others.length, 100) / 2;
}

/** The possible readings of a table whose role is open. */
interface Candidate {
  table: Table;
  asNodes: MappedTable;
  asLinks: MappedTable;
  asDemands: MappedTable;
}

function listsPairs({ table, asNodes, asLinks }: Candidate): boolean {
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

function listsTraffic({ table, asLinks, asDemands }: Candidate): boolean {
  if (table.sheet?.headerRow === 0) return hintOf(table) === 'demands';
  return (
    hintOf(table) !== 'links' && !has(asLinks, 'capacity') && (has(asDemands, 'demand') || hintOf(table) === 'demands')
  );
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
  const onlyAmounts = table.columns.length === 2 || new Set(keys).size < keys.length || !has(asNodes, 'demand');
  const isDemandList = hint === 'demands' || (hint !== 'nodes' && !keyIsId && !has(asNodes, 'label') && onlyAmounts);
  if (givesDemand && onlyDemand && isDemandList && !chosenId && (ends.size > 0 || hint === 'demands')) return 'demands';

  if (hint === 'nodes' || chosenId || described.length > 0) return 'nodes';
  if (hint === 'links') return 'links';
  // A workbook's other sheets mention nodes too, without being about them.
  if (inWorkbook) return keyIsId ? 'nodes' : 'ignore';
  const namesNodes = table.columns.slice(0, 5).some((column) => coverage(column, ends) > ends.size / 2);
  return has(asNodes, 'id') || namesNodes ? 'nodes' : 'ignore';
}

/** Gives every table a role, and its columns their meanings in that role. */
export function guessRoles(tables: readonly Table[], options: ImportOptions): MappedTable[] {
  const settled = new Map<Table, MappedTable>();
  const settle = (table: Table, role: TableRole): void => void settled.set(table, guessColumns(table, role, options));
  const open: Candidate[] = [];
  for (const table of tables) {
    const role = options.tables?.findLast((choice) => isCalled(table, choice.table))?.role ?? table.role;
    if (role) {
      settle(table, role);
      continue;
    }
    const [asNodes, asLinks, asDemands] = (['nodes', 'links', 'demands'] as const).map((each) =>
      guessColumns(table, each, options),
    );
    open.push({ table, asNodes, asLinks, asDemands });
  }

  const pairs = open.filter(listsPairs);
  const hasLinks = (): boolean => withRole([...settled.values()], 'links').length > 0;
  for (const { table } of pairs.filter((candidate) => !listsTraffic(candidate))) settle(table, 'links');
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
    const lacksAnEnd = !hasLinks() && (hasOneEnd || (has(asLinks, 'capacity') && !has(asNodes, 'id')));
    settle(table, isMatrix(table, ends) ? 'matrix' : lacksAnEnd ? 'links' : roleOfList(candidate, ends, inWorkbook));
  }
  return tables.flatMap((table) => settled.get(table) ?? []);
}
