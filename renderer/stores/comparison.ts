import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import type { RunSummary } from '../../shared/project';
import { algorithmRows } from './algorithm-rows';
import { currentLeader } from '../project/run-figures';
import { useAppStore } from './app';
import { useProjectStore } from './project';
import { useSolvingStore } from './solving';
import { useWorkspaceStore } from './workspace';

export type ScenarioPage = 'overview' | 'side-by-side' | 'cross-check';

/** What the two comparison views show, and so what a report exported from them covers. */
export const useComparisonStore = defineStore('comparison', () => {
  const app = useAppStore();
  const project = useProjectStore();
  const solving = useSolvingStore();
  const workspace = useWorkspaceStore();

  const page = ref<ScenarioPage>('overview');
  /** The scenarios chosen for the left and the right map. */
  const sides = ref<[number | null, number | null]>([null, null]);

  const rows = computed(() => {
    const id = workspace.scenario?.id ?? 0;
    return algorithmRows(app.algorithms, workspace.scenarioRuns, solving.activeIn(id), solving.refusalsIn(id));
  });

  /** Each scenario with the run that speaks for it, and whether that run is proven optimal. */
  const leaders = computed(() =>
    project.scenarios.map((scenario) => {
      const runs = project.runsOf(scenario.id);
      const run = currentLeader(runs);
      return { scenario, run, proven: run?.standing.optimal ?? false };
    }),
  );

  const reportedRuns = computed<RunSummary[]>(() => {
    const shown = workspace.runSummary ? [workspace.runSummary] : [];
    if (workspace.view === 'plan' || workspace.view === 'analyse') return shown;
    const compared = (workspace.view === 'algorithms' ? rows.value : leaders.value).flatMap(({ run }) => run ?? []);
    const lead = currentLeader(compared.filter(({ scenarioId }) => scenarioId === workspace.scenario?.id));
    return lead ? [lead, ...compared.filter((run) => run !== lead)] : compared;
  });

  watch(
    () => project.identity,
    () => {
      page.value = 'overview';
      sides.value = [null, null];
    },
  );

  return { page, sides, rows, leaders, reportedRuns };
});
