<script setup lang="ts">
defineProps<{ stats: readonly { label: string; value: string; bad?: boolean; help?: string }[] }>();
</script>

<template>
  <dl class="stats">
    <div v-for="{ label, value, bad, help } in stats" :key="label" :title="help">
      <dt class="small muted">{{ label }}</dt>
      <dd :class="{ bad }">{{ value }}</dd>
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
.bad {
  color: var(--bad);
}
</style>
