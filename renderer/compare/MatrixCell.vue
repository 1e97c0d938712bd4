<script setup lang="ts">
import { Play } from '@lucide/vue';
import { computed } from 'vue';
import { counted } from '../../shared/format';
import type { RunSummary, Scenario } from '../../shared/project';
import { fits } from '../../shared/result';
import { figuresOf, fittingCost, currentLeader } from '../project/run-figures';
import RunSign from '../runs/RunSign.vue';
import { useAppStore } from '../stores/app';
import { useProjectStore } from '../stores/project';
import { useSolvingStore } from '../stores/solving';
import { useWorkspaceStore } from '../stores/workspace';
import UiButton from '../ui/UiButton.vue';
import UiSpinner from '../ui/UiSpinner.vue';
import { useLibraryStore } from '../stores/library';

const props = defineProps<{ scenario: Scenario; algorithm: string; leastCost: number }>();
const app = useAppStore();
const library = useLibraryStore();
const project = useProjectStore();
const solving = useSolvingStore();
const workspace = useWorkspaceStore();

const mine = ({ algorithm }: { algorithm: string }): boolean => algorithm === props.algorithm;

const info = computed(() => app.algorithm(props.algorithm));
const busy = computed(() => solving.activeIn(props.scenario.id).some(mine));
const refusal = computed(() => solving.refusalsIn(props.scenario.id).find(mine));
const run = computed(() => {
  const runs = project.runsOf(props.scenario.id).filter(mine);
  return currentLeader(runs) ?? runs.at(0);
});
const figures = computed(() => run.value && figuresOf(run.value));
const cheapest = computed(
  () => !!run.value && !run.value.outOfDate && props.leastCost < Infinity && fittingCost(run.value) === props.leastCost,
);

const remark = computed(() => {
  if (run.value?.outOfDate) return 'Out of date';
  if (!figures.value) return 'Nothing can fit';
  return fits(figures.value) ? counted(figures.value.siteCount, 'site') : 'Does not fit';
});

function open(shown: RunSummary): void {
  workspace.view = 'plan';
  workspace.showRun(shown);
}
</script>

<template>
  <span v-if="busy" class="idle row small muted"><UiSpinner /> Solving…</span>
  <button
    v-else-if="run"
    class="run"
    :class="{ cheapest, muted: run.outOfDate }"
    title="Open this run"
    @click="open(run)"
  >
    <span class="cost row"
      ><RunSign :run />{{
        !figures || figures.cost === null ? '–' : library.objectiveOfRun(run).format(figures.cost)
      }}</span
    >
    <span class="small muted">{{ remark }}</span>
    <span v-if="cheapest" class="visually-hidden">The cheapest that fits</span>
  </button>
  <span v-else-if="refusal" class="idle small muted" :title="refusal.message">{{
    refusal.code === 'not-applicable' ? 'Does not apply' : 'No answer'
  }}</span>
  <UiButton
    v-else-if="info"
    class="muted"
    small
    variant="ghost"
    :icon="Play"
    :aria-label="`Run ${info.label} on ${scenario.name}`"
    @click="solving.solve(scenario.id, info)"
    >Run</UiButton
  >
</template>

<style scoped>
.idle {
  padding: 0 8px;
  white-space: nowrap;
}
.run {
  position: relative;
  display: grid;
  width: 100%;
  max-width: 130px;
  padding: 3px 7px;
  border: 1px solid transparent;
  border-radius: var(--radius);
  background: none;
  text-align: left;
  white-space: nowrap;
  cursor: pointer;
}
.cheapest {
  background: var(--good-soft);
}
.run:hover {
  border-color: var(--accent);
}
.cost {
  gap: 5px;
  font-variant-numeric: tabular-nums;
}
.cheapest .cost {
  font-weight: 600;
}
</style>
