<script setup lang="ts">
import { Columns2, FastForward, FolderInput, Plus } from '@lucide/vue';
import { runCommand } from '../actions/commands';
import { useComparisonStore } from '../stores/comparison';
import { useProjectStore } from '../stores/project';
import UiButton from '../ui/UiButton.vue';
import UiEmptyState from '../ui/UiEmptyState.vue';
import UiSegments from '../ui/UiSegments.vue';
import CrossCheck from './CrossCheck.vue';
import ScenarioDifferences from './ScenarioDifferences.vue';
import ScenarioMatrix from './ScenarioMatrix.vue';
import SideBySide from './SideBySide.vue';
import SitesAcross from './SitesAcross.vue';
import { computed } from 'vue';
import { useSolvingStore } from '../stores/solving';
import ReportButton from './ReportButton.vue';

const comparison = useComparisonStore();
const project = useProjectStore();
const solving = useSolvingStore();

const unsolved = computed(() =>
  comparison.leaders.flatMap(({ scenario, run }) =>
    run || solving.activeIn(scenario.id).length > 0 ? [] : scenario.id,
  ),
);
const solveUnsolved = (): Promise<unknown> => Promise.all(unsolved.value.map((id) => solving.solve(id)));

const pages = [
  { value: 'overview', label: 'Differences' },
  { value: 'side-by-side', label: 'Side by side' },
  { value: 'by-algorithm', label: 'By algorithm' },
  { value: 'cross-check', label: 'Cross-check' },
] as const;
</script>

<template>
  <UiEmptyState v-if="project.scenarios.length < 2" class="page" :icon="Columns2" title="There is only one scenario">
    Add another, with more demand or a link out, to see how the cost and the sites change. Or bring in another project
    to compare with this one.
    <template #actions
      ><UiButton variant="primary" :icon="Plus" @click="runCommand('new-scenario')">Add a scenario</UiButton>
      <UiButton :icon="FolderInput" @click="runCommand('add-from-project')"
        >Add from another project</UiButton
      ></template
    >
  </UiEmptyState>
  <div v-else class="page comparison">
    <div class="bar row">
      <UiSegments v-model="comparison.page" label="Way to compare" :options="pages" />
      <span class="grow" />
      <UiButton v-if="unsolved.length > 0" small variant="primary" :icon="FastForward" @click="solveUnsolved">
        {{ unsolved.length === project.scenarios.length ? 'Solve all scenarios' : 'Solve the rest' }}
      </UiButton>
      <ReportButton />
    </div>
    <SideBySide v-if="comparison.page === 'side-by-side'" class="body" />
    <div v-else class="body sheets">
      <template v-if="comparison.page === 'overview'">
        <ScenarioDifferences />
        <SitesAcross />
      </template>
      <ScenarioMatrix v-else-if="comparison.page === 'by-algorithm'" />
      <CrossCheck v-else />
    </div>
  </div>
</template>

<style scoped>
.page {
  height: 100%;
}
.comparison {
  display: flex;
  flex-direction: column;
  background: var(--bg);
}
.bar {
  padding: 8px 10px;
}
.bar :deep(.segments) {
  background: var(--border);
}
.body {
  flex: 1;
  min-height: 0;
  padding: 0 10px 10px;
}
.sheets {
  display: grid;
  grid-auto-rows: max-content;
  grid-template-columns: minmax(0, 1fr);
  gap: 10px;
  overflow-y: auto;
}
</style>
