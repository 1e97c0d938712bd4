<script setup lang="ts">
import { CircleAlert } from '@lucide/vue';
import { computed, ref } from 'vue';
import { formatNumber } from '../../shared/format';
import type { Field, ImportOptions, TableRole } from '../../shared/import/options';
import type { TablePreview } from '../../shared/import/preview';
import UiBadge from '../ui/UiBadge.vue';
import UiSelect from '../ui/UiSelect.vue';
import UiTabs from '../ui/UiTabs.vue';
import { withField, withHeaderRow, withRole } from './choices';
import { fateTones, roleOptions } from './labels';
import PreviewGrid from './PreviewGrid.vue';

const HEADER_ROWS_OFFERED = 40;
const LONGEST_TITLE = 30;

const props = defineProps<{ tables: TablePreview[] }>();
const options = defineModel<ImportOptions>({ required: true });

/** Long names differ at either end, and seldom in the middle. */
const shortened = (title: string): string =>
  title.length > LONGEST_TITLE ? `${title.slice(0, 14)}…${title.slice(-15)}` : title;
const hasProblems = ({ account }: TablePreview): boolean => account.some(({ fate }) => fate === 'problem');
const first = props.tables.find(hasProblems) ?? props.tables.find(({ role }) => role !== 'ignore') ?? props.tables[0];
/** A tab's value becomes part of an element's id, which can hold no space. */
const tabOf = ({ name }: TablePreview): string => encodeURIComponent(name);
const shownName = ref(first ? tabOf(first) : '');
const table = computed(() => props.tables.find((each) => tabOf(each) === shownName.value) ?? props.tables[0]);

const tabs = computed(() =>
  props.tables.map((each) => ({
    value: tabOf(each),
    label: shortened(each.title),
    count: each.rowCount,
    icon: hasProblems(each) ? CircleAlert : undefined,
  })),
);

const headerOptions = computed(() =>
  Array.from({ length: Math.max(HEADER_ROWS_OFFERED, table.value.headerRow ?? 0) + 1 }, (_, row) => ({
    value: row,
    label: row === 0 ? 'None' : `Row ${row}`,
  })),
);

const setRole = (role: TableRole): ImportOptions => (options.value = withRole(options.value, table.value.name, role));
const setHeaderRow = (row: number): ImportOptions =>
  (options.value = withHeaderRow(options.value, table.value.name, row));
const setField = (column: string, field: Field): ImportOptions =>
  (options.value = withField(options.value, table.value.name, table.value.role, column, field));
</script>

<template>
  <UiTabs v-model="shownName" label="Tables" :tabs>
    <div v-if="table" :key="table.name" class="panel">
      <div class="tools">
        <UiSelect
          class="role"
          label="This table holds"
          :options="roleOptions"
          :model-value="table.role"
          @update:model-value="setRole"
        />
        <UiSelect
          v-if="table.headerRow !== undefined"
          class="header"
          label="Header"
          :options="headerOptions"
          :model-value="table.headerRow"
          @update:model-value="setHeaderRow"
        />
        <ul class="account plain-list row wrap grow" aria-label="What became of its rows">
          <li v-for="{ fate, reason, count } in table.account" :key="fate + reason">
            <UiBadge :tone="fateTones[fate]">
              {{ formatNumber(count) }} {{ fate === 'problem' ? 'to settle' : fate }}{{ reason && `: ${reason}` }}
            </UiBadge>
          </li>
        </ul>
      </div>
      <PreviewGrid :table @field="setField" />
    </div>
  </UiTabs>
</template>

<style scoped>
.panel {
  display: flex;
  flex-direction: column;
  height: 100%;
}
.tools {
  display: flex;
  flex: none;
  align-items: flex-end;
  gap: 12px;
  padding: 10px 16px;
}
.role {
  flex: none;
  width: 180px;
}
.header {
  flex: none;
  width: 96px;
}
.account {
  justify-content: flex-end;
  gap: 4px;
  min-height: var(--control-height);
}
</style>
