<script setup lang="ts">
import { Database, Layers, Lock } from '@lucide/vue';
import { computed } from 'vue';
import { formatNumber } from '../../shared/format';
import { sum } from '../../shared/model/decimal';
import { useEditsStore } from '../stores/edits';
import { useWorkspaceStore } from '../stores/workspace';
import { formatValue } from './cells';
import type { CellRange, Column, GridTable } from './column';
import type { Notice } from './submit';

/** The line under a table: where an edit goes or why it was refused, and what is shown and selected. `column` is the current one. */
const props = defineProps<{
  table: GridTable;
  column?: Column;
  range: CellRange | null;
  shown: number;
  notice: Notice | null;
}>();
const edits = useEditsStore();
const workspace = useWorkspaceStore();

const destination = computed(() => {
  const { column, table } = props;
  if (!table.columns.some(({ edit }) => edit)) return null;
  if (workspace.frozen) return { icon: Lock, text: 'An out-of-date run cannot be edited' };
  if (edits.inBase) return { icon: Database, text: 'Edits correct the network, for every scenario' };
  if (column?.edit && !column.field) return { icon: Database, text: `${column.label} is the same in every scenario` };
  return { icon: Layers, text: `Edits become rules of “${workspace.scenario?.name}” only` };
});

const total = computed(() => {
  const { range, column } = props;
  if (!range || range.items.length < 2 || range.first < range.last || !column?.numeric || !column.field) return null;
  const values = range.items.map((item) => Number(column.value(item) ?? 0));
  return formatValue(values.includes(Infinity) ? Infinity : sum(values));
});
</script>

<template>
  <div class="status row small" :class="notice?.tone ?? 'muted'">
    <span v-if="notice" :key="notice.tone" class="notice grow" :role="notice.tone === 'good' ? 'status' : 'alert'">
      {{ notice.text }}
      <button v-if="notice.action" class="link-button" @click="notice.action.run">{{ notice.action.label }}</button>
    </span>
    <template v-else>
      <component :is="destination.icon" v-if="destination" :size="13" class="sign" />
      <span class="grow truncate" :title="destination?.text">{{ destination?.text }}</span>
      <span v-if="total">Sum {{ total }}</span>
      <slot v-else />
    </template>
    <span role="status">{{
      shown < table.items.length ? `${formatNumber(shown)} of ${formatNumber(table.items.length)}` : ''
    }}</span>
  </div>
</template>

<style scoped>
.status {
  flex: none;
  gap: 6px;
  min-height: 22px;
  padding: 1px 8px;
  border-top: 1px solid var(--border);
  background: var(--surface-sunken);
  white-space: nowrap;
}
.sign {
  flex: none;
}
.good {
  background: var(--good-soft);
}
.warn {
  background: var(--warn-soft);
}
.bad {
  background: var(--bad-soft);
  color: var(--bad);
}
.notice {
  overflow-wrap: anywhere;
  white-space: normal;
}
</style>
