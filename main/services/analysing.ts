import { fingerprint } from '../../db/run-digest';
import type { ProjectReader } from '../../db/project-reader';
import { algorithms } from '../../shared/algorithms/catalogue';
import { PLACEMENT_QUESTIONS } from '../../shared/analyses/questions';
import type { SiteRange } from '../../shared/analyses/steps';
import { DEFAULT_SWEEP_RANGES, type SweepRange } from '../../shared/analyses/sweep';
import type { Analyses, Futures, Question } from '../../shared/analyses/types';
import { HeadwaterError } from '../../shared/errors';
import type { ModelRecipe } from '../../solver-worker/job';
import type { Pool } from './pool';
import { solveSiteCounts, solveSweep, type SeriesOrder } from './series';
import { StepSolver, type Solving, type Watcher } from './step-solver';

export type { Watcher };

export interface NamedScenario {
  name: string;
  recipe: ModelRecipe;
  nodeCount: number;
}

/** What to ask about a placement. */
export interface AnalysisRequest extends Pick<Solving, 'options' | 'runsOn'> {
  questions: readonly Question[];
  /** Asked as well, on networks where they mean something: see `appliesTo`. */
  usualQuestions?: readonly Question[];
  sweep?: SweepRange;
  siteRange?: SiteRange;
  /** For `futures`. The first one's costs apply. */
  scenarios?: NamedScenario[];
}

/** A placement, what it was solved with, and what to ask about it. */
export interface AnalysisOrder extends AnalysisRequest, Omit<SeriesOrder, 'outline'> {}

/** Finds the runs of a project that are up to date and saw given inputs. */
export function storedRunsIn(project: ProjectReader): Solving['runsOn'] {
  const prints = new Map(project.scenarios().map(({ id }) => [id, fingerprint(project.inputs({ scenarioId: id }))]));
  const current = project.runs().filter(({ outOfDate }) => !outOfDate);
  return (inputs) => {
    const wanted = fingerprint(inputs);
    const stillThere = new Set(project.runs().map(({ id }) => id));
    const same = current.filter(({ id, scenarioId }) => prints.get(scenarioId) === wanted && stillThere.has(id));
    return same.map(({ id }) => project.run(id).outcome);
  };
}

/** Each scenario is first solved alone, by the default algorithm, which gives the joint search its starting points and a bound. */
async function planFutures(pool: Pool, order: AnalysisOrder, watcher: Watcher): Promise<Futures> {
  const { scenarios = [], options = {} } = order;
  if (scenarios.length < 2) throw new HeadwaterError('bad-input', 'Choose at least two scenarios to combine.');
  const solver = new StepSolver(pool, { ...order, algorithm: algorithms[0].id }, watcher, scenarios.length);
  const futures = await Promise.all(
    scenarios.map(async ({ name, recipe, nodeCount }) => {
      const step = await solver.solve({ recipe, nodeCount, seeds: [order.sources] });
      return { name, recipe, alone: step.status === 'solved' ? step : undefined };
    }),
  );
  return pool.run('planFutures', { scenarios: futures, options }, { taskId: watcher.taskId });
}

/** Answers any of the questions, side by side in the pool. */
export async function analyse(pool: Pool, order: AnalysisOrder, watcher: Watcher = {}): Promise<Analyses> {
  const { recipe, sources, usualQuestions = [], options = {} } = order;
  const { taskId } = watcher;
  const outline = await pool.run('outlineNetwork', { recipe }, { taskId });
  const questions = [...order.questions, ...usualQuestions.filter((question) => outline.applicable.includes(question))];
  const asked = PLACEMENT_QUESTIONS.filter((question) => questions.includes(question));
  const batches = asked.length > 0 ? asked.map((question) => [question]) : [[]];
  const series = { ...order, outline };
  const answer = async <Name extends Question>(name: Name, find: () => Promise<Analyses[Name]>): Promise<object> =>
    questions.includes(name) ? { [name]: await find() } : {};
  const parts = await Promise.all([
    ...batches.map((batch) => pool.run('analyse', { recipe, sources, questions: batch, options }, { taskId })),
    answer('sweep', () => solveSweep(pool, series, order.sweep ?? DEFAULT_SWEEP_RANGES.demand, watcher)),
    answer('futures', () => planFutures(pool, order, watcher)),
    answer('siteCounts', () => solveSiteCounts(pool, series, order.siteRange, watcher)),
  ]);
  return Object.assign({}, ...parts);
}
