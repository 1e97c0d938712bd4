import { counted, formatNumber } from '../../shared/format';
import type { ResultFigures, RunSummary } from '../../shared/project';
import { fits, isInfeasible } from '../../shared/result';

export const figuresOf = ({ figures }: RunSummary): ResultFigures | null =>
  isInfeasible(figures) ? null : (figures as ResultFigures);

/** Infinite for a run whose placement does not fit. */
export function fittingCost(run: RunSummary): number {
  const figures = figuresOf(run);
  return figures && fits(figures) ? figures.cost : Infinity;
}

/** The run that speaks for a scenario: up to date, then cheapest that fits, then best proven, then first in the list. */
export function leadingRun(runs: readonly RunSummary[]): RunSummary | null {
  const bound = (run: RunSummary): number => figuresOf(run)?.lowerBound ?? 0;
  const beats = (run: RunSummary, other: RunSummary): boolean =>
    fittingCost(run) === fittingCost(other) ? bound(run) > bound(other) : fittingCost(run) < fittingCost(other);
  return runs
    .filter((run) => !run.outOfDate)
    .reduce<RunSummary | null>((best, run) => (!best || beats(run, best) ? run : best), null);
}

/** The highest bound that any up-to-date run of one scenario has proven. */
export const bestBound = (runs: readonly RunSummary[]): number =>
  runs.reduce((best, run) => (run.outOfDate ? best : Math.max(best, figuresOf(run)?.lowerBound ?? 0)), 0);

/** "4 sites · cost 1,250", but only for a placement that fits. */
export function describeFigures(run: RunSummary): string {
  const figures = figuresOf(run);
  if (!figures) return 'Nothing can fit';
  return fits(figures) ? `${counted(figures.siteCount, 'site')} · cost ${formatNumber(figures.cost)}` : 'Does not fit';
}
