<script setup lang="ts">
import { ArrowUpLeft, Minus, Plus } from '@lucide/vue';
import { computed, nextTick, shallowRef, useTemplateRef, watch } from 'vue';
import type { ItemLook, Outline, PlacedItem } from '../../shared/explain/outline';
import { counted } from '../../shared/format';
import UiButton from '../ui/UiButton.vue';

const ROWS_AT_FIRST = 12;
const MOST_MARKED_IN_VIEW = 6;
/** In pixels. */
const ROW = 26;
const LEVEL = 34;
const MARGIN = 28;
const LABEL_ROOM = 190;

/** `marked` items get their edge to the parent drawn as a cut. */
const props = defineProps<{
  outline: Outline;
  look(item: number): ItemLook;
  noun: string;
  marked?: readonly number[];
}>();
const selected = defineModel<number | null>({ required: true });
const scroller = useTemplateRef('scroller');

const folding = shallowRef(props.outline.startAt(0, ROWS_AT_FIRST));
const layout = computed(() => props.outline.layOut(folding.value));
const isMarked = computed(() => new Set(props.marked));
const span = computed(() => layout.value.levels * LEVEL);
const xOf = ({ across }: PlacedItem): number => MARGIN + across * span.value;
const yOf = ({ row }: PlacedItem): number => (row + 0.75) * ROW;
const size = computed(() => ({ width: MARGIN + span.value + LABEL_ROOM, height: (layout.value.rows + 0.5) * ROW }));

const edges = computed(() =>
  layout.value.items.flatMap((placed) => {
    if (!placed.parent) return [];
    const path = `M${xOf(placed.parent)} ${yOf(placed.parent)}V${yOf(placed)}H${xOf(placed)}`;
    return { path, cut: placed.kind !== 'rest' && isMarked.value.has(placed.item) };
  }),
);
const selectedKind = computed(() => layout.value.items.find(({ item }) => item === selected.value)?.kind);

function unfold(item: number): void {
  folding.value = props.outline.unfold(folding.value, item);
}

function toggle(item: number): void {
  if (folding.value.unfolded.has(item)) folding.value = props.outline.fold(folding.value, item);
  else if (props.outline.children[item].length > 0) unfold(item);
}

function labelOf({ item, kind, hiddenChildren }: PlacedItem): string {
  return kind === 'rest' ? counted(hiddenChildren, `more ${props.noun}`) : props.look(item).label;
}

async function bringIntoView(items: readonly number[]): Promise<void> {
  for (const item of items) folding.value = props.outline.reveal(folding.value, item, ROWS_AT_FIRST);
  await nextTick();
  scroller.value
    ?.querySelector('[aria-pressed="true"], .cut-off')
    ?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
}

watch(selected, (item) => item !== null && bringIntoView([item]), { immediate: true });
watch(
  () => props.marked,
  (items) => items && bringIntoView(items.slice(0, MOST_MARKED_IN_VIEW).reverse()),
);
</script>

<template>
  <div class="tools row small muted">
    <span class="grow"><slot /></span>
    <UiButton v-if="folding.top !== 0" small :icon="ArrowUpLeft" @click="folding = outline.startAt(0, ROWS_AT_FIRST)">
      To the top
    </UiButton>
    <UiButton
      small
      :icon="selectedKind === 'unfolded' ? Minus : Plus"
      :disabled="selectedKind !== 'folded' && selectedKind !== 'unfolded'"
      @click="selected !== null && toggle(selected)"
    >
      {{ selectedKind === 'unfolded' ? 'Fold' : 'Unfold' }}
    </UiButton>
  </div>
  <div ref="scroller" class="scroller" role="group" :aria-label="`Tree of ${noun}s`">
    <div class="tree" :style="{ minWidth: `${size.width}px`, height: `${size.height}px` }">
      <svg v-bind="size" aria-hidden="true">
        <path v-for="({ path }, at) in edges" :key="at" :d="path" />
        <path v-for="({ path }, at) in edges.filter(({ cut }) => cut)" :key="`cut ${at}`" :d="path" class="cut" />
      </svg>
      <button
        v-for="placed in layout.items"
        :key="`${placed.kind === 'rest'} ${placed.item}`"
        class="item small"
        :class="[placed.kind, { 'cut-off': placed.kind !== 'rest' && isMarked.has(placed.item) }]"
        :style="{ left: `${xOf(placed)}px`, top: `${yOf(placed)}px`, maxWidth: `calc(100% - ${xOf(placed) - 8}px)` }"
        :title="labelOf(placed)"
        :aria-pressed="placed.kind === 'rest' ? undefined : placed.item === selected"
        @click="placed.kind === 'rest' ? unfold(placed.item) : (selected = placed.item)"
        @dblclick="placed.kind !== 'rest' && toggle(placed.item)"
      >
        <span v-if="placed.kind === 'rest'" class="mark">…</span>
        <span v-else class="mark" :class="{ strong: look(placed.item).strong }">{{ look(placed.item).figure }}</span>
        {{ ' ' }}
        <span :class="placed.kind === 'unfolded' ? 'visually-hidden' : 'truncate'">{{ labelOf(placed) }}</span>
      </button>
    </div>
  </div>
</template>

<style scoped>
.tools {
  flex: none;
  padding: 6px 8px 0 12px;
}
.scroller {
  flex: 1;
  min-height: 150px;
  overflow: auto;
}
.tree {
  position: relative;
}
svg {
  display: block;
  fill: none;
  stroke: var(--border-strong);
  stroke-width: 1.5;
}
.cut {
  stroke: var(--bad);
  stroke-width: 2.5;
}
.item {
  position: absolute;
  display: flex;
  align-items: center;
  gap: 8px;
  padding: 0;
  border: 0;
  background: none;
  cursor: pointer;
  transform: translate(-14px, -50%);
  scroll-margin: 40px;
}
.mark {
  flex: none;
  min-width: 28px;
  padding: 0 3px;
  border: 1.5px solid var(--border-strong);
  border-radius: 10px;
  background: var(--surface);
  font-size: 11px;
  font-variant-numeric: tabular-nums;
  line-height: 16px;
}
.strong {
  border-color: var(--text-muted);
  background: var(--text-muted);
  color: var(--surface);
}
/* A pile: there is more below. */
.folded .mark {
  box-shadow:
    2px 0 0 var(--surface),
    4px 0 0 var(--border-strong);
}
.cut-off .mark {
  border-color: var(--bad);
}
.item:hover .mark {
  border-color: var(--accent);
}
.item[aria-pressed='true'] {
  color: var(--accent);
  font-weight: 600;
}
.item[aria-pressed='true'] .mark {
  outline: 2.5px solid var(--accent);
  outline-offset: 1px;
}
.rest {
  color: var(--accent);
}
</style>
