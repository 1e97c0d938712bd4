import { computed, type ComputedRef } from 'vue';
import type { RunSummary, Scenario } from '../../shared/project';
import { fits, isInfeasible, type Placement } from '../../shared/result';
import { describeNoFit } from '../../shared/verdict';
import { useComparisonStore } from '../stores/comparison';
import { useLibraryStore } from '../stores/library';
import type { Objective } from '../../shared/objective';

export interface ScenarioPlacement {
  scenario: Scenario;
  objective: Objective;
  run: RunSummary | null;
  /** Always one that fits: the repair stands in for a run that overloads. Null if there is none, or not yet. */
  placement: Placement | null;
  repaired: boolean;
  proven: boolean;
  /** Why its run gives no placement. */
  hopeless?: string;
}

/** Each scenario with the placement that speaks for it. */
export function useLeadingPlacements(): ComputedRef<ScenarioPlacement[]> {
  const comparison = useComparisonStore();
  const library = useLibraryStore();
  return computed(() =>
    comparison.leaders.map((leader): ScenarioPlacement => {
      const outcome = leader.run && library.run(leader.run)?.outcome;
      const without = {
        ...leader,
        objective: library.objectiveOfScenario(leader.scenario),
        placement: null,
        repaired: false,
      };
      if (!outcome) return without;
      if (isInfeasible(outcome)) return { ...without, hopeless: describeNoFit(outcome) };
      if (fits(outcome)) return { ...without, placement: outcome };
      if (outcome.repaired) return { ...without, placement: outcome.repaired, repaired: true };
      return { ...without, hopeless: 'No run has found a placement that fits' };
    }),
  );
}
