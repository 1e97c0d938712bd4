<script setup lang="ts">
import { Check } from '@lucide/vue';
import { computed, ref } from 'vue';
import { describeCommonSites, shareNoNode } from '../../shared/comparison/across-networks';
import { counted } from '../../shared/format';
import { labelOf } from '../../shared/model/network';
import { sitesAcross } from '../../shared/site-changes';
import { useComparisonStore } from '../stores/comparison';
import { useLibraryStore } from '../stores/library';
import { useProjectStore } from '../stores/project';
import { scenarioLabel } from '../stores/scenario-label';
import UiEmptyState from '../ui/UiEmptyState.vue';
import SiteProof from './SiteProof.vue';
import TableCard from './TableCard.vue';
import { useLeadingPlacements } from './use-leading-placements';

const PAGE = 50;

const comparison = useComparisonStore();
const library = useLibraryStore();
const project = useProjectStore();
const leading = useLeadingPlacements();
const shown = ref(PAGE);

/** The reference's network, and those that have nodes in common with it. */
const networks = computed(() => {
  const all = project.networks.flatMap(({ id, snapshot, edits }) => {
    const base = library.resolve({ snapshot, edits, rules: [] })?.base;
    return base ? { id, base } : [];
  });
  const own = all.find(({ id }) => id === comparison.reference?.networkId);
  return own ? all.filter((other) => other === own || !shareNoNode(own.base, other.base)) : [];
});
const names = computed(
  () =>
    new Map(
      networks.value.flatMap(({ base }) => base.nodes.map((node) => [node.id, labelOf(node)] as const)).reverse(),
    ),
);
const nameOf = (id: string): string => names.value.get(id) ?? id;

const plans = computed(() =>
  leading.value.flatMap(({ placement, ...line }) =>
    placement && networks.value.some(({ id }) => id === line.scenario.networkId) ? { ...line, placement } : [],
  ),
);
const plansKey = computed(() => plans.value.map(({ run }) => run?.id).join());
const sites = computed(() => sitesAcross(plans.value.map(({ placement }) => placement.sources)));
const commonCount = computed(() => sites.value.filter(({ count }) => count === plans.value.length).length);
</script>

<template>
  <TableCard title="Sites across scenarios" about="Which plan opens which site.">
    <template v-if="plans.length < 2" #instead>
      <UiEmptyState title="Solve at least two scenarios">You can then see which sites their plans share.</UiEmptyState>
    </template>
    <template v-if="plans.length >= 2" #note>{{ describeCommonSites(commonCount, plans.length) }}</template>
    <thead>
      <tr>
        <th>Site</th>
        <th>Open in</th>
        <th v-for="{ scenario, repaired } in plans" :key="scenario.id" class="mark">
          <span class="two-lines" :title="scenarioLabel(scenario)"
            >{{ scenarioLabel(scenario) }}{{ repaired ? ', repaired' : '' }}</span
          >
        </th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="{ id, open, count } in sites.slice(0, shown)" :key="id">
        <th scope="row">{{ nameOf(id) }}</th>
        <td>
          <span class="row wrap">
            <span :class="{ muted: count < plans.length }">{{ count }} of {{ plans.length }}</span>
            <SiteProof v-if="count === plans.length" :key="plansKey" :site="id" :name="nameOf(id)" :plans />
          </span>
        </td>
        <td v-for="(isOpen, position) in open" :key="position" class="mark">
          <span v-if="isOpen" class="open" role="img" aria-label="Open"><Check :size="12" :stroke-width="3" /></span>
          <span v-else class="closed" role="img" aria-label="Closed" />
        </td>
      </tr>
      <tr v-if="sites.length > shown">
        <td :colspan="plans.length + 2">
          <button class="link-button" @click="shown += PAGE">
            and {{ counted(sites.length - shown, 'more site') }}
          </button>
        </td>
      </tr>
    </tbody>
  </TableCard>
</template>

<style scoped>
tbody tr th,
tbody tr td {
  padding-block: 4px;
}
tr th.mark,
tr td.mark {
  max-width: 160px;
  text-align: center;
  white-space: normal;
}
.open,
.closed {
  display: inline-grid;
  place-items: center;
  border-radius: 50%;
  vertical-align: middle;
}
.open {
  width: 18px;
  height: 18px;
  background: var(--accent);
  color: var(--on-accent);
}
.closed {
  width: 4px;
  height: 4px;
  background: var(--border-strong);
}
</style>
