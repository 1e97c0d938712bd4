<script setup lang="ts">
import { Play, Route } from '@lucide/vue';
import { computed } from 'vue';
import { counted, formatNumber } from '../../shared/format';
import { sum } from '../../shared/model/decimal';
import { demandOf, isCandidate, type Network } from '../../shared/model/network';
import { doubtsAboutNetwork } from '../../shared/plan-doubts';
import type { Scenario } from '../../shared/project';
import { formatAmount } from '../../shared/quantities';
import { isInfeasible } from '../../shared/result';
import { runCommand } from '../actions/commands';
import { saveTemplate } from '../actions/save-template';
import { openForScenario } from '../goals/shown-goal';
import UnpricedNotice from '../goals/UnpricedNotice.vue';
import { useLibraryStore } from '../stores/library';
import { useWorkspaceStore } from '../stores/workspace';
import UiButton from '../ui/UiButton.vue';
import UiFacts from '../ui/UiFacts.vue';
import UiNotice from '../ui/UiNotice.vue';
import AgainstToday from './AgainstToday.vue';
import CheckBadge from './CheckBadge.vue';
import { isTwoTier } from '../../shared/map/sheet';
import { useDialogsStore } from '../stores/dialogs';

const props = defineProps<{ scenario: Scenario; network: Network }>();
const library = useLibraryStore();
const workspace = useWorkspaceStore();

const lastRun = computed(() => workspace.scenarioRuns.at(0));
const lastSites = computed(() => {
  const outcome = lastRun.value && library.run(lastRun.value)?.outcome;
  return outcome && !isInfeasible(outcome) ? outcome.sources : null;
});

const needsLanes = computed(() => {
  const { nodes, links } = props.network;
  return links.length === 0 && isTwoTier(props.network) && nodes.some(({ lat, y }) => (lat ?? y) !== undefined);
});

const facts = computed(() => {
  const { nodes, links, units } = props.network;
  const required = nodes.filter((node) => node.required).length;
  return [
    ['Nodes', formatNumber(nodes.length)],
    ['Links', formatNumber(links.length)],
    ['Total demand', formatAmount(sum(nodes.map(demandOf)), units, { period: true })],
    ['Possible sites', formatNumber(nodes.filter(isCandidate).length)],
    ['Always open', required > 0 ? formatNumber(required) : undefined],
  ] as const;
});
</script>

<template>
  <div class="stack">
    <UiNotice v-if="network.nodes.length === 0" title="The network is empty">
      Draw nodes and links with the map’s tools, or import a network.
      <template #actions><UiButton small @click="saveTemplate">Save a blank template</UiButton></template></UiNotice
    >
    <UiNotice v-else-if="lastRun" tone="warn" title="Changed since the last run">
      <p v-if="lastSites" class="last row wrap">
        <span>Its {{ counted(lastSites.length, 'site') }} now:</span>
        <CheckBadge :scenario :sources="lastSites" />
      </p>
      <template #actions><UiButton small :icon="Play" @click="runCommand('solve')">Solve again</UiButton></template>
    </UiNotice>
    <UiNotice v-else-if="!needsLanes" title="Ready to solve">
      Check the goal beside Solve, then press Solve. Or try sites of your own by hand.
    </UiNotice>
    <UiNotice v-for="doubt in doubtsAboutNetwork(network)" :key="doubt" tone="warn" title="Check the data">{{
      doubt
    }}</UiNotice>
    <UiButton v-if="needsLanes" :icon="Route" @click="useDialogsStore().open({ kind: 'make-lanes' })"
      >Make lanes from positions…</UiButton
    >
    <UnpricedNotice />
    <UiFacts :facts />
    <template v-if="network.nodes.length > 0">
      <button v-if="!network.units" class="link-button small" @click="openForScenario({ kind: 'units' })">
        Name the units, such as pallets and £…
      </button>
      <AgainstToday :sources="null" :cost="null" :network />
    </template>
    <p v-if="network.description" class="small muted">{{ network.description }}</p>
  </div>
</template>

<style scoped>
.last {
  margin-top: 6px;
}
</style>
