<script setup lang="ts" generic="Value extends string">
import { RadioGroupItem, RadioGroupRoot } from 'reka-ui';

defineProps<{ label: string; options: readonly { value: Value; label: string }[] }>();
const chosen = defineModel<Value>({ required: true });
</script>

<template>
  <RadioGroupRoot v-model="chosen" class="segments" orientation="horizontal" :aria-label="label">
    <RadioGroupItem v-for="option in options" :key="option.value" :value="option.value" class="segment">{{
      option.label
    }}</RadioGroupItem>
  </RadioGroupRoot>
</template>

<style scoped>
.segments {
  display: inline-flex;
  padding: 2px;
  border-radius: 8px;
  background: var(--surface-hover);
}
.segments :deep(.segment) {
  height: 26px;
  padding: 0 12px;
  border: 0;
  border-radius: var(--radius);
  background: none;
  color: var(--text-muted);
  font-weight: 500;
  white-space: nowrap;
  cursor: pointer;
}
.segments :deep(.segment[data-state='checked']) {
  background: var(--surface);
  box-shadow: var(--shadow-small);
  color: var(--text);
}
</style>
