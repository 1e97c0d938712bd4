<script setup lang="ts">
import type { Component } from 'vue';

/** The default slot says what to do next; `actions` holds the buttons that do it. */
defineProps<{ title: string; icon?: Component }>();
</script>

<template>
  <div class="empty">
    <span v-if="icon" class="sign"><component :is="icon" :size="20" /></span>
    <p class="title">{{ title }}</p>
    <p class="text muted"><slot /></p>
    <div v-if="$slots.actions" class="actions row wrap"><slot name="actions" /></div>
  </div>
</template>

<style scoped>
.empty {
  display: flex;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  gap: 4px;
  padding: 20px;
  text-align: center;
}
.sign {
  display: grid;
  flex: none;
  place-items: center;
  width: 40px;
  height: 40px;
  margin-bottom: 6px;
  border-radius: 12px;
  background: var(--accent-soft);
  color: var(--accent);
}
.title {
  font-size: 14px;
  font-weight: 600;
}
.text {
  max-width: 440px;
}
.actions {
  justify-content: center;
  margin-top: 10px;
}
</style>
