<script setup lang="ts">
import { Copy, Ellipsis, Pencil, Play, Trash2 } from '@lucide/vue';
import { computed, ref } from 'vue';
import { counted } from '../../shared/format';
import type { Scenario } from '../../shared/project';
import { baseOf } from '../../shared/scenario/base';
import { describeFigures, currentLeader } from '../project/run-figures';
import RunItem from '../runs/RunItem.vue';
import RunSign from '../runs/RunSign.vue';
import { useLibraryStore } from '../stores/library';
import { useProjectStore } from '../stores/project';
import { useSolvingStore } from '../stores/solving';
import { useWorkspaceStore } from '../stores/workspace';
import type { MenuEntry } from '../ui/menu';
import UiButton from '../ui/UiButton.vue';
import UiMenu from '../ui/UiMenu.vue';
import UiSpinner from '../ui/UiSpinner.vue';
import { deleteScenario, newScenario, renameScenario } from '../actions/scenario-actions';

const RUNS_SHOWN = 4;

const props = defineProps<{ scenario: Scenario }>();
const project = useProjectStore();
const solving = useSolvingStore();
const workspace = useWorkspaceStore();

const current = computed(() => workspace.scenario?.id === props.scenario.id);
const runs = computed(() => project.runsOf(props.scenario.id));
const headline = computed(() => currentLeader(runs.value) ?? runs.value.at(0));
const busy = computed(() => solving.activeIn(props.scenario.id).length > 0);
const allRuns = ref(false);
const shownRuns = computed(() =>
  runs.value.filter((run, index) => allRuns.value || index < RUNS_SHOWN || run.id === workspace.runSummary?.id),
);

const status = computed(() => {
  if (busy.value) return 'Solving…';
  if (!headline.value) return 'Not solved yet';
  return headline.value.outOfDate
    ? 'Out of date'
    : describeFigures(headline.value, useLibraryStore().objectiveOfRun(headline.value));
});

const menu = computed<MenuEntry[]>(() => {
  const { scenario } = props;
  const alone = !project.scenarios.some(({ id, networkId }) => networkId === scenario.networkId && id !== scenario.id);
  // Base is where the network is corrected, and what the others are compared with.
  const isBase = baseOf(project.scenarios, scenario.networkId)?.id === scenario.id;
  return [
    { label: 'Solve', icon: Play, disabled: busy.value, run: () => solving.solve(scenario.id) },
    { label: 'Duplicate…', icon: Copy, run: () => newScenario(scenario) },
    { label: 'Rename or annotate…', icon: Pencil, run: () => renameScenario(scenario) },
    'separator',
    {
      label: 'Delete scenario',
      icon: Trash2,
      danger: true,
      disabled: alone || isBase,
      run: () => deleteScenario(scenario),
    },
  ];
});
</script>

<template>
  <li class="scenario" :class="{ current }">
    <div class="line">
      <button
        class="choose grow"
        :aria-current="current"
        :title="scenario.note || scenario.name"
        @click="workspace.showScenario(scenario.id)"
        @dblclick="renameScenario(scenario)"
      >
        <strong>{{ scenario.name }}</strong>
        <span class="status row small muted">
          <UiSpinner v-if="busy" class="spinner" />
          <RunSign v-else-if="headline" :run="headline" />
          <span class="two-lines">{{ status }}</span>
        </span>
      </button>
      <UiMenu :entries="menu">
        <UiButton class="more" variant="ghost" small :icon="Ellipsis" :label="`Actions for ${scenario.name}`" />
      </UiMenu>
    </div>
    <ul v-if="current && runs.length > 0" class="runs plain-list" :aria-label="`Runs of ${scenario.name}`">
      <RunItem v-for="run in shownRuns" :key="run.id" :run />
      <li v-if="allRuns || shownRuns.length < runs.length" class="all small">
        <button class="link-button" @click="allRuns = !allRuns">
          {{ allRuns ? 'Show fewer' : `Show all ${counted(runs.length, 'run')}` }}
        </button>
      </li>
    </ul>
  </li>
</template>

<style scoped>
.scenario {
  margin-bottom: 2px;
  border: 1px solid transparent;
  border-radius: 8px;
}
.scenario:hover {
  background: var(--surface-hover);
}
.scenario.current {
  border-color: var(--border);
  background: var(--surface);
  box-shadow: var(--shadow-small);
}
.line {
  position: relative;
  display: flex;
}
.choose {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 1px;
  padding: 7px 8px;
  border: 0;
  border-radius: 7px;
  background: none;
  text-align: left;
  cursor: pointer;
}
strong {
  padding-right: 22px;
  overflow-wrap: anywhere;
}
.current strong {
  color: var(--accent);
}
.status {
  gap: 5px;
}
.status .spinner {
  width: 12px;
  height: 12px;
}
.more {
  position: absolute;
  top: 3px;
  right: 2px;
}
.scenario:not(.current, :hover, :focus-within) .more:not([data-state='open']) {
  opacity: 0;
}
.runs {
  padding: 3px;
  border-top: 1px solid var(--border);
}
.all {
  padding: 4px 6px;
}
</style>
