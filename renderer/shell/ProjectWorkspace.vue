<script setup lang="ts">
import { ChartScatter, Columns2, Map as MapIcon, Microscope, Upload } from '@lucide/vue';
import CompareAlgorithms from '../compare/CompareAlgorithms.vue';
import CompareScenarios from '../compare/CompareScenarios.vue';
import SolveControls from '../runs/SolveControls.vue';
import ScenarioList from '../scenarios/ScenarioList.vue';
import { useWorkspaceStore } from '../stores/workspace';
import UiButton from '../ui/UiButton.vue';
import UiEmptyState from '../ui/UiEmptyState.vue';
import UiTabs from '../ui/UiTabs.vue';
import { runCommand } from '../actions/commands';
import MapView from './MapView.vue';
import TopBar from './TopBar.vue';

const workspace = useWorkspaceStore();

const views = [
  { value: 'plan', label: 'Plan', icon: MapIcon },
  { value: 'analyse', label: 'Analyse', icon: Microscope },
  { value: 'algorithms', label: 'Compare algorithms', icon: ChartScatter },
  { value: 'scenarios', label: 'Compare scenarios', icon: Columns2 },
] as const;
</script>

<template>
  <div class="workspace">
    <TopBar class="top" />
    <ScenarioList />
    <main>
      <UiTabs v-if="workspace.scenario" v-model="workspace.view" class="views" label="Views" :tabs="views">
        <template #actions><SolveControls /></template>
        <CompareAlgorithms
          v-if="workspace.view === 'algorithms'"
          :key="workspace.scenario.id"
          :scenario="workspace.scenario"
        />
        <CompareScenarios v-else-if="workspace.view === 'scenarios'" />
        <MapView v-else :scenario="workspace.scenario" />
      </UiTabs>
      <UiEmptyState v-else :icon="Upload" title="Nothing to plan yet">
        Import a network, or drop its files onto this window.
        <template #actions
          ><UiButton variant="primary" @click="runCommand('import')">Import a network</UiButton></template
        >
      </UiEmptyState>
    </main>
  </div>
</template>

<style scoped>
.workspace {
  display: grid;
  grid-template: auto minmax(0, 1fr) / clamp(188px, 17vw, 290px) minmax(0, 1fr);
  height: 100%;
  min-width: 940px;
}
.top {
  grid-column: 1 / -1;
}
main {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  background: var(--surface);
}
.views {
  --tab-height: 44px;
}
/* The goal's button gives way, so that every tab stays in sight. */
.views > :deep(.strip > .list) {
  flex: 1 0 auto;
}
@media (max-width: 1160px) {
  .views > :deep(.strip > .list svg) {
    display: none;
  }
}
</style>
