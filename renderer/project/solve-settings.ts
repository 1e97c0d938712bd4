import type { AlgorithmInfo, ParameterValues } from '../../shared/algorithms/algorithm';
import { formatNumber } from '../../shared/format';

/** An algorithm with values for its parameters. */
export interface Setting {
  algorithm: string;
  parameters: ParameterValues;
}

/**
 * What one comparison runs: each algorithm, once more for every value of a series. Anytime algorithms come last,
 * because they use all the time they are given.
 */
export function comparisonPlan(
  algorithms: readonly AlgorithmInfo[],
  settingOf: (info: AlgorithmInfo) => Setting,
): Setting[] {
  const ordered = [...algorithms].sort((a, b) => Number(a.anytime) - Number(b.anytime));
  return ordered.flatMap((info) => {
    const chosen = settingOf(info);
    const varied = info.parameters.flatMap(({ name, series = [] }) =>
      series
        .filter((value) => value !== chosen.parameters[name])
        .map((value) => ({ algorithm: info.id, parameters: { ...chosen.parameters, [name]: value } })),
    );
    return [chosen, ...varied];
  });
}

/** The values that tell one point of an algorithm's series from another: "epsilon 0.1". */
export function describeSeries(info: AlgorithmInfo | undefined, values: ParameterValues): string {
  const varied = info?.parameters.filter(({ name, series }) => series && name in values) ?? [];
  return varied.map(({ name }) => `${name} ${formatNumber(values[name])}`).join(', ');
}
