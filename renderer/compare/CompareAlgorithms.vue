<script setup lang="ts">
import { ChartScatter, FileText, Play } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { Scenario } from '../../shared/project';
import { isInfeasible } from '../../shared/result';
import NetworkMap from '../map/NetworkMap.vue';
import { bestBound, figuresOf, currentLeader } from '../project/run-figures';
import { runCommand } from '../actions/commands';
import { useAppStore } from '../stores/app';
import { useComparisonStore } from '../stores/comparison';
import { useLibraryStore } from '../stores/library';
import { useSolvingStore } from '../stores/solving';
import { useWorkspaceStore } from '../stores/workspace';
import UiButton from '../ui/UiButton.vue';
import UiEmptyState from '../ui/UiEmptyState.vue';
import type { AlgorithmRow } from '../stores/algorithm-rows';
import AlgorithmTable from './AlgorithmTable.vue';
import CostLoadPlot from './CostLoadPlot.vue';
import { siteChanges } from '../../shared/site-changes';

const props = defineProps<{ scenario: Scenario }>();
const app = useAppStore();
const comparison = useComparisonStore();
const library = useLibraryStore();
const solving = useSolvingStore();
const workspace = useWorkspaceStore();

const model = computed(() => ({ scenarioId: props.scenario.id }));
const network = computed(() => library.resolveScenario(props.scenario)?.network);
const busy = computed(() => solving.activeIn(props.scenario.id).length > 0);
const bound = computed(() => bestBound(workspace.scenarioRuns));
const runs = computed(() => comparison.rows.flatMap(({ run }) => run ?? []));
const leader = computed(() => currentLeader(runs.value));
const infeasible = computed(() => runs.value.find((run) => !figuresOf(run)));

/** Until the planner picks rows, the map follows the leading one. */
const picked = ref<string[] | null>(null);
const selected = computed(() => {
  const placed = comparison.rows.filter(({ run }) => run && figuresOf(run));
  const keys = picked.value;
  return keys
    ? keys.flatMap((key) => placed.find((row) => row.key === key) ?? [])
    : placed.filter(({ run }) => run === leader.value);
});

function toggle({ key }: AlgorithmRow): void {
  const keys = selected.value.map((row) => row.key);
  picked.value = keys.includes(key) ? keys.filter((other) => other !== key) : [...keys.slice(-1), key];
}

const nameOf = (row: AlgorithmRow): string =>
  app.algorithmLabel(row.algorithm) + (row.detail ? ` (${row.detail})` : '');

const placements = computed(() =>
  selected.value.flatMap((row) => {
    const outcome = row.run && library.run(row.run)?.outcome;
    return outcome && !isInfeasible(outcome) ? { name: nameOf(row), sources: outcome.sources } : [];
  }),
);

const caption = computed(() => {
  const [first, second] = placements.value;
  if (!second)
    return first
      ? `${first.name}. Select a second row to see where they differ.`
      : 'Select one or two rows to see their sites.';
  const { kept, opened, closed } = siteChanges(first.sources, second.sources);
  if (opened.length + closed.length === 0) return 'Both choose the same sites.';
  return `${kept.length} shared, ${closed.length} only in ${first.name}, ${opened.length} only in ${second.name}`;
});

function explainInfeasible(): void {
  if (infeasible.value) workspace.showRun(infeasible.value);
  workspace.view = 'plan';
}
</script>

<template>
  <UiEmptyState
    v-if="comparison.rows.length === 0"
    class="page"
    :icon="ChartScatter"
    :title="`Compare algorithms on “${scenario.name}”`"
  >
    Run every algorithm that applies, all at once, and see their cost, peak load and guarantees side by side.
    <template #actions
      ><UiButton variant="primary" :icon="Play" @click="runCommand('compare')">Run all algorithms</UiButton></template
    >
  </UiEmptyState>
  <div v-else class="page comparison">
    <section class="card results" aria-labelledby="algorithms-heading">
      <div class="card-head">
        <h2 id="algorithms-heading" class="grow truncate">Algorithms on “{{ scenario.name }}”</h2>
        <UiButton v-if="infeasible" small variant="danger" @click="explainInfeasible">See why nothing fits</UiButton>
        <UiButton small :icon="FileText" :disabled="runs.length === 0" @click="runCommand('export-report')"
          >Report</UiButton
        >
        <UiButton small variant="primary" :icon="Play" :busy :disabled="busy" @click="runCommand('compare')"
          >Run all algorithms</UiButton
        >
      </div>
      <AlgorithmTable :rows="comparison.rows" :selected :bound @toggle="toggle" />
    </section>
    <section class="card" aria-labelledby="plot-heading">
      <div class="card-head">
        <h2 id="plot-heading">Cost against peak load</h2>
        <span class="small muted truncate">Only what lies left of 100% fits</span>
      </div>
      <div class="plot"><CostLoadPlot :rows="comparison.rows" :selected :bound @toggle="toggle" /></div>
    </section>
    <section class="card" aria-labelledby="sites-heading">
      <div class="card-head">
        <h2 id="sites-heading">Sites</h2>
        <span class="small muted truncate" role="status" :title="caption">{{ caption }}</span>
      </div>
      <div class="card-map">
        <NetworkMap
          v-if="network"
          :model
          :network
          :sources="placements[0]?.sources ?? null"
          :other-sources="placements[1]?.sources"
          :labels="placements[1] && [placements[0].name, placements[1].name]"
          readonly
        />
      </div>
    </section>
  </div>
</template>

<style scoped>
.page {
  height: 100%;
}
.comparison {
  display: grid;
  grid-template: minmax(0, auto) minmax(290px, 1fr) / minmax(0, 1fr) minmax(0, 1fr);
  gap: 10px;
  padding: 10px;
  background: var(--bg);
}
.card {
  display: flex;
  flex-direction: column;
  overflow: hidden;
}
.results {
  grid-column: 1 / -1;
}
.plot {
  flex: 1;
  min-height: 0;
  padding: 8px 10px 4px;
}
</style>
