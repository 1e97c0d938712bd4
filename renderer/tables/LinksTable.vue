<script setup lang="ts">
import { computed } from 'vue';
import { palettes } from '../map/palette';
import { useShownRouting } from '../map/use-routing';
import { useThemeStore } from '../ui/theme';
import { useWorkspaceStore } from '../stores/workspace';
import UiEmptyState from '../ui/UiEmptyState.vue';
import { attributeColumns } from './attribute-columns';
import type { Table } from './column';
import DataGrid from './DataGrid.vue';
import { linkColumns } from './link-columns';

const theme = useThemeStore();
const workspace = useWorkspaceStore();
const { routing } = useShownRouting();

const imported = computed(() => attributeColumns(workspace.network?.links ?? []));
const table = computed((): Table | null => {
  const { network, baseNetwork } = workspace;
  if (!network?.links.length || !baseNetwork) return null;
  return {
    kind: 'links',
    columns: [...linkColumns(network, baseNetwork, routing.value, palettes[theme.name].loads), ...imported.value],
    items: Array.from(network.links.keys()),
    idOf: (link) => network.links[link].id,
  };
});
</script>

<template>
  <DataGrid v-if="table" label="Links" example="load > 80" :table />
  <UiEmptyState v-else title="No links yet">Choose "Add links" on the map, then click two nodes.</UiEmptyState>
</template>
