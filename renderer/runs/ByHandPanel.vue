<script setup lang="ts">
import { computed, ref } from 'vue';
import { isSameCost } from '../../shared/baseline';
import type { Network } from '../../shared/model/network';
import { useShownRouting } from '../map/use-routing';
import { fittingCost } from '../project/run-figures';
import { useByHandStore } from '../stores/by-hand';
import { useWorkspaceStore } from '../stores/workspace';
import UiButton from '../ui/UiButton.vue';
import UiNotice from '../ui/UiNotice.vue';
import UiStats from '../ui/UiStats.vue';
import AgainstToday from './AgainstToday.vue';
import { placementStats } from './placement-stats';
import PlanDetails from './PlanDetails.vue';
import StarvedRegions from './StarvedRegions.vue';
import { describeMisfit, someOfTheDemand } from './verdict-words';

const props = defineProps<{ sites: readonly string[]; network: Network }>();
const byHand = useByHandStore();
const workspace = useWorkspaceStore();
const { routing, check, pending } = useShownRouting();
const saving = ref(false);

const stats = computed(() => {
  const stretch = pending.value ? undefined : routing.value?.stretch;
  const headline = { cost: check.value?.cost, siteCount: props.sites.length, stretch };
  return placementStats(headline, workspace.objective, props.network);
});

const againstRuns = computed(() => {
  const cheapest = workspace.scenarioRuns.reduce(
    (least, run) => (run.outOfDate ? least : Math.min(least, fittingCost(run))),
    Infinity,
  );
  if (cheapest === Infinity || check.value?.cost == null) return '';
  const extra = check.value.cost - cheapest;
  if (isSameCost(check.value.cost, cheapest)) return 'It does as well as the best run.';
  const { kind, format } = workspace.objective;
  const size = format(Math.abs(extra), { short: true });
  if (kind === 'money') return `It costs ${size} ${extra > 0 ? 'more' : 'less'} than the cheapest run.`;
  return `It is ${size} ${extra > 0 ? 'worse' : 'better'} than the best run.`;
});

async function save(): Promise<void> {
  saving.value = true;
  await byHand.save();
  saving.value = false;
}
</script>

<template>
  <div class="stack">
    <div role="status">
      <UiNotice v-if="!check" title="Checking…">Click a node to open or close a site there.</UiNotice>
      <UiNotice v-else-if="check.fits" tone="good" title="Fits"
        >{{
          check.unmetDemand > 0
            ? `It leaves ${someOfTheDemand(check.unmetDemand, network)} unmet.`
            : 'Every demand is met.'
        }}
        {{ againstRuns }}</UiNotice
      >
      <UiNotice v-else tone="bad" title="Does not fit">
        {{ describeMisfit(check, network) }}
      </UiNotice>
    </div>
    <UiStats :stats />
    <div class="row">
      <UiButton class="grow" variant="primary" :busy="saving" :disabled="saving" @click="save">Save as a run</UiButton>
      <UiButton @click="byHand.start([])">Close all</UiButton>
      <UiButton @click="byHand.leave">Leave</UiButton>
    </div>
    <StarvedRegions
      v-if="check?.regions.length"
      :regions="check.regions"
      :network
      :open="sites"
      :out-of-reach="check.outOfReach"
    />
    <AgainstToday :sources="sites" :cost="check?.fits ? check.cost : null" :network />
    <PlanDetails :sources="sites" :network />
  </div>
</template>

<style scoped>
.row > .grow {
  flex: 1;
}
</style>
