<script setup lang="ts">
import { ChartScatter, Footprints, Play } from '@lucide/vue';
import { computed, ref } from 'vue';
import { showsItsWorking } from '../../shared/explain/words';
import type { RunSummary, Scenario } from '../../shared/project';
import { runCommand } from '../actions/commands';
import AlgorithmAtWork from '../explain/AlgorithmAtWork.vue';
import { figuresOf } from '../project/run-figures';
import { describeSeries } from '../project/solve-settings';
import { useAppStore } from '../stores/app';
import { useComparisonStore } from '../stores/comparison';
import { useSolvingStore } from '../stores/solving';
import { useWorkspaceStore } from '../stores/workspace';
import UiButton from '../ui/UiButton.vue';
import UiEmptyState from '../ui/UiEmptyState.vue';
import UiSegments from '../ui/UiSegments.vue';
import UiSelect from '../ui/UiSelect.vue';
import AlgorithmResults from './AlgorithmResults.vue';
import ComparisonSettings from './ComparisonSettings.vue';
import ReportButton from './ReportButton.vue';

const props = defineProps<{ scenario: Scenario }>();
const app = useAppStore();
const comparison = useComparisonStore();
const solving = useSolvingStore();
const workspace = useWorkspaceStore();

const pages = [
  { value: 'results', label: 'Results' },
  { value: 'at-work', label: 'How each decides' },
] as const;

const fault = ref<string | null>(null);
const busy = computed(() => solving.activeIn(props.scenario.id).length > 0);

/** Those in the table, and any older one that the planner asked to see. */
const explainable = computed(() => {
  const listed = comparison.rows.flatMap(({ run }) => run ?? []);
  const asked = workspace.scenarioRuns.filter((run) => run.id === comparison.explainedRunId && !listed.includes(run));
  return [...listed, ...asked].filter((run) => showsItsWorking(run.algorithm) && figuresOf(run));
});
const explained = computed(
  () => explainable.value.find(({ id }) => id === comparison.explainedRunId) ?? explainable.value.at(0),
);

function nameOf(run: RunSummary): string {
  const remarks = [describeSeries(app.algorithm(run.algorithm), run.parameters), run.outOfDate && 'out of date'];
  return [app.runLabel(run), ...remarks].filter(Boolean).join(', ');
}

async function runAgain(run: RunSummary): Promise<void> {
  const again = await comparison.runOne(run);
  if (again && comparison.algorithmPage === 'at-work') comparison.explainedRunId = again.id;
}
</script>

<template>
  <div class="comparison">
    <div class="bar row wrap">
      <UiSegments v-model="comparison.algorithmPage" label="What to show" :options="pages" />
      <UiSelect
        v-if="comparison.algorithmPage === 'at-work' && explained"
        :model-value="explained.id"
        label="Run to explain"
        hide-label
        :options="explainable.map((run) => ({ value: run.id, label: nameOf(run) }))"
        @update:model-value="comparison.explainedRunId = $event"
      />
      <span class="grow" />
      <template v-if="comparison.algorithmPage === 'results'">
        <ComparisonSettings v-model:fault="fault" />
        <UiButton
          v-if="comparison.rows.length > 0"
          small
          variant="primary"
          :icon="Play"
          :busy
          :disabled="busy || !!fault"
          aria-label="Run all algorithms"
          @click="runCommand('compare')"
          >Run all</UiButton
        >
      </template>
      <ReportButton />
    </div>
    <p v-if="fault && comparison.algorithmPage === 'results'" class="fault small" role="alert">{{ fault }}</p>
    <template v-if="comparison.algorithmPage === 'at-work'">
      <AlgorithmAtWork
        v-if="explained"
        :key="explained.id"
        class="body"
        :summary="explained"
        :busy
        @run-again="runAgain(explained)"
      />
      <UiEmptyState v-else class="body" :icon="Footprints" title="See how the algorithms decide">
        Step through greedy’s choices, and explore the tree embedding’s clusters and the treewidth algorithms’ bags on
        the map. None of them has an answer for “{{ scenario.name }}” yet.
        <template #actions>
          <UiButton variant="primary" :icon="Play" :busy :disabled="busy" @click="runCommand('compare')"
            >Run all algorithms</UiButton
          >
        </template>
      </UiEmptyState>
    </template>
    <AlgorithmResults v-else-if="comparison.rows.length > 0" class="body" :scenario />
    <UiEmptyState v-else class="body" :icon="ChartScatter" :title="`Compare algorithms on “${scenario.name}”`">
      Run every algorithm that applies, all at once, and see their cost, peak load and guarantees side by side.
      <template #actions>
        <UiButton variant="primary" :icon="Play" :disabled="!!fault" @click="runCommand('compare')"
          >Run all algorithms</UiButton
        >
      </template>
    </UiEmptyState>
  </div>
</template>

<style scoped>
.comparison {
  display: flex;
  flex-direction: column;
  height: 100%;
  background: var(--bg);
}
.bar {
  min-height: 46px;
  padding: 8px 10px;
}
.bar :deep(.segments) {
  background: var(--border);
}
.fault {
  padding: 0 12px 6px;
  color: var(--bad);
  text-align: right;
}
.body {
  flex: 1;
  min-height: 0;
  padding: 0 10px 10px;
}
</style>
