import { computed, type ComputedRef } from 'vue';
import type { RunSummary, Scenario } from '../../shared/project';
import { fits, isInfeasible, type Placement } from '../../shared/result';
import { useComparisonStore } from '../stores/comparison';
import { useLibraryStore } from '../stores/library';

export interface ScenarioPlacement {
  scenario: Scenario;
  run: RunSummary | null;
  /** Always one that fits: the repair stands in for a run that overloads. Null if there is none, or not yet. */
  placement: Placement | null;
  repaired: boolean;
  proven: boolean;
}

/** Each scenario with the placement that speaks for it. */
export function useLeadingPlacements(): ComputedRef<ScenarioPlacement[]> {
  const comparison = useComparisonStore();
  const library = useLibraryStore();
  return computed(() =>
    comparison.leaders.map(({ scenario, run, proven }) => {
      const outcome = run && library.run(run)?.outcome;
      if (!outcome || isInfeasible(outcome)) return { scenario, run, proven, placement: null, repaired: false };
      return {
        scenario,
        run,
        proven,
        placement: fits(outcome) ? outcome : (outcome.repaired ?? null),
        repaired: !fits(outcome),
      };
    }),
  );
}
