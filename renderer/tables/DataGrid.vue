<script setup lang="ts">
import { ArrowDown, ArrowUp } from '@lucide/vue';
import { useVirtualizer } from '@tanstack/vue-virtual';
import { computed, nextTick, ref, useId, useTemplateRef, watch } from 'vue';
import { commandKeys, commandOf } from '../actions/keys';
import PointMenu from '../map/PointMenu.vue';
import { selectionMenu } from '../map/selection-menu';
import { useSelectionStore } from '../stores/selection';
import { useWorkspaceStore } from '../stores/workspace';
import CellEditor from './CellEditor.vue';
import { exactText } from './cells';
import type { GridTable } from './column';
import { readFilter } from './filter-rows';
import { handleGridKey } from './grid-keys';
import GridCell from './GridCell.vue';
import GridFilter from './GridFilter.vue';
import GridStatus from './GridStatus.vue';
import { sortRows, type Sorting } from './sort-rows';
import type { Notice } from './submit';
import { useCellEditing } from './use-cell-editing';
import { useClipboard } from './use-clipboard';
import { HEADER, useCursor } from './use-cursor';

const ROW_HEIGHT = 26;
const HEAD_WITH_UNITS = 34;

/** `example` is a condition to suggest in the filter. */
const props = defineProps<{ label: string; example: string; table: GridTable }>();
const selection = useSelectionStore();
const workspace = useWorkspaceStore();
const grid = useTemplateRef('grid');
const menu = useTemplateRef('menu');
const currentCellId = useId();

const filter = ref('');
const selectedOnly = ref(false);
const sorting = ref<Sorting | null>(null);
/** Taken when the button is pressed, so that clicking a row does not hide the others. */
const kept = computed(() => (selectedOnly.value ? new Set(selectionAtPress) : null));
let selectionAtPress: readonly string[] = [];

const sorted = computed(() => sortRows(props.table.items, props.table.columns, sorting.value));
const parsedFilter = computed(() => readFilter(props.table.columns, filter.value));
const rows = computed(() =>
  sorted.value.filter((item) => (kept.value?.has(props.table.idOf(item)) ?? true) && parsedFilter.value.test(item)),
);
const headHeight = computed(() => (props.table.columns.some(({ unit }) => unit) ? HEAD_WITH_UNITS : ROW_HEIGHT));

const virtualizer = useVirtualizer(
  computed(() => ({
    count: rows.value.length,
    getScrollElement: () => grid.value,
    estimateSize: () => ROW_HEIGHT,
    paddingStart: headHeight.value,
    scrollPaddingStart: headHeight.value,
    overscan: 4,
  })),
);

async function show(position: number): Promise<void> {
  if (position !== HEADER) virtualizer.value.scrollToIndex(position);
  await nextTick();
  document.getElementById(currentCellId)?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
}

const cursor = useCursor(
  () => props.table,
  rows,
  (position) => void show(position),
);
const editing = useCellEditing(() => props.table, rows, cursor);
useClipboard(grid, editing);
const { row, column, selectedIds, range } = cursor;
const { typed, notice } = editing;
const refused = computed(() => notice.value?.tone === 'bad');
const filterFault = computed((): Notice | null =>
  parsedFilter.value.fault ? { text: parsedFilter.value.fault, tone: 'bad' } : null,
);
// A notice takes its room from the rows.
watch(notice, (shown) => shown && void show(row.value), { flush: 'post' });
watch(filter, editing.cancel);

/** The current row is always among them, so that its editor and its place for screen readers survive a scroll. */
const rendered = computed(() => {
  const positions = virtualizer.value.getVirtualItems().map(({ index }) => index);
  if (row.value !== HEADER && !positions.includes(row.value)) positions.push(row.value);
  return positions.filter((position) => position < rows.value.length).sort((a, b) => a - b);
});
const layout = computed(() => ({
  '--columns': props.table.columns.map(({ width }) => `minmax(${width}px, ${width}fr)`).join(' '),
  '--width': `${props.table.columns.reduce((sum, { width }) => sum + width, 0)}px`,
  '--row-height': `${ROW_HEIGHT}px`,
  '--head-height': `${headHeight.value}px`,
  '--first-width': `${props.table.columns[0].width}px`,
}));
const isCurrent = (position: number, across: number): boolean => position === row.value && across === column.value;
const rowsInRange = computed(() => new Set(range.value?.items));
function isInRange(position: number, across: number): boolean {
  const { items, first, last } = range.value ?? { items: [], first: 0, last: 0 };
  const isOneCell = items.length === 1 && first === last;
  return !isOneCell && across >= first && across <= last && rowsInRange.value.has(rows.value[position]);
}

/** Numbers start from the largest and text from A; a third press restores the network's order. */
function sortBy(across: number): void {
  const descending = !!props.table.columns[across].numeric;
  if (sorting.value?.column !== across) sorting.value = { column: across, descending };
  else sorting.value = sorting.value.descending === descending ? { column: across, descending: !descending } : null;
  cursor.moveTo(HEADER, across);
  grid.value?.scrollTo({ top: 0 });
}

function keepSelected(on: boolean): void {
  selectionAtPress = selection.selected[props.table.kind];
  selectedOnly.value = on;
}

let dragging = false;
function onPress(event: MouseEvent, position: number, across: number): void {
  if (typed.value !== null && isCurrent(position, across)) return;
  if (!editing.commit()) return event.preventDefault();
  if (event.button === 2 && isInRange(position, across)) return;
  const isSelected = selectedIds.value.has(props.table.idOf(rows.value[position]));
  const how = event.shiftKey ? 'range' : event.ctrlKey || event.metaKey ? 'toggle' : 'only';
  cursor.moveTo(position, across, event.button === 2 && isSelected ? 'keep' : how);
  dragging = event.button === 0 && how !== 'toggle';
}

function onDrag(event: MouseEvent, position: number, across: number): void {
  dragging &&= event.buttons === 1;
  if (dragging && !isCurrent(position, across)) cursor.moveTo(position, across, 'range');
}

function onKey(event: KeyboardEvent): void {
  const page = Math.max(1, Math.floor(grid.value!.clientHeight / ROW_HEIGHT) - 2);
  if (handleGridKey(event, { cursor, editing, rowCount: rows.value.length, page, sortBy })) event.preventDefault();
}

function onEditorKey(event: KeyboardEvent): void {
  const cancels = event.key === 'Escape' || commandOf(event) === 'undo';
  if (event.isComposing || !(cancels || event.key === 'Enter' || event.key === 'Tab')) return;
  event.preventDefault();
  const fillsRange = event.key === 'Enter' && (event.ctrlKey || event.metaKey);
  if (cancels) editing.cancel();
  else if (!(fillsRange ? editing.commitToRange() : editing.commit())) return;
  grid.value?.focus();
  if (fillsRange) return;
  const step = event.shiftKey ? -1 : 1;
  if (event.key === 'Enter') cursor.moveTo(row.value + step, column.value);
  if (event.key === 'Tab') cursor.moveTo(row.value, column.value + step, 'keep');
}

function openMenu(event: MouseEvent): void {
  if (typed.value !== null || row.value === HEADER || selectedIds.value.size === 0 || workspace.frozen) return;
  event.preventDefault();
  const onCells = [
    { label: 'Fill down', hint: commandKeys('D'), run: editing.fillDown },
    { label: 'Clear', hint: 'Delete', run: editing.clear },
    'separator',
  ] as const;
  const canEdit = props.table.columns[column.value].edit !== undefined;
  void menu.value?.open({ x: event.clientX, y: event.clientY }, [...(canEdit ? onCells : []), ...selectionMenu()]);
}
</script>

<template>
  <div class="data-grid">
    <Teleport defer to="#table-tools">
      <GridFilter v-model="filter" :selected-only :label :example @update:selected-only="keepSelected" />
    </Teleport>
    <div
      ref="grid"
      class="grid"
      role="grid"
      tabindex="0"
      aria-multiselectable="true"
      :aria-label="label"
      :aria-rowcount="rows.length + 1"
      :aria-activedescendant="currentCellId"
      :style="layout"
      @keydown.self="onKey"
      @contextmenu="openMenu"
    >
      <div role="rowgroup" class="rows" :style="{ height: `${virtualizer.getTotalSize()}px` }">
        <div role="row" class="line head" aria-rowindex="1">
          <div
            v-for="(heading, across) in table.columns"
            :id="isCurrent(HEADER, across) ? currentCellId : undefined"
            :key="across"
            role="columnheader"
            class="cell"
            :class="{ numeric: heading.numeric, current: isCurrent(HEADER, across) }"
            :title="heading.help"
            :aria-sort="sorting?.column !== across ? undefined : sorting.descending ? 'descending' : 'ascending'"
            @click="sortBy(across)"
          >
            <span class="heading">
              <span class="truncate">{{ heading.label }}</span>
              <span v-if="heading.unit" class="unit truncate">{{ heading.unit }}</span>
            </span>
            <component :is="sorting.descending ? ArrowDown : ArrowUp" v-if="sorting?.column === across" :size="12" />
          </div>
        </div>
        <div
          v-for="position in rendered"
          :key="rows[position]"
          role="row"
          class="line"
          :aria-rowindex="position + 2"
          :aria-selected="selectedIds.has(table.idOf(rows[position]))"
          :style="{ top: `${headHeight + position * ROW_HEIGHT}px` }"
        >
          <div
            v-for="(heading, across) in table.columns"
            :id="isCurrent(position, across) ? currentCellId : undefined"
            :key="across"
            role="gridcell"
            class="cell"
            :class="{
              numeric: heading.numeric,
              current: isCurrent(position, across),
              ranged: isInRange(position, across),
              refused: refused && isCurrent(position, across),
            }"
            :aria-readonly="!heading.edit || workspace.frozen"
            @mousedown="onPress($event, position, across)"
            @mousemove="onDrag($event, position, across)"
            @dblclick="typed === null && editing.start()"
          >
            <CellEditor
              v-if="typed !== null && isCurrent(position, across)"
              v-model="typed"
              :column="heading"
              :refused
              :untouched="typed === exactText(heading, rows[position])"
              @keydown="onEditorKey"
              @blur="editing.commit"
              @chosen="grid?.focus()"
            />
            <GridCell v-else :column="heading" :item="rows[position]" />
          </div>
        </div>
      </div>
    </div>
    <p v-if="rows.length === 0" class="none muted">
      {{
        filter
          ? 'No row matches. Change or clear the filter.'
          : 'Nothing here was selected. Shift-drag on the map to select nodes.'
      }}
    </p>
    <GridStatus :table :column="table.columns[column]" :range :shown="rows.length" :notice="notice ?? filterFault">
      <slot name="offer" />
    </GridStatus>
    <PointMenu ref="menu" @closed="grid?.focus()" />
  </div>
</template>

<style scoped src="./data-grid.css"></style>
