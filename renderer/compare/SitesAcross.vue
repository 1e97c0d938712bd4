<script setup lang="ts">
import { Check } from '@lucide/vue';
import { computed, ref } from 'vue';
import { counted } from '../../shared/format';
import { namesIn } from '../project/item-names';
import { useWorkspaceStore } from '../stores/workspace';
import UiBadge from '../ui/UiBadge.vue';
import UiEmptyState from '../ui/UiEmptyState.vue';
import { sitesAcross } from '../../shared/site-changes';
import TableCard from './TableCard.vue';
import { useLeadingPlacements } from './use-leading-placements';

const PAGE = 50;

const workspace = useWorkspaceStore();
const leading = useLeadingPlacements();
const shown = ref(PAGE);

const overThisNetwork = computed(() =>
  leading.value.filter(({ scenario }) => scenario.networkId === workspace.scenario?.networkId),
);
const solved = computed(() => overThisNetwork.value.filter(({ placement }) => placement));
const every = computed(() =>
  solved.value.length < overThisNetwork.value.length ? 'every solved scenario' : 'every scenario',
);
const sites = computed(() => sitesAcross(solved.value.map(({ placement }) => placement?.sources ?? [])));
const nameOf = (id: string): string => (workspace.baseNetwork ? namesIn(workspace.baseNetwork).node(id) : id);

const about = computed(() => {
  if (solved.value.length < 2) return '';
  const always = sites.value.filter(({ count }) => count === solved.value.length).length;
  return `${always === 0 ? 'No site is' : counted(always, 'site is', 'sites are')} chosen in ${every.value}.`;
});
</script>

<template>
  <TableCard title="Sites across scenarios" :about>
    <template v-if="solved.length < 2" #instead>
      <UiEmptyState title="Solve at least two scenarios of this network"
        >The sites that every one of them chooses are the safe ones to commit to.</UiEmptyState
      >
    </template>
    <thead>
      <tr>
        <th>Site</th>
        <th>Chosen in</th>
        <th v-for="{ scenario, repaired } in solved" :key="scenario.id" class="mark">
          <span class="two-lines" :title="scenario.name">{{ scenario.name }}{{ repaired ? ' (repaired)' : '' }}</span>
        </th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="{ id, open, count } in sites.slice(0, shown)" :key="id">
        <th scope="row">{{ nameOf(id) }}</th>
        <td>
          <UiBadge v-if="count === solved.length" tone="info">{{ every }}</UiBadge>
          <span v-else class="muted">{{ count }} of {{ solved.length }}</span>
        </td>
        <td v-for="(isOpen, position) in open" :key="position" class="mark">
          <span v-if="isOpen" class="open" role="img" aria-label="Open"><Check :size="12" :stroke-width="3" /></span>
          <span v-else class="closed" role="img" aria-label="Closed" />
        </td>
      </tr>
      <tr v-if="sites.length > shown">
        <td :colspan="solved.length + 2">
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
