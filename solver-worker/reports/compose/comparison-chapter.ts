import { algorithms } from '../../../shared/algorithms/catalogue';
import { hasNoLoad, shortNameOf } from '../../../shared/comparison/cost-load-chart';
import { describePromisedCost, describePromisedLoad, promiseOf } from '../../../shared/comparison/promise';
import { CHOSEN_BY_SITE_COST } from '../../../shared/explain/words';
import { hasLimitedLinks } from '../../../shared/model/link-figures';
import type { RunFacts } from '../../../shared/reports/facts';
import { fits, isInfeasible, type Result } from '../../../shared/result';
import { describePeakLoad, describeStanding, standingWith } from '../../../shared/verdict';
import { drawCostLoad } from '../draw/cost-load';
import type { Block, Chapter, Fact } from '../model';
import type { Subject } from '../subject';
import { firstRows, pickColumns, type ReportTable } from '../table';
import { text } from './chapters';
import { choicesTable, comparisonForPage, nameOfRun, scenarioChanges } from './comparison';
import { drawChart } from '../draw/chart';

interface Answered {
  run: RunFacts;
  result: Result;
}

/** How many rows a page carries. The workbook has them all. */
const MOST = { runs: 60, choices: 40 };
const MOST_PLANS_SIDE_BY_SIDE = 6;

const CHART_KEY =
  'The line is the least cost found at each load. A repair is hollow, and drawn at 100%. ε marks the PTAS, and a diamond lies off the scale.';

const tableOf = (table: ReportTable, most: number, keys: string[]): Block => ({
  kind: 'table',
  table: { ...pickColumns(firstRows(table, most), keys), title: '' },
});

function describeGuarantee({ bound, scenario, network }: Subject, run: RunFacts, result: Result): string {
  const { kind, label, format } = scenario.objective;
  const info = algorithms.find(({ id }) => id === run.algorithm);
  const promised = info && promiseOf(info, run.parameters, result);
  const promises = [
    promised?.costFactor && `cost ${describePromisedCost(promised).replace('Sites', 'of sites')}`,
    promised?.peakLoad && `peak load ${describePromisedLoad(promised)}`,
  ].filter(Boolean);
  const standing = fits(result) ? describeStanding(standingWith(result, bound)) : 'Does not fit';
  const siteCost = result.costs && kind === 'money' ? `site cost ${format(result.costs.sites)}, ` : '';
  const cost = result.cost === null ? 'not priced' : `${label.toLowerCase()} ${format(result.cost)}`;
  const load = hasLimitedLinks(network) ? `, peak load ${describePeakLoad(result.stretch).toLowerCase()}` : '';
  return [
    `Promised: ${promises.join(', ') || 'nothing'}.`,
    `Found: ${siteCost}${cost}${load}. ${standing}.`,
    result.guarantee ?? ['No guarantee on this input.', ...(result.notes ?? [])].join(' '),
  ].join('\n');
}

function chartBlocks(subject: Subject, answered: readonly Answered[]): Block[] {
  const { objective } = subject.scenario;
  if (hasNoLoad(answered.map(({ result }) => result))) {
    const points = answered.flatMap(({ run, result: { cost } }) =>
      cost === null ? [] : { x: nameOfRun(subject, run), y: cost },
    );
    const title = `${objective.label} of each plan`;
    const unit = objective.kind === 'money' && objective.units?.money ? `, ${objective.units.money}` : '';
    const drawing = drawChart({ kind: 'bars', title, xLabel: 'Algorithm', yLabel: objective.label + unit, points });
    return [{ kind: 'figure', title, drawing }];
  }
  const plotted = answered.map(({ run, result }) => ({
    name: shortNameOf(run.algorithmLabel, run.parameters.epsilon),
    result,
  }));
  const drawing = drawCostLoad(plotted, subject.bound, objective);
  if (!drawing) return [];
  return [{ kind: 'figure', title: `${objective.label} against peak load`, drawing }, text(CHART_KEY, true)];
}

/** The chart and the guarantees of the runs on one scenario. */
function algorithmBlocks(subject: Subject): Block[] {
  const answered = subject.scenario.runs.flatMap((run) =>
    isInfeasible(run.outcome) ? [] : { run, result: run.outcome },
  );
  if (answered.length < 2) return [];
  const facts = answered
    .slice(0, MOST.runs)
    .map(({ run, result }): Fact => [nameOfRun(subject, run), describeGuarantee(subject, run, result)]);
  const ignoresTransport = ({ run, result }: Answered): boolean =>
    !!result.costs && algorithms.some(({ id, takesTerms }) => id === run.algorithm && !takesTerms);
  return [
    ...(answered.some(ignoresTransport) ? [text(CHOSEN_BY_SITE_COST)] : []),
    ...chartBlocks(subject, answered),
    text('What each algorithm promised on this network, and what it found:'),
    { kind: 'facts', facts },
  ];
}

export function comparisonChapter(subjects: readonly Subject[]): Chapter {
  const runs = comparisonForPage(subjects);
  const [first] = subjects;
  const several = subjects.length > 1;
  const keys = ['algorithm', 'sites', 'cost', 'peakLoad', 'verdict', 'repairedCost', 'repairedAboveBound', 'seconds'];
  const marked = runs.marked === undefined ? '' : 'The shaded run is the one recommended. ';
  const value =
    !several && first.bound > 0
      ? `: ${first.scenario.objective.format(first.bound, { round: 'down', period: true })}`
      : '';
  const blocks = [
    text(`${marked}Each is graded against the best bound that any run on the same inputs proved${value}.`),
    tableOf(runs, MOST.runs, several ? ['scenario', ...keys] : keys),
    ...algorithmBlocks(first),
  ];
  if (several) {
    blocks.push(text(`Against “${first.scenario.name}”, each scenario and its best run differ as follows.`));
    blocks.push({ kind: 'facts', facts: scenarioChanges(subjects) });
  }
  const { table, summary } = choicesTable(subjects);
  if (summary) {
    const sideBySide = table.columns.length - 2 <= MOST_PLANS_SIDE_BY_SIDE;
    const shown = table.columns
      .map((column) => column.key)
      .filter((key) => (sideBySide ? key !== 'times' : !key.startsWith('plan')));
    blocks.push(text(summary), tableOf(table, MOST.choices, shown));
  }
  return { title: 'Comparison', blocks };
}
