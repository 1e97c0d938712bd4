<script setup lang="ts">
import { computed, ref } from 'vue';
import { CHOSEN_BY_SITE_COST } from '../../shared/explain/words';
import type { Scenario } from '../../shared/project';
import { siteChanges } from '../../shared/site-changes';
import NetworkMap from '../map/NetworkMap.vue';
import { bestBound, currentLeader, figuresOf } from '../project/run-figures';
import { useAppStore } from '../stores/app';
import { useLibraryStore } from '../stores/library';
import { useWorkspaceStore } from '../stores/workspace';
import UiButton from '../ui/UiButton.vue';
import AlgorithmTable from './AlgorithmTable.vue';
import { isSamePick, useComparedRuns, type Picked } from './compared-runs';
import CostLoadPlot from './CostLoadPlot.vue';
import CostBars from './CostBars.vue';
import { hasNoLoad } from '../../shared/comparison/cost-load-chart';

const props = defineProps<{ scenario: Scenario }>();
const app = useAppStore();
const library = useLibraryStore();
const workspace = useWorkspaceStore();

const model = computed(() => ({ scenarioId: props.scenario.id }));
const network = computed(() => library.resolveScenario(props.scenario)?.network);
const bound = computed(() => bestBound(workspace.scenarioRuns));
const objective = computed(() => library.objectiveOfScenario(props.scenario));
const runs = useComparedRuns(() => bound.value);
const summaries = computed(() => runs.value.flatMap(({ row }) => row.run ?? []));
const infeasible = computed(() => summaries.value.find((run) => !figuresOf(run)));
const unloaded = computed(() => hasNoLoad(runs.value.flatMap(({ result }) => result ?? [])));
const someIgnoreTransport = computed(() =>
  runs.value.some(({ row, result }) => result?.costs && app.algorithm(row.algorithm)?.takesTerms === false),
);

/** Until the planner picks placements, the map follows the leading run. */
const chosen = ref<Picked[] | null>(null);
const placements = computed(() => {
  const leader = currentLeader(summaries.value);
  const usual = runs.value.flatMap(({ row }) => (row.run && row.run === leader ? { key: row.key, repair: false } : []));
  return (chosen.value ?? usual).flatMap((pick) => {
    const run = runs.value.find(({ row }) => row.key === pick.key);
    const sources = (pick.repair ? run?.result?.repaired : run?.result)?.sources;
    return run && sources ? { pick, sources, name: run.fullName + (pick.repair ? ', repaired' : '') } : [];
  });
});
const picked = computed(() => placements.value.map(({ pick }) => pick));

function toggle(pick: Picked): void {
  const others = picked.value.filter((other) => !isSamePick(other, pick));
  chosen.value = others.length < picked.value.length ? others : [...others.slice(-1), pick];
}

const caption = computed(() => {
  const [first, second] = placements.value;
  if (!first) return 'Select one or two rows to see their sites.';
  if (!second) return `${first.name}. Select a second row to see where they differ.`;
  const { kept, opened, closed } = siteChanges(first.sources, second.sources);
  if (opened.length + closed.length === 0) return 'Both choose the same sites.';
  return `${kept.length} shared, ${closed.length} only in ${first.name}, ${opened.length} only in ${second.name}`;
});

function explainInfeasible(): void {
  if (infeasible.value) workspace.showRun(infeasible.value);
  workspace.view = 'plan';
}
</script>

<template>
  <div class="results">
    <section class="card wide" aria-labelledby="algorithms-heading">
      <div class="card-head">
        <h2 id="algorithms-heading" class="grow truncate">Algorithms on “{{ scenario.name }}”</h2>
        <UiButton v-if="infeasible" small variant="danger" @click="explainInfeasible">See why nothing fits</UiButton>
        <span v-else-if="bound > 0" class="small muted bound">
          Proven bound: <strong>{{ objective.format(bound, { round: 'down', period: true }) }}</strong>. Nothing that
          fits does better.
        </span>
      </div>
      <AlgorithmTable :runs :picked :bound :objective @toggle="toggle" />
      <p v-if="someIgnoreTransport" class="note small muted">{{ CHOSEN_BY_SITE_COST }}</p>
    </section>
    <section v-if="unloaded" class="card" aria-labelledby="bars-heading">
      <div class="card-head">
        <h2 id="bars-heading">{{ objective.label }} of each plan</h2>
        <span class="small muted truncate">No link’s capacity comes into it.</span>
      </div>
      <CostBars :runs :objective />
    </section>
    <section v-else class="card" aria-labelledby="plot-heading">
      <div class="card-head">
        <h2 id="plot-heading">{{ objective.label }} against peak load</h2>
        <span
          class="small muted truncate"
          title="The line is the least cost found at each load. Repairs are hollow, and drawn at 100%. ε marks the PTAS, and a diamond lies off the scale."
        >
          Repairs are hollow.
        </span>
      </div>
      <CostLoadPlot :runs :picked :bound :objective @toggle="toggle" />
    </section>
    <section class="card" aria-labelledby="sites-heading">
      <div class="card-head">
        <h2 id="sites-heading">Sites</h2>
        <span class="small muted truncate" role="status" :title="caption">{{ caption }}</span>
      </div>
      <div class="card-map">
        <NetworkMap
          v-if="network"
          :model
          :network
          :sources="placements[0]?.sources ?? null"
          :other-sources="placements[1]?.sources"
          :labels="placements[1] && [placements[0].name, placements[1].name]"
          readonly
        />
      </div>
    </section>
  </div>
</template>

<style scoped>
.results {
  display: grid;
  grid-template: max-content minmax(340px, 1fr) / minmax(0, 1fr) minmax(0, 1fr);
  gap: 10px;
  overflow-y: auto;
}
.card {
  display: flex;
  flex-direction: column;
  overflow: hidden;
}
.wide {
  grid-column: 1 / -1;
}
.bound {
  padding-right: 4px;
}
.bound strong {
  color: var(--text);
}
.note {
  padding: 6px 12px;
  border-top: 1px solid var(--border);
}
</style>
