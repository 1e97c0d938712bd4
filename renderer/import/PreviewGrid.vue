<script setup lang="ts">
import { computed } from 'vue';
import { counted } from '../../shared/format';
import type { Field } from '../../shared/import/options';
import type { TablePreview } from '../../shared/import/preview';
import UiSelect from '../ui/UiSelect.vue';
import { fieldOptions } from './labels';

const props = defineProps<{ table: TablePreview }>();
defineEmits<{ field: [column: string, field: Field] }>();

const isUsed = (field: Field): boolean => field !== 'attribute' && field !== 'ignore';
const choices = computed(() => fieldOptions(props.table.role));
const shownField = (field: Field): Field => (choices.value.some(({ value }) => value === field) ? field : 'ignore');

/** The columns in use come first. The order then stays, so that nothing moves under the pointer. */
const usedAtFirst = new Set(props.table.columns.filter(({ field }) => isUsed(field)).map(({ name }) => name));
const columns = computed(() =>
  props.table.columns
    .map((column, at) => ({ ...column, at }))
    .sort((a, b) => Number(usedAtFirst.has(b.name)) - Number(usedAtFirst.has(a.name))),
);

const footnote = computed(() => {
  const { rows, rowCount, hiddenColumns } = props.table;
  const moreRows = rowCount > rows.length ? [counted(rowCount - rows.length, 'more row')] : [];
  const moreColumns = hiddenColumns > 0 ? [counted(hiddenColumns, 'more column')] : [];
  const more = [...moreRows, ...moreColumns].join(' and ');
  return rowCount === 0 ? 'This table has no rows.' : more && `${more} not shown here, but checked all the same.`;
});
</script>

<template>
  <div class="grid" tabindex="0" role="region" :aria-label="`Rows of ${table.title}`">
    <table class="table">
      <thead>
        <tr>
          <th scope="col" class="place">Row</th>
          <th v-for="{ name, field, basis } in columns" :key="name" scope="col" :class="{ used: isUsed(field) }">
            <div class="heading row">
              <span class="truncate" :title="name">{{ name }}</span>
              <span v-if="basis === 'loose'" class="guess">guessed</span>
            </div>
            <UiSelect
              v-if="table.role !== 'ignore'"
              hide-label
              :label="`Meaning of ${name}`"
              :options="choices"
              :model-value="shownField(field)"
              @update:model-value="$emit('field', name, $event)"
            />
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, position) in table.rows" :key="position" :data-fate="row.fate">
          <th scope="row" class="place">
            {{ row.place }}
            <span v-if="row.reason && row.fate !== 'merged' && table.role !== 'ignore'" class="reason">{{
              row.reason
            }}</span>
          </th>
          <td v-for="{ name, field, at } in columns" :key="name" :class="{ muted: !isUsed(field) }">
            {{ row.cells[at] }}
          </td>
        </tr>
      </tbody>
    </table>
    <p v-if="footnote" class="footnote small muted">{{ footnote }}</p>
  </div>
</template>

<style scoped>
.grid {
  flex: 1;
  min-height: 0;
  overflow: auto;
  border-top: 1px solid var(--border);
}
.table {
  font-variant-numeric: tabular-nums;
}
.table thead th {
  --control-height: 28px;
  min-width: 124px;
  padding: 6px;
  vertical-align: top;
}
.table thead th.used {
  background: var(--accent-soft);
  color: var(--text);
}
.heading {
  justify-content: space-between;
  max-width: 220px;
  padding: 0 4px 4px;
  font-weight: 600;
}
.guess {
  color: var(--text-muted);
  font-size: 11px;
  font-weight: 400;
}
.table td {
  max-width: 220px;
  padding: 4px 10px;
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}
.table .place,
.table thead .place {
  width: 1%;
  min-width: 0;
  padding: 4px 10px 4px 16px;
  color: var(--text-muted);
  font-size: 12px;
  font-weight: 400;
  white-space: nowrap;
}
.reason {
  margin-left: 4px;
  font-weight: 500;
}
tr[data-fate='problem'] {
  background: var(--bad-soft);
}
tr[data-fate='problem'] .reason {
  color: var(--bad);
}
tr[data-fate='left out'] td {
  color: var(--text-muted);
  font-style: italic;
}
.footnote {
  position: sticky;
  left: 0;
  padding: 8px 16px;
}
</style>
