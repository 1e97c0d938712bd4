<script setup lang="ts">
import type { Stat } from './stat';

defineProps<{ stats: readonly Stat[] }>();
</script>

<template>
  <dl class="stats">
    <div v-for="{ label, value, unit, bad, help } in stats" :key="label" :title="help">
      <dt class="small muted">{{ label }}</dt>
      <dd :class="{ bad }">
        {{ value }}<span v-if="unit" class="unit small muted">{{ unit }}</span>
      </dd>
    </div>
  </dl>
</template>

<style scoped>
.stats {
  display: flex;
  flex-wrap: wrap;
  justify-content: space-between;
  gap: 6px 16px;
}
dd {
  font-size: 20px;
  font-weight: 600;
  font-variant-numeric: tabular-nums;
  letter-spacing: -0.02em;
  line-height: 1.25;
  overflow-wrap: anywhere;
}
.unit {
  font-weight: 400;
  letter-spacing: 0;
}
.bad {
  color: var(--bad);
}
</style>
