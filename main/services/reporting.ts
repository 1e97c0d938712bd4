import { isProjectFile } from '../../db/file-header';
import type { ProjectReader } from '../../db/project-reader';
import { version } from '../../package.json';
import type { Analyses, Question } from '../../shared/analyses/types';
import { HeadwaterError } from '../../shared/errors';
import { leadingRun, leadingRunOfEachAlgorithm } from '../../shared/leading-run';
import { reportFormats, type CsvTable, type ReportFormat } from '../../shared/reports/formats';
import { isInfeasible } from '../../shared/result';
import type { ScenarioRequest } from '../../solver-worker/reports/request';
import { analyse, type AnalysisRequest, type Watcher } from './analysing';
import { writeFileAtomically, type ReplaceOptions } from './atomic-file';
import { ModelRecipes } from './model-recipes';
import type { Pool } from './pool';

export interface ReportScenario extends ScenarioRequest {
  nodeCount: number;
}

export interface ReportOrder {
  file: string;
  format: ReportFormat;
  table?: CsvTable;
  /** The first one's leading run is the subject. */
  scenarios: ReportScenario[];
  analysis: AnalysisRequest;
  command: string[];
  notes?: string[];
  /** Says whether to keep the file that `content` is about to replace. */
  backUp?(content: Uint8Array | string): ReplaceOptions['backUp'];
}

/** The first page names the main risk, whatever else is asked. */
const ALWAYS_ASKED: readonly Question[] = ['headroom', 'failures'];

/** Stored runs, grouped by the inputs that they saw, in the order given but with those out of date last. */
export function storedScenarios(project: ProjectReader, runIds: readonly number[]): ReportScenario[] {
  const recipes = new ModelRecipes(project);
  const bounds = new Map(project.runs().map(({ id, standing }) => [id, standing.bound]));
  const groups = new Map<string, ReportScenario>();
  for (const runId of new Set(runIds)) {
    const { id, createdAt, scenarioId, outOfDate, inputs: seen, ...run } = project.run(runId);
    // A run that is up to date is shown with the labels, positions and notes of today.
    const inputs = outOfDate ? seen : project.inputs({ scenarioId });
    const key = JSON.stringify([scenarioId, outOfDate && inputs]);
    const { name, note, networkId } = project.scenario(scenarioId);
    const group = groups.get(key) ?? {
      name,
      note,
      outOfDate,
      storedBound: bounds.get(id),
      networkName: project.network(networkId).name,
      baseline: project.network(networkId).baseline,
      recipe: recipes.of(inputs),
      nodeCount: project.nodeCount(inputs.snapshot),
      runs: [],
    };
    group.runs.push({ ...run, stored: { id, createdAt } });
    groups.set(key, group);
  }
  for (const { runs } of groups.values()) {
    for (const run of runs.length > 1 ? leadingRunOfEachAlgorithm(runs) : []) {
      run.explanationText = project.explanationText(run.stored!.id) ?? undefined;
    }
  }
  return Array.from(groups.values()).sort((a, b) => +a.outOfDate - +b.outOfDate);
}

/** Also asks for one plan that fits the compared scenarios, if several are current and over the subject's network. */
export function withJointPlan(analysis: ReportOrder['analysis'], all: ReportScenario[]): ReportOrder['analysis'] {
  const scenarios = all.filter(({ outOfDate, recipe }) => !outOfDate && recipe.snapshot === all[0].recipe.snapshot);
  if (analysis.scenarios || scenarios.length < 2) return analysis;
  return { ...analysis, scenarios, questions: [...analysis.questions, 'futures'] };
}

async function analyseSubject(pool: Pool, order: ReportOrder, watcher: Watcher): Promise<Analyses | null> {
  const [{ recipe, nodeCount, runs }] = order.scenarios;
  const { algorithm, parameters, outcome } = leadingRun(runs);
  if (!reportFormats[order.format].hasAnalyses || isInfeasible(outcome)) return null;
  const questions = [...ALWAYS_ASKED, ...order.analysis.questions];
  const options = { ...order.analysis.options, seed: order.analysis.options?.seed ?? parameters.seed };
  const subject = { recipe, nodeCount, algorithm, parameters, outcome, sources: outcome.sources };
  return analyse(pool, { ...order.analysis, ...subject, questions, options }, watcher);
}

/** Analyses, composes and writes a report, all but the last in the pool. Answers with what the file could not hold. */
export async function exportReport(pool: Pool, order: ReportOrder, watcher: Watcher): Promise<string[]> {
  const { file, format, table, scenarios, command, notes = [] } = order;
  if (isProjectFile(file)) throw new HeadwaterError('bad-input', `${file} is a project. Choose another name.`);
  const analyses = await analyseSubject(pool, order, watcher);
  const request = { format, table, scenarios, analyses, version, command, notes };
  const { content, warnings } = await pool.run('makeReport', request, { taskId: watcher.taskId });
  await writeFileAtomically(file, content, {
    signal: pool.signalOf(watcher.taskId),
    backUp: order.backUp?.(content),
  });
  return warnings;
}
