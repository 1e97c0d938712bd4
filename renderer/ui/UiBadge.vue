<script setup lang="ts">
import type { Component } from 'vue';
import type { Tone } from './tone';

defineProps<{ tone?: Tone; icon?: Component }>();
</script>

<template>
  <span class="badge" :class="tone"><component :is="icon" v-if="icon" :size="12" /><slot /></span>
</template>

<style scoped>
.badge {
  display: inline-flex;
  flex: none;
  align-items: center;
  gap: 4px;
  padding: 1px 7px;
  border-radius: 10px;
  background: var(--surface-hover);
  color: var(--text-muted);
  font-size: 11px;
  font-weight: 600;
  vertical-align: middle;
  white-space: nowrap;
}
.info {
  background: var(--accent-soft);
  color: var(--accent);
}
.good {
  background: var(--good-soft);
  color: var(--good);
}
.warn {
  background: var(--warn-soft);
  color: var(--warn);
}
.bad {
  background: var(--bad-soft);
  color: var(--bad);
}
</style>
