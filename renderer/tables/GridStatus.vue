<script setup lang="ts">
import { Database, Layers, Lock } from '@lucide/vue';
import { computed } from 'vue';
import { formatNumber } from '../../shared/format';
import { sum } from '../../shared/model/decimal';
import { useEditsStore } from '../stores/edits';
import { useWorkspaceStore } from '../stores/workspace';
import { formatValue } from './cells';
import type { CellRange, Column, Table } from './column';

/** The line under a table: where an edit goes or why it was refused, and what is shown and selected. `column` is the current one. */
const props = defineProps<{ table: Table; column?: Column; range: CellRange | null; shown: number; fault?: string }>();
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
  <div class="status row small muted" :class="{ refused: fault }">
    <span v-if="fault" class="fault grow" role="alert">{{ fault }}</span>
    <template v-else-if="destination">
      <component :is="destination.icon" :size="13" class="sign" />
      <span class="grow truncate" :title="destination.text">{{ destination.text }}</span>
    </template>
    <span v-else class="grow" />
    <span v-if="total && !fault">Sum {{ total }}</span>
    <slot v-else-if="!fault" />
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
  padding: 1px 10px;
  border-top: 1px solid var(--border);
  background: var(--surface-sunken);
  white-space: nowrap;
}
.sign {
  flex: none;
}
.refused {
  border-color: var(--bad);
  background: var(--bad-soft);
}
.fault {
  color: var(--bad);
  white-space: normal;
}
</style>
