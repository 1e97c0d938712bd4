import type { Board } from './board';

export interface PlaceInTeam {
  number: number;
  count: number;
}

/** The best placement and bound that this thread knows of, kept in step with the other threads' through the board. */
export abstract class SharedIncumbent {
  sites: readonly number[] = [];
  cost = Infinity;
  private gainedAt = performance.now();

  constructor(
    readonly board: Board,
    protected readonly thread: PlaceInTeam,
    public lowerBound: number,
  ) {}

  get secondsWithoutGain(): number {
    return (performance.now() - this.gainedAt) / 1000;
  }

  /** Takes over whatever the other threads have found. */
  sync(): void {
    for (let thread = 0; thread < this.thread.count; thread++) {
      const posting = this.board.read(thread, this.cost);
      if (!posting) continue;
      if (posting.cost < this.cost) this.takePlacement(posting.sites, posting.cost);
      this.takeBound(posting.lowerBound);
    }
  }

  protected abstract changed(): void;

  protected takePlacement(sites: readonly number[], cost: number): void {
    this.sites = sites;
    this.cost = cost;
    this.gainedAt = performance.now();
    this.board.post(this.thread.number, cost, this.lowerBound, sites);
    this.changed();
  }

  protected takeBound(bound: number): void {
    const lowerBound = Math.min(bound, this.cost);
    if (!(lowerBound > this.lowerBound)) return;
    this.lowerBound = lowerBound;
    this.board.post(this.thread.number, this.cost, lowerBound);
    if (this.cost < Infinity) this.changed();
  }
}
