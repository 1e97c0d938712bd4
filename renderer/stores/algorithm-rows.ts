import { BY_HAND, type AlgorithmInfo } from '../../shared/algorithms/algorithm';
import type { RunSummary } from '../../shared/project';
import type { Refusal, Solve } from './solving';
import { describeSeries, type Setting } from '../project/solve-settings';
import { readNumber } from '../ui/read-number';

/** One line of the comparison. It has exactly one of `run`, `solve` and `refusal`. */
export interface AlgorithmRow extends Setting {
  key: string;
  /** Which point of the algorithm's series it is; empty if the algorithm has none. */
  detail: string;
  run?: RunSummary;
  solve?: Solve;
  refusal?: Refusal;
}

/**
 * The latest word on each algorithm and series value: a run under way, else its refusal, else its newest up-to-date
 * run. `runs` come newest first. Every placement made by hand has a line of its own.
 */
export function algorithmRows(
  algorithms: readonly AlgorithmInfo[],
  runs: readonly RunSummary[],
  solves: readonly Solve[],
  refusals: readonly Refusal[],
): AlgorithmRow[] {
  const infoOf = (id: string): AlgorithmInfo | undefined => algorithms.find((info) => info.id === id);
  const rows = new Map<string, AlgorithmRow>();

  function add({ algorithm, parameters }: Setting, state: Pick<AlgorithmRow, 'run' | 'solve' | 'refusal'>): void {
    const wholeAlgorithm = state.refusal?.code === 'not-applicable';
    let detail = wholeAlgorithm ? '' : describeSeries(infoOf(algorithm), parameters);
    if (algorithm === BY_HAND) detail = `run ${state.run?.id}`;
    const key = `${algorithm} ${detail}`;
    if (!rows.has(key)) rows.set(key, { key, algorithm, parameters, detail, ...state });
  }

  for (const solve of solves) add(solve, { solve });
  for (const refusal of refusals) add(refusal, { refusal });
  for (const run of runs) if (!run.outOfDate) add(run, { run });

  const rank = ({ algorithm, refusal }: AlgorithmRow): number => {
    const position = algorithms.findIndex(({ id }) => id === algorithm);
    return (
      (position < 0 ? algorithms.length : position) + (refusal?.code === 'not-applicable' ? algorithms.length + 1 : 0)
    );
  };
  const seriesValue = ({ algorithm, parameters }: AlgorithmRow): number =>
    parameters[infoOf(algorithm)?.parameters.find(({ series }) => series)?.name ?? ''] ?? 0;
  return Array.from(rows.values()).sort((a, b) => rank(a) - rank(b) || seriesValue(a) - seriesValue(b));
}

const MOST_EPSILONS = 8;
const EPSILON_LIMITS = { min: 0, max: 10 };

/** A list as it is typed: "0.05, 0.1 20%". Smallest first, and each once. */
export function readEpsilons(text: string): { values: number[] } | { error: string } {
  if (/(^|[^\d.])0,\d+(?![\d.])/.test(text)) return { error: 'Use a point for decimals, as in 0.05.' };
  const values = new Set<number>();
  for (const word of text.split(/[\s,;]+/).filter(Boolean)) {
    const reading = readNumber(word.endsWith('%') ? `${word.slice(0, -1)}e-2` : word, EPSILON_LIMITS);
    if ('error' in reading) return { error: `“${word}” will not do. ${reading.error}` };
    values.add(reading.value);
  }
  if (values.size === 0 || values.size > MOST_EPSILONS) return { error: `Give from 1 to ${MOST_EPSILONS} numbers.` };
  return { values: Array.from(values).sort((a, b) => a - b) };
}
