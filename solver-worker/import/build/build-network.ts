import type { GapSummaries } from '../../../shared/import/preview';
/** The one step that every format goes through: map the tables, check their rows, and build the network. */
import { counted } from '../../../shared/format';
import { indexById, type Network } from '../../../shared/model/network';
import { isGmns } from '../mapping/guess-columns';
import { joinLines } from '../mapping/join-lines';
import { mapTables } from '../mapping/map-tables';
import { columnFor, withRole, type MappedTable } from '../mapping/mapped-table';
import type { Notice, Problem } from '../../../shared/import/notice';
import type { ImportOptions } from '../../../shared/import/options';
import { badInput, type Reading } from '../reader';
import { whereIs } from '../table';
import type { Unit } from '../values/units';
import { completeValues } from './complete';
import { readDemands } from './demands';
import { Ledger } from './ledger';
import { readLinks } from './links';
import { NodeFinder, readNodes } from './nodes';
import { findNumberStyles } from './number-style';
import type { Build } from './row-reader';
import { promoteAttributes } from '../../../shared/model/fields';

export interface FileReading extends Reading {
  file: string;
  format: string;
}

export interface Built {
  /** Fit to solve only if there are no problems; until then, only to be counted and drawn. */
  network: Network;
  tables: MappedTable[];
  ledger: Ledger;
  problems: Problem[];
  warnings: Notice[];
  /** Of demands and capacities, if the files name one. */
  unit?: Unit;
  /** Only when asked for. */
  gaps: GapSummaries;
}

/** Transport models list each direction as a link of its own. */
const isOneWayByConvention = (links: MappedTable): boolean =>
  isGmns(links) || columnFor(links, 'source')?.name === 'init_node';

/** Read as two-way, a link and its opposite would each carry their capacity in both directions. */
function allHaveOpposites({ nodes, links }: Network): boolean {
  if (links.length < 2 || links.some((link) => link.directed !== undefined)) return false;
  const [{ source, target }] = links;
  if (!links.some((link) => link.source === target && link.target === source && source !== target)) return false;
  const index = indexById(nodes);
  const keys = (from: 'source' | 'target', to: 'source' | 'target'): Float64Array =>
    Float64Array.from(links, (link) => (index.get(link[from]) ?? 0) * nodes.length + (index.get(link[to]) ?? 0)).sort();
  const backwards = keys('target', 'source');
  return keys('source', 'target').every((key, at) => key === backwards[at]);
}

function checkReadings(readings: readonly FileReading[]): void {
  const [first, second] = readings.filter((reading) => reading.whole);
  if (second) throw badInput(second.file, `this is a whole network, and so is ${first.file}. Import one at a time.`);
  const tables = readings.flatMap((reading) => reading.tables);
  if (!first && tables.every((table) => table.rowCount === 0)) {
    throw badInput(readings.map(({ file }) => file).join(', '), 'there are no rows of nodes or links to read.');
  }
}

export function buildNetwork(
  readings: readonly FileReading[],
  fallbackName: string,
  options: ImportOptions,
  summariseGaps: boolean = false,
): Built {
  checkReadings(readings);
  const ledger = new Ledger();
  const mapping = mapTables(
    readings.flatMap((reading) => reading.tables),
    options,
  );
  const warnings = [...readings.flatMap((reading) => reading.warnings ?? []), ...mapping.warnings];

  const statedFor = (links: MappedTable): boolean | undefined =>
    options.directed ??
    readings.find(({ file }) => file === links.table.file)?.directed ??
    (isOneWayByConvention(links) || undefined);
  const [mainLinks] = withRole(mapping.tables, 'links');
  const stated = mainLinks ? statedFor(mainLinks) : options.directed;
  const network: Network = {
    name: options.name ?? readings.find((reading) => reading.name)?.name ?? fallbackName,
    description: readings.find((reading) => reading.description)?.description,
    directed: stated ?? false,
    terms: readings.find((reading) => reading.terms)?.terms,
    units: readings.find((reading) => reading.units)?.units,
    nodes: [],
    links: [],
  };
  for (const key of ['description', 'terms', 'units'] as const) if (network[key] === undefined) delete network[key];
  if (mapping.problems.length > 0) return { network, ...mapping, ledger, warnings, gaps: {} };

  const tables = joinLines(mapping.tables, warnings);
  const styles = findNumberStyles(tables, options, ledger);
  const hasFreeTables = withRole(tables, 'nodes').some(({ table }) => table.naming === 'free');
  const build: Build = { options, ledger, styles, nodes: new Map(), hasFreeTables };
  const finder = new NodeFinder(build);
  readNodes(tables, build);
  const read = readLinks(tables, build, finder, (links) =>
    statedFor(links) === stated ? undefined : statedFor(links),
  );
  readDemands(tables, build, finder);
  network.nodes = [...build.nodes.values()];
  network.links = read.links;
  promoteAttributes(network);
  const gaps = completeValues(network.nodes, read, build, summariseGaps);

  ledger.warnOfChangedRows();
  for (const { table, role } of tables) {
    const titleRows = role === 'ignore' ? 0 : table.sheet?.titleRows;
    if (titleRows) ledger.warn(`${whereIs(table)}: ${counted(titleRows, 'row')} left out: above the header.`);
  }
  if (network.nodes.length === 0) ledger.warn('The network has no nodes.');
  else if (network.links.length === 0 && (!mainLinks || mainLinks.table.sheet))
    ledger.warn('There are no links, so every demand would need its own site.', 'Give the file of links too.');
  if (stated === undefined && allHaveOpposites(network)) {
    const message =
      'Every link is also listed in the opposite direction. Read as two-way, each pair adds up its capacities.';
    ledger.warn(message, 'To read links as one-way, add --directed.');
  }
  return {
    network,
    tables: mapping.tables,
    ledger,
    unit: [...styles.values()].find((style) => style.targetUnit)?.targetUnit,
    problems: ledger.problems,
    warnings: [...warnings, ...ledger.warnings],
    gaps,
  };
}
