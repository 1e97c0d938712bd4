import { BY_HAND, type ParameterValues } from '../../shared/algorithms/algorithm';
import { DEFAULT_SEARCH_SECONDS, EXACT_TIME_FACTOR, PLACEMENT_QUESTIONS } from '../../shared/analyses/questions';
import type { AnalysisOptions } from '../../shared/analyses/questions';
import { assembleSweep, DEFAULT_SWEEP_RANGES, sweepFactors, sweepRule, toSweepStep } from '../../shared/analyses/sweep';
import type { SweepRange } from '../../shared/analyses/sweep';
import type { Analyses, Futures, Question, Sweep, SweepStep } from '../../shared/analyses/types';
import { HeadwaterError, toFailure } from '../../shared/errors';
import type { Progress } from '../../shared/result';
import type { ModelSource } from '../../solver-worker/job';
import { algorithms, findAlgorithm } from '../../shared/algorithms/catalogue';
import type { Pool } from './pool';
import { solveModel, type SolveOrder } from './solving';

export interface NamedScenario {
  name: string;
  source: ModelSource;
  nodeCount: number;
}

/** A placement, what it was solved with, and what to ask about it. */
export interface AnalysisOrder extends Omit<SolveOrder, 'start'> {
  sources: string[];
  questions: readonly Question[];
  options?: AnalysisOptions;
  sweep?: SweepRange;
  /** For `futures`. The first one's costs apply. */
  scenarios?: NamedScenario[];
}

export interface Watcher {
  taskId?: string;
  /** Hears how many of the networks of a sweep or of several scenarios have been solved. */
  onSolved?(progress: Progress): void;
}

/** An anytime algorithm gets this share of the search time for each further network. */
const ANYTIME_SHARE = 1 / 3;

/** The run's own algorithm, or the default for a placement made by hand, within the time of an analysis. */
function furtherSolving({ algorithm, parameters, options }: AnalysisOrder): {
  algorithm: string;
  parameters: ParameterValues;
} {
  const solver = findAlgorithm(algorithm === BY_HAND ? algorithms[0].id : algorithm);
  const limit = solver.parameters.find(({ name }) => name === 'timeLimit');
  const seconds = (options?.seconds ?? DEFAULT_SEARCH_SECONDS) * (solver.anytime ? ANYTIME_SHARE : EXACT_TIME_FACTOR);
  const timeLimit = limit && Math.min(limit.max, Math.max(limit.min, seconds));
  return { algorithm: solver.id, parameters: timeLimit ? { ...parameters, timeLimit } : parameters };
}

/** Solves each network in the pool. One that the algorithm cannot solve says why, and does not end the others. */
function solveEach(
  pool: Pool,
  order: AnalysisOrder,
  networks: { source: ModelSource; nodeCount: number; factor: number }[],
  { taskId, onSolved }: Watcher,
): Promise<SweepStep[]> {
  let solved = 0;
  const report = (): void =>
    onSolved?.({ message: `Solved ${solved} of ${networks.length}`, fraction: solved / networks.length });
  report();
  return Promise.all(
    networks.map(async ({ factor, ...network }): Promise<SweepStep> => {
      try {
        const request = { ...network, ...furtherSolving(order), start: order.sources };
        return toSweepStep(factor, await solveModel(pool, request, { taskId, onProgress: () => undefined }));
      } catch (error) {
        const { code, message } = toFailure(error);
        if (code !== 'limit' && code !== 'not-applicable') throw error;
        return { factor, status: 'unsolved', reason: message };
      } finally {
        solved++;
        report();
      }
    }),
  );
}

async function sweep(pool: Pool, order: AnalysisOrder, watcher: Watcher): Promise<Sweep> {
  const { source, nodeCount, sweep: range = DEFAULT_SWEEP_RANGES.demand } = order;
  const networks = sweepFactors(range).map((factor) => ({
    factor,
    nodeCount,
    source: { ...source, rules: [...source.rules, sweepRule(range.field, factor)] },
  }));
  return assembleSweep(range.field, furtherSolving(order).algorithm, await solveEach(pool, order, networks, watcher));
}

/** Each scenario is first solved alone, by the default algorithm, which gives the joint search its starting points and a bound. */
async function planFutures(pool: Pool, order: AnalysisOrder, watcher: Watcher): Promise<Futures> {
  const { scenarios = [], options = {} } = order;
  if (scenarios.length < 2) throw new HeadwaterError('bad-input', 'Choose at least two scenarios to combine.');
  const networks = scenarios.map(({ source, nodeCount }) => ({ source, nodeCount, factor: 1 }));
  const solved = await solveEach(pool, { ...order, algorithm: algorithms[0].id }, networks, watcher);
  const futures = scenarios.map(({ name, source }, index) => {
    const step = solved[index];
    return { name, source, alone: step.status === 'solved' ? step : undefined };
  });
  return pool.run('planFutures', { scenarios: futures, options }, { taskId: watcher.taskId });
}

/** Answers any of the eight questions, side by side in the pool. */
export async function analyse(pool: Pool, order: AnalysisOrder, watcher: Watcher = {}): Promise<Analyses> {
  const { source, sources, questions, options = {} } = order;
  const asked = PLACEMENT_QUESTIONS.filter((question) => questions.includes(question));
  const batches = asked.length > 0 ? asked.map((question) => [question]) : [[]];
  const parts = await Promise.all([
    ...batches.map((batch) =>
      pool.run('analyse', { source, sources, questions: batch, options }, { taskId: watcher.taskId }),
    ),
    questions.includes('sweep') && sweep(pool, order, watcher).then((answer) => ({ sweep: answer })),
    questions.includes('futures') && planFutures(pool, order, watcher).then((answer) => ({ futures: answer })),
  ]);
  return Object.assign({}, ...parts);
}
