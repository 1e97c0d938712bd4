<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber } from '../../shared/format';
import { formatFlow } from '../project/amounts';
import { indicesOf } from '../map/sheet';
import { useShownRouting } from '../map/use-routing';
import { useWorkspaceStore } from '../stores/workspace';
import UiEmptyState from '../ui/UiEmptyState.vue';
import type { Column, Table } from './column';
import DataGrid from './DataGrid.vue';
import { nodeColumns } from './node-columns';

const workspace = useWorkspaceStore();
const { routing } = useShownRouting();

const routed = computed((): Column[] => {
  const { supplied, servedBy } = routing.value ?? {};
  const served = new Map<number, number>();
  servedBy?.forEach((site) => served.set(site, (served.get(site) ?? 0) + 1));
  const total = supplied?.reduce((sum, amount) => sum + amount, 0) || 1;
  const most = supplied?.reduce((largest, amount) => Math.max(largest, amount), 0) || 1;
  const share = (v: number): number | undefined => supplied && Math.round((1000 * supplied[v]) / total) / 10;
  return [
    {
      label: 'Supplies',
      width: 92,
      numeric: true,
      value: (v) => supplied?.[v],
      text: (v) => (supplied ? formatFlow(supplied[v]) : ''),
    },
    {
      label: 'Share %',
      width: 100,
      numeric: true,
      value: share,
      text: (v) => (supplied ? `${formatNumber(share(v)!)}%` : ''),
      bar: (v) => ({ share: (supplied?.[v] ?? 0) / most, color: 'var(--series-1)' }),
    },
    { label: 'Nodes served', width: 112, numeric: true, value: (v) => served.get(v) },
  ];
});

const table = computed((): Table | null => {
  const { network, baseNetwork, sources, nodeIndex } = workspace;
  if (!network || !baseNetwork || !sources?.length) return null;
  const { name, id, cost, supply, site } = nodeColumns(network, baseNetwork);
  return {
    kind: 'nodes',
    columns: [name, cost, ...routed.value, supply, site, id],
    items: indicesOf(nodeIndex, sources),
    idOf: (v) => network.nodes[v].id,
  };
});
</script>

<template>
  <DataGrid v-if="table" label="Sites" example="share > 10" :table />
  <UiEmptyState v-else title="No sites are open">
    {{ workspace.byHand ? 'Click a node on the map to open a site there.' : 'Press Solve, or try it by hand.' }}
  </UiEmptyState>
</template>
