<script setup lang="ts">
import { computed } from 'vue';
import { palettes } from '../../shared/map/palette';
import { useShownRouting } from '../map/use-routing';
import { offerToFill } from '../project/link-estimates';
import { useDialogsStore } from '../stores/dialogs';
import { useWorkspaceStore } from '../stores/workspace';
import { useThemeStore } from '../ui/theme';
import DataGrid from './DataGrid.vue';
import EmptyTable from './EmptyTable.vue';
import { linkTable } from './link-columns';

const theme = useThemeStore();
const dialogs = useDialogsStore();
const workspace = useWorkspaceStore();
const { routing } = useShownRouting();

const table = computed(() => {
  const { network, baseNetwork } = workspace;
  if (!network?.links.length || !baseNetwork) return null;
  return linkTable(network, baseNetwork, routing.value, palettes[theme.name].loads);
});
const offer = computed(() => (workspace.baseNetwork && !workspace.frozen ? offerToFill(workspace.baseNetwork) : null));
</script>

<template>
  <DataGrid v-if="table" label="Links" example="load > 80" :table>
    <template v-if="offer" #offer>
      <button class="link-button" @click="dialogs.open({ kind: 'fill-links', field: offer.field })">
        {{ offer.label }}
      </button>
    </template>
  </DataGrid>
  <EmptyTable v-else kind="links" />
</template>
