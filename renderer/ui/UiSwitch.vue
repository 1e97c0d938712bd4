<script setup lang="ts">
import { SwitchRoot, SwitchThumb } from 'reka-ui';

defineProps<{ label: string; hideLabel?: boolean; disabled?: boolean }>();
const on = defineModel<boolean>({ required: true });
</script>

<template>
  <label class="switch">
    <SwitchRoot v-model="on" class="track" :aria-label="label" :disabled><SwitchThumb class="thumb" /></SwitchRoot>
    <span v-if="!hideLabel">{{ label }}</span>
  </label>
</template>

<style scoped>
.switch {
  display: inline-flex;
  align-items: center;
  gap: 8px;
  vertical-align: middle;
  cursor: pointer;
}
.switch :deep(.track) {
  flex: none;
  width: 28px;
  height: 16px;
  padding: 2px;
  border: 0;
  border-radius: 8px;
  outline-offset: 2px;
  background: var(--series-8);
  cursor: inherit;
}
.switch :deep(.track[data-state='checked']) {
  background: var(--accent);
}
.thumb {
  display: block;
  width: 12px;
  height: 12px;
  border-radius: 50%;
  background: var(--surface);
  transition: transform 0.1s;
}
.thumb[data-state='checked'] {
  transform: translateX(12px);
}
</style>
