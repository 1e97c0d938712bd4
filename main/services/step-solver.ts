import { BY_HAND, type AlgorithmInfo } from '../../shared/algorithms/algorithm';
import { algorithms, findAlgorithm, greedyInfo } from '../../shared/algorithms/catalogue';
import { DEFAULT_SEARCH_SECONDS, EXACT_TIME_FACTOR, type AnalysisOptions } from '../../shared/analyses/questions';
import { solvedStep } from '../../shared/analyses/steps';
import type { PricedPlacement, Step } from '../../shared/analyses/types';
import { toFailure } from '../../shared/errors';
import type { ModelInputs } from '../../shared/project';
import { isInfeasible, type Outcome, type Progress } from '../../shared/result';
import { boundOf, fittingSites } from '../../shared/verdict';
import type { ModelRecipe } from '../../solver-worker/job';
import type { Pool } from './pool';
import { solveModel, type SolveOrder } from './solving';

export interface Watcher {
  taskId?: string;
  /** Hears how many of the networks of a series have been solved. */
  onSolved?(progress: Progress): void;
}

/** What the networks of a series are solved with. */
export interface Solving extends Pick<SolveOrder, 'algorithm' | 'parameters'> {
  options?: AnalysisOptions;
  /** The stored runs that saw just these inputs. */
  runsOn?(inputs: ModelInputs): Outcome[];
}

export interface StepOrder extends Pick<SolveOrder, 'recipe' | 'nodeCount'> {
  /** Placements to try as they are. The search starts from the first, unless another is known to be cheaper. */
  seeds: string[][];
  /** Proven for this network already. */
  bound?: number;
}

/** It has a `failure` in place of an outcome where the algorithm does not apply, or found nothing. */
interface Attempt {
  outcome?: Outcome;
  failure?: string;
  timedOut: boolean;
}

/** An anytime algorithm gets this share of the search time for each further network. */
const ANYTIME_SHARE = 1 / 3;

/** Solves the networks of a series, each within the time of an analysis and from all that is known of it. */
export class StepSolver {
  /** The run's own, or the default for a placement made by hand. */
  readonly algorithm: AlgorithmInfo;
  private solved = 0;

  constructor(
    private readonly pool: Pool,
    private readonly solving: Solving,
    private readonly watcher: Watcher,
    private readonly count: number,
  ) {
    this.algorithm = solving.algorithm === BY_HAND ? algorithms[0] : findAlgorithm(solving.algorithm);
    this.report();
  }

  /** A network that the algorithm cannot solve says why, and does not end the others. */
  async solve(order: StepOrder): Promise<Step> {
    try {
      return await this.search(order);
    } finally {
      this.solved++;
      this.report();
    }
  }

  /** The cheapest of `placements` that fits, the earliest among equals. */
  cheapest(recipe: ModelRecipe, placements: string[][]): Promise<PricedPlacement | null> {
    return this.pool.run('cheapestFitting', { recipe, placements }, { taskId: this.watcher.taskId });
  }

  private async search(order: StepOrder): Promise<Step> {
    const { recipe } = order;
    const placements = [...order.seeds];
    let bound = order.bound ?? 0;
    const learn = (outcome: Outcome): void => {
      const sites = fittingSites(outcome);
      if (sites) placements.push(sites);
      bound = Math.max(bound, boundOf(outcome));
    };
    this.solving.runsOn?.(recipe).forEach(learn);
    const known = bound > 0 ? await this.cheapest(recipe, placements) : null;
    if (known && solvedStep(known, bound).optimal) return solvedStep(known, bound);

    // An anytime algorithm answers however little time it had, so greedy runs to its end first.
    const { anytime } = this.algorithm;
    const greedy = anytime ? await this.attempt(greedyInfo, order) : null;
    if (greedy?.outcome) learn(greedy.outcome);
    const start = anytime ? await this.startAmong(recipe, placements) : undefined;
    const { outcome, failure, timedOut } = await this.attempt(this.algorithm, order, start);
    if (outcome && isInfeasible(outcome)) {
      const { unmetDemand, reason } = outcome;
      return { status: 'infeasible', unmetDemand, ...(reason && { reason }) };
    }
    if (outcome) learn(outcome);

    const best = outcome || anytime ? await this.cheapest(recipe, placements) : null;
    if (!best) return { status: 'unsolved', reason: failure ?? 'No placement that fits was found.' };
    const step = solvedStep(best, bound);
    return (greedy ? greedy.timedOut : timedOut) && !step.optimal ? { ...step, rushed: true } : step;
  }

  /** The first placement, which the search will repair, unless it fits as it is and another is cheaper. */
  private async startAmong(recipe: ModelRecipe, placements: string[][]): Promise<string[] | undefined> {
    const firstFits = await this.cheapest(recipe, placements.slice(0, 1));
    return firstFits ? (await this.cheapest(recipe, placements))?.sources : placements.at(0);
  }

  private async attempt(
    algorithm: AlgorithmInfo,
    { recipe, nodeCount }: StepOrder,
    start?: string[],
  ): Promise<Attempt> {
    const { parameters: given, options } = this.solving;
    const limit = algorithm.parameters.find(({ name }) => name === 'timeLimit');
    const share = algorithm.anytime ? ANYTIME_SHARE : EXACT_TIME_FACTOR;
    const seconds = (options?.seconds ?? DEFAULT_SEARCH_SECONDS) * share;
    const timeLimit = limit ? Math.min(limit.max, Math.max(limit.min, seconds)) : Infinity;
    const parameters = limit ? { ...given, timeLimit } : given;
    const asked = performance.now();
    try {
      const request = { recipe, nodeCount, algorithm: algorithm.id, parameters, start };
      const outcome = await solveModel(this.pool, request, {
        taskId: this.watcher.taskId,
        onProgress: () => undefined,
      });
      return { outcome, timedOut: !isInfeasible(outcome) && outcome.seconds >= timeLimit };
    } catch (error) {
      const { code, message } = toFailure(error);
      if (code !== 'limit' && code !== 'not-applicable') throw error;
      return { failure: message, timedOut: performance.now() - asked >= 1000 * timeLimit };
    }
  }

  private report(): void {
    const { solved, count } = this;
    this.watcher.onSolved?.({ message: `Solved ${solved} of ${count}`, fraction: solved / count });
  }
}
