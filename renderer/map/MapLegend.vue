<script setup lang="ts">
import { computed } from 'vue';
import { legendOf, SAMPLE_SIZE } from '../../shared/map/paint/legend';
import type { Marks, Scene } from '../../shared/map/scene';

const props = defineProps<{
  scene: Scene;
  marks: Marks;
  labels?: readonly [string, string] | null;
  beside: boolean;
  /** Only what tells two placements apart, and a button for the rest. */
  folded: boolean;
}>();
defineEmits<{ unfold: [] }>();

const VIEW_BOX = [-SAMPLE_SIZE / 2, -SAMPLE_SIZE / 2, SAMPLE_SIZE, SAMPLE_SIZE].join(' ');

const entries = computed(() => {
  const { differences, keys, loads } = legendOf(props.scene, props.marks, props.labels);
  if (props.folded) return differences;
  return [...differences, ...keys, ...(loads.length > 0 ? [{ label: 'Link load:', sample: [] }] : []), ...loads];
});
</script>

<template>
  <div class="legend" :class="beside ? 'beside' : 'under'" role="group" aria-label="Legend">
    <span v-for="{ label, sample } in entries" :key="label" :class="sample.length > 0 ? 'key' : 'remark'">
      <svg v-if="sample.length > 0" :width="SAMPLE_SIZE" :height="SAMPLE_SIZE" :viewBox="VIEW_BOX" aria-hidden="true">
        <path
          v-for="({ path, fill = 'none', stroke, strokeWidth, dash, opacity }, part) in sample"
          :key="part"
          :d="path"
          v-bind="{ fill, stroke, opacity }"
          :stroke-width="strokeWidth"
          :stroke-dasharray="dash?.join(' ')"
        />
      </svg>
      <span :class="{ truncate: sample.length > 0 }" :title="label">{{ label }}</span>
    </span>
    <button v-if="folded" class="link-button" @click="$emit('unfold')">Legend</button>
  </div>
</template>

<style scoped>
.legend {
  bottom: 8px;
  display: flex;
  gap: 2px 9px;
  padding: 5px 9px;
  color: var(--text-muted);
  font-size: 11px;
  line-height: 15px;
}
.under {
  left: 8px;
  flex-wrap: wrap;
  max-width: calc(100% - 16px);
}
.beside {
  right: 8px;
  flex-direction: column;
  gap: 1px;
  max-width: 140px;
}
.key {
  display: flex;
  align-items: center;
  gap: 4px;
  min-width: 0;
  max-width: 220px;
}
.beside .remark {
  margin-top: 3px;
  padding-top: 3px;
  border-top: 1px solid var(--border);
}
svg {
  flex: none;
  overflow: visible;
  stroke-linecap: round;
  stroke-linejoin: round;
}
</style>
