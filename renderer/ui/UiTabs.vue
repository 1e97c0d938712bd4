<script setup lang="ts" generic="Value extends string">
import { TabsContent, TabsList, TabsRoot, TabsTrigger } from 'reka-ui';
import type { Component } from 'vue';
import { formatNumber } from '../../shared/format';

/** The default slot is the current tab's panel; `actions` sits at the end of the strip. */
defineProps<{
  label: string;
  tabs: readonly { value: Value; label: string; icon?: Component; count?: number }[];
}>();
const current = defineModel<Value>({ required: true });
</script>

<template>
  <TabsRoot v-model="current" class="tabs">
    <div class="strip row">
      <TabsList class="list" :aria-label="label">
        <TabsTrigger v-for="tab in tabs" :key="tab.value" :value="tab.value" class="tab">
          <component :is="tab.icon" v-if="tab.icon" :size="15" />
          {{ tab.label }}
          <span v-if="tab.count !== undefined" class="count">{{ formatNumber(tab.count) }}</span>
        </TabsTrigger>
      </TabsList>
      <slot name="actions" />
    </div>
    <TabsContent :value="current" class="panel" tabindex="-1"><slot /></TabsContent>
  </TabsRoot>
</template>

<style scoped>
.tabs {
  display: flex;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
}
.strip {
  flex: none;
  padding: 0 8px;
  box-shadow: inset 0 -1px var(--border);
}
.list {
  display: flex;
  flex: 1;
  min-width: 0;
  overflow-x: auto;
}
.tab {
  display: flex;
  align-items: center;
  gap: 6px;
  height: var(--tab-height, 36px);
  padding: 0 10px;
  border: 0;
  outline-offset: -3px;
  background: none;
  color: var(--text-muted);
  font-weight: 500;
  white-space: nowrap;
  cursor: pointer;
}
.tab:hover {
  color: var(--text);
}
.tab[data-state='active'] {
  box-shadow: inset 0 -2px var(--accent);
  color: var(--text);
}
.count {
  padding: 0 6px;
  border-radius: 9px;
  background: var(--surface-hover);
  color: var(--text-muted);
  font-size: 11px;
}
.panel {
  --tab-height: 36px;
  flex: 1;
  min-height: 0;
  outline: none;
}
</style>
