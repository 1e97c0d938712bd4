<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, ref, shallowRef, useTemplateRef, watchPostEffect } from 'vue';
import { counted } from '../../shared/format';
import type { Layout } from '../../shared/map-view';
import { fitView, growBox } from '../../shared/map/geometry';
import { Frame } from '../../shared/map/paint/frame';
import { atOnce } from '../../shared/map/paint/surface';
import { palettes } from '../../shared/map/palette';
import { adaptLayout, givenPositions, placedNodes } from '../../shared/map/positions';
import { leastSpan } from '../../shared/map/projection';
import { composeScene, stillMarks, USUAL_LAYERS } from '../../shared/map/scene';
import { spreadOut } from '../../shared/map/sheet';
import type { Network } from '../../shared/model/network';
import { useThemeStore } from '../ui/theme';
import { CanvasSurface } from './paint/canvas-surface';
import { paintGround, paintTop } from './paint/layers';
import { useBaseMap } from './use-scene';

/** A still picture of a network that is in no project yet. Without a `layout` it needs the nodes' own positions. */
const props = defineProps<{ network: Network; layout?: Layout | null }>();
const theme = useThemeStore();
const root = useTemplateRef('root');
const canvas = useTemplateRef('canvas');
const size = shallowRef({ right: 0, bottom: 0 });
const resizes = ref<ResizeObserver>();

const sheet = computed(() => {
  const { network, layout } = props;
  if (layout) return spreadOut(network, layout);
  const given = givenPositions(network);
  return placedNodes(given).length > 0 ? spreadOut(network, adaptLayout({ ...given, ids: [] }, network)) : null;
});
const baseMap = useBaseMap(sheet);

watchPostEffect(() => {
  const context = canvas.value?.getContext('2d');
  if (!context || !sheet.value || size.value.right === 0) return;
  const box = { left: 0, top: 0, ...size.value };
  context.canvas.width = box.right * devicePixelRatio;
  context.canvas.height = box.bottom * devicePixelRatio;
  context.scale(devicePixelRatio, devicePixelRatio);

  const { plane } = sheet.value;
  const basis = {
    sheet: sheet.value,
    palette: palettes[theme.name],
    layers: USUAL_LAYERS,
    baseMap: baseMap.value ?? null,
    routing: null,
  };
  const frame = new Frame(composeScene(basis, []), fitView(plane.box, growBox(box, -18), leastSpan(plane)), box);
  const surface = new CanvasSurface(context);
  const held = { nodes: new Set<number>(), links: new Set<number>() };
  atOnce(paintGround(surface, frame, held));
  paintTop(surface, frame, stillMarks(sheet.value, null), held, { viewport: box, controls: [] });
});

onMounted(() => {
  resizes.value = new ResizeObserver(
    ([{ contentRect }]) => (size.value = { right: contentRect.width, bottom: contentRect.height }),
  );
  resizes.value.observe(root.value!);
});
onBeforeUnmount(() => resizes.value?.disconnect());
</script>

<template>
  <div ref="root" class="preview">
    <canvas
      v-if="sheet"
      ref="canvas"
      role="img"
      :aria-label="`Map of ${counted(network.nodes.length, 'node')} and ${counted(network.links.length, 'link')}`"
    />
    <p v-else class="muted">The nodes have no positions. They will be laid out for you.</p>
  </div>
</template>

<style scoped>
.preview {
  position: relative;
  display: grid;
  place-items: center;
  height: 100%;
  min-height: 120px;
  overflow: hidden;
  background: var(--surface-sunken);
}
canvas {
  position: absolute;
  width: 100%;
  height: 100%;
}
p {
  padding: 16px;
  text-align: center;
}
</style>
