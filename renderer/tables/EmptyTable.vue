<script setup lang="ts">
import { useTemplateRef } from 'vue';
import { useWorkspaceStore } from '../stores/workspace';
import UiEmptyState from '../ui/UiEmptyState.vue';
import { labelBlock } from './add-rows';
import type { GridTable } from './column';
import { addRows } from './submit';
import { useClipboard } from './use-clipboard';

/** Stands where a table has no rows, and takes pasted ones. */
const props = defineProps<{ kind: GridTable['kind'] }>();
const workspace = useWorkspaceStore();
const area = useTemplateRef('area');

function paste(text: string): void {
  const { baseNetwork, frozen } = workspace;
  if (baseNetwork && !frozen) void addRows(props.kind, labelBlock(props.kind, baseNetwork, text));
}
useClipboard(area, { paste });
</script>

<template>
  <div ref="area" class="area" tabindex="0" role="group" :aria-label="`Paste ${kind} here`">
    <UiEmptyState :title="`No ${kind} yet`">
      Click here and paste rows from a spreadsheet:
      {{ kind === 'nodes' ? 'Name, Demand, Site cost' : 'From, To, Capacity, Length' }}, or any columns under their
      headings. Or draw them on the map.
    </UiEmptyState>
  </div>
</template>

<style scoped>
.area {
  display: grid;
  height: 100%;
  overflow-y: auto;
}
.area:focus {
  outline: 2px solid var(--accent);
  outline-offset: -2px;
}
.area > * {
  padding: 10px;
}
</style>
