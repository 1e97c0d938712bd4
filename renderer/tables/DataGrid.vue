<script setup lang="ts">
import { ArrowDown, ArrowUp } from '@lucide/vue';
import { useVirtualizer } from '@tanstack/vue-virtual';
import { computed, nextTick, onBeforeUnmount, onMounted, ref, useId, useTemplateRef } from 'vue';
import PointMenu from '../map/PointMenu.vue';
import { selectionMenu } from '../map/selection-menu';
import { useSelectionStore } from '../stores/selection';
import { useWorkspaceStore } from '../stores/workspace';
import { filterRows, sortRows, type Sorting } from './arrange-rows';
import CellEditor from './CellEditor.vue';
import { exactText } from './cells';
import type { Table } from './column';
import GridCell from './GridCell.vue';
import GridFilter from './GridFilter.vue';
import { useCellEditing } from './use-cell-editing';
import { HEADER, useCursor } from './use-cursor';

const ROW_HEIGHT = 26;

/** `example` is a condition to suggest in the filter. */
const props = defineProps<{ label: string; example: string; table: Table }>();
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
const rows = computed(() => {
  const { columns, idOf } = props.table;
  return filterRows(
    kept.value ? sorted.value.filter((item) => kept.value!.has(idOf(item))) : sorted.value,
    columns,
    filter.value,
  );
});

const virtualizer = useVirtualizer(
  computed(() => ({
    count: rows.value.length,
    getScrollElement: () => grid.value,
    estimateSize: () => ROW_HEIGHT,
    paddingStart: ROW_HEIGHT,
    scrollPaddingStart: ROW_HEIGHT,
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
const { row, column, selectedIds } = cursor;
const { typed, refusal } = editing;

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
}));
const isCurrent = (position: number, across: number): boolean => position === row.value && across === column.value;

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

function onPress(event: MouseEvent, position: number, across: number): void {
  if (typed.value !== null && isCurrent(position, across)) return;
  if (!editing.commit()) return event.preventDefault();
  const isSelected = selectedIds.value.has(props.table.idOf(rows.value[position]));
  if (event.button === 2 && isSelected) cursor.moveTo(position, across, 'keep');
  else cursor.moveTo(position, across, event.shiftKey ? 'range' : event.ctrlKey || event.metaKey ? 'toggle' : 'only');
}

function onKey(event: KeyboardEvent): void {
  const command = event.ctrlKey || event.metaKey;
  const page = Math.max(1, Math.floor(grid.value!.clientHeight / ROW_HEIGHT) - 2);
  const [down, across, last] = [row.value, column.value, rows.value.length - 1];
  const targets: Record<string, [number, number] | undefined> = {
    ArrowUp: [command ? 0 : down - 1, across],
    ArrowDown: [command ? last : down + 1, across],
    ArrowLeft: [down, across - 1],
    ArrowRight: [down, across + 1],
    PageUp: [Math.max(0, down - page), across],
    PageDown: [down + page, across],
    Home: [command ? 0 : down, 0],
    End: [command ? last : down, Infinity],
  };
  const target = targets[event.key];
  if (target) cursor.moveTo(...target, target[0] === down ? 'keep' : event.shiftKey ? 'range' : 'only');
  else if (command && event.key === 'a') cursor.selectAll();
  else if (event.key === 'Escape') editing.cancel();
  else if (down === HEADER && (event.key === 'Enter' || event.key === ' ')) sortBy(across);
  else if (event.key === 'Enter' || event.key === 'F2') editing.start();
  else if (event.key.length === 1 && !command && !event.altKey) editing.start(event.key.trim() || undefined);
  else return;
  event.preventDefault();
}

function onEditorKey(event: KeyboardEvent): void {
  if (event.isComposing || !['Enter', 'Tab', 'Escape'].includes(event.key)) return;
  event.preventDefault();
  if (event.key === 'Escape') editing.cancel();
  else if (!editing.commit()) return;
  grid.value?.focus();
  const step = event.shiftKey ? -1 : 1;
  if (event.key === 'Enter') cursor.moveTo(row.value + step, column.value);
  if (event.key === 'Tab') cursor.moveTo(row.value, column.value + step, 'keep');
}

function openMenu(event: MouseEvent): void {
  if (typed.value !== null || row.value === HEADER || selectedIds.value.size === 0 || workspace.frozen) return;
  event.preventDefault();
  void menu.value?.open({ x: event.clientX, y: event.clientY }, selectionMenu());
}

/** A browser aims these at the text selection, not at the focused element. */
function onClipboard(event: ClipboardEvent): void {
  if (document.activeElement !== grid.value || !event.clipboardData) return;
  event.preventDefault();
  if (event.type === 'copy') event.clipboardData.setData('text/plain', editing.copy());
  else void editing.paste(event.clipboardData.getData('text/plain'));
}
const clipboardEvents = ['copy', 'paste'] as const;
onMounted(() => clipboardEvents.forEach((type) => document.addEventListener(type, onClipboard)));
onBeforeUnmount(() => clipboardEvents.forEach((type) => document.removeEventListener(type, onClipboard)));
</script>

<template>
  <div class="data-grid">
    <Teleport defer to="#table-tools">
      <GridFilter
        v-model="filter"
        :selected-only
        :label
        :example
        :shown="rows.length"
        :total="table.items.length"
        @update:selected-only="keepSelected"
      />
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
            <span class="truncate">{{ heading.label }}</span>
            <component :is="sorting.descending ? ArrowDown : ArrowUp" v-if="sorting?.column === across" :size="12" />
          </div>
        </div>
        <div
          v-for="position in rendered"
          :key="rows[position]"
          role="row"
          class="line"
          :class="{ raised: position === row }"
          :aria-rowindex="position + 2"
          :aria-selected="selectedIds.has(table.idOf(rows[position]))"
          :style="{ top: `${(position + 1) * ROW_HEIGHT}px` }"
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
              refused: refusal && isCurrent(position, across),
            }"
            :aria-readonly="!heading.edit || workspace.frozen"
            @mousedown="onPress($event, position, across)"
            @dblclick="typed === null && editing.start()"
          >
            <CellEditor
              v-if="typed !== null && isCurrent(position, across)"
              v-model="typed"
              :column="heading"
              :refused="!!refusal"
              :untouched="typed === exactText(heading, rows[position])"
              @keydown="onEditorKey"
              @blur="editing.commit"
              @chosen="grid?.focus()"
            />
            <GridCell v-else :column="heading" :item="rows[position]" />
            <span
              v-if="refusal && isCurrent(position, across)"
              class="refusal small"
              :class="{ before: across > 3 }"
              role="alert"
              >{{ refusal }}</span
            >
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
    <PointMenu ref="menu" @closed="grid?.focus()" />
  </div>
</template>

<style scoped src="./data-grid.css"></style>
