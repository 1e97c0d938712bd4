<script setup lang="ts">
import type { Component } from 'vue';
import UiSpinner from './UiSpinner.vue';

withDefaults(
  defineProps<{
    variant?: 'primary' | 'secondary' | 'ghost' | 'danger';
    icon?: Component;
    /** The name and tooltip of a button that shows only its icon. */
    label?: string;
    small?: boolean;
    busy?: boolean;
    /** Makes it a toggle. */
    pressed?: boolean;
    type?: 'button' | 'submit';
  }>(),
  { variant: 'secondary', type: 'button', pressed: undefined },
);
</script>

<template>
  <button
    :type="type"
    class="button"
    :class="[variant, { compact: small, square: !$slots.default }]"
    :aria-label="label"
    :title="label"
    :aria-pressed="pressed"
  >
    <UiSpinner v-if="busy" />
    <component :is="icon" v-else-if="icon" :size="small ? 14 : 16" />
    <slot />
  </button>
</template>

<style scoped>
.button {
  display: inline-flex;
  flex: none;
  align-items: center;
  justify-content: center;
  gap: 6px;
  height: var(--control-height);
  padding: 0 11px;
  border: 1px solid transparent;
  border-radius: var(--radius);
  background: none;
  font-weight: 500;
  white-space: nowrap;
  cursor: pointer;
}
.button:focus-visible {
  outline-offset: 1px;
}
.compact {
  --control-height: 26px;
  padding: 0 8px;
  font-size: 12px;
}
.square {
  width: var(--control-height);
  padding: 0;
}
.secondary,
.danger {
  border-color: var(--border-strong);
  background: var(--surface);
  box-shadow: var(--shadow-small);
  color: var(--text);
}
.danger {
  color: var(--bad);
}
.ghost.square {
  color: var(--text-muted);
}
.button:hover:enabled {
  background: var(--surface-hover);
}
.primary {
  background: var(--accent);
  box-shadow: var(--shadow-small);
  color: var(--on-accent);
}
.button.primary:hover:enabled {
  background: var(--accent-hover);
}
.button[aria-pressed='true'],
.button[aria-pressed='true']:hover:enabled {
  border-color: var(--accent);
  background: var(--accent-soft);
  color: var(--accent);
}
.button:disabled {
  opacity: 0.45;
  cursor: default;
}
</style>
