<script setup lang="ts">
import { Layers, Maximize, Minus, Plus } from '@lucide/vue';
import { PopoverContent, PopoverPortal, PopoverRoot, PopoverTrigger } from 'reka-ui';
import UiButton from '../ui/UiButton.vue';
import UiCheckbox from '../ui/UiCheckbox.vue';
import { layers } from './use-scene';
import { showsTowns } from './use-towns';

defineProps<{ hasLanes: boolean }>();
defineEmits<{ zoom: [factor: number]; fit: [] }>();
const legend = defineModel<boolean>('legend', { required: true });
</script>

<template>
  <div role="group" aria-label="View">
    <UiButton variant="ghost" small :icon="Plus" label="Zoom in" @click="$emit('zoom', 2)" />
    <UiButton variant="ghost" small :icon="Minus" label="Zoom out" @click="$emit('zoom', 0.5)" />
    <UiButton variant="ghost" small :icon="Maximize" label="Show the whole network" @click="$emit('fit')" />
    <PopoverRoot>
      <PopoverTrigger as-child
        ><UiButton variant="ghost" small :icon="Layers" label="What the map shows"
      /></PopoverTrigger>
      <PopoverPortal>
        <PopoverContent class="popover" side="left" align="start" :side-offset="8">
          <div class="choices">
            <UiCheckbox v-model="layers.areas" label="Service areas" />
            <UiCheckbox v-model="layers.arrows" label="Flow direction" />
            <UiCheckbox v-model="layers.bottlenecks" label="Bottlenecks" />
            <UiCheckbox v-if="hasLanes" v-model="layers.unusedLanes" label="Lanes not in use" />
            <UiCheckbox v-model="layers.labels" label="Names" />
            <UiCheckbox v-model="showsTowns" label="Towns" />
            <UiCheckbox v-model="legend" label="Legend" />
          </div>
        </PopoverContent>
      </PopoverPortal>
    </PopoverRoot>
  </div>
</template>

<style scoped>
.choices {
  display: grid;
  gap: 8px;
  padding: 10px 14px 10px 12px;
}
</style>
