<script setup lang="ts">
import { computed } from 'vue';
import { demandOf } from '../../shared/model/network';
import { useShownRouting } from '../map/use-routing';
import { splitCustomers } from '../project/plan-figures';
import { useWorkspaceStore } from '../stores/workspace';
import UiEmptyState from '../ui/UiEmptyState.vue';
import type { GridTable } from './column';
import DataGrid from './DataGrid.vue';
import { customerColumns } from './delivery-columns';

const workspace = useWorkspaceStore();
const { routing, pending } = useShownRouting();

/** Customers that are short come first, then those that are split: they are the ones to look into. */
const table = computed((): GridTable | null => {
  const { network } = workspace;
  if (!network || !routing.value) return null;
  const { deliveries, unmet } = routing.value;
  const split = splitCustomers(deliveries);
  const urgency = (v: number): number => (unmet[v] > 0 ? 2 : +split.has(v));
  const customers = Array.from(network.nodes.keys()).filter((v) => demandOf(network.nodes[v]) > 0);
  return {
    kind: 'nodes',
    columns: customerColumns(network, routing.value),
    items: customers.sort((a, b) => urgency(b) - urgency(a)),
    idOf: (v) => network.nodes[v].id,
  };
});
</script>

<template>
  <DataGrid v-if="table?.items.length" label="Deliveries" example="amount > 100" :table />
  <UiEmptyState v-else-if="table" title="No node has any demand" />
  <UiEmptyState v-else-if="pending" title="Routing the flow…" />
  <UiEmptyState v-else title="No sites are open">Press Solve to see who is served from where.</UiEmptyState>
</template>
