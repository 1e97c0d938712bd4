import { optionalSites, costOfSites, flagged, type Problem } from '../../model/problem';
import { greatestCommonDivisor } from '../common-divisor';
import type { Board } from './board';
import { SharedIncumbent } from './shared-incumbent';

/** For site cost alone, on the original problem. Costs are whole numbers. */
export class Incumbent extends SharedIncumbent {
  /** Any two placements' costs differ by a multiple of this. */
  readonly step: number;
  /** Set by a proof while its bound closes the gap far faster than a search could. */
  isBoundClimbing = false;
  private readonly requiredCost: number;

  constructor(
    readonly problem: Problem,
    board: Board,
    thread: number,
    threads: number,
    private readonly onChange: (incumbent: Incumbent) => void,
  ) {
    super(board, { number: thread, count: threads }, costOfSites(problem, flagged(problem.required)));
    this.requiredCost = this.lowerBound;
    this.step = optionalSites(problem).reduce((step, site) => greatestCommonDivisor(problem.cost[site], step), 0) || 1;
  }

  get proven(): boolean {
    return this.lowerBound >= this.cost;
  }

  /** The most that a better placement can cost. */
  get cutoff(): number {
    return this.cost - this.step;
  }

  /** The caller has checked on a flow engine that the sites fit. */
  offer(sites: readonly number[]): void {
    const cost = costOfSites(this.problem, sites);
    if (cost < this.cost) this.takePlacement(sites, cost);
  }

  /** No placement that beats the present one costs less than `bound`, which need not be whole. */
  raiseBound(bound: number): void {
    const whole = Math.ceil(Math.min(bound, this.cost));
    const over = (whole - this.requiredCost) % this.step;
    this.takeBound(over > 0 ? whole - over + this.step : whole);
  }

  protected changed(): void {
    this.onChange(this);
  }
}
