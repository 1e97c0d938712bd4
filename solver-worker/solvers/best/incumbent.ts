import { optionalSites, costOfSites, flagged, type Problem } from '../../model/problem';
import type { Board } from './board';
import { greatestCommonDivisor } from '../common-divisor';

/** The best placement and bound that this thread knows of, on the original problem, kept in step with the board. */
export class Incumbent {
  sites: readonly number[] = [];
  cost = Infinity;
  lowerBound: number;
  /** Any two placements' costs differ by a multiple of this. */
  readonly step: number;
  /** Set by a proof while its bound closes the gap far faster than a search could. */
  isBoundClimbing = false;
  private readonly requiredCost: number;
  private gainedAt = performance.now();

  constructor(
    readonly problem: Problem,
    readonly board: Board,
    private readonly thread: number,
    private readonly threads: number,
    private readonly onChange: (incumbent: Incumbent) => void,
  ) {
    this.lowerBound = this.requiredCost = costOfSites(problem, flagged(problem.required));
    this.step = optionalSites(problem).reduce((step, site) => greatestCommonDivisor(problem.cost[site], step), 0) || 1;
  }

  get proven(): boolean {
    return this.lowerBound >= this.cost;
  }

  get secondsWithoutGain(): number {
    return (performance.now() - this.gainedAt) / 1000;
  }

  /** The most that a better placement can cost. */
  get cutoff(): number {
    return this.cost - this.step;
  }

  /** The caller has checked on a flow engine that the sites fit. */
  offer(sites: readonly number[]): void {
    const cost = costOfSites(this.problem, sites);
    if (cost >= this.cost) return;
    this.sites = sites;
    this.cost = cost;
    this.gainedAt = performance.now();
    this.board.post(this.thread, cost, this.lowerBound, sites);
    this.onChange(this);
  }

  /** No placement that beats the present one costs less than `bound`, which need not be whole. */
  raiseBound(bound: number): void {
    const whole = Math.ceil(Math.min(bound, this.cost));
    const over = (whole - this.requiredCost) % this.step;
    const lowerBound = over > 0 ? whole - over + this.step : whole;
    if (!(lowerBound > this.lowerBound)) return;
    this.lowerBound = lowerBound;
    this.board.post(this.thread, this.cost, lowerBound);
    if (this.cost < Infinity) this.onChange(this);
  }

  /** Takes over whatever the other threads have found. */
  sync(): void {
    for (let thread = 0; thread < this.threads; thread++) {
      const posting = this.board.read(thread, this.cost);
      if (!posting) continue;
      if (posting.cost < this.cost) this.offer(posting.sites);
      this.raiseBound(posting.lowerBound);
    }
  }
}
