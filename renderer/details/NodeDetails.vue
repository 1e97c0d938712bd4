<script setup lang="ts">
import { computed } from 'vue';
import { counted } from '../../shared/format';
import { costOf, demandOf, isCandidate, labelOf, type Network, type NetworkNode } from '../../shared/model/network';
import { useShownRouting } from '../map/use-routing';
import { useWorkspaceStore } from '../stores/workspace';
import UiBadge from '../ui/UiBadge.vue';
import UiFacts from '../ui/UiFacts.vue';
import { attributeFacts } from '../project/amounts';
import { ownAttributes } from '../project/own-attributes';
import { amountFact } from './amount-facts';
import ItemChips from './ItemChips.vue';

const props = defineProps<{ node: NetworkNode; network: Network }>();
const workspace = useWorkspaceStore();
const { routing } = useShownRouting();

const open = computed(() => !!workspace.sources?.includes(props.node.id));
const links = computed(() => {
  // Read once: a prop is slow to read for each of a large network's links.
  const own = props.node.id;
  return props.network.links.filter(({ source, target }) => source === own || target === own).map(({ id }) => id);
});

const facts = computed(() => {
  const { node, network } = props;
  const index = workspace.nodeIndex.get(node.id) ?? -1;
  const routed = routing.value;
  const server = routed && network.nodes[routed.servedBy[index]];
  const served = routed && open.value ? routed.servedBy.filter((site) => site === index).length : undefined;
  return [
    ['Demand', amountFact('demand', demandOf(node), network)],
    ['Unmet', amountFact('demand', routed?.unmet[index] || undefined, network)],
    ['Served mainly by', server && server !== node ? labelOf(server) : undefined],
    ['Site cost', isCandidate(node) ? amountFact('cost', costOf(node), network) : undefined],
    ['Handling', isCandidate(node) ? amountFact('handling', node.handling, network) : undefined],
    ['Throughput', routed && open.value ? amountFact('supply', routed.supplied[index], network) : undefined],
    ['Supply limit', isCandidate(node) ? amountFact('supply', node.supply ?? null, network) : undefined],
    ['Main site for', served === undefined ? undefined : counted(served, 'node')],
    ...attributeFacts(ownAttributes(node, network.nodes)),
    ['Id', node.id],
  ] as const;
});
</script>

<template>
  <div class="row">
    <UiBadge v-if="open" tone="info">Open site</UiBadge>
    <UiBadge v-if="node.required">Always open</UiBadge>
    <UiBadge v-else-if="!isCandidate(node)">No site may open here</UiBadge>
    <UiBadge v-else-if="!open">Possible site</UiBadge>
  </div>
  <UiFacts :facts />
  <ItemChips
    v-if="links.length > 0"
    :key="node.id"
    :ids="links"
    kind="links"
    :network
    :most="6"
    aria-label="Its links"
  />
</template>
