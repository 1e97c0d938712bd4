<script setup lang="ts">
import { computed } from 'vue';
import { counted } from '../../shared/format';
import type { Routing } from '../../shared/map-view';
import { indicesOf } from '../../shared/map/sheet';
import { nodeAmounts } from '../../shared/model/fields';
import { labelOf, type Network } from '../../shared/model/network';
import { formatAmount } from '../../shared/quantities';
import { useSelectionStore } from '../stores/selection';
import { useWorkspaceStore } from '../stores/workspace';

const MOST_LISTED = 10;

/** The open sites, the busiest first, each with its throughput against its limit. */
const props = defineProps<{ sources: readonly string[]; network: Network; routing: Routing | null }>();
const selection = useSelectionStore();
const workspace = useWorkspaceStore();

const unit = computed(() => nodeAmounts.supply.unit(props.network.units));
const sites = computed(() => {
  const { supplied } = props.routing ?? {};
  const indices = indicesOf(workspace.nodeIndex, props.sources);
  if (supplied) indices.sort((a, b) => supplied[b] - supplied[a]);
  return indices.slice(0, MOST_LISTED).map((v) => {
    const node = props.network.nodes[v];
    const use = supplied && node.supply ? supplied[v] / node.supply : undefined;
    return { id: node.id, name: labelOf(node), throughput: supplied?.[v], limit: node.supply, use };
  });
});

function find(id: string): void {
  selection.select({ nodes: [id] });
  selection.reveal({ nodes: [id] });
}
</script>

<template>
  <section class="open-sites">
    <div class="row">
      <h3 class="grow">Open sites</h3>
      <span class="small muted truncate">Throughput{{ unit ? `, ${unit}` : '' }}</span>
    </div>
    <ul class="plain-list" aria-label="Open sites">
      <li v-for="{ id, name, throughput, limit, use } in sites" :key="id">
        <button class="link-button truncate" title="Show on the map" @click="find(id)">{{ name }}</button>
        <span v-if="throughput !== undefined" class="figure">
          {{ formatAmount(throughput) }}
          <span v-if="limit !== undefined" class="muted">of {{ formatAmount(limit) }}</span>
        </span>
        <span v-if="use !== undefined" class="gauge" :class="{ full: use >= 1 }" aria-hidden="true">
          <span :style="{ width: `${100 * use}%` }" />
        </span>
      </li>
    </ul>
    <button v-if="sources.length > MOST_LISTED" class="link-button small" @click="workspace.showTable('sites')">
      All {{ counted(sources.length, 'site') }}
    </button>
  </section>
</template>

<style scoped>
.open-sites,
ul {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 4px;
}
h3 {
  white-space: nowrap;
}
li {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  gap: 1px 8px;
}
.figure {
  font-variant-numeric: tabular-nums;
}
.gauge {
  grid-column: 1 / -1;
  height: 3px;
  border-radius: 2px;
  background: var(--border);
}
.gauge span {
  display: block;
  height: 100%;
  border-radius: inherit;
  background: var(--series-1);
}
.full span {
  background: var(--series-2);
}
</style>
