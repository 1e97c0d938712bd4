<script setup lang="ts">
import { computed } from 'vue';
import { counted, formatPercent } from '../../shared/format';
import type { RunSummary } from '../../shared/project';
import { fits } from '../../shared/result';
import { describePlacement, figuresOf } from '../project/run-figures';
import { useAppStore } from '../stores/app';
import { useProjectStore } from '../stores/project';
import UiBadge from '../ui/UiBadge.vue';
import UiCheckbox from '../ui/UiCheckbox.vue';
import { describeSeries } from '../project/solve-settings';
import { useLibraryStore } from '../stores/library';

/** In the order chosen: the first names the scenario that the report is about. */
const chosen = defineModel<number[]>({ required: true });
const app = useAppStore();
const library = useLibraryStore();
const project = useProjectStore();

/** The scenario that the dialog opened on stays at the top, where it is seen without scrolling. */
const firstScenario = project.runs.find((run) => run.id === chosen.value[0])?.scenarioId;

const groups = computed(() =>
  project.scenarios
    .map((scenario) => ({ scenario, runs: project.runsOf(scenario.id) }))
    .filter(({ runs }) => runs.length > 0)
    .sort((a, b) => +(b.scenario.id === firstScenario) - +(a.scenario.id === firstScenario)),
);

function describe(run: RunSummary): string {
  const figures = figuresOf(run);
  const label = [app.runLabel(run), describeSeries(app.algorithm(run.algorithm), run.parameters)]
    .filter(Boolean)
    .join(', ');
  if (!figures) return `${label}: nothing fits`;
  const load = figures.stretch ? `, load ${formatPercent(figures.stretch)}` : '';
  if (figures.cost === null) return `${label}: ${counted(figures.siteCount, 'site')}, not priced${load}`;
  return `${label}: ${describePlacement(figures.siteCount, figures.cost, library.objectiveOfRun(run))}${load}`;
}

function overloads(run: RunSummary): boolean {
  const figures = figuresOf(run);
  return figures !== null && !fits(figures);
}

function choose(runId: number, included: boolean): void {
  chosen.value = included ? [...chosen.value, runId] : chosen.value.filter((id) => id !== runId);
}
</script>

<template>
  <div class="runs">
    <div v-for="{ scenario, runs } in groups" :key="scenario.id" role="group" :aria-label="scenario.name">
      <p class="truncate">
        <strong>{{ scenario.name }}</strong>
      </p>
      <div v-for="run in runs" :key="run.id" class="run row">
        <UiCheckbox
          class="grow"
          :label="describe(run)"
          :model-value="chosen.includes(run.id)"
          @update:model-value="choose(run.id, $event)"
        />
        <UiBadge v-if="overloads(run)" tone="bad">Does not fit</UiBadge>
        <UiBadge v-if="run.outOfDate" tone="warn">Out of date</UiBadge>
      </div>
    </div>
  </div>
</template>

<style scoped>
.runs {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  align-content: start;
  gap: 8px;
  height: 216px;
  padding: 8px 10px;
  overflow-y: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius);
}
.run {
  padding: 3px 0;
}
</style>
