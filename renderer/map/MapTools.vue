<script setup lang="ts">
import { MapPinPlus, MousePointer2, Move, Spline, Trash2 } from '@lucide/vue';
import UiButton from '../ui/UiButton.vue';
import { deleteSelected } from './selection-menu';
import type { Tool } from './use-gestures';

defineProps<{ hasSelection: boolean }>();
const tool = defineModel<Tool>({ required: true });

const tools = [
  { value: 'select', label: 'Select', icon: MousePointer2 },
  { value: 'move', label: 'Move nodes', icon: Move },
  { value: 'add-node', label: 'Add nodes', icon: MapPinPlus },
  { value: 'add-link', label: 'Add links', icon: Spline },
] as const;
</script>

<template>
  <div role="group" aria-label="Edit the network">
    <UiButton
      v-for="{ value, label, icon } in tools"
      :key="value"
      variant="ghost"
      small
      :icon
      :label
      :pressed="tool === value"
      @click="tool = value"
    />
    <UiButton
      variant="ghost"
      small
      :icon="Trash2"
      label="Delete the selection from the network"
      :disabled="!hasSelection"
      @click="deleteSelected"
    />
  </div>
</template>
