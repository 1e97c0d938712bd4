import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { positionsOf } from '../../shared/model/item-list';
import { isCandidate } from '../../shared/model/network';
import type { ModelRef, Run, RunSummary } from '../../shared/project';
import { isInfeasible, type Result } from '../../shared/result';
import { currentLeader } from '../project/run-figures';
import { useLibraryStore } from './library';
import { useProjectStore } from './project';
import { useSelectionStore } from './selection';
import { objectiveOf } from '../../shared/objective';

export type View = 'plan' | 'analyse' | 'algorithms' | 'scenarios';

export type DockTab = 'rules' | 'sites' | 'deliveries' | 'nodes' | 'links';

/** Which of a result's placements is on show: its own, the repaired one, or an alternative by index. */
export type Variant = 'own' | 'repaired' | number;

/** Sites that a panel puts on the map for a while, in place of the run's. */
export interface Preview {
  label: string;
  sources: string[];
}

/** What is on show: a scenario, one of its runs, and the network and sites that go with them. */
export const useWorkspaceStore = defineStore('workspace', () => {
  const project = useProjectStore();
  const library = useLibraryStore();
  const selection = useSelectionStore();

  const view = ref<View>('plan');
  const dock = ref<DockTab>('rules');
  const dockHidden = ref(false);
  /** Counts up when the planner asks for the map's search. */
  const searchRequests = ref(0);
  const chosenScenarioId = ref<number | null>(null);
  const chosenRun = shallowRef<Pick<RunSummary, 'id' | 'outOfDate'> | null>(null);
  const variant = ref<Variant>('own');
  const preview = shallowRef<Preview | null>(null);
  /** The sites opened by hand; null outside "Try it by hand". */
  const handSites = shallowRef<string[] | null>(null);
  const byHand = computed(() => handSites.value !== null);

  const scenario = computed(() => project.scenario(chosenScenarioId.value) ?? project.scenarios.at(0) ?? null);
  const scenarioRuns = computed(() => (scenario.value ? project.runsOf(scenario.value.id) : []));

  /** An edit that puts the chosen run out of date lets go of it, so that the planner sees the edit. */
  const runSummary = computed(() => {
    if (byHand.value) return null;
    const chosen = scenarioRuns.value.find(({ id }) => id === chosenRun.value?.id);
    return chosen && (!chosen.outOfDate || chosenRun.value?.outOfDate) ? chosen : currentLeader(scenarioRuns.value);
  });
  const runChosen = computed(() => !!runSummary.value && runSummary.value.id === chosenRun.value?.id);
  const storedRun = computed(() => runSummary.value && library.run(runSummary.value));
  /** An out-of-date run is on show, with the inputs that it saw: nothing can be edited. */
  const frozen = computed(() => !!storedRun.value && !!runSummary.value?.outOfDate);
  const run = computed<Run | null>(() => storedRun.value && { ...storedRun.value, outOfDate: frozen.value });
  const result = computed<Result | null>(() =>
    run.value && !isInfeasible(run.value.outcome) ? run.value.outcome : null,
  );

  const scenarioId = computed(() => scenario.value?.id);
  const frozenRunId = computed(() => (frozen.value ? run.value?.id : undefined));
  const model = computed<ModelRef | null>(() => {
    if (frozenRunId.value) return { runId: frozenRunId.value };
    return scenarioId.value ? { scenarioId: scenarioId.value } : null;
  });
  const resolved = computed(() => {
    if (frozen.value && run.value) return library.resolve(run.value.inputs);
    return scenario.value && library.resolveScenario(scenario.value);
  });
  const network = computed(() => resolved.value?.network ?? null);
  const baseNetwork = computed(() => resolved.value?.base ?? null);
  /** Those that made the network on show. */
  const rules = computed(() => (frozen.value ? run.value?.inputs.rules : scenario.value?.rules) ?? []);
  const objective = computed(() => objectiveOf(network.value ?? {}, rules.value));
  /** Today's sites. The list keeps its identity until it changes, though each state of the project brings a copy. */
  const baseline = computed((before?: string[] | null) => {
    const sites = project.networks.find(({ id }) => id === scenario.value?.networkId)?.baseline ?? null;
    return before && JSON.stringify(before) === JSON.stringify(sites) ? before : sites;
  });
  const nodeIndex = computed(() => positionsOf(network.value?.nodes ?? []));
  const linkIndex = computed(() => positionsOf(network.value?.links ?? []));

  const placement = computed<Pick<Result, 'sources' | 'cost'> | null>(() => {
    if (variant.value === 'own') return result.value;
    const other = variant.value === 'repaired' ? result.value?.repaired : result.value?.alternatives?.[variant.value];
    return other ?? result.value;
  });
  /** The rules have the last word on what was opened by hand, also when they change afterwards. */
  const allowedHandSites = computed(() => {
    if (!handSites.value || !network.value) return handSites.value;
    const wanted = new Set(handSites.value);
    const open = network.value.nodes.filter((node) => node.required || (wanted.has(node.id) && isCandidate(node)));
    return open.map(({ id }) => id);
  });
  const sources = computed(() => allowedHandSites.value ?? preview.value?.sources ?? placement.value?.sources ?? null);

  function showScenario(id: number): void {
    if (id !== scenario.value?.id) handSites.value = null;
    chosenScenarioId.value = id;
    chosenRun.value = null;
  }

  function showRun(
    { id, scenarioId, outOfDate }: Pick<Run, 'id' | 'scenarioId' | 'outOfDate'>,
    shown: Variant = 'own',
  ): void {
    handSites.value = null;
    chosenScenarioId.value = scenarioId;
    chosenRun.value = { id, outOfDate };
    variant.value = shown;
  }

  /** Also unfolds the tables, if they are hidden. */
  function showTable(tab: DockTab): void {
    dock.value = tab;
    dockHidden.value = false;
  }

  /** Pass null to go back to the run's own sites. */
  function showPreview(shown: Preview | null): void {
    preview.value = shown;
  }

  function dropPassingState(): void {
    preview.value = null;
    selection.highlight(null);
  }

  function reset(): void {
    view.value = 'plan';
    showTable('rules');
    chosenScenarioId.value = chosenRun.value = handSites.value = null;
  }

  const sync = { flush: 'sync' } as const;
  watch(
    () => runSummary.value?.id,
    () => (variant.value = 'own'),
    sync,
  );
  watch([view, scenarioId, byHand, () => runSummary.value?.id], dropPassingState, sync);
  watch([() => project.identity, () => scenario.value?.networkId], () => selection.clear(), sync);
  watch(() => project.identity, reset, sync);
  // Undo can bring a chosen run up to date again; the next edit must then let go of it like any other.
  watch(runSummary, (shown) => {
    if (shown && shown.id === chosenRun.value?.id && chosenRun.value.outOfDate !== shown.outOfDate)
      chosenRun.value = shown;
  });

  return {
    view,
    dock,
    dockHidden,
    searchRequests,
    scenario,
    scenarioRuns,
    runSummary,
    runChosen,
    run,
    result,
    frozen,
    model,
    resolved,
    network,
    baseNetwork,
    rules,
    objective,
    baseline,
    nodeIndex,
    linkIndex,
    variant,
    placement,
    preview,
    handSites,
    byHand,
    sources,
    showScenario,
    showRun,
    showTable,
    showPreview,
  };
});
