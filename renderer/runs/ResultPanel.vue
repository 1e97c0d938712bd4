<script setup lang="ts">
import { Ellipsis, FileText, Hand, MapPin, Pencil, Ruler, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import type { Scenario } from '../../shared/project';
import { isInfeasible } from '../../shared/result';
import { runCommand } from '../actions/commands';
import { deleteRun, renameScenario } from '../actions/scenario-actions';
import { goalWords } from '../goals/goal-words';
import { openForScenario, shownGoal } from '../goals/shown-goal';
import { useAppStore } from '../stores/app';
import { useByHandStore } from '../stores/by-hand';
import { useSolvingStore } from '../stores/solving';
import { useWorkspaceStore } from '../stores/workspace';
import { formatMoment } from '../ui/format-moment';
import type { MenuEntry } from '../ui/menu';
import UiButton from '../ui/UiButton.vue';
import UiMenu from '../ui/UiMenu.vue';
import UiNotice from '../ui/UiNotice.vue';
import ByHandPanel from './ByHandPanel.vue';
import InfeasibleResult from './InfeasibleResult.vue';
import LiveSolve from './LiveSolve.vue';
import PlacementResult from './PlacementResult.vue';
import UnsolvedScenario from './UnsolvedScenario.vue';

const props = defineProps<{ scenario: Scenario }>();
const app = useAppStore();
const byHand = useByHandStore();
const solving = useSolvingStore();
const workspace = useWorkspaceStore();

/** The run under way, unless the planner has since chosen a finished one. */
const solve = computed(() => {
  if (workspace.runChosen) return undefined;
  const active = solving.activeIn(props.scenario.id);
  return active.find(({ trace }) => trace.length > 0) ?? active.at(0);
});

const subtitle = computed(() => {
  if (workspace.byHand) return 'Trying it by hand';
  if (solve.value) return `Solving with ${app.algorithmLabel(solve.value.algorithm)}`;
  const run = workspace.runSummary;
  return run
    ? `${app.runLabel(run)} · ${formatMoment(run.createdAt)}`
    : workspace.scenarioRuns.length > 0
      ? 'No up-to-date run'
      : 'Not solved yet';
});

const goal = computed(() => {
  const { title, conditions } = goalWords(shownGoal(), workspace.network?.units);
  return [title, ...conditions].join(', ');
});

const menu = computed<MenuEntry[]>(() => {
  const run = workspace.runSummary;
  return [
    { label: 'Export a report…', icon: FileText, disabled: !run, run: () => runCommand('export-report') },
    { label: 'Adjust these sites by hand', icon: Hand, disabled: !workspace.result, run: () => byHand.start() },
    { label: 'Rename or annotate the scenario…', icon: Pencil, run: () => renameScenario(props.scenario) },
    'separator',
    { label: 'Mark today’s sites…', icon: MapPin, run: () => openForScenario({ kind: 'baseline' }) },
    { label: 'Name the units…', icon: Ruler, run: () => openForScenario({ kind: 'units' }) },
    'separator',
    { label: 'Delete this run', icon: Trash2, danger: true, disabled: !run, run: () => run && deleteRun(run) },
  ];
});
</script>

<template>
  <section class="result-panel stack" aria-label="Result">
    <div>
      <div class="row">
        <h2 class="grow truncate" :title="scenario.name">{{ scenario.name }}</h2>
        <UiMenu :entries="menu" align="end"
          ><UiButton variant="ghost" small :icon="Ellipsis" label="Actions for this result"
        /></UiMenu>
      </div>
      <p class="small muted">{{ subtitle }}</p>
      <p v-if="workspace.network" class="small muted">{{ goal }}</p>
      <p v-if="scenario.note" class="note small">{{ scenario.note }}</p>
    </div>
    <template v-if="workspace.network">
      <ByHandPanel v-if="workspace.byHand" :sites="workspace.sources ?? []" :network="workspace.network" />
      <LiveSolve v-else-if="solve" :solve />
      <template v-else-if="workspace.run">
        <UiNotice v-if="workspace.frozen" tone="warn" title="Out of date">
          The scenario or its network has changed since. This is what the run was computed on.
        </UiNotice>
        <InfeasibleResult
          v-if="isInfeasible(workspace.run.outcome)"
          :outcome="workspace.run.outcome"
          :network="workspace.network"
        />
        <PlacementResult v-else :run="workspace.run" :result="workspace.run.outcome" :network="workspace.network" />
      </template>
      <UnsolvedScenario v-else-if="!workspace.runSummary" :scenario :network="workspace.network" />
    </template>
  </section>
</template>

<style scoped>
.result-panel {
  padding: 10px 14px 14px;
  overflow: hidden auto;
}
.result-panel > :deep(*) {
  flex: none;
}
h2 {
  font-size: 15px;
}
.note {
  margin-top: 6px;
  padding-left: 8px;
  border-left: 2px solid var(--border-strong);
  overflow-wrap: anywhere;
  white-space: pre-line;
}
</style>
