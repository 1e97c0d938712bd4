import type { AlgorithmInfo, ParameterValues } from '../../shared/algorithms/algorithm';
import { formatNumber } from '../../shared/format';

/** An algorithm with values for its parameters. */
export interface Setting {
  algorithm: string;
  parameters: ParameterValues;
}

/**
 * What one comparison runs: each algorithm, once for every epsilon if it takes one. Anytime algorithms come last,
 * because they use all the time they are given. A null `timeLimit` leaves each its own.
 */
export function comparisonPlan(
  algorithms: readonly AlgorithmInfo[],
  settingOf: (info: AlgorithmInfo) => Setting,
  { epsilons, timeLimit }: { epsilons: readonly number[]; timeLimit: number | null },
): Setting[] {
  const ordered = [...algorithms].sort((a, b) => Number(a.anytime) - Number(b.anytime));
  return ordered.flatMap((info) => {
    const parameters: ParameterValues = { ...settingOf(info).parameters, ...(timeLimit !== null && { timeLimit }) };
    const series = 'epsilon' in parameters ? epsilons.map((epsilon) => ({ ...parameters, epsilon })) : [parameters];
    return series.map((values) => ({ algorithm: info.id, parameters: values }));
  });
}

/** The values that tell one point of an algorithm's series from another: "epsilon 0.1". */
export function describeSeries(info: AlgorithmInfo | undefined, values: ParameterValues): string {
  const varied = info?.parameters.filter(({ name, series }) => series && name in values) ?? [];
  return varied.map(({ name }) => `${name} ${formatNumber(values[name])}`).join(', ');
}
