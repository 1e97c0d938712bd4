<script setup lang="ts">
import { computed } from 'vue';
import { indicesOf } from '../../shared/map/sheet';
import { useShownRouting } from '../map/use-routing';
import { useWorkspaceStore } from '../stores/workspace';
import UiEmptyState from '../ui/UiEmptyState.vue';
import type { GridTable } from './column';
import DataGrid from './DataGrid.vue';
import { siteFlowColumns } from './delivery-columns';
import { nodeColumns } from './node-columns';

const workspace = useWorkspaceStore();
const { routing } = useShownRouting();

const table = computed((): GridTable | null => {
  const { network, baseNetwork, sources, nodeIndex } = workspace;
  if (!network || !baseNetwork || !sources?.length) return null;
  const { name, id, cost, supply, site } = nodeColumns(network, baseNetwork);
  const { main, more } = siteFlowColumns(network, routing.value);
  return {
    kind: 'nodes',
    columns: [name, ...main, supply, cost, ...more, site, id],
    items: indicesOf(nodeIndex, sources),
    idOf: (v) => network.nodes[v].id,
  };
});
</script>

<template>
  <DataGrid v-if="table" label="Sites" example="share > 10" :table />
  <UiEmptyState v-else title="No sites are open">
    {{ workspace.byHand ? 'Click a node on the map to open a site there.' : 'Press Solve, or try it by hand.' }}
  </UiEmptyState>
</template>
