<script setup lang="ts">
import { computed } from 'vue';
import type { Network } from '../../shared/model/network';
import type { Scenario } from '../../shared/project';
import type { Placement } from '../../shared/result';
import ItemChips from '../details/ItemChips.vue';
import CheckBadge from '../runs/CheckBadge.vue';
import {
  describeCostChange,
  shareNoNode,
  UNPROVEN_CHANGE,
  whyCostsDoNotCompare,
  type Costed,
} from '../../shared/comparison/across-networks';
import { siteChanges } from '../../shared/site-changes';
import type { Objective } from '../../shared/objective';

const props = defineProps<{
  scenarios: [Scenario, Scenario];
  placements: [Placement, Placement];
  networks: [Network, Network];
  objectives: [Objective, Objective];
  proven: boolean;
}>();

const costed = (side: 0 | 1): Costed => ({ network: props.networks[side], objective: props.objectives[side] });
const costOf = (side: 0 | 1): string => props.objectives[side].format(props.placements[side].cost);
const caveat = computed(() => whyCostsDoNotCompare(costed(0), costed(1)));
const unrelated = computed(() => shareNoNode(...props.networks));
/** Sites can only be tried in another scenario, and one that has their nodes. */
const canTry = computed(() => props.scenarios[0].id !== props.scenarios[1].id && !unrelated.value);

const groups = computed(() => {
  if (unrelated.value) return [];
  const { kept, opened, closed } = siteChanges(props.placements[0].sources, props.placements[1].sources);
  const [before, after] = props.networks;
  return [
    { label: 'Opens', ids: opened, network: after },
    { label: 'Closes', ids: closed, network: before },
    { label: 'Keeps', ids: kept, network: after },
  ];
});
</script>

<template>
  <dl>
    <dt>{{ caveat ? 'Result' : objectives[1].label }}</dt>
    <dd v-if="caveat">
      {{ costOf(0) }} and {{ costOf(1) }}.
      <span class="muted">{{ caveat }}</span>
    </dd>
    <dd v-else>
      <strong>{{ describeCostChange(placements[0].cost, placements[1].cost, objectives[1]) }}</strong>
      <span v-if="costOf(0) !== costOf(1)" class="muted">, from {{ costOf(0) }} to {{ costOf(1) }}</span>
    </dd>
    <template v-for="{ label, ids, network } in groups" :key="label">
      <dt>{{ label }} {{ ids.length || '' }}</dt>
      <dd>
        <ItemChips v-if="ids.length > 0" :ids kind="nodes" :network :most="4" />
        <span v-else class="muted">No site</span>
      </dd>
    </template>
  </dl>
  <p v-if="canTry" class="row">
    <span class="muted">Would the left sites do on the right?</span>
    <CheckBadge :scenario="scenarios[1]" :sources="placements[0].sources" />
  </p>
  <p v-if="!proven && !caveat" class="small muted">{{ UNPROVEN_CHANGE }}</p>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  align-items: baseline;
  gap: 5px 14px;
}
dt {
  color: var(--text-muted);
}
</style>
