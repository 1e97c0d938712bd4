import Big from 'big.js';
import { DEFAULT_SEARCH_SECONDS, EXACT_TIME_FACTOR, type AnalysisOptions } from '../../shared/analyses/questions';
import { seededRandom, type Random } from '../random';
import type { JobContext } from '../job';
import type { Model } from '../model/model';
import { TimeBudget } from '../time-budget';

/** True once the work that it governs must end. */
export type Deadline = () => boolean;

/** The clocks and the dice of one analysis. */
export interface Effort {
  /** Ends the part that has a definite end, which only the largest networks fail to reach. */
  overdue: Deadline;
  /** A deadline for an open-ended search that starts now and has this share of the search time. */
  search(share?: number): Deadline;
  random: Random;
  progress(message: string, fraction?: number): void;
}

/** One placement under analysis. */
export interface Study extends Effort {
  model: Model;
  /** In ascending order, the required ones included. */
  sites: readonly number[];
}

export function startEffort(context: JobContext, options: AnalysisOptions): Effort {
  const { seconds = DEFAULT_SEARCH_SECONDS, seed = 1 } = options;
  const after = (factor: number): Deadline => new TimeBudget(seconds * factor, context.stopped).expired;
  return {
    overdue: after(EXACT_TIME_FACTOR),
    search: (share = 1) => after(share),
    random: seededRandom(seed),
    progress: (message, fraction) => context.progress({ message, fraction }),
  };
}

/** Searches run on amounts rounded against the placement, so they prove nothing once any has been rounded. */
export const provesBounds = (model: Model): boolean => model.lenient === model.problem;

/** The most whole cost units that a sum of money pays for. */
export const unitsWithin = (model: Model, money: number): number =>
  new Big(money).div(model.money(1)).round(0, Big.roundDown).toNumber();
