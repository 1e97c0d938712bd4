<script setup lang="ts">
import { computed } from 'vue';
import { counted } from '../../shared/format';
import { withoutTermKeys } from '../../shared/model/terms';
import type { Scenario } from '../../shared/project';
import { formatAmount } from '../../shared/quantities';
import { useByHandStore } from '../stores/by-hand';
import { useLibraryStore } from '../stores/library';
import { useWorkspaceStore } from '../stores/workspace';
import { toneIcons } from '../ui/tone';
import UiBadge from '../ui/UiBadge.vue';
import UiSpinner from '../ui/UiSpinner.vue';
import { usePlacementCheck } from './use-placement-check';

/** Would these sites fit that scenario? A click shows them in it, by hand. */
const props = defineProps<{ scenario: Scenario; sources: readonly string[] }>();
const workspace = useWorkspaceStore();
const library = useLibraryStore();
const byHand = useByHandStore();
const { check, failure } = usePlacementCheck(
  () => props.scenario,
  () => props.sources,
);

const objective = computed(() => library.objectiveOfScenario(props.scenario));

/** Under terms the same sites come to another total in each scenario, and that is half the answer. */
const price = computed(() => {
  const { costs, cost = null } = check.value ?? {};
  return costs && cost !== null && objective.value.kind === 'money'
    ? ` · ${objective.value.format(cost, { short: true })}`
    : '';
});

const misfit = computed(() => {
  if (!check.value?.regions.length) return 'Wrong number of sites';
  return `Short by ${formatAmount(check.value.unmetDemand, objective.value.units, { round: 'up' })}`;
});

const explanation = computed(() => {
  const { cost = null, ignored = [], violations = [] } = check.value ?? {};
  const { label, format } = objective.value;
  return [
    cost !== null && `${label} in “${props.scenario.name}”: ${format(cost, { period: true })}.`,
    ...violations.map(withoutTermKeys),
    ignored.length > 0 && `${counted(ignored.length, 'site')} cannot open there.`,
    'Click to see them on its map.',
  ]
    .filter(Boolean)
    .join(' ');
});

function show(): void {
  const { scenario, sources } = props;
  workspace.showScenario(scenario.id);
  byHand.start(sources);
}
</script>

<template>
  <button v-if="check" class="link-button" :title="explanation" @click="show">
    <UiBadge v-if="check.fits" tone="good" :icon="toneIcons.good">Fits{{ price }}</UiBadge>
    <UiBadge v-else tone="bad" :icon="toneIcons.warn">{{ misfit }}</UiBadge>
  </button>
  <UiBadge v-else-if="failure" :title="failure">Cannot be checked</UiBadge>
  <UiSpinner v-else class="muted" />
</template>
