import { computed, type ComputedRef } from 'vue';
import {
  describeAboveBound,
  describePromisedCost,
  describePromisedLoad,
  promiseOf,
  ranOutOfTime,
  standingOfRepair,
} from '../../shared/comparison/promise';
import { isInfeasible, type Result } from '../../shared/result';
import type { AlgorithmRow } from '../stores/algorithm-rows';
import { useAppStore } from '../stores/app';
import { useComparisonStore } from '../stores/comparison';
import { useLibraryStore } from '../stores/library';
import { standingWith } from '../../shared/verdict';
import type { Objective } from '../../shared/objective';

/** A row of the comparison, with all that is shown of it. */
export interface ComparedRun {
  row: AlgorithmRow;
  label: string;
  /** With the setting that tells it from others of its algorithm. */
  fullName: string;
  /** Null while it is solved or fetched, and when there is none. */
  result: Result | null;
  promised: { cost: string; load: string } | null;
  aboveBound: { own: string; repaired: string };
  ranOut: boolean;
}

/** One of a row's two placements. */
export interface Picked {
  key: string;
  repair: boolean;
}

/** What the table and the chart both show. */
export interface Comparison {
  runs: readonly ComparedRun[];
  picked: readonly Picked[];
  bound: number;
  objective: Objective;
}

export const isSamePick = (one: Picked, other: Picked): boolean => one.key === other.key && one.repair === other.repair;

export function useComparedRuns(bound: () => number): ComputedRef<ComparedRun[]> {
  const app = useAppStore();
  const comparison = useComparisonStore();
  const library = useLibraryStore();

  function describe(row: AlgorithmRow): ComparedRun {
    const info = app.algorithm(row.algorithm);
    const outcome = row.run && library.run(row.run)?.outcome;
    const result = outcome && !isInfeasible(outcome) ? outcome : null;
    const label = app.runLabel(row.run ?? row);
    const promise = info && result && promiseOf(info, row.parameters, result);
    const gaveUpInTime = row.refusal?.code === 'limit' && /\btime\b/.test(row.refusal.message);
    return {
      row,
      label,
      fullName: row.detail ? `${label} (${row.detail})` : label,
      result,
      promised: promise ? { cost: describePromisedCost(promise), load: describePromisedLoad(promise) } : null,
      aboveBound: {
        own: result ? describeAboveBound(standingWith(result, bound())) : '',
        repaired: result ? describeAboveBound(standingOfRepair(result, bound())) : '',
      },
      ranOut: info && result ? ranOutOfTime(info, row.parameters, result, bound()) : gaveUpInTime,
    };
  }

  return computed(() => comparison.rows.map(describe));
}
