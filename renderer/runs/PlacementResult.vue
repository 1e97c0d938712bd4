<script setup lang="ts">
import { ChevronLeft, ChevronRight, Footprints } from '@lucide/vue';
import { computed } from 'vue';
import { showsItsWorking } from '../../shared/explain/words';
import { counted } from '../../shared/format';
import type { Network } from '../../shared/model/network';
import { withoutTermKeys } from '../../shared/model/terms';
import { doubtsAboutPlan } from '../../shared/plan-doubts';
import type { Run } from '../../shared/project';
import { fits, type Result } from '../../shared/result';
import { describeSiteChanges, siteChanges } from '../../shared/site-changes';
import { provenBy } from '../../shared/verdict';
import UnpricedNotice from '../goals/UnpricedNotice.vue';
import { useShownRouting } from '../map/use-routing';
import { namesIn } from '../../shared/item-names';
import { bestBound } from '../project/run-figures';
import { useAppStore } from '../stores/app';
import { useByHandStore } from '../stores/by-hand';
import { useComparisonStore } from '../stores/comparison';
import { useProjectStore } from '../stores/project';
import { scenarioLabel } from '../stores/scenario-label';
import { useSolvingStore } from '../stores/solving';
import { useWorkspaceStore } from '../stores/workspace';
import UiButton from '../ui/UiButton.vue';
import UiDisclosure from '../ui/UiDisclosure.vue';
import UiNotice from '../ui/UiNotice.vue';
import UiStats from '../ui/UiStats.vue';
import AgainstToday from './AgainstToday.vue';
import CheckBadge from './CheckBadge.vue';
import OverloadChoice from './OverloadChoice.vue';
import { placementStats } from './placement-stats';
import PlanDetails from './PlanDetails.vue';
import RunFacts from './RunFacts.vue';
import TraceChart from './TraceChart.vue';
import { describeFit } from './verdict-words';

const props = defineProps<{ run: Run; result: Result; network: Network }>();
const app = useAppStore();
const byHand = useByHandStore();
const project = useProjectStore();
const solving = useSolvingStore();
const workspace = useWorkspaceStore();
const { routing, pending } = useShownRouting();

const placement = computed(() => workspace.placement ?? props.result);
const own = computed(() => placement.value === props.result);

/** A bound that any run has proven on the same inputs holds for this one too. */
const bound = computed(() =>
  Math.max(provenBy(props.result), workspace.frozen ? 0 : bestBound(workspace.scenarioRuns)),
);
const cost = computed(() => placement.value.cost ?? Infinity);
const fitting = computed(() => fits(props.result) || !own.value);
const verdict = computed(() =>
  describeFit({ sources: placement.value.sources, cost: cost.value }, bound.value, props.network, workspace.objective),
);

/** The verdict has the doubts about the data, for whichever placement is on show. */
const notes = computed(() => {
  const doubts = fits(props.result) ? doubtsAboutPlan(props.network, props.result.sources) : [];
  return (props.result.notes ?? []).filter((note) => !doubts.includes(note)).map(withoutTermKeys);
});

/** For a run that proves nothing: the algorithm that would. */
const prover = computed(() => {
  const unproven = bound.value === 0 && cost.value > 0 && !workspace.frozen;
  return unproven ? app.algorithms.find(({ id, anytime }) => anytime && id !== props.run.algorithm) : undefined;
});

const stats = computed(() => {
  const routed = pending.value ? undefined : routing.value?.stretch;
  const { cost, sources } = placement.value;
  const stretch = own.value ? props.result.stretch : routed;
  return placementStats({ cost, siteCount: sources.length, stretch }, workspace.objective, props.network);
});

const optionCount = computed(() => (props.result.alternatives?.length ?? 0) + 1);
const option = computed(() => (typeof workspace.variant === 'number' ? workspace.variant + 1 : 0));

function step(by: number): void {
  const next = (option.value + by + optionCount.value) % optionCount.value;
  workspace.variant = next === 0 ? 'own' : next - 1;
}

const change = computed(() =>
  describeSiteChanges(siteChanges(props.result.sources, placement.value.sources), namesIn(props.network).node).join(
    ' ',
  ),
);

const otherScenarios = computed(() =>
  project.scenarios.filter(({ id }) => id !== props.run.scenarioId || workspace.frozen),
);
</script>

<template>
  <div class="stack">
    <OverloadChoice v-if="!fits(result)" :result :network :bound />
    <UiNotice
      v-else
      :tone="workspace.frozen && verdict.tone === 'good' ? 'info' : verdict.tone"
      role="status"
      :title="workspace.frozen ? `At the time: ${verdict.title}` : verdict.title"
      >{{ verdict.text }}
      <template v-if="prover" #actions
        ><UiButton small @click="solving.solve(run.scenarioId, prover)"
          >Find out with {{ prover.label }}</UiButton
        ></template
      ></UiNotice
    >
    <UnpricedNotice />
    <UiStats :stats />
    <div v-if="optionCount > 1" class="options row">
      <UiButton small variant="ghost" :icon="ChevronLeft" label="Previous alternative" @click="step(-1)" />
      <span class="grow small" role="status">{{
        option === 0
          ? `First choice, with ${counted(optionCount - 1, 'alternative')}`
          : `Alternative ${option} of ${optionCount - 1}`
      }}</span>
      <UiButton small variant="ghost" :icon="ChevronRight" label="Next alternative" @click="step(1)" />
    </div>
    <template v-if="!own">
      <p class="small">{{ change }}</p>
      <UiButton v-if="!workspace.frozen" @click="byHand.save()">Keep this placement as a run</UiButton>
    </template>
    <UiNotice v-for="note in notes" :key="note" class="small">{{ note }}</UiNotice>
    <AgainstToday :sources="placement.sources" :cost="fitting ? cost : null" :network />
    <PlanDetails :sources="placement.sources" :network />
    <UiButton v-if="showsItsWorking(run.algorithm)" :icon="Footprints" @click="useComparisonStore().explain(run)"
      >See how it decided</UiButton
    >
    <div>
      <UiDisclosure v-if="result.trace && result.trace.length > 1" title="Cost and proof over time">
        <TraceChart :trace="result.trace" :until="result.seconds" />
      </UiDisclosure>
      <UiDisclosure title="Check against other scenarios">
        <div v-for="scenario in otherScenarios" :key="scenario.id" class="row">
          <span class="grow truncate"
            >{{ scenarioLabel(scenario) }}{{ scenario.id === run.scenarioId ? ', as it is now' : '' }}</span
          >
          <CheckBadge :scenario :sources="placement.sources" />
        </div>
        <p v-if="otherScenarios.length === 0" class="muted">
          Add a second scenario, and these sites are checked against it here.
        </p>
      </UiDisclosure>
      <UiDisclosure title="About this run"><RunFacts :run :result /></UiDisclosure>
    </div>
  </div>
</template>

<style scoped>
.options {
  padding: 2px;
  border: 1px solid var(--border);
  border-radius: 8px;
  font-weight: 500;
  text-align: center;
}
</style>
