import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { treewidthPtasInfo } from '../../shared/algorithms/catalogue';
import type { Run, RunSummary } from '../../shared/project';
import { currentLeader } from '../project/run-figures';
import { comparisonPlan, type Setting } from '../project/solve-settings';
import { toast } from '../ui/toasts';
import { algorithmRows } from './algorithm-rows';
import { useAppStore } from './app';
import { useProjectStore } from './project';
import { useSolvingStore } from './solving';
import { useWorkspaceStore } from './workspace';

export type ScenarioPage = 'overview' | 'side-by-side' | 'by-algorithm' | 'cross-check';
export type AlgorithmPage = 'results' | 'at-work';

/** "Give it longer" multiplies the time limit by this. */
const LONGER = 4;

function usualEpsilons(): number[] {
  const { default: usual, series = [] } = treewidthPtasInfo.parameters.find(({ name }) => name === 'epsilon')!;
  return [usual, ...series].sort((a, b) => a - b);
}

/** What the two comparison views show, and so what a report exported from them covers. */
export const useComparisonStore = defineStore('comparison', () => {
  const app = useAppStore();
  const project = useProjectStore();
  const solving = useSolvingStore();
  const workspace = useWorkspaceStore();

  const page = ref<ScenarioPage>('overview');
  /** The scenarios chosen for the left and the right map. */
  const sides = ref<[number | null, number | null]>([null, null]);
  const chosenReferenceId = ref<number | null>(null);
  /** What the other scenarios are measured against: the first, unless the planner says otherwise. */
  const reference = computed(() => project.scenario(chosenReferenceId.value) ?? project.scenarios.at(0));

  const algorithmPage = ref<AlgorithmPage>('results');
  const explainedRunId = ref<number | null>(null);
  const epsilons = ref(usualEpsilons());
  const timeLimit = ref<number | null>(null);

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

  /** The first is the report's subject. */
  const reportedRuns = computed<RunSummary[]>(() => {
    const shown = workspace.runSummary ? [workspace.runSummary] : [];
    if (workspace.view !== 'algorithms' && workspace.view !== 'scenarios') return shown;
    const ofAlgorithms = workspace.view === 'algorithms';
    const compared = (ofAlgorithms ? rows.value : leaders.value).flatMap(({ run }) => run ?? []);
    const subject = ofAlgorithms ? workspace.scenario : reference.value;
    const lead = currentLeader(compared.filter(({ scenarioId }) => scenarioId === subject?.id));
    return lead ? [lead, ...compared.filter((run) => run !== lead)] : compared;
  });

  /** Every algorithm at once. Those that do not apply end up among the refusals. */
  async function runAll(): Promise<void> {
    const scenarioId = workspace.scenario?.id;
    if (!scenarioId || solving.activeIn(scenarioId).length > 1) return;
    const plan = comparisonPlan(app.algorithms, solving.settingOf, {
      epsilons: epsilons.value,
      timeLimit: timeLimit.value,
    });
    await Promise.all(plan.map((setting) => solving.start(scenarioId, setting)));
  }

  async function runOne({ algorithm, parameters }: Setting): Promise<Run | undefined> {
    const answer = workspace.scenario && (await solving.start(workspace.scenario.id, { algorithm, parameters }));
    if (answer && 'code' in answer) toast(`${app.algorithmLabel(algorithm)}: ${answer.message}`, { tone: 'bad' });
    return answer && 'outcome' in answer ? answer : undefined;
  }

  async function giveLonger({ algorithm, parameters }: Setting): Promise<void> {
    const most = app.algorithm(algorithm)?.parameters.find(({ name }) => name === 'timeLimit')?.max ?? Infinity;
    await runOne({
      algorithm,
      parameters: { ...parameters, timeLimit: Math.min(most, LONGER * parameters.timeLimit) },
    });
  }

  /** Opens the page that shows how a run of the present scenario decided. */
  function explain({ id }: Pick<RunSummary, 'id'>): void {
    explainedRunId.value = id;
    algorithmPage.value = 'at-work';
    workspace.view = 'algorithms';
  }

  function showSideBySide(leftId: number, rightId: number): void {
    sides.value = [leftId, rightId];
    page.value = 'side-by-side';
  }

  watch(
    () => project.identity,
    () => {
      page.value = 'overview';
      algorithmPage.value = 'results';
      sides.value = [null, null];
      chosenReferenceId.value = explainedRunId.value = null;
    },
  );

  return {
    page,
    sides,
    chosenReferenceId,
    reference,
    leaders,
    showSideBySide,
    algorithmPage,
    explainedRunId,
    epsilons,
    timeLimit,
    rows,
    reportedRuns,
    runAll,
    runOne,
    giveLonger,
    explain,
  };
});
