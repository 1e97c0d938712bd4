<script setup lang="ts">
import { PanelBottomClose, PanelBottomOpen } from '@lucide/vue';
import { storeToRefs } from 'pinia';
import { computed, ref, useTemplateRef, watch } from 'vue';
import type { Scenario } from '../../shared/project';
import RulesPanel from '../scenarios/RulesPanel.vue';
import { useWorkspaceStore } from '../stores/workspace';
import DeliveriesTable from '../tables/DeliveriesTable.vue';
import LinksTable from '../tables/LinksTable.vue';
import NodesTable from '../tables/NodesTable.vue';
import SitesTable from '../tables/SitesTable.vue';
import UiButton from '../ui/UiButton.vue';
import UiTabs from '../ui/UiTabs.vue';

const STORAGE_KEY = 'headwater.dock';
/** Percentages of the height that the map and the dock share. */
const LEAST = 15;
const USUAL = 27;
const MOST = 75;
const KEY_STEP = 5;
/** Until the planner chooses a height, a low window still shows a few rows. */
const USUAL_LEAST_PIXELS = 220;

defineProps<{ scenario: Scenario }>();
const workspace = useWorkspaceStore();
const dock = useTemplateRef('dock');

const clamp = (value: number): number => Math.round(Math.min(MOST, Math.max(LEAST, value)) * 10) / 10;
const stored = Number(localStorage.getItem(STORAGE_KEY));
const share = ref(clamp(stored || USUAL));
const chosen = ref(stored > 0);
const height = computed(() => (chosen.value ? `${share.value}%` : `max(${USUAL}%, ${USUAL_LEAST_PIXELS}px)`));
const { dockHidden: collapsed, rules } = storeToRefs(workspace);
watch(share, (value) => {
  chosen.value = true;
  localStorage.setItem(STORAGE_KEY, String(value));
});
watch(
  () => workspace.dock,
  () => (collapsed.value = false),
);

const tabs = computed(
  () =>
    [
      { value: 'rules', label: 'Rules', count: rules.value.length },
      { value: 'sites', label: 'Sites', count: workspace.sources?.length },
      { value: 'deliveries', label: 'Deliveries' },
      { value: 'nodes', label: 'Nodes', count: workspace.network?.nodes.length },
      { value: 'links', label: 'Links', count: workspace.network?.links.length },
    ] as const,
);

const grab = (event: PointerEvent): void => (event.target as Element).setPointerCapture(event.pointerId);

function drag(event: PointerEvent): void {
  const room = dock.value?.parentElement?.getBoundingClientRect();
  if (room && (event.target as Element).hasPointerCapture(event.pointerId)) {
    share.value = clamp(((room.bottom - event.clientY) / room.height) * 100);
  }
}

function expandOnTab(event: MouseEvent): void {
  if ((event.target as Element).closest('[role=tab]')) collapsed.value = false;
}
</script>

<template>
  <section ref="dock" class="dock" aria-label="Rules and tables" :style="{ height: collapsed ? 'auto' : height }">
    <div
      v-if="!collapsed"
      class="handle"
      role="separator"
      tabindex="0"
      aria-label="Height of the tables"
      :aria-valuenow="share"
      :aria-valuemin="LEAST"
      :aria-valuemax="MOST"
      @pointerdown.prevent="grab"
      @pointermove="drag"
      @keydown.up="share = clamp(share + KEY_STEP)"
      @keydown.down="share = clamp(share - KEY_STEP)"
    />
    <UiTabs v-model="workspace.dock" class="tables" label="Tables" :tabs @click="expandOnTab">
      <template #actions>
        <div id="table-tools" class="row" />
        <UiButton
          variant="ghost"
          small
          :icon="collapsed ? PanelBottomOpen : PanelBottomClose"
          :label="collapsed ? 'Show the tables' : 'Hide the tables'"
          @click="collapsed = !collapsed"
        />
      </template>
      <template v-if="!collapsed && workspace.resolved">
        <RulesPanel v-if="workspace.dock === 'rules'" :key="scenario.id" :rules :resolved="workspace.resolved" />
        <SitesTable v-else-if="workspace.dock === 'sites'" />
        <DeliveriesTable v-else-if="workspace.dock === 'deliveries'" />
        <NodesTable v-else-if="workspace.dock === 'nodes'" />
        <LinksTable v-else />
      </template>
    </UiTabs>
  </section>
</template>

<style scoped>
.dock {
  position: relative;
  flex: none;
  border-top: 1px solid var(--border);
}
.tables {
  height: 100%;
}
/* The tabs stay in sight: first the filter gives way, and then their counts. */
.tables > :deep(.strip > .list) {
  flex: 1 0 auto;
}
#table-tools,
#table-tools > :deep(.filter) {
  min-width: 0;
}
@media (max-width: 1240px) {
  .tables :deep(.tab) {
    padding: 0 7px;
  }
  .tables :deep(.tab .count) {
    display: none;
  }
  #table-tools {
    gap: 4px;
  }
}
.handle {
  position: absolute;
  inset: -3px 0 auto;
  z-index: 2;
  height: 5px;
  outline: none;
  cursor: row-resize;
}
.handle:hover,
.handle:focus-visible {
  background: var(--accent);
}
</style>
