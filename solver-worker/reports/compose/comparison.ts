import type { Network } from '../../../shared/model/network';
import type { Lister } from '../../../shared/lists';
import { formatAmount } from '../../../shared/quantities';
import { fits, isInfeasible, type Placement, type PlacementCheck, type Result } from '../../../shared/result';
import { listNames } from '../../../shared/scenario/describe';
import { describeDiff } from '../../../shared/scenario/diff';
import { describeNoFit, describeVerdict, fittingSites, standingWith } from '../../../shared/verdict';
import type { RunFacts } from '../../../shared/reports/facts';
import type { Fact } from '../model';
import { tabulate, type ColumnOf, type ReportTable } from '../table';
import type { Subject } from '../subject';
import {
  describeCommonSites,
  describeCostChange,
  diffAcrossNetworks,
  shareNoNode,
  UNPROVEN_CHANGE,
  whyCostsDoNotCompare,
} from '../../../shared/comparison/across-networks';
import { describeAboveBound, standingOfRepair } from '../../../shared/comparison/promise';
import { hasLimitedLinks } from '../../../shared/model/link-figures';
import { siteChanges } from '../../../shared/site-changes';

/** A run among others. `result` is null when nothing can fit. */
interface Entry {
  subject: Subject;
  run: RunFacts;
  result: Result | null;
}

function entriesOf(subjects: readonly Subject[]): Entry[] {
  return subjects.flatMap((subject) =>
    subject.scenario.runs.map((run) => ({ subject, run, result: isInfeasible(run.outcome) ? null : run.outcome })),
  );
}

const scenarioName = ({ scenario }: Subject): string => `${scenario.name}${scenario.outOfDate ? ' (out of date)' : ''}`;

/** Runs of one algorithm on one scenario are told apart by the settings in which they differ. */
export function nameOfRun(subject: Subject, run: RunFacts): string {
  const twins = subject.scenario.runs.filter((other) => other.algorithmLabel === run.algorithmLabel);
  if (twins.length === 1) return run.algorithmLabel;
  const names = Object.keys(run.parameters);
  // Epsilon's full label is too long for a table, and has brackets of its own.
  const own = run.settings.flatMap((setting, at) => {
    if (twins.every((twin) => twin.settings.includes(setting))) return [];
    return names[at] === 'epsilon' ? `epsilon ${run.parameters.epsilon}` : setting;
  });
  return `${run.algorithmLabel} (${own.join(', ') || `run ${run.stored?.id ?? twins.indexOf(run) + 1}`})`;
}

const runName = ({ subject, run }: Entry): string => nameOfRun(subject, run);

function repairAboveBound({ subject, result }: Entry): string | undefined {
  return (result && describeAboveBound(standingOfRepair(result, subject.bound))) || undefined;
}

/** Graded against the best bound that any run on the same inputs proved. */
function verdictOf({ subject, run: { outcome } }: Entry): string {
  if (isInfeasible(outcome)) {
    return outcome.term
      ? describeNoFit(outcome, subject.network.units)
      : `No placement can fit: ${formatAmount(outcome.unmetDemand, subject.network.units, { round: 'up' })} unmet`;
  }
  return describeVerdict({ ...outcome, ...standingWith(outcome, subject.bound) });
}

function runsTable(title: string, entries: readonly Entry[], recommended: RunFacts): ReportTable {
  const table = tabulate(title, entries, [
    ['scenario', 'Scenario', 'text', ({ subject }) => scenarioName(subject)],
    ['algorithm', 'Algorithm', 'text', runName],
    ['sites', 'Sites', 'number', ({ result }) => result?.sources.length],
    ['cost', 'Cost', 'number', ({ result }) => result?.cost],
    ['peakLoad', 'Peak load', 'percent', ({ result }) => result?.stretch],
    ['fits', 'Fits', 'text', ({ result }) => result !== null && fits(result)],
    ['verdict', 'Verdict', 'text', verdictOf],
    ['repairedCost', 'Repaired cost', 'number', ({ result }) => result?.repaired?.cost],
    ['lowerBound', 'Bound it proved', 'number', ({ result }) => result?.lowerBound],
    ['seconds', 'Time', 'seconds', ({ result }) => result?.seconds],
    ['guarantee', 'Guarantee', 'text', ({ result }) => result?.guarantee],
    ['repairedAboveBound', 'Repair above bound', 'text', repairAboveBound],
  ]);
  const marked = entries.findIndex(({ run, result }) => run === recommended && result !== null && fits(result));
  return marked < 0 ? table : { ...table, marked };
}

export const comparisonTable = (subjects: readonly Subject[]): ReportTable =>
  runsTable('Comparison', entriesOf(subjects), subjects[0].run);

/** A table of `entries` for a page, with each cost in its own scenario's units. */
function tableForPage(title: string, entries: readonly Entry[], recommended: RunFacts): ReportTable {
  const table = runsTable(title, entries, recommended);
  const isCost = table.columns.map(({ key }) => key === 'cost' || key === 'repairedCost');
  const loadColumn = table.columns.findIndex(({ key }) => key === 'peakLoad');
  const rows = table.rows.map((row, at) => {
    const { objective, network } = entries[at].subject;
    const cells = row.map((cell, column) =>
      isCost[column] && typeof cell === 'number' ? objective.format(cell) : cell,
    );
    return hasLimitedLinks(network) ? cells : cells.with(loadColumn, '–');
  });
  return { ...table, rows };
}

export const comparisonForPage = (subjects: readonly Subject[]): ReportTable =>
  tableForPage('Comparison', entriesOf(subjects), subjects[0].run);

/** One row for each scenario: its leading run. */
export function leadersTable(subjects: readonly Subject[]): ReportTable {
  const leaders = subjects.map((subject) => ({ subject, run: subject.run, result: subject.result }));
  return tableForPage('The best run in each scenario', leaders, subjects[0].run);
}

/** What is compared site by site: scenarios by their leading runs or, when there is only one, its runs. */
function contenders(subjects: readonly Subject[]): { name: string; sites: Set<string>; subject: Subject }[] {
  const several = subjects.length > 1;
  return entriesOf(subjects).flatMap((entry) => {
    const { subject, run, result } = entry;
    const sites = fittingSites(run.outcome);
    if (!result || !sites || (several && run !== subject.run)) return [];
    const name = `${several ? scenarioName(subject) : runName(entry)}${fits(result) ? '' : ', repaired'}`;
    return { name, sites: new Set(sites), subject };
  });
}

/** Which sites each placement that fits opens, the most often chosen first. */
export function choicesTable(subjects: readonly Subject[]): { table: ReportTable; summary: string } {
  const plans = contenders(subjects);
  const chosen = new Map<string, { id: string; name: string; times: number }>();
  for (const { sites, subject } of plans) {
    for (const id of sites) chosen.set(id, { id, name: subject.nodeName(id), times: (chosen.get(id)?.times ?? 0) + 1 });
  }
  const rows = Array.from(chosen.values()).sort((a, b) => b.times - a.times);
  type Row = (typeof rows)[number];
  const table = tabulate('Sites compared', rows, [
    ['site', 'Site', 'text', (row) => row.name],
    ['times', 'Times chosen', 'number', (row) => row.times],
    ...plans.map(({ name, sites }, n): ColumnOf<Row> => [
      `plan${n}`,
      name,
      'text',
      ({ id }) => (sites.has(id) ? '● open' : ''),
    ]),
  ]);
  const always = rows.filter((row) => row.times === plans.length);
  const common = subjects[0].list(always, (row) => row.name, { noun: 'site' });
  const names = common && ` Open in all: ${common}.`;
  const summary = describeCommonSites(always.length, plans.length) + names;
  return { table, summary: plans.length > 1 ? summary : '' };
}

/** The placement that fits: the run's own, or else its repair. */
const planOf = ({ result }: Subject): Placement | undefined => (result && fits(result) ? result : result?.repaired);

function describeChange(first: Subject, other: Subject, unrelated: boolean): string[] {
  const [before, after] = [planOf(first), planOf(other)];
  if (!before || !after) return [];
  const caveat = whyCostsDoNotCompare(first.scenario, other.scenario);
  const { objective } = other.scenario;
  const figures = `${objective.label}: ${objective.format(after.cost)}, against ${first.scenario.objective.format(before.cost)}.`;
  const sentences = [figures, caveat ?? `${describeCostChange(before.cost, after.cost, objective)}.`];
  const { opened, closed } = siteChanges(before.sources, after.sources);
  if (!unrelated && opened.length > 0) sentences.push(`Opens ${other.siteNames(opened)}.`);
  if (!unrelated && closed.length > 0) sentences.push(`Closes ${first.siteNames(closed)}.`);
  if (!caveat && !(first.standing.optimal && other.standing.optimal)) sentences.push(UNPROVEN_CHANGE);
  return [sentences.join(' ')];
}

function describeTrial({ fits: fitting, unmetDemand, violations = [] }: PlacementCheck, { units }: Network): string {
  if (fitting) return 'The recommended sites would do for it.';
  if (violations.length > 0) return `The recommended sites would not do for it. ${violations.join(' ')}`;
  return `The recommended sites would leave ${formatAmount(unmetDemand, units, { round: 'up' })} unmet.`;
}

/** A change to more items than this is a change to the network at large. */
const MOST_DIFFERENCES_NAMED = 2000;

/** How each later scenario differs from the first, in its inputs and in its answer. */
export function scenarioChanges([first, ...others]: readonly Subject[]): Fact[] {
  const listDifferences: Lister = (items, name, options) =>
    items.length > MOST_DIFFERENCES_NAMED
      ? 'too many to name'
      : first.list(items, name, { ...options, isCounted: true });
  return others.map((other) => {
    const unrelated = shareNoNode(first.network, other.network);
    const inputs = unrelated
      ? 'Another network, with no node in common'
      : describeDiff(diffAcrossNetworks(first.network, other.network), other.network.units, listDifferences).join(
          '. ',
        ) || 'The inputs are the same';
    const { carries } = other.scenario;
    const trial = carries && !unrelated ? [describeTrial(carries, other.network)] : [];
    return [scenarioName(other), [`${inputs}.`, ...describeChange(first, other, unrelated), ...trial].join('\n')];
  });
}

/** The front page's line on the other scenarios. */
export function describeCarrying([{ result, network }, ...others]: readonly Subject[]): Fact[] {
  const checked = others.filter((other) => other.scenario.carries && !shareNoNode(network, other.network));
  if (!result || checked.length === 0) return [];
  const names = (fitting: boolean): string =>
    listNames(
      checked.filter(({ scenario }) => scenario.carries?.fits === fitting),
      (subject) => `“${scenarioName(subject)}”`,
      Infinity,
    );
  const [sites, carried, short] = [fits(result) ? 'These sites' : 'The repaired sites', names(true), names(false)];
  const sentences = [carried && `${sites} would also do for ${carried}.`, short && `${sites} fall short in ${short}.`];
  return [['Other scenarios', sentences.filter(Boolean).join(' ')]];
}

/** The front page's line on a run that overloads, but whose repair undercuts the recommendation. */
export function describeCheaperRepair(subject: Subject): Fact[] {
  if (!subject.result || !fits(subject.result)) return [];
  let cheapest: Fact[] = [];
  let cost = subject.result.cost;
  for (const entry of entriesOf([subject])) {
    const repaired = entry.result?.repaired;
    if (!repaired || repaired.cost >= cost) continue;
    cost = repaired.cost;
    const sites = subject.siteNames(repaired.sources);
    const text = `Once repaired, the placement of ${runName(entry)} fits too, and costs ${subject.scenario.objective.format(cost)}: ${sites}.`;
    cheapest = [['A cheaper option', text]];
  }
  return cheapest;
}
