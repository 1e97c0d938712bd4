<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatNumber } from '../../shared/format';
import type { Network } from '../../shared/model/network';
import ItemChips from '../details/ItemChips.vue';
import { useShownRouting } from '../map/use-routing';
import { useByHandStore } from '../stores/by-hand';
import { useWorkspaceStore } from '../stores/workspace';
import UiButton from '../ui/UiButton.vue';
import UiNotice from '../ui/UiNotice.vue';
import UiStats from '../ui/UiStats.vue';
import { fittingCost } from '../project/run-figures';
import { placementStats } from './placement-stats';
import StarvedRegions from './StarvedRegions.vue';

const props = defineProps<{ sites: readonly string[]; network: Network }>();
const byHand = useByHandStore();
const workspace = useWorkspaceStore();
const { routing, check, pending } = useShownRouting();
const saving = ref(false);

const stats = computed(() =>
  placementStats(check.value?.cost, props.sites.length, pending.value ? undefined : routing.value?.stretch),
);

const againstRuns = computed(() => {
  const cheapest = workspace.scenarioRuns.reduce(
    (least, run) => (run.outOfDate ? least : Math.min(least, fittingCost(run))),
    Infinity,
  );
  if (cheapest === Infinity || check.value?.cost == null) return '';
  const extra = check.value.cost - cheapest;
  if (extra === 0) return 'It costs the same as the cheapest run.';
  return `It costs ${formatNumber(Math.abs(extra))} ${extra > 0 ? 'more' : 'less'} than the cheapest run.`;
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
      <UiNotice v-else-if="check.fits" tone="good" title="Fits">Every demand is met. {{ againstRuns }}</UiNotice>
      <UiNotice v-else tone="bad" title="Does not fit">
        {{ formatNumber(check.unmetDemand) }} of the demand goes unmet. Open a site where it falls short.
      </UiNotice>
    </div>
    <UiStats :stats />
    <div class="row">
      <UiButton class="grow" variant="primary" :busy="saving" :disabled="saving" @click="save">Save as a run</UiButton>
      <UiButton @click="byHand.start([])">Close all</UiButton>
      <UiButton @click="byHand.leave">Leave</UiButton>
    </div>
    <ItemChips v-if="sites.length > 0" :ids="sites" kind="nodes" :network />
    <StarvedRegions v-if="check && !check.fits" :regions="check.regions" :network />
  </div>
</template>

<style scoped>
.row > .grow {
  flex: 1;
}
</style>
