<script setup lang="ts">
import { Eye, Hand, History } from '@lucide/vue';
import { useTemplateRef, watch } from 'vue';
import NetworkMap from '../map/NetworkMap.vue';
import { useWorkspaceStore } from '../stores/workspace';
import UiButton from '../ui/UiButton.vue';
import UiProgress from '../ui/UiProgress.vue';

const workspace = useWorkspaceStore();
const map = useTemplateRef('map');

watch(
  () => workspace.searchRequests,
  () => map.value?.focusSearch(),
  { flush: 'post' },
);
</script>

<template>
  <section class="map-pane" aria-label="Map">
    <div class="canvas">
      <NetworkMap
        v-if="workspace.model && workspace.network"
        ref="map"
        :model="workspace.model"
        :network="workspace.network"
        :sources="workspace.sources"
        :today="workspace.baseline"
        :by-hand="workspace.byHand"
        :readonly="workspace.frozen"
      />
      <UiProgress v-else class="loading" :progress="{ message: 'Reading the network…' }" />
    </div>
    <div v-if="workspace.byHand" class="banner row">
      <Hand :size="15" />
      <span class="grow truncate">Click a node to open or close a site there.</span>
    </div>
    <div v-else-if="workspace.preview" class="banner row">
      <Eye :size="15" />
      <span class="grow truncate">Showing: {{ workspace.preview.label }}</span>
      <UiButton small @click="workspace.showPreview(null)">Back to the run</UiButton>
    </div>
    <div v-else-if="workspace.frozen && workspace.scenario" class="banner past row">
      <History :size="15" />
      <span class="grow truncate">This is the network as the run saw it.</span>
      <UiButton small @click="workspace.showScenario(workspace.scenario.id)">Show it as it is now</UiButton>
    </div>
  </section>
</template>

<style scoped>
.map-pane {
  display: flex;
  flex-direction: column;
}
.canvas {
  position: relative;
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  min-height: 0;
  isolation: isolate;
}
.loading {
  place-self: center;
}
.banner {
  height: 36px;
  padding: 0 8px 0 12px;
  border-top: 1px solid var(--border);
  background: var(--accent-soft);
  color: var(--accent);
  font-weight: 500;
}
.past {
  background: var(--warn-soft);
  color: var(--warn);
}
</style>
