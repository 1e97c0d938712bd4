import { InvalidArgumentError, Option, type Command } from 'commander';
import { HeadwaterError, toReply } from '../../../shared/errors';
import { leadingRun } from '../../../shared/leading-run';
import { CSV_TABLES, MOST_REPORT_RUNS, REPORT_FORMATS, type CsvTable } from '../../../shared/reports/formats';
import { fits, isInfeasible } from '../../../shared/result';
import { describeVerdict } from '../../../shared/verdict';
import { algorithms } from '../../../shared/algorithms/catalogue';
import type { Pool } from '../../services/pool';
import {
  exportReport,
  storedScenarios,
  withJointPlan,
  type ReportOrder,
  type ReportScenario,
} from '../../services/reporting';
import { addAnalysisFlags, toAnalysisRequest, type AnalysisFlags } from '../analysis-flags';
import { backUpWork } from '../backups';
import { exitCodes } from '../exit-codes';
import { changesTheModel, isProjectFile, loadInput, networkCommand, scenarioInputs, type Input } from '../input';
import { numberFrom } from '../number-flags';
import { outputFormat } from '../output-file';
import { addPlacementFlags, parametersFor, solveInput, type PlacementFlags } from '../placement';
import { showStatus, warn } from '../print';
import { CLI_TASK, withPool } from '../session';
import { MOST_NODES_EXPLAINED } from '../../../shared/explain/explanation';

interface ReportFlags extends PlacementFlags, AnalysisFlags {
  output: string;
  compare?: boolean;
  runs?: number[];
  rows?: CsvTable;
  baseline?: string[];
}

interface Gathered {
  scenarios: ReportScenario[];
  notes: string[];
}

function readRunIds(text: string): number[] {
  const ids = text.split(',').map((id) => numberFrom(1, Infinity, true)(id.trim()));
  if (ids.length > MOST_REPORT_RUNS) throw new InvalidArgumentError(`Give at most ${MOST_REPORT_RUNS} runs.`);
  return ids;
}

/** In a comparison, an algorithm that does not apply is left out with a note. Any other failure ends the report. */
async function solveScenario(pool: Pool, input: Input, flags: ReportFlags): Promise<Gathered> {
  const { scenarioName, scenarioId, project, name: networkName, recipe, nodeCount } = input;
  const chosen = flags.compare ? algorithms.map(({ id }) => id) : [flags.algorithm];
  for (const algorithm of chosen) parametersFor(algorithm, flags);
  const explain = flags.compare && nodeCount <= MOST_NODES_EXPLAINED;
  const replies = await Promise.all(
    chosen.map((algorithm) => toReply(() => solveInput(pool, input, { ...flags, algorithm, explain }))),
  );
  const name = scenarioName ?? (project ? 'None' : 'Base');
  const notes: string[] = [];
  const runs = replies.flatMap((reply, at) => {
    if (reply.ok) return [{ algorithm: chosen[at], parameters: reply.value.parameters, outcome: reply.value.outcome }];
    const explained = (reply.code === 'not-applicable' || reply.code === 'limit') && replies.some(({ ok }) => ok);
    if (!explained) throw new HeadwaterError(reply.code, reply.message);
    notes.push(`${chosen[at]} is left out${flags.allScenarios ? ` of “${name}”` : ''}: ${reply.message}`);
    return [];
  });
  const note = project && scenarioId !== null ? project.scenario(scenarioId).note : '';
  // When nothing can fit, no algorithm has run, and all give the same answer.
  const kept = isInfeasible(runs[0].outcome) ? runs.slice(0, 1) : runs;
  return { scenarios: [{ name, note, networkName, outOfDate: false, recipe, nodeCount, runs: kept }], notes };
}

async function gather(pool: Pool, input: Input, flags: ReportFlags): Promise<Gathered> {
  const { project, run } = input;
  if (project && run) {
    const runIds = flags.runs ?? [run.id];
    const stored = new Set(project.runs().map(({ id }) => id));
    const missing = runIds.find((id) => !stored.has(id));
    if (missing === undefined) return { scenarios: storedScenarios(project, runIds), notes: [] };
    throw new HeadwaterError('bad-input', `${project.file} has no run ${missing}. "headwater runs" lists them.`);
  }
  const siblings = flags.allScenarios ? scenarioInputs(input, flags) : [];
  const others = siblings.filter(({ scenarioId }) => scenarioId !== input.scenarioId);
  const inputs = input.scenarioId === null && others.length > 0 ? others : [input, ...others];
  const solved = await Promise.all(inputs.map((each) => solveScenario(pool, each, flags)));
  return { scenarios: solved.flatMap((each) => each.scenarios), notes: solved.flatMap((each) => each.notes) };
}

/** Today's sites: those that `--baseline` names, or else those marked in the project. */
async function baselineOf(
  pool: Pool,
  { recipe, project, networkId }: Input,
  names?: string[],
): Promise<string[] | undefined> {
  if (names) return pool.run('todaysSites', { recipe, names }, { taskId: CLI_TASK });
  return project && networkId !== null ? project.network(networkId).baseline : undefined;
}

function warnOfSubject({ runs, outOfDate }: ReportScenario): void {
  const { outcome } = leadingRun(runs);
  if (outOfDate) warn('warning: this run is out of date. The report shows the inputs that it saw.');
  if (isInfeasible(outcome)) {
    warn('No placement can fit. The report says where demand falls short.');
    process.exitCode = exitCodes.infeasible;
  } else if (!fits(outcome)) warn(`warning: ${describeVerdict(outcome)}.`);
}

async function report(files: string[], flags: ReportFlags): Promise<void> {
  const format = outputFormat(flags.output, REPORT_FORMATS, files);
  if ((flags.allScenarios || flags.runs) && !files.some(isProjectFile)) {
    const flag = flags.runs ? '--runs' : '--all-scenarios';
    throw new HeadwaterError('bad-input', `${flag} needs a project, and ${files[0]} is not one.`);
  }
  if (flags.rows && format !== 'csv') throw new HeadwaterError('bad-input', '--rows is for a .csv file.');
  const changesModel = Object.keys(flags).some((flag) => changesTheModel.includes(flag));
  if (flags.runs && changesModel) {
    warn('warning: --runs reports stored runs on the inputs that they saw. Terms, defaults and lanes are not applied.');
  }
  await withPool(async (pool) => {
    const input = await loadInput(pool, files, { ...flags, run: flags.run ?? flags.runs?.[0] });
    // Among compared scenarios, a joint plan is for those compared, unless others are named.
    const compares = (flags.allScenarios || flags.runs) && !flags.combine && !flags.combineAll;
    const only = compares ? flags.only?.filter((question) => question !== 'futures') : flags.only;
    const asked = toAnalysisRequest(input, { ...flags, only });
    const baseline = await baselineOf(pool, input, flags.baseline);
    const { scenarios, notes } = await gather(pool, input, flags);
    if (flags.baseline || !input.run) scenarios[0].baseline = baseline;
    const analysis = (flags.only?.includes('futures') ?? true) ? withJointPlan(asked, scenarios) : asked;
    const command = ['headwater', ...process.argv.slice(process.argv.indexOf('report'))];
    const backUp: ReportOrder['backUp'] = (content) => backUpWork(flags.output, { kind: 'report', content });
    const warnings = await exportReport(
      pool,
      { file: flags.output, format, table: flags.rows, scenarios, analysis, command, notes, backUp },
      { taskId: CLI_TASK, onSolved: ({ message }) => showStatus(message) },
    );
    notes.forEach(warn);
    for (const warning of warnings) warn(`warning: ${warning}`);
    warnOfSubject(scenarios[0]);
  });
}

export function addReportCommand(program: Command): void {
  const command = networkCommand(program, 'report', 'write a report, a table or a map of a placement or a comparison');
  const solving = [
    'run',
    'scenario',
    'network',
    'demandScale',
    'capacityScale',
    'algorithm',
    'compare',
    'allScenarios',
  ];
  command
    .requiredOption('-o, --output <file>', `ending in .${REPORT_FORMATS.join(', .')}`)
    .addOption(
      new Option('--rows <table>', `which table a .csv file holds (default: ${CSV_TABLES[0]})`).choices(CSV_TABLES),
    )
    .option(
      '--baseline <sites>',
      "today's sites, by id or name, with commas: the report says what the plan saves against them",
      (sites: string, earlier: string[] = []) => [...earlier, sites],
    )
    .addOption(new Option('--compare', 'compare every algorithm that applies').conflicts(['algorithm', 'run']))
    .addOption(new Option('--all-scenarios', "compare the network's scenarios, led by --scenario").conflicts('run'))
    .addOption(
      new Option('--runs <ids>', 'compare runs stored in the project, separated by commas')
        .argParser(readRunIds)
        .conflicts(solving),
    );
  addAnalysisFlags(addPlacementFlags(command)).action(report);
}
