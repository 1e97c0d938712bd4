<script setup lang="ts">
import { computed, onScopeDispose, ref, watch } from 'vue';
import { formatNumber } from '../../shared/format';
import { describeGap } from '../../shared/verdict';
import { useAppStore } from '../stores/app';
import type { Solve } from '../stores/solving';
import UiButton from '../ui/UiButton.vue';
import UiNotice from '../ui/UiNotice.vue';
import UiProgress from '../ui/UiProgress.vue';
import UiStats from '../ui/UiStats.vue';
import TraceChart from './TraceChart.vue';

const TICK_MS = 250;

const props = defineProps<{ solve: Solve }>();
const app = useAppStore();

const best = computed(() => props.solve.trace.at(-1));
const stats = computed(() => [
  { label: 'Best cost so far', value: formatNumber(best.value?.cost ?? 0) },
  { label: 'Proven bound', value: best.value?.lowerBound ? formatNumber(best.value.lowerBound) : '–' },
]);

// The solver speaks only when something improves; between times the chart's clock runs on from its last word.
const seconds = ref(0);
const clock = setInterval(() => (seconds.value += TICK_MS / 1000), TICK_MS);
watch(best, (point) => (seconds.value = point?.seconds ?? 0), { immediate: true });
onScopeDispose(() => clearInterval(clock));
</script>

<template>
  <div class="stack">
    <UiProgress
      :progress="solve.progress ?? { message: `${app.algorithmLabel(solve.algorithm)} is waiting its turn…` }"
    />
    <template v-if="best">
      <UiNotice :title="describeGap(best.cost, best.lowerBound)">You can stop at any time.</UiNotice>
      <UiStats :stats />
      <TraceChart :trace="solve.trace" :until="seconds" />
    </template>
    <UiButton @click="solve.stop()">{{ best ? 'Stop and keep this' : 'Cancel' }}</UiButton>
  </div>
</template>
