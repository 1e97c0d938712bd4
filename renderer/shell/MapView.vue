<script setup lang="ts">
import { Microscope } from '@lucide/vue';
import { computed } from 'vue';
import type { Scenario } from '../../shared/project';
import AnalysesPanel from '../analyses/AnalysesPanel.vue';
import SelectionDetails from '../details/SelectionDetails.vue';
import ResultPanel from '../runs/ResultPanel.vue';
import { useSolvingStore } from '../stores/solving';
import { useWorkspaceStore } from '../stores/workspace';
import UiButton from '../ui/UiButton.vue';
import UiEmptyState from '../ui/UiEmptyState.vue';
import { runCommand } from '../actions/commands';
import MapPane from './MapPane.vue';
import TableDock from './TableDock.vue';

/** The Plan and Analyse views, which share one map so that it keeps its place. */
const props = defineProps<{ scenario: Scenario }>();
const workspace = useWorkspaceStore();
const solving = useSolvingStore();
const busy = computed(() => solving.activeIn(props.scenario.id).length > 0);
</script>

<template>
  <div class="map-view" :class="workspace.view">
    <div class="centre">
      <MapPane class="map" />
      <TableDock v-if="workspace.view === 'plan'" :scenario />
    </div>
    <div v-if="workspace.view === 'plan'" class="side">
      <ResultPanel class="result" :scenario />
      <SelectionDetails />
    </div>
    <div v-else class="side">
      <AnalysesPanel
        v-if="workspace.run && workspace.result && workspace.network"
        :key="workspace.run.id"
        :run="workspace.run"
        :network="workspace.network"
      />
      <UiEmptyState v-else class="result" :icon="Microscope" title="No placement to analyse">
        Once a run has chosen sites, ask why each is there, what happens if one fails, and how long they will last.
        <template #actions>
          <UiButton v-if="workspace.byHand || workspace.run" @click="workspace.view = 'plan'"
            >Back to the plan</UiButton
          >
          <UiButton v-else variant="primary" :busy @click="runCommand('solve')">Solve this scenario</UiButton>
        </template>
      </UiEmptyState>
    </div>
  </div>
</template>

<style scoped>
.map-view {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) clamp(300px, 23vw, 370px);
  height: 100%;
}
.analyse {
  grid-template-columns: minmax(0, 1fr) clamp(520px, 47vw, 780px);
}
.centre,
.side {
  display: flex;
  flex-direction: column;
  min-height: 0;
}
.side {
  border-left: 1px solid var(--border);
}
.map,
.result {
  flex: 1;
  min-height: 0;
}
</style>
