<script setup lang="ts">
import { Waypoints } from '@lucide/vue';
import { computed, markRaw, onBeforeUnmount, onMounted, ref, shallowRef, useTemplateRef, watch } from 'vue';
import { counted } from '../../shared/format';
import type { Box, Point } from '../../shared/map/geometry';
import { toIndices } from '../../shared/map/scene';
import type { Network } from '../../shared/model/network';
import type { ModelRef } from '../../shared/project';
import { runCommand } from '../actions/commands';
import { useSelectionStore } from '../stores/selection';
import { useWorkspaceStore } from '../stores/workspace';
import UiButton from '../ui/UiButton.vue';
import UiEmptyState from '../ui/UiEmptyState.vue';
import UiProgress from '../ui/UiProgress.vue';
import UiSpinner from '../ui/UiSpinner.vue';
import type { Hit } from './hit-test';
import LinkDialog from './LinkDialog.vue';
import { MapCanvas } from './map-canvas';
import { steer } from './map-keys';
import MapLegend from './MapLegend.vue';
import MapSearch from './MapSearch.vue';
import MapTools from './MapTools.vue';
import MapTooltip from './MapTooltip.vue';
import MapViewControls from './MapViewControls.vue';
import NodeDialog from './NodeDialog.vue';
import type { MapOverlay } from './paint/overlay';
import PointMenu from './PointMenu.vue';
import { isCramped, legendGoesBeside } from './room';
import { deleteSelected } from './selection-menu';
import { useGestures } from './use-gestures';
import { useScene } from './use-scene';
import { useSheet } from './use-sheet';

const props = defineProps<{
  model: ModelRef;
  network: Network;
  sources: string[] | null;
  /** A second placement: the map then shows which sites the two share. `labels` names them. */
  otherSources?: string[] | null;
  labels?: readonly [string, string] | null;
  /** Today's sites, which get a frame. */
  today?: readonly string[] | null;
  /** Drawn in place of the flow. */
  overlay?: MapOverlay | null;
  readonly?: boolean;
  byHand?: boolean;
}>();

const selection = useSelectionStore();
const workspace = useWorkspaceStore();
const root = useTemplateRef('root');
const stage = useTemplateRef('stage');
const search = useTemplateRef('search');
const menu = useTemplateRef('menu');
const canvas = shallowRef<MapCanvas | null>(null);
const viewport = shallowRef<Box | null>(null);
const settled = ref(false);
const legendChoice = ref<boolean | null>(null);
const showLegend = computed({
  get: () => legendChoice.value ?? !(viewport.value && isCramped(viewport.value)),
  set: (shown) => (legendChoice.value = shown),
});
/** An empty network has no positions to say whether it is geographic. */
const startOn = ref<'world' | 'blank' | null>(null);

const { sheet, origin, failure, retry } = useSheet(props, () => startOn.value === 'world');
const { scene, marks, awaiting } = useScene(props, sheet);
const gestures = useGestures(canvas, sheet, props);
const { tool, hover, draft, linkStart } = gestures;

const isEmpty = computed(() => props.network.nodes.length === 0);
const hasSelection = computed(
  () => !!marks.value && marks.value.selected.nodes.length + marks.value.selected.links.length > 0,
);
const beside = computed(() => !!sheet.value && !!viewport.value && legendGoesBeside(sheet.value.plane, viewport.value));
const summary = computed(() => {
  const sites = props.sources ? `, ${counted(props.sources.length, 'site')}` : '';
  return `Map: ${counted(props.network.nodes.length, 'node')}, ${counted(props.network.links.length, 'link')}${sites}`;
});
const hint = computed(() => {
  if (tool.value === 'add-link')
    return `Click the node where the link ${linkStart.value === null ? 'starts' : 'ends'}.`;
  return { select: '', move: 'Drag a node to move it.', 'add-node': 'Click where the new node goes.' }[tool.value];
});

function pointOf(event: MouseEvent): Point {
  const { left, top } = stage.value!.getBoundingClientRect();
  return { x: event.clientX - left, y: event.clientY - top };
}

function controls(): Box[] {
  return Array.from(root.value?.querySelectorAll<HTMLElement>('.control') ?? [], (control) => ({
    left: control.offsetLeft,
    top: control.offsetTop,
    right: control.offsetLeft + control.offsetWidth,
    bottom: control.offsetTop + control.offsetHeight,
  }));
}

function onPress(event: PointerEvent): void {
  stage.value!.focus({ preventScroll: true });
  if (!gestures.press(pointOf(event), event)) return;
  event.stopPropagation();
  stage.value!.setPointerCapture(event.pointerId);
}

function onWheel(event: WheelEvent): void {
  gestures.leave();
  canvas.value?.camera.zoomByWheel(event, pointOf(event));
}

function openMenu(event: MouseEvent): void {
  if (!sheet.value) return;
  const byKeyboard = event.button !== 2 && !event.ctrlKey;
  void menu.value?.open({ x: event.clientX, y: event.clientY }, gestures.menuAt(byKeyboard ? null : pointOf(event)));
}

function goTo(hit: Hit): void {
  selection.select({ [hit.kind]: [props.network[hit.kind][hit.index].id] });
  canvas.value?.reveal({ nodes: [], links: [], [hit.kind]: [hit.index] }, true);
  stage.value?.focus();
}

function onKey(event: KeyboardEvent): void {
  const node = marks.value?.selected.nodes[0];
  if (event.key === 'Enter' && node !== undefined) {
    event.preventDefault();
    gestures.activate({ kind: 'nodes', index: node });
  } else if (['Delete', 'Backspace'].includes(event.key) && !props.readonly) void deleteSelected();
  else if (event.key === 'Escape' && tool.value !== 'select') tool.value = 'select';
  else if (event.key === 'Escape') selection.clear();
  else steer(canvas.value!, event);
}

function startDrawing(on: 'world' | 'blank'): void {
  startOn.value = on;
  tool.value = 'add-node';
}

watch(
  [canvas, scene, marks],
  () => scene.value && marks.value && canvas.value?.show(scene.value, marks.value, origin.value),
  { flush: 'post' },
);
watch([showLegend, beside], () => canvas.value?.refreshTop(), { flush: 'post' });
watch(
  () => selection.revealed,
  (items) => items && sheet.value && canvas.value?.reveal(toIndices(sheet.value, items), false),
  { flush: 'post' },
);
watch(origin, () => (startOn.value = null));

onMounted(() => {
  canvas.value = markRaw(
    new MapCanvas(stage.value!, {
      controls,
      onResize: (box) => (viewport.value = box),
      onClick: gestures.click,
      onSettled: (done) => (settled.value = done),
    }),
  );
  void document.fonts.ready.then(() => canvas.value?.refreshTop());
});
onBeforeUnmount(() => {
  canvas.value?.destroy();
  canvas.value = null;
});

defineExpose({ focusSearch: () => search.value?.focus() });
</script>

<template>
  <div ref="root" class="network-map">
    <div
      ref="stage"
      class="stage"
      :class="[tool, { pointing: hover }]"
      role="application"
      tabindex="0"
      :aria-label="summary"
      aria-description="Arrow keys pan, plus and minus zoom. Find a node by name, then press the menu key for its actions."
      :aria-busy="!scene || awaiting || !settled"
      @pointerdown.capture="onPress"
      @pointermove="gestures.move(pointOf($event), $event)"
      @pointerup="gestures.release(pointOf($event))"
      @pointerleave="gestures.leave"
      @wheel.capture.stop.prevent="onWheel"
      @contextmenu.prevent="openMenu"
      @keydown="onKey"
    />

    <UiEmptyState v-if="failure" class="cover" title="The network could not be laid out">
      {{ failure }}
      <template #actions><UiButton @click="retry">Try again</UiButton></template>
    </UiEmptyState>
    <div v-else-if="!scene || !marks" class="cover waiting">
      <UiProgress :progress="{ message: 'Laying out the network…' }" />
    </div>
    <UiEmptyState
      v-else-if="isEmpty && tool === 'select'"
      class="cover"
      :icon="Waypoints"
      title="This network has no nodes"
    >
      Import one from your files, or draw it here.
      <template v-if="!readonly" #actions>
        <UiButton variant="primary" @click="runCommand('import')">Import a network</UiButton>
        <UiButton @click="startDrawing('world')">Draw on a world map</UiButton>
        <UiButton @click="startDrawing('blank')">Draw on a blank sheet</UiButton>
      </template>
    </UiEmptyState>
    <template v-else>
      <MapTools v-if="!readonly" v-model="tool" class="control panel buttons tools" :has-selection />
      <MapViewControls
        v-model:legend="showLegend"
        :has-lanes="scene.sheet.hasLanes"
        class="control panel buttons view"
        @zoom="canvas?.camera.zoomBy($event)"
        @fit="canvas?.fit(true)"
      />
      <MapLegend
        :folded="!showLegend"
        @unfold="showLegend = true"
        class="control panel legend"
        :scene
        :marks
        :labels
        :beside
      />
      <p v-if="hint" class="panel hint small" role="status">{{ hint }}</p>
      <p v-else-if="awaiting && sources" class="panel hint slow row small muted"><UiSpinner /> Routing the flow…</p>
      <MapSearch ref="search" class="control search" :sheet="scene.sheet" @pick="goTo" />
      <MapTooltip
        v-if="hover && canvas"
        :scene
        :hit="hover.hit"
        :at="hover.at"
        :middle="canvas.camera.middle"
        :site-costs-count="workspace.objective.kind === 'money'"
      />
    </template>

    <PointMenu ref="menu" @closed="draft || stage?.focus()" />
    <NodeDialog v-if="draft?.kind === 'node' || draft?.kind === 'new-node'" :draft @close="draft = null" />
    <LinkDialog
      v-else-if="draft && workspace.baseNetwork"
      :draft
      :network
      :base-network="workspace.baseNetwork"
      @close="draft = null"
    />
  </div>
</template>

<style scoped>
.network-map {
  position: relative;
  height: 100%;
  min-height: 0;
  overflow: hidden;
  background: var(--surface-sunken);
}
.stage,
.cover {
  position: absolute;
  inset: 0;
}
.stage {
  outline: none;
  cursor: grab;
}
.stage:focus-visible::after {
  position: absolute;
  inset: 0;
  border: 2px solid var(--accent);
  content: '';
  pointer-events: none;
}
.stage:active {
  cursor: grabbing;
}
.stage.add-node,
.stage.add-link {
  cursor: crosshair;
}
.stage.pointing {
  cursor: pointer;
}
.stage.pointing.move {
  cursor: move;
}
.cover {
  background: var(--surface-sunken);
}
.waiting {
  display: grid;
  place-items: center;
}
.panel,
.control {
  position: absolute;
}
.panel {
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface);
  box-shadow: var(--shadow-small);
}
.buttons {
  display: grid;
  padding: 1px;
}
.control.search {
  position: absolute;
  top: 8px;
  left: 8px;
}
.tools {
  top: 46px;
  left: 8px;
}
.view {
  top: 8px;
  right: 8px;
}
.hint {
  top: 8px;
  left: 50%;
  padding: 5px 10px;
  pointer-events: none;
  translate: -50%;
}
/* Most routings arrive before anyone would miss them. */
.slow {
  animation: wait 0.5s;
}
@keyframes wait {
  from,
  to {
    visibility: hidden;
  }
}
</style>
