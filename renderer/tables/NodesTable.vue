<script setup lang="ts">
import { computed } from 'vue';
import { useShownRouting } from '../map/use-routing';
import { useWorkspaceStore } from '../stores/workspace';
import DataGrid from './DataGrid.vue';
import EmptyTable from './EmptyTable.vue';
import { nodeTable } from './node-columns';

const workspace = useWorkspaceStore();
const { routing } = useShownRouting();

const table = computed(() => {
  const { network, baseNetwork } = workspace;
  return network?.nodes.length && baseNetwork ? nodeTable(network, baseNetwork, routing.value) : null;
});
</script>

<template>
  <DataGrid v-if="table" label="Nodes" example="demand > 100" :table />
  <EmptyTable v-else kind="nodes" />
</template>
