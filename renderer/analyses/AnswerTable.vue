<script setup lang="ts">
import { GitBranchPlus } from '@lucide/vue';
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue';
import { cellText, type SectionTable, type Subject } from '../../shared/analyses/section';
import { formatNumber } from '../../shared/format';
import { useSelectionStore } from '../stores/selection';
import UiButton from '../ui/UiButton.vue';
import { inReadingOrder } from '../ui/reading-order';

const props = defineProps<{ table: SectionTable; picked?: number }>();
const emit = defineEmits<{ pick: [subject: Subject, row: number]; scenario: [subject: Subject] }>();

const FIRST_ROWS = 12;
const MORE_ROWS = 100;

const selection = useSelectionStore();
const body = useTemplateRef('body');
const filter = ref('');
const limit = ref(FIRST_ROWS);

const matching = computed(() => {
  const wanted = filter.value.trim().toLowerCase();
  const matches = (cell: string | number): boolean => typeof cell === 'string' && cell.toLowerCase().includes(wanted);
  return props.table.rows.flatMap((cells, row) => (!wanted || cells.some(matches) ? [row] : []));
});

/** A row picked on the map is shown even when it is far down the table. */
const shown = computed(() => {
  const first = matching.value.slice(0, limit.value);
  return props.picked === undefined || first.includes(props.picked) ? first : [...first, props.picked];
});

const scenarioRows = computed(() => {
  const subjects = shown.value.map((row) => [row, props.table.subject?.(row)] as const);
  return new Map(subjects.filter(([, subject]) => subject?.scenario) as [number, Subject][]);
});

const text = (cell: string | number, column: number): string =>
  inReadingOrder(cellText(cell, props.table.columns[column]));

function pick(row: number): void {
  const subject = props.table.subject?.(row);
  if (subject) emit('pick', subject, row);
}

watch(
  () => selection.selected,
  (selected) => {
    const { keys } = props.table;
    const row = keys && selected[keys.kind].length === 1 ? keys.ids.indexOf(selected[keys.kind][0]) : -1;
    if (row >= 0) pick(row);
  },
);

watch(
  () => props.picked,
  async () => {
    await nextTick();
    body.value?.querySelector('.selected')?.scrollIntoView({ block: 'nearest' });
  },
);
</script>

<template>
  <div>
    <div class="heading row">
      <h3 class="eyebrow grow">{{ table.title }}</h3>
      <input
        v-if="table.rows.length > FIRST_ROWS"
        v-model="filter"
        class="input filter"
        type="search"
        placeholder="Filter"
        :aria-label="`Filter: ${table.title}`"
      />
    </div>
    <div class="frame">
      <table class="table small" :aria-label="table.title">
        <thead>
          <tr>
            <th v-for="column in table.columns" :key="column.label" scope="col" :class="{ number: column.numeric }">
              {{ column.label }}
            </th>
            <th v-if="scenarioRows.size > 0" scope="col"><span class="visually-hidden">Scenario</span></th>
          </tr>
        </thead>
        <tbody ref="body">
          <tr
            v-for="row in shown"
            :key="row"
            :class="{ clickable: table.subject, selected: row === picked }"
            @click="pick(row)"
          >
            <td
              v-for="(cell, column) in table.rows[row]"
              :key="column"
              :class="{ number: table.columns[column].numeric }"
            >
              <button
                v-if="column === 0 && table.subject"
                type="button"
                class="link-button"
                :aria-pressed="row === picked"
              >
                {{ text(cell, column) }}
              </button>
              <span v-else class="cell" :title="text(cell, column)">{{ text(cell, column) }}</span>
            </td>
            <td v-if="scenarioRows.size > 0" class="action">
              <UiButton
                v-if="scenarioRows.has(row)"
                variant="ghost"
                small
                :icon="GitBranchPlus"
                :label="`Make the scenario “${scenarioRows.get(row)?.scenario?.name}”`"
                @click.stop="emit('scenario', scenarioRows.get(row) as Subject)"
              />
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <p v-if="matching.length === 0" class="more muted">No row matches. Clear the filter to see them all.</p>
    <div v-else-if="matching.length > limit" class="more row">
      <UiButton small @click="limit += MORE_ROWS">Show more</UiButton>
      <span class="small muted">{{ formatNumber(limit) }} of {{ formatNumber(matching.length) }}</span>
    </div>
  </div>
</template>

<style scoped>
.heading {
  margin-bottom: 6px;
}
.filter {
  width: 150px;
  height: 26px;
}
.frame {
  position: relative;
  overflow-x: auto;
}
.table th,
.table td {
  padding: 5px 7px;
}
.table th {
  vertical-align: bottom;
  white-space: normal;
}
.table td.action {
  width: 26px;
  padding: 0;
}
.cell {
  display: -webkit-box;
  overflow: hidden;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}
.more {
  margin-top: 8px;
}
</style>
