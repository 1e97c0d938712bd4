<script setup lang="ts">
import { computed } from 'vue';
import { describeMethod } from '../../shared/explain/words';
import NetworkMap from '../map/NetworkMap.vue';
import type { KeyedLayer, ExplainedRun } from './explained-run';

/** The slot is the panel beside the map. */
const props = defineProps<{
  run: ExplainedRun;
  sources: string[];
  layers: readonly KeyedLayer[];
  withFlow?: boolean;
}>();

const overlay = computed(() => ({ network: props.run.network, layers: props.layers, withFlow: props.withFlow }));
const key = computed(() => props.layers.filter(({ label, items }) => label && items.length > 0));
</script>

<template>
  <div class="explanation">
    <section class="card panel" aria-label="How it decided">
      <p class="method small muted">{{ describeMethod(run.algorithm, run.network.terms) }}</p>
      <slot />
    </section>
    <section class="card" aria-label="On the map">
      <div class="card-map">
        <NetworkMap :model="run.model" :network="run.network" :sources :overlay readonly />
      </div>
      <ul class="key plain-list row wrap small" aria-label="Key to the explanation">
        <li v-for="{ kind, color, label } in key" :key="label" class="row">
          <svg width="16" height="16" aria-hidden="true" :stroke="color" stroke-width="2.5" fill="none">
            <circle v-if="kind === 'shade'" cx="8" cy="8" r="7" :fill="color" stroke="none" opacity="0.5" />
            <circle v-else-if="kind === 'ring'" cx="8" cy="8" r="6" />
            <path v-else :d="kind === 'cross' ? 'M3 3l10 10M13 3L3 13' : 'M1 8h14'" />
          </svg>
          {{ label }}
        </li>
      </ul>
    </section>
  </div>
</template>

<style scoped>
.explanation {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(400px, 5fr) minmax(0, 6fr);
  gap: 10px;
}
.card {
  display: flex;
  flex-direction: column;
  overflow: hidden;
}
.panel {
  overflow-y: auto;
}
.method,
.panel :slotted(.part) {
  flex: none;
  padding: 8px 12px;
  border-bottom: 1px solid var(--border);
}
.key {
  gap: 2px 14px;
  min-height: 32px;
  padding: 4px 12px;
  border-top: 1px solid var(--border);
}
.key li {
  gap: 5px;
}
</style>
