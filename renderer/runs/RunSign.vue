<script setup lang="ts">
import { History } from '@lucide/vue';
import { computed } from 'vue';
import type { RunSummary } from '../../shared/project';
import { fits } from '../../shared/result';
import { figuresOf } from '../project/run-figures';
import { toneIcons } from '../ui/tone';

const props = defineProps<{ run: RunSummary }>();

const sign = computed(() => {
  const figures = figuresOf(props.run);
  if (props.run.outOfDate) return { icon: History, color: 'warn', label: 'Out of date' };
  if (!figures) return { icon: toneIcons.bad, color: 'bad', label: 'Nothing can fit' };
  if (!fits(figures)) return { icon: toneIcons.warn, color: 'bad', label: 'Does not fit' };
  if (figures.doubtful) return { icon: toneIcons.warn, color: 'warn', label: 'Fits, but check the data' };
  return { icon: toneIcons.good, color: 'good', label: 'Fits' };
});
</script>

<template>
  <span class="sign" role="img" :aria-label="sign.label" :title="sign.label" :style="{ color: `var(--${sign.color})` }">
    <component :is="sign.icon" :size="13" />
  </span>
</template>

<style scoped>
.sign {
  display: inline-flex;
}
</style>
