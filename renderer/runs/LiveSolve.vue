<script setup lang="ts">
import { computed, onScopeDispose, ref, watch } from 'vue';
import { hasTerms } from '../../shared/model/terms';
import { describeGap } from '../../shared/verdict';
import { useAppStore } from '../stores/app';
import type { Solve } from '../stores/solving';
import { useWorkspaceStore } from '../stores/workspace';
import UiButton from '../ui/UiButton.vue';
import UiNotice from '../ui/UiNotice.vue';
import UiProgress from '../ui/UiProgress.vue';
import UiStats from '../ui/UiStats.vue';
import TraceChart from './TraceChart.vue';

const TICK_MS = 250;

const props = defineProps<{ solve: Solve }>();
const app = useAppStore();
const workspace = useWorkspaceStore();

const best = computed(() => props.solve.trace.at(-1));
const stats = computed(() => {
  const { cost = 0, lowerBound = 0 } = best.value ?? {};
  const { format } = workspace.objective;
  return [
    { label: 'Best so far', value: format(cost, { short: true }) },
    { label: 'Proven bound', value: lowerBound > 0 ? format(lowerBound, { short: true, round: 'down' }) : '–' },
  ];
});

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
      <UiNotice :title="describeGap(best.cost, best.lowerBound, hasTerms(workspace.network?.terms))"
        >You can stop at any time.</UiNotice
      >
      <UiStats :stats />
      <TraceChart :trace="solve.trace" :until="seconds" />
    </template>
    <UiButton @click="solve.stop()">{{ best ? 'Stop and keep this' : 'Cancel' }}</UiButton>
  </div>
</template>
