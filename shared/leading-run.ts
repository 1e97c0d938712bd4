import type { RunSummary } from './project';
import { fits, isInfeasible, type Outcome } from './result';

/** A whole run, or its summary. */
type Ranked = { outcome: Outcome } | Pick<RunSummary, 'figures'>;

/** Lower is better, place by place. */
function rank(run: Ranked): number[] {
  const answer = 'outcome' in run ? run.outcome : run.figures;
  if (isInfeasible(answer) || 'infeasible' in answer) return [2, 0, 0];
  if (fits(answer)) return [0, answer.cost, -answer.lowerBound];
  const repairedCost = 'sources' in answer ? answer.repaired?.cost : answer.repairedCost;
  return [1, repairedCost ?? Number.MAX_VALUE, -answer.lowerBound];
}

/**
 * The run that speaks for some runs on the same inputs, of which there must be one: the cheapest that fits; failing
 * that, the one with the cheapest repair. In a tie, the best proven, then the first.
 */
export function leadingRun<Run extends Ranked>(runs: readonly Run[]): Run {
  return runs.reduce((best, run) => {
    const bestRank = rank(best);
    const differences = rank(run).map((value, place) => value - bestRank[place]);
    return (differences.find((difference) => difference !== 0) ?? 0) < 0 ? run : best;
  });
}

/** In the order in which the algorithms first appear. */
export function leadingRunOfEachAlgorithm<Run extends Ranked & { algorithm: string }>(runs: readonly Run[]): Run[] {
  const algorithms = new Set(runs.map(({ algorithm }) => algorithm));
  return Array.from(algorithms, (id) => leadingRun(runs.filter(({ algorithm }) => algorithm === id)));
}
