/** Seconds that a piece of work may take. Solvers and analyses both read the clock through this. */
export class TimeBudget {
  private readonly started = performance.now();

  /** Once `stopped` is true, no time is left. */
  constructor(
    private readonly seconds: number,
    private readonly stopped: () => boolean,
  ) {}

  readonly elapsed = (): number => (performance.now() - this.started) / 1000;

  readonly secondsLeft = (): number => (this.stopped() ? 0 : this.seconds - this.elapsed());

  readonly expired = (): boolean => this.secondsLeft() <= 0;
}
