<script setup lang="ts">
import { computed } from 'vue';
import { formatSeconds } from '../../shared/format';
import type { Run } from '../../shared/project';
import type { Result } from '../../shared/result';
import { useAppStore } from '../stores/app';
import { useWorkspaceStore } from '../stores/workspace';
import UiFacts from '../ui/UiFacts.vue';

const props = defineProps<{ run: Run; result: Result }>();
const app = useAppStore();
const workspace = useWorkspaceStore();

const facts = computed(() => {
  const { run, result } = props;
  const { label, format } = workspace.objective;
  const parameters = Object.entries(run.parameters).map(([name, value]): [string, string] => {
    const declared = app.algorithm(run.algorithm)?.parameters.find((parameter) => parameter.name === name);
    return [declared?.label ?? name, `${value} ${declared?.unit ?? ''}`];
  });
  return [
    ['Run', String(run.id)],
    ['Algorithm', app.runLabel(run)],
    ...parameters,
    ['Time taken', formatSeconds(result.seconds)],
    [label, result.cost === null ? undefined : format(result.cost)],
    ['Proven bound', result.lowerBound > 0 ? format(result.lowerBound, { round: 'down' }) : 'None'],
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
