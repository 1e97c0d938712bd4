<script setup lang="ts">
import { computed } from 'vue';
import { formatValue, shownText } from './cells';
import type { Column } from './column';

const props = defineProps<{ column: Column; item: number }>();

const text = computed(() => shownText(props.column, props.item));
const bar = computed(() => props.column.bar?.(props.item));
const ruled = computed(() => {
  const { column, item } = props;
  if (!column.baseValue || column.baseValue(item) === column.value(item)) return undefined;
  const before = column.baseValue(item);
  return before === undefined ? 'Set by a rule' : `Changed by a rule, from ${formatValue(before)}`;
});
</script>

<template>
  <span v-if="bar" class="bar" :style="{ scale: `${Math.min(1, bar.share)} 1`, background: bar.color }" />
  <span class="text truncate" :class="{ ruled }" :title="ruled ?? (column.numeric ? undefined : text)">{{ text }}</span>
</template>

<style scoped>
.text {
  display: block;
}
.bar {
  position: absolute;
  inset: auto 8px 2px;
  height: 3px;
  transform-origin: right;
}
.ruled {
  color: var(--accent);
  font-weight: 600;
}
.ruled::before {
  position: absolute;
  top: 0;
  right: 0;
  border: 3px solid;
  border-bottom-color: transparent;
  border-left-color: transparent;
  content: '';
}
</style>
