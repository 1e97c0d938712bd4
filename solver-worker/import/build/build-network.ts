/** The one step that every format goes through: work out what the tables mean, check their rows, and build the network. */
import { counted } from '../../../shared/format';
import type { Decision } from '../../../shared/import/decision';
import type { Notice, ImportFault } from '../../../shared/import/notice';
import { isMeasure, type ImportOptions } from '../../../shared/import/options';
import type { GapSummaries, ImportedScenario } from '../../../shared/import/preview';
import { promoteAttributes } from '../../../shared/model/fields';
import type { Network } from '../../../shared/model/network';
import { hasTerms } from '../../../shared/model/terms';
import { Decisions } from '../decisions';
import { isGmns } from '../mapping/guess-columns';
import { joinLines } from '../mapping/join-lines';
import { joinsPlaces } from '../mapping/keys';
import { columnFor, withRole, type MappedTable } from '../mapping/mapped-table';
import { withColonsInColumns } from '../meaning/checks';
import { isFreeForm } from '../meaning/inference';
import { workOut, type Meaning } from '../meaning/work-out';
import { badInput, type Reading } from '../reader';
import { summarise } from '../summary';
import { whereIs } from '../table';
import type { Unit } from '../values/units';
import type { Build } from './build';
import { settleColumnUnits } from './column-units';
import { completeValues } from './complete';
import { declareCustomers, readDemands } from './demands';
import { askAboutPassingThrough, directLanes, keepOnlyLanes, settleRepeatedPairs, unlimitLanes } from './directions';
import { askAboutDemand, askAboutGoal, settleUnpricedLanes, settleUnpricedSites } from './goal-questions';
import { Ledger } from './ledger';
import { readLinks } from './links';
import { doubtPositions } from './doubt-positions';
import { settleLanes } from './made-lanes';
import { readMeasures } from './matrix-links';
import { NodeFinder } from './node-finder';
import { closeAllButSites, readNodes, UPSTREAM } from './nodes';
import { surveyNumbers } from './number-style';
import { inferDemandSpan, settlePeriods } from './demand-periods';

export interface FileReading extends Reading {
  file: string;
  format: string;
}

export interface Built {
  /** Fit to solve only if there are no problems; until then, only to be counted and drawn. */
  network: Network;
  /** One for each period, if that was asked for. */
  scenarios: ImportedScenario[];
  summary: string[];
  decisions: Decision[];
  tables: MappedTable[];
  ledger: Ledger;
  problems: ImportFault[];
  warnings: Notice[];
  /** Of demands and capacities, if the files name one. */
  unit?: Unit;
  /** Only when asked for. */
  gaps: GapSummaries;
}

/** Transport models list each direction as a link of its own. */
const isOneWayByConvention = (links: MappedTable): boolean =>
  isGmns(links) || columnFor(links, 'source')?.name === 'init_node';

function checkReadings(readings: readonly FileReading[]): void {
  const [first, second] = readings.filter((reading) => reading.whole);
  if (second) throw badInput(second.file, `this is a whole network, and so is ${first.file}. Import one at a time.`);
  const tables = readings.flatMap((reading) => reading.tables);
  if (!first && tables.every((table) => table.rowCount === 0)) {
    throw badInput(readings.map(({ file }) => file).join(', '), 'there are no rows of nodes or links to read.');
  }
}

function emptyNetwork(readings: readonly FileReading[], fallbackName: string, options: ImportOptions): Network {
  const terms = { ...readings.find((reading) => reading.terms)?.terms, ...options.terms };
  return {
    name: options.name ?? readings.find((reading) => reading.name)?.name ?? fallbackName,
    description: readings.find((reading) => reading.description)?.description,
    directed: false,
    terms: hasTerms(terms) ? terms : undefined,
    units: readings.find((reading) => reading.units)?.units,
    nodes: [],
    links: [],
  };
}

function startBuild(
  { hasSides, prefixes, feeders, tables }: Meaning,
  shared: Pick<Build, 'options' | 'ledger' | 'decisions' | 'styles'>,
): Build {
  return {
    ...shared,
    hasSides,
    prefixes,
    nodes: new Map(),
    sites: new Set(),
    customers: new Set(),
    absent: new Map(Array.from(feeders, (id) => [id, UPSTREAM])),
    addresses: new Map(),
    demands: new Map(),
    hasFreeTables: withRole(tables, 'nodes').some(({ table }) => table.naming === 'free'),
  };
}

export async function buildNetwork(
  readings: readonly FileReading[],
  fallbackName: string,
  chosen: ImportOptions,
  summariseGaps: boolean = false,
): Promise<Built> {
  checkReadings(readings);
  const given = readings.flatMap((reading) => reading.tables);
  const options = withColonsInColumns(given, chosen);
  const ledger = new Ledger();
  const decisions = new Decisions(options);
  for (const question of readings.flatMap((reading) => reading.questions ?? [])) decisions.ask(question);
  const meaning = workOut(given, options, decisions);
  const warnings = [...readings.flatMap((reading) => reading.warnings ?? []), ...meaning.warnings];
  const network = emptyNetwork(readings, fallbackName, options);
  const common = { network, tables: meaning.tables, ledger, decisions: decisions.all };
  if (meaning.problems.length > 0)
    return { ...common, problems: meaning.problems, warnings, summary: [], scenarios: [], gaps: {} };

  // Numbers and units, which take whole columns to tell.
  const tables = joinLines(meaning.tables, warnings, { options, decisions });
  const [mainLinks] = withRole(tables, 'links');
  const hasLanes =
    meaning.hasSides || options.lanes !== undefined || (!mainLinks && tables.some(({ role }) => isMeasure(role)));
  const surveys = surveyNumbers(tables, options, ledger);
  inferDemandSpan(tables, surveys, { options, decisions });
  const pricesTransport = hasLanes || network.terms?.transportRate !== undefined;
  const units = settleColumnUnits(surveys, pricesTransport, { options, decisions });
  if (units) network.units = { ...units, ...network.units };
  const build = startBuild(meaning, {
    options,
    ledger,
    decisions,
    styles: new Map(surveys.map(({ column, style }) => [column, style])),
  });

  // The rows.
  const statedFor = (links: MappedTable): boolean | undefined =>
    options.directed ??
    readings.find(({ file }) => file === links.table.file)?.directed ??
    (isOneWayByConvention(links) || undefined);
  const stated = mainLinks
    ? statedFor(mainLinks)
    : (options.directed ?? readings.find(({ directed }) => directed)?.directed);
  const finder = new NodeFinder(
    build,
    withRole(tables, 'nodes').every(({ table }) => table.sheet && table.rowCount === 0),
  );
  readNodes(tables, build, finder);
  declareCustomers(tables, build, finder);
  const read = readLinks(tables, build, finder, (links) =>
    statedFor(links) === stated ? undefined : statedFor(links),
  );
  readMeasures(tables, read, build, finder);
  if (finder.makesNodes) finder.askAboutLookAlikes(build.nodes.values());
  readDemands(tables, build, finder);
  const scenarios = settlePeriods(build);
  Object.assign(network, { directed: stated ?? false, nodes: [...build.nodes.values()], links: read.links });
  promoteAttributes(network);

  // What the rows leave open.
  if (build.hasSides) {
    closeAllButSites(build);
    network.links = keepOnlyLanes(read, build);
    unlimitLanes(read, build);
    if (stated === undefined) directLanes(network, build);
  }
  const gaps = completeValues(network.nodes, read, build, summariseGaps);
  askAboutDemand(network, tables, build);
  settleUnpricedSites(network, build);
  const hasTypedLinks = tables.some((mapped) => joinsPlaces(mapped) && isFreeForm(mapped) && mapped.table.sheet);
  if (hasTypedLinks && (pricesTransport || network.terms?.reach !== undefined)) settleUnpricedLanes(network, build);
  if (mainLinks && isFreeForm(mainLinks) && !mainLinks.table.ofGraph) {
    settleRepeatedPairs(network, stated !== undefined, build);
    if (stated === undefined) askAboutPassingThrough(network, build);
  }
  const isTyped = build.hasFreeTables && !tables.some(({ table }) => table.ofGraph);
  const lacksLinks = isTyped && !tables.some((mapped) => joinsPlaces(mapped) && mapped.table.rowCount > 0);
  await doubtPositions(tables, lacksLinks || options.lanes !== undefined, build);
  if (network.nodes.length === 0) ledger.warn('The network has no nodes.');
  else await settleLanes(network, lacksLinks, build);
  if (hasLanes) askAboutGoal(network, build);

  ledger.warnOfChangedRows();
  for (const { table, role } of tables) {
    const titleRows = role === 'ignore' ? 0 : table.sheet?.titleRows;
    if (titleRows) ledger.warn(`${whereIs(table)}: ${counted(titleRows, 'row')} left out: above the header.`);
  }
  for (const key of ['description', 'terms', 'units'] as const) if (network[key] === undefined) delete network[key];
  const customerCount = build.hasSides ? network.nodes.filter((node) => build.customers.has(node)).length : 0;
  return {
    ...common,
    scenarios,
    summary: summarise(
      network,
      build.hasSides ? { siteNoun: meaning.siteNoun, customerCount } : undefined,
      ledger.lacksSomeDemand,
    ),
    unit: surveys.find(({ style }) => style.targetUnit)?.style.targetUnit,
    problems: ledger.problems,
    warnings: [...warnings, ...ledger.warnings],
    gaps,
  };
}
