import type { Board } from '../best/board';
import { costOfOpening, type Instance } from './instance';
import { totalCostStep } from './cost-step';

/** Shares of the total. A branch is given up when it could save less than the first, and the run at the second. */
const NOT_WORTH_FINDING = 1e-7;
const PROVEN = 2e-7;
/** A smaller gain is rounding error. */
const NOISE = 1e-11;

/** The best placement and bound that this thread knows of, kept in step with the others' through the board. */
export class Incumbent {
  sites: readonly number[] = [];
  cost = Infinity;
  lowerBound: number;
  /** Every total is a multiple of this; 0 if there is no such step. */
  private readonly step: number;
  /** The least bound of all that `excludes` has ruled out. */
  private leastExcluded = Infinity;
  private gainedAt = performance.now();

  constructor(
    instance: Instance,
    readonly board: Board,
    private readonly thread: { number: number; count: number },
    private readonly onChange: (incumbent: Incumbent) => void,
  ) {
    this.lowerBound = costOfOpening(instance, instance.required);
    this.step = totalCostStep(instance);
  }

  /** With no placement, a bound of Infinity proves that none fits. */
  get proven(): boolean {
    return this.lowerBound >= this.cost * (1 - PROVEN);
  }

  get secondsWithoutGain(): number {
    return (performance.now() - this.gainedAt) / 1000;
  }

  /** A bound above this leaves no room for a placement worth finding. */
  get cutoff(): number {
    return Math.min(this.cost * (1 - NOT_WORTH_FINDING), this.cost - this.step * (1 - 1e-4));
  }

  /** Whether placements that cost at least `bound` can be given up. If so, no later bound will claim more for them. */
  excludes(bound: number): boolean {
    if (bound < this.cutoff) return false;
    this.leastExcluded = Math.min(this.leastExcluded, this.roundedUp(bound));
    return true;
  }

  /** The caller has evaluated the sites, and they fit. */
  offer(sites: readonly number[], cost: number): void {
    if (!(cost < this.cost * (1 - NOISE))) return;
    this.sites = [...sites];
    this.cost = cost;
    this.gainedAt = performance.now();
    this.board.post(this.thread.number, cost, this.lowerBound, sites);
    this.onChange(this);
  }

  /** No placement costs less than `bound`, apart from those that were offered or excluded. */
  raiseBound(bound: number): void {
    this.takeBound(Math.min(this.roundedUp(bound), this.leastExcluded));
  }

  sync(): void {
    for (let thread = 0; thread < this.thread.count; thread++) {
      const posting = this.board.read(thread, this.cost);
      if (!posting) continue;
      if (posting.cost < this.cost) this.offer(posting.sites, posting.cost);
      this.takeBound(posting.lowerBound);
    }
  }

  private takeBound(bound: number): void {
    const lowerBound = Math.min(bound, this.cost);
    if (!(lowerBound > this.lowerBound)) return;
    this.lowerBound = lowerBound;
    this.board.post(this.thread.number, this.cost, lowerBound);
    if (this.cost < Infinity) this.onChange(this);
  }

  private roundedUp(bound: number): number {
    return this.step > 0 ? Math.max(bound, Math.ceil(bound / this.step - 1e-5) * this.step) : bound;
  }
}
