<script setup lang="ts">
import { computed } from 'vue';
import { counted } from '../../shared/format';
import type { Network } from '../../shared/model/network';
import ItemChips from '../details/ItemChips.vue';
import { useShownRouting } from '../map/use-routing';
import { loadFacts, serviceFacts, splitCustomers } from '../project/plan-figures';
import { useWorkspaceStore } from '../stores/workspace';
import CostBreakdown from './CostBreakdown.vue';
import OpenSites from './OpenSites.vue';

/** What the flow on the map comes to, for the sites on show. */
const props = defineProps<{ sources: readonly string[]; network: Network }>();
const workspace = useWorkspaceStore();
const { routing, pending } = useShownRouting();

const costs = computed(() => {
  const { terms = {} } = props.network;
  const hasParts = terms.transportRate !== undefined || terms.unmetPenalty !== undefined;
  return hasParts && workspace.objective.kind === 'money' && routing.value?.cost ? routing.value.costs : null;
});
const facts = computed(() =>
  routing.value ? [...serviceFacts(routing.value, props.network), ...loadFacts(routing.value, props.network)] : [],
);
const groups = computed(() => {
  if (!routing.value) return [];
  const { nodes, terms } = props.network;
  const { deliveries, unmet } = routing.value;
  const split = Array.from(splitCustomers(deliveries), (v) => nodes[v].id);
  const unserved = terms?.unmetPenalty === undefined ? [] : nodes.filter((_, v) => unmet[v] > 0).map(({ id }) => id);
  return [
    { ids: unserved, title: `${counted(unserved.length, 'customer is', 'customers are')} not served in full` },
    { ids: split, title: `${counted(split.length, 'customer is', 'customers are')} split between sites` },
  ].filter(({ ids }) => ids.length > 0);
});
</script>

<template>
  <div class="stack" :class="{ pending }" :aria-busy="pending">
    <CostBreakdown v-if="costs" :costs :units="network.units" />
    <OpenSites v-if="sources.length > 0" :sources :network :routing />
    <section v-if="routing && (sources.length > 0 || facts.length > 0)" class="service">
      <h3>Service</h3>
      <dl v-if="facts.length > 0">
        <div v-for="{ label, value, where, help } in facts" :key="label" class="fact" :title="help">
          <dt class="muted">{{ label }}</dt>
          <dd>{{ value }}</dd>
          <dd v-if="where" class="where small muted truncate" :title="where">{{ where }}</dd>
        </div>
      </dl>
      <div v-for="{ ids, title } in groups" :key="title" class="service">
        <p class="muted">{{ title }}:</p>
        <ItemChips :ids kind="nodes" :network :most="6" :aria-label="title" />
      </div>
      <button class="link-button" @click="workspace.showTable('deliveries')">Who is served from where</button>
    </section>
  </div>
</template>

<style scoped>
/* The last placement's figures stay until the next have come, which is mostly before anyone would notice. */
.pending {
  opacity: 0.4;
  transition: opacity 0.1s 0.3s;
}
.service,
dl {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 4px;
}
.fact {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  column-gap: 8px;
}
dd {
  font-variant-numeric: tabular-nums;
  text-align: right;
}
.where {
  grid-column: 1 / -1;
}
</style>
