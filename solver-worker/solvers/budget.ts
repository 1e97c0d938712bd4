import type { SolveContext } from './solver';

/** What a computation may use. Work is counted, so that runs repeat; the clock is only the backstop. */
export interface WorkBudget {
  expired(): boolean;
  memoryBytes: number;
  /** In steps of an inner loop: see `WORK_PER_SECOND`. */
  maxWork: number;
}

/** @public The name under which the library functions first took it. */
export type Budget = WorkBudget;

/** Roughly what one core gets through, for turning a wish in seconds into `maxWork`. */
export const WORK_PER_SECOND = 2e8;

export const unlimitedBudget: WorkBudget = { expired: () => false, memoryBytes: Infinity, maxWork: Infinity };

export const budgetOf = (context: SolveContext, maxWork: number = Infinity): WorkBudget => ({
  expired: () => context.expired(),
  memoryBytes: context.memoryBytes,
  maxWork,
});

export type Resource = 'time' | 'memory' | 'work';

class OverBudget extends Error {}

const WORK_BETWEEN_CLOCK_READINGS = 200_000;

/** Counts work against a budget, and keeps no clock of its own. Running out unwinds to the nearest `attempt`. */
export class Meter {
  work = 0;
  /** What the last failed attempt ran out of. */
  lacked: Resource | null = null;
  private maxWork: number;
  private nextCheck = 0;

  constructor(private readonly budget: WorkBudget) {
    this.maxWork = budget.maxWork;
  }

  spend(work: number): void {
    this.work += work;
    if (this.work < this.nextCheck) return;
    if (this.work > this.maxWork) this.giveUp('work');
    if (this.budget.expired()) this.giveUp('time');
    this.nextCheck = Math.min(this.work + WORK_BETWEEN_CLOCK_READINGS, this.maxWork);
  }

  /** Spends `work` on a computation that keeps its own count. */
  share(work: number): WorkBudget {
    this.spend(work);
    return { ...this.budget, maxWork: work };
  }

  /** Declares how much the caller holds, or is about to. */
  hold(bytes: number): void {
    if (bytes >= this.budget.memoryBytes) this.giveUp('memory');
  }

  /** The value of `compute`, or null if it ran out of the budget or of its own share of work. */
  attempt<Value>(compute: () => Value, share: number = Infinity): Value | null {
    const outerMaxWork = this.maxWork;
    this.maxWork = Math.min(outerMaxWork, this.work + share);
    this.nextCheck = 0;
    try {
      return compute();
    } catch (error) {
      if (error instanceof OverBudget) return null;
      throw error;
    } finally {
      this.maxWork = outerMaxWork;
      this.nextCheck = 0;
    }
  }

  private giveUp(resource: Resource): never {
    this.lacked = resource;
    throw new OverBudget(`Out of ${resource}`);
  }
}

/** Completes "The algorithm ...", for the planner. */
export const describeLack = (meter: Meter): string =>
  meter.lacked === 'memory' ? 'ran out of memory' : 'ran out of time';
