import { asArgument, type Notice, type Problem } from '../../../shared/import/notice';
import type { Field, ImportOptions } from '../../../shared/import/options';
import { badInput, listed, quoted } from '../reader';
import { isCalled, tableName, whereIs, type Table } from '../table';
import { choiceNames } from './guess-columns';
import { guessRoles, sampleEnds } from './guess-roles';
import { BY_PHRASE, keyOf, OWN_NAME, rankOf, roleInName } from './headers';
import { columnFor, coverage, mappedAs, sampleOf, withRole, type MappedTable } from './mapped-table';

export interface Mapping {
  tables: MappedTable[];
  /** With any of these, no network can be built. */
  problems: Problem[];
  warnings: Notice[];
}

/** A misspelt flag must not pass unnoticed. */
function checkChoices(tables: readonly MappedTable[], options: ImportOptions): void {
  for (const { table: name } of [
    ...(options.tables ?? []),
    ...(options.headerRows ?? []),
    ...(options.columns ?? []),
  ]) {
    if (name === undefined || tables.some(({ table }) => isCalled(table, name))) continue;
    throw badInput(
      `No table is called ${quoted(name)}`,
      `there are ${listed(tables.map(({ table }) => tableName(table)))}.`,
    );
  }
  for (const choice of options.columns ?? []) {
    const named = tables.flatMap(({ table, columns }) =>
      columns.filter(({ column }) => choiceNames(choice, table, column)),
    );
    if (named.some(({ basis }) => basis === 'planner')) continue;
    if (named.length > 0) {
      const cause = 'its table has no such field, or another column was chosen for it.';
      throw badInput(`Column ${quoted(choice.column)} cannot be the ${choice.field}`, cause);
    }
    const searched = tables.filter(({ table }) => choice.table === undefined || isCalled(table, choice.table));
    const names = new Set(searched.flatMap(({ table }) => table.columns.map(({ name }) => name)));
    throw badInput(`No column is called ${quoted(choice.column)}`, `there are ${listed([...names], 40)}.`);
  }
}

/** Headers can mislead: the id is the column that the links actually refer to. */
function matchIdToLinks(nodes: MappedTable, ends: ReadonlySet<string>): void {
  const current = mappedAs(nodes, 'id');
  if (current?.basis === 'planner' || current?.basis === 'format' || nodes.table.naming !== 'free') return;
  if (current && coverage(current.column, ends) > 0) return;
  const candidates = nodes.columns
    .filter(({ field, basis, column }) => {
      const sample = sampleOf(column);
      return (
        basis !== 'planner' && (field === 'attribute' || field === 'label') && new Set(sample).size === sample.length
      );
    })
    .map((mapped) => ({ mapped, found: coverage(mapped.column, ends) }));
  const [best] = candidates.sort((a, b) => b.found - a.found);
  if (!best || best.found === 0 || best.found < Math.min(ends.size, nodes.table.rowCount) / 2) return;
  if (current) current.field = 'attribute';
  Object.assign(best.mapped, { field: 'id', basis: 'loose' });
}

/** In flow models a node's net inflow is listed, and a demand is negative. */
function recogniseInflow(demands: MappedTable): void {
  const amount = mappedAs(demands, 'demand');
  if (amount?.basis !== 'name' || !/inflow/i.test(demands.table.part ?? demands.table.file)) return;
  if (sampleOf(amount.column).some((text) => text.startsWith('-')))
    Object.assign(amount, { field: 'inflow', basis: 'loose' });
}

function missingColumns(mapped: MappedTable, drawnLines: boolean): Problem[] {
  const { table, role } = mapped;
  if (table.rowCount === 0) return [];
  const needs: Partial<Record<typeof role, Field[]>> = {
    nodes: drawnLines && !table.sheet ? [] : ['id'],
    links: table.lines ? [] : ['source', 'target'],
    demands: mappedAs(mapped, 'inflow') ? ['destination'] : ['destination', 'demand'],
  };
  const columns = table.columns.length > 0 ? `Its columns are ${listed(table.columns.map(({ name }) => name))}.` : '';
  return (needs[role] ?? [])
    .filter((field) => !mappedAs(mapped, field))
    .map((field) => ({
      kind: 'mapping',
      message: `${whereIs(table)}: nothing gives the ${field} of its ${role}. ${columns}`.trim(),
      flag: `Name the column with --column ${asArgument(`${tableName(table)}:COLUMN=${field}`)}.`,
    }));
}

const TOLD_FIELDS: Field[] = ['id', 'source', 'target', 'capacity', 'demand', 'inflow', 'cost', 'destination'];

/** Says which guesses could be wrong: the loose ones, and those with a rival column. */
function doubts(mapped: MappedTable): Notice[] {
  const { table, role } = mapped;
  if (role === 'matrix' || table.naming === 'fixed') return [];
  const notices: Notice[] = [];
  const loose = mapped.columns.filter(({ basis, field }) => basis === 'loose' && TOLD_FIELDS.includes(field));
  const flag = 'To choose otherwise, add --column COLUMN=FIELD.';
  if (loose.length > 0) {
    const guesses = loose.map(({ column, field }) => `${quoted(column.name)} as the ${field}`).join(', ');
    const headerless = table.sheet?.headerRow === 0 ? ' has no header' : '';
    notices.push({ message: `${whereIs(table)}${headerless}: read ${guesses}.`, flag });
  }
  const spare = mapped.columns.filter(({ field, basis }) => field === 'attribute' && basis === 'name');
  for (const field of ['capacity', 'demand', 'cost'] as const) {
    const chosen = mappedAs(mapped, field);
    if (!chosen || chosen.basis === 'planner') continue;
    const rivals = spare.filter(
      ({ column }) => rankOf(column.name, role, field) <= (table.naming === 'free' ? BY_PHRASE : OWN_NAME),
    );
    if (rivals.length === 0) continue;
    const names = listed(rivals.map(({ column }) => column.name));
    notices.push({
      message: `${whereIs(table)}: the ${field} is ${quoted(chosen.column.name)}, but could be ${names}.`,
      flag,
    });
  }
  const siteLimit =
    role === 'nodes' &&
    table.naming === 'free' &&
    !mappedAs(mapped, 'supply') &&
    spare.find(({ column }) => keyOf(column.name) === 'capacity');
  if (siteLimit) {
    notices.push({
      message: `${whereIs(table)}: the nodes' ${quoted(siteLimit.column.name)} is only kept as an attribute.`,
      flag: `If it limits what a site can supply, add --column ${asArgument(`${tableName(table)}:${siteLimit.column.name}=supply`)}.`,
    });
  }
  return notices;
}

export function mapTables(given: readonly Table[], options: ImportOptions): Mapping {
  const tables = guessRoles(given, options);
  checkChoices(tables, options);
  const ends = sampleEnds(tables);
  for (const nodes of withRole(tables, 'nodes')) matchIdToLinks(nodes, ends);
  withRole(tables, 'demands').forEach(recogniseInflow);

  const links = withRole(tables, 'links');
  const drawnLines = links.some((mapped) => mapped.table.lines && !columnFor(mapped, 'source'));
  const problems = tables.flatMap((mapped) => missingColumns(mapped, drawnLines));
  const warnings = tables.flatMap(doubts);

  const unknown = withRole(tables, 'ignore')
    .map(({ table }) => table)
    .filter((table) => table.rowCount > 0 && !options.tables?.some((choice) => isCalled(table, choice.table)))
    .filter((table) => table.role !== 'ignore' || roleInName(table.part ?? '') !== undefined);
  const flag = 'Say what a table holds with --table TABLE=ROLE, and name its columns with --column COLUMN=FIELD.';
  const onlyNodes =
    unknown.length === 0 && tables.filter(({ role }) => role !== 'ignore').every(({ role }) => role === 'nodes');
  if (links.length === 0 && !(onlyNodes && withRole(tables, 'nodes').length > 0)) {
    const seen = given.slice(0, 4).map(
      (table) =>
        `${whereIs(table)} has ${listed(
          table.columns.map(({ name }) => name),
          8,
        )}`,
    );
    problems.push({
      kind: 'mapping',
      message: `No table of links, with a source and a target, was found: ${seen.join('; ')}.`,
      flag,
    });
  } else if (unknown.length > 0) {
    warnings.push({
      message: `Left out as neither nodes, links nor demands: ${listed(unknown.map(tableName))}.`,
      flag,
    });
  }
  return { tables, problems, warnings };
}
