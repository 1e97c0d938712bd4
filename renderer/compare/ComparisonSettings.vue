<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { readEpsilons } from '../stores/algorithm-rows';
import { useComparisonStore } from '../stores/comparison';
import { readNumber } from '../ui/read-number';

const TIME_LIMITS = { min: 0.01, max: 86_400 };

/** Why the settings as typed cannot be used; null if they can. */
const fault = defineModel<string | null>('fault', { required: true });
const comparison = useComparisonStore();

const epsilonText = ref(comparison.epsilons.join(', '));
const timeText = ref(String(comparison.timeLimit ?? ''));
const epsilons = computed(() => readEpsilons(epsilonText.value));
const timeLimit = computed(() =>
  timeText.value.trim() === '' ? { value: null } : readNumber(timeText.value, TIME_LIMITS),
);

watch(
  [epsilons, timeLimit],
  ([series, seconds]) => {
    if ('values' in series) comparison.epsilons = series.values;
    if ('value' in seconds) comparison.timeLimit = seconds.value;
    if ('error' in series) fault.value = `Epsilons: ${series.error}`;
    else fault.value = 'error' in seconds ? `Time limit: ${seconds.error}` : null;
  },
  { immediate: true },
);
</script>

<template>
  <label
    class="row small"
    title="The PTAS runs once for each. 0.1 allows links 10% of overload, and 0 asks for the exact optimum."
  >
    <span class="muted">Epsilons</span>
    <input v-model="epsilonText" class="input epsilons" autocomplete="off" :aria-invalid="'error' in epsilons" />
  </label>
  <label class="row small" title="For each run, in seconds. Left empty, each algorithm has its usual limit.">
    <span class="muted">Time limit, s</span>
    <input
      v-model="timeText"
      class="input time"
      inputmode="decimal"
      autocomplete="off"
      placeholder="Usual"
      :aria-invalid="'error' in timeLimit"
    />
  </label>
</template>

<style scoped>
label {
  gap: 6px;
  white-space: nowrap;
}
.input {
  height: 26px;
  padding: 0 6px;
}
.epsilons {
  width: 158px;
}
.time {
  width: 52px;
}
</style>
