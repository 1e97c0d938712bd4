<script setup lang="ts">
import { computed } from 'vue';
import { counted, formatNumber } from '../../shared/format';
import type { Scenario } from '../../shared/project';
import { useByHandStore } from '../stores/by-hand';
import { useWorkspaceStore } from '../stores/workspace';
import { toneIcons } from '../ui/tone';
import UiBadge from '../ui/UiBadge.vue';
import UiSpinner from '../ui/UiSpinner.vue';
import { usePlacementCheck } from './use-placement-check';

/** Would these sites carry that scenario? A click shows them in it, by hand. */
const props = defineProps<{ scenario: Scenario; sources: readonly string[] }>();
const workspace = useWorkspaceStore();
const byHand = useByHandStore();
const { check, failure } = usePlacementCheck(
  () => props.scenario,
  () => props.sources,
);

const explanation = computed(() => {
  const barred = check.value?.ignored.length
    ? `${counted(check.value.ignored.length, 'site')} cannot open there. `
    : '';
  return `They cost ${formatNumber(check.value?.cost ?? 0)} in “${props.scenario.name}”. ${barred}Click to see them on its map.`;
});

function show(): void {
  const { scenario, sources } = props;
  workspace.showScenario(scenario.id);
  byHand.start(sources);
}
</script>

<template>
  <button v-if="check" class="link-button" :title="explanation" @click="show">
    <UiBadge v-if="check.fits" tone="good" :icon="toneIcons.good">Fits</UiBadge>
    <UiBadge v-else tone="bad" :icon="toneIcons.warn">Short by {{ formatNumber(check.unmetDemand) }}</UiBadge>
  </button>
  <UiBadge v-else-if="failure" :title="failure">Cannot be checked</UiBadge>
  <UiSpinner v-else class="muted" />
</template>
