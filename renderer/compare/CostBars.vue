<script setup lang="ts">
import { computed } from 'vue';
import type { Objective } from '../../shared/objective';
import type { CostParts } from '../../shared/result';
import type { ComparedRun } from './compared-runs';

const PARTS: { key: keyof CostParts; label: string; color: string }[] = [
  { key: 'sites', label: 'Sites', color: 'var(--series-1)' },
  { key: 'transport', label: 'Transport', color: 'var(--series-2)' },
  { key: 'handling', label: 'Handling', color: 'var(--series-3)' },
  { key: 'unmet', label: 'Unmet demand', color: 'var(--series-4)' },
];

const props = defineProps<{ runs: readonly ComparedRun[]; objective: Objective }>();

const bars = computed(() =>
  props.runs.flatMap(({ row, fullName, result }) => {
    if (!result || result.cost === null) return [];
    const costs = result.costs ?? { sites: result.cost, transport: 0, handling: 0, unmet: 0 };
    return { key: row.key, fullName, cost: result.cost, costs };
  }),
);
const longest = computed(() => Math.max(0, ...bars.value.map(({ cost }) => cost)) || 1);
const parts = computed(() => PARTS.filter(({ key }) => bars.value.some(({ costs }) => costs[key] > 0)));
</script>

<template>
  <div class="bars stack small" tabindex="0" role="group" aria-label="What each plan costs">
    <p class="row wrap muted">
      <span v-for="{ key, label, color } in parts" :key class="row key"
        ><i :style="{ background: color }" />{{ label }}</span
      >
    </p>
    <div v-for="bar in bars" :key="bar.key">
      <p class="row">
        <span class="grow truncate">{{ bar.fullName }}</span>
        {{ objective.format(bar.cost) }}
      </p>
      <div class="bar">
        <span
          v-for="{ key, label, color } in parts"
          :key
          :title="`${label}: ${objective.format(bar.costs[key])}`"
          :style="{ width: `${(100 * bar.costs[key]) / longest}%`, background: color }"
        />
      </div>
    </div>
  </div>
</template>

<style scoped>
.bars {
  flex: 1;
  align-content: start;
  gap: 10px;
  padding: 10px 12px;
  overflow-y: auto;
}
.key {
  gap: 5px;
}
.key i {
  width: 10px;
  height: 10px;
  border-radius: 2px;
}
.bar {
  display: flex;
  height: 12px;
  margin-top: 2px;
}
</style>
