<script setup lang="ts">
import type { LaneOptions } from '../../shared/import/options';
import UiNumberField from '../ui/UiNumberField.vue';
import UiSelect from '../ui/UiSelect.vue';

const UNITS = [
  { value: 'km' as const, label: 'Kilometres' },
  { value: 'mi' as const, label: 'Miles' },
];

/** `onGlobe`: positions are in degrees. On a plane, lengths are in the positions' own unit. */
defineProps<{ options: LaneOptions; onGlobe: boolean }>();
defineEmits<{ change: [options: LaneOptions] }>();
</script>

<template>
  <div class="lengths">
    <UiSelect
      v-if="onGlobe"
      label="Lengths of lanes in"
      :options="UNITS"
      :model-value="options.distanceUnit ?? 'km'"
      @update:model-value="$emit('change', { distanceUnit: $event })"
    />
    <UiNumberField
      label="Detour factor"
      placeholder="1, as the crow flies"
      :min="1"
      factor
      :model-value="options.detour ?? null"
      @update:model-value="$emit('change', { detour: $event ?? undefined })"
    />
  </div>
</template>

<style scoped>
.lengths {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  align-items: start;
  gap: 8px;
}
</style>
