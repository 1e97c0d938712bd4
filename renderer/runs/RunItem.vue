<script setup lang="ts">
import { computed } from 'vue';
import type { RunSummary } from '../../shared/project';
import { fits } from '../../shared/result';
import { deleteRun } from '../actions/scenario-actions';
import { figuresOf } from '../project/run-figures';
import { describeSeries } from '../project/solve-settings';
import { useAppStore } from '../stores/app';
import { useLibraryStore } from '../stores/library';
import { useWorkspaceStore } from '../stores/workspace';
import { formatMoment } from '../ui/format-moment';
import RunSign from './RunSign.vue';

const props = defineProps<{ run: RunSummary }>();
const app = useAppStore();
const library = useLibraryStore();
const workspace = useWorkspaceStore();

const figures = computed(() => figuresOf(props.run));
const cost = computed(() => {
  if (!figures.value) return 'No fit';
  const { cost } = figures.value;
  return cost === null ? 'Not priced' : library.objectiveOfRun(props.run).format(cost, { short: true });
});
const remark = computed(() => {
  const { outOfDate, algorithm, parameters } = props.run;
  const warning = outOfDate ? 'Out of date' : figures.value && !fits(figures.value) && 'Does not fit';
  return [warning, describeSeries(app.algorithm(algorithm), parameters)].filter(Boolean).join(' · ');
});

function show(): void {
  if (workspace.view !== 'analyse') workspace.view = 'plan';
  workspace.showRun(props.run);
}
</script>

<template>
  <li>
    <button
      class="run small"
      :aria-current="workspace.runSummary?.id === run.id"
      :title="`Run ${run.id} · ${formatMoment(run.createdAt)}`"
      @click="show"
      @keydown.delete="deleteRun(run)"
    >
      <RunSign :run />
      <span class="name" :class="{ muted: run.outOfDate }">{{ app.runLabel(run) }}</span>
      <span class="cost muted">{{ cost }}</span>
      <span v-if="remark" class="remark muted truncate">{{ remark }}</span>
    </button>
  </li>
</template>

<style scoped>
.run {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr) auto;
  align-items: center;
  column-gap: 5px;
  width: 100%;
  padding: 5px 6px 5px 5px;
  border: 0;
  border-radius: 5px;
  background: none;
  text-align: left;
  cursor: pointer;
}
.run:hover {
  background: var(--surface-hover);
}
.run[aria-current='true'] {
  background: var(--accent-soft);
}
.name {
  overflow-wrap: break-word;
}
.cost {
  font-variant-numeric: tabular-nums;
}
.remark {
  grid-column: 2 / -1;
  font-size: 11px;
}
</style>
