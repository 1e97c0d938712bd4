import { counted } from '../../shared/format';
import type { Objective } from '../../shared/objective';
import type { ResultFigures, RunSummary } from '../../shared/project';
import { fits, isInfeasible } from '../../shared/result';
import { leadingRun } from '../../shared/leading-run';

export const figuresOf = ({ figures }: RunSummary): ResultFigures | null =>
  isInfeasible(figures) ? null : (figures as ResultFigures);

/** Infinite for a run whose placement does not fit. */
export function fittingCost(run: RunSummary): number {
  const figures = figuresOf(run);
  return figures && fits(figures) ? figures.cost : Infinity;
}

/** The leading run among those of a scenario that are up to date. */
export function currentLeader(runs: readonly RunSummary[]): RunSummary | null {
  const current = runs.filter((run) => !run.outOfDate);
  return current.length > 0 ? leadingRun(current) : null;
}

/** The highest bound that any up-to-date run of one scenario has proven. */
export const bestBound = (runs: readonly RunSummary[]): number =>
  runs.reduce((best, run) => (run.outOfDate ? best : Math.max(best, run.standing.bound)), 0);

/** "4 sites · £1.25m". */
export function describePlacement(siteCount: number, cost: number, { kind, units, format }: Objective): string {
  const sites = counted(siteCount, 'site');
  const figure = format(cost, { short: true });
  return {
    money: `${sites} · ${units?.money ? '' : 'cost '}${figure}`,
    sites,
    uncovered: `${sites} · ${cost > 0 ? `misses ${figure}` : 'covers all'}`,
    score: `${sites} · score ${figure}`,
  }[kind];
}

/** As `describePlacement`, but only for a placement that fits. */
export function describeFigures(run: RunSummary, objective: Objective): string {
  const figures = figuresOf(run);
  if (!figures) return 'Nothing can fit';
  return fits(figures) ? describePlacement(figures.siteCount, figures.cost, objective) : 'Does not fit';
}
