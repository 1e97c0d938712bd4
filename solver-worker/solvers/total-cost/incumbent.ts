import type { Board } from '../best/board';
import { SharedIncumbent, type PlaceInTeam } from '../best/shared-incumbent';
import { costOfOpening, type Instance } from './instance';
import { totalCostStep } from './cost-step';

/** Shares of the total. A branch is given up when it could save less than the first, and the run at the second. */
const NOT_WORTH_FINDING = 1e-7;
const PROVEN = 9e-7;
/** A smaller gain is rounding error. */
const NOISE = 1e-11;
/** Of one branch in the average that guides the searches. */
const BRANCH_WEIGHT = 0.02;

/** For the total cost, in money. */
export class Incumbent extends SharedIncumbent {
  /** Every total is a multiple of this; 0 if there is no such step. */
  private readonly step: number;

  constructor(
    instance: Instance,
    board: Board,
    thread: PlaceInTeam,
    private readonly onChange: (incumbent: Incumbent) => void,
  ) {
    super(board, thread, costOfOpening(instance, instance.required));
    this.step = totalCostStep(instance);
  }

  get proven(): boolean {
    return this.lowerBound >= this.cost * (1 - PROVEN);
  }

  /** Whether another thread is at work on this run. */
  get isAssisted(): boolean {
    return this.thread.number === 0 && this.board.hasAssistant;
  }

  /** A bound above this leaves no room for a placement worth finding. */
  get cutoff(): number {
    return Math.min(this.cost * (1 - NOT_WORTH_FINDING), this.cost - this.step * (1 - 1e-4));
  }

  /** The caller has found a flow of this cost from the sites, and they fit. */
  offer(sites: readonly number[], cost: number): void {
    if (cost < this.cost * (1 - NOISE)) this.takePlacement([...sites], cost);
  }

  /** No placement below the cutoff costs less than `bound`. Those above it were given up, so no more is claimed. */
  raiseBound(bound: number): void {
    this.takeBound(this.roundedUp(Math.min(bound, this.cutoff)));
  }

  /** Tells the searches how far a relaxation opens each site. Those of a tree's branches are averaged. */
  guide(sites: readonly number[], shareOf: (site: number, at: number) => number, isRoot: boolean): void {
    const { share } = this.board;
    const weight = isRoot ? 1 : BRANCH_WEIGHT;
    sites.forEach((site, at) => (share[site] += weight * (shareOf(site, at) - share[site])));
    this.board.announceGuidance();
  }

  override sync(): void {
    if (this.thread.number > 0) this.board.reportAssisting();
    super.sync();
  }

  protected changed(): void {
    this.onChange(this);
  }

  private roundedUp(bound: number): number {
    return this.step > 0 ? Math.max(bound, Math.ceil(bound / this.step - 1e-5) * this.step) : bound;
  }
}
