/**
 * Works out what the tables describe, from their names, headers and values, and from how their ids match each other.
 * Each step records what it decides, and asks where the files allow two readings.
 */
import type { Notice, ImportFault } from '../../../shared/import/notice';
import type { ImportOptions } from '../../../shared/import/options';
import type { Decisions } from '../decisions';
import { guessRoles } from '../mapping/guess-roles';
import { joinsPlaces, keyColumnOf, type Ids } from '../mapping/keys';
import { mappedAs, sampleOf, withRole, type MappedTable } from '../mapping/mapped-table';
import { placeKindIn, siteNounIn } from '../mapping/planner-words';
import { titleOf, type RawTable } from '../table';
import { checkChoices, checkTables } from './checks';
import { settleIds } from './ids';
import { settleSharedIds, type Prefixes } from './lane-ends';
import { settleMeasures, splitAllMargins } from './matrix-contents';
import { findKindColumns, readPlannerColumns } from './planner-columns';
import { settleSides } from './sides';
import { settleCopies, settleThirdTier } from './strays';
import { changeRole, chosenRole, isFreeForm, type Inference } from './inference';
import { settleSwitches } from './switches';

export interface Meaning {
  tables: MappedTable[];
  /** Sites and customers are listed apart, so only the sites may open. */
  hasSides: boolean;
  /** What the files call a site. */
  siteNoun?: string;
  prefixes: Prefixes;
  /** Places of a tier that is not modelled. */
  feeders: Ids;
  /** With any of these, no network can be built. */
  problems: ImportFault[];
  warnings: Notice[];
}

/** In flow models a node's net inflow is listed, and a demand is negative. */
function recogniseInflow(demands: MappedTable): void {
  const amount = mappedAs(demands, 'demand');
  if (amount?.basis !== 'name' || !/inflow/i.test(demands.table.part ?? demands.table.file)) return;
  if (sampleOf(amount.column).some((text) => text.startsWith('-')))
    Object.assign(amount, { field: 'inflow', basis: 'loose' });
}

/** Columns of years are demand only where nothing else is, or where their table says that they are. */
function doubtPeriodColumns({ tables }: Inference): void {
  const hasPlainDemand = tables.some(({ columns }) =>
    columns.some(({ field, period }) => field === 'demand' && !period),
  );
  for (const { table, columns } of hasPlainDemand ? tables : []) {
    if (['demand', 'customers'].includes(placeKindIn(titleOf(table)) ?? '')) continue;
    for (const each of columns.filter(({ period }) => period))
      Object.assign(each, { field: 'attribute', period: undefined });
  }
}

/** With nothing else to say what the places are, a list of demands is the list of places. */
function findLoneList({ tables, options }: Inference): void {
  if (tables.some((mapped) => joinsPlaces(mapped) || mapped.role === 'nodes')) return;
  const list = withRole(tables, 'demands').find((mapped) => isFreeForm(mapped) && !mappedAs(mapped, 'origin'));
  if (list && !chosenRole(list, options)) changeRole(list, 'nodes', options);
}

function siteNounOf(tables: readonly MappedTable[]): string | undefined {
  const names = tables.flatMap((mapped) =>
    mapped.side === 'sites'
      ? [titleOf(mapped.table), keyColumnOf(mapped)?.name ?? '']
      : sampleOf(mappedAs(mapped, 'kind')?.column),
  );
  return [...new Set(names)].map(siteNounIn).find(Boolean);
}

export function workOut(given: readonly RawTable[], options: ImportOptions, decisions: Decisions): Meaning {
  const inference: Inference = { tables: guessRoles(given, options), options, decisions };
  const { tables } = inference;
  settleMeasures(inference);
  settleCopies(inference);
  splitAllMargins(inference);
  const feeders = settleThirdTier(inference);
  findLoneList(inference);
  doubtPeriodColumns(inference);
  settleIds(inference);
  withRole(tables, 'demands').forEach(recogniseInflow);
  findKindColumns(inference);
  settleSides(inference);
  const hasSides = tables.some(
    ({ side, columns }) => side ?? columns.some((each) => each.side ?? each.field === 'kind'),
  );
  readPlannerColumns(inference, hasSides);
  const prefixes = settleSharedIds(inference);
  settleSwitches(inference);
  checkChoices(tables, options);
  return { tables, hasSides, siteNoun: siteNounOf(tables), prefixes, feeders, ...checkTables(inference, hasSides) };
}
