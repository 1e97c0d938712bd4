<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber } from '../../shared/format';
import type { ImportPreview } from '../../shared/import/preview';
import MapPreview from '../map/MapPreview.vue';

const props = defineProps<{ preview: ImportPreview }>();

const figures = computed(() => {
  const { nodeCount, linkCount, totalDemand, lacksSomeDemand, unit } = props.preview;
  return [
    ['Nodes', formatNumber(nodeCount)],
    ['Links', formatNumber(linkCount)],
    [
      unit ? `Total demand, ${unit.name}` : 'Total demand',
      lacksSomeDemand ? 'Not known yet' : formatNumber(totalDemand),
    ],
  ];
});
</script>

<template>
  <div class="overview">
    <div class="map">
      <MapPreview v-if="preview.network?.nodes.length" :network="preview.network" :layout="preview.layout" />
      <p v-else class="small muted">
        {{
          preview.network
            ? 'The map appears once there are nodes.'
            : 'Too large to draw here. The map appears after the import.'
        }}
      </p>
    </div>
    <dl class="figures">
      <div v-for="[label, value] in figures" :key="label">
        <dt class="small muted">{{ label }}</dt>
        <dd class="truncate">{{ value }}</dd>
      </div>
    </dl>
  </div>
</template>

<style scoped>
.overview {
  display: grid;
  flex: none;
  grid-template-columns: minmax(0, 1fr) 150px;
  height: clamp(150px, 29vh, 320px);
  border-bottom: 1px solid var(--border);
}
.map {
  position: relative;
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  overflow: hidden;
  background: var(--surface-sunken);
  isolation: isolate;
}
.map > p {
  place-self: center;
}
.figures {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  align-content: center;
  gap: 8px;
  padding: 6px 14px;
  border-left: 1px solid var(--border);
}
dd {
  font-size: 15px;
  font-weight: 600;
}
</style>
