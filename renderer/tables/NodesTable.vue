<script setup lang="ts">
import { computed } from 'vue';
import { useShownRouting } from '../map/use-routing';
import { useWorkspaceStore } from '../stores/workspace';
import UiEmptyState from '../ui/UiEmptyState.vue';
import type { Table } from './column';
import DataGrid from './DataGrid.vue';
import { importedColumns, nodeColumns, servedByColumn } from './node-columns';

const workspace = useWorkspaceStore();
const { routing } = useShownRouting();

const imported = computed(() => (workspace.network ? importedColumns(workspace.network) : []));
const table = computed((): Table | null => {
  const { network, baseNetwork } = workspace;
  if (!network?.nodes.length || !baseNetwork) return null;
  const { name, id, demand, cost, supply, site } = nodeColumns(network, baseNetwork);
  return {
    kind: 'nodes',
    columns: [name, demand, cost, supply, site, servedByColumn(network, routing.value), ...imported.value, id],
    items: Array.from(network.nodes.keys()),
    idOf: (v) => network.nodes[v].id,
  };
});
</script>

<template>
  <DataGrid v-if="table" label="Nodes" example="demand > 100" :table />
  <UiEmptyState v-else title="No nodes yet">Import a network, or add nodes on the map.</UiEmptyState>
</template>
