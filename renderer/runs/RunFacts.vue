<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber, formatSeconds } from '../../shared/format';
import type { Run } from '../../shared/project';
import type { Result } from '../../shared/result';
import { useAppStore } from '../stores/app';
import UiFacts from '../ui/UiFacts.vue';

const props = defineProps<{ run: Run; result: Result }>();
const app = useAppStore();

const facts = computed(() => {
  const { run, result } = props;
  const parameters = Object.entries(run.parameters).map(([name, value]): [string, string] => {
    const declared = app.algorithm(run.algorithm)?.parameters.find((parameter) => parameter.name === name);
    return [declared?.label ?? name, `${value} ${declared?.unit ?? ''}`];
  });
  return [
    ['Run', String(run.id)],
    ['Algorithm', app.runLabel(run)],
    ...parameters,
    ['Time taken', formatSeconds(result.seconds)],
    ['Proven bound', result.lowerBound > 0 ? formatNumber(result.lowerBound) : 'None'],
    ['Width', result.width?.toString()],
  ] as const;
});
</script>

<template>
  <UiFacts :facts />
  <p v-if="result.width !== undefined" class="small muted">
    The width says how far the network is from a tree, which has width 1. The smaller, the quicker this algorithm.
  </p>
  <p v-if="result.guarantee" class="small">{{ result.guarantee }}</p>
</template>
