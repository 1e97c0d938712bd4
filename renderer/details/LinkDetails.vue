<script setup lang="ts">
import { computed } from 'vue';
import { formatPercent } from '../../shared/format';
import { isOneWay, type Network, type NetworkLink } from '../../shared/model/network';
import { useShownRouting } from '../map/use-routing';
import { useWorkspaceStore } from '../stores/workspace';
import UiBadge from '../ui/UiBadge.vue';
import UiFacts from '../ui/UiFacts.vue';
import { attributeFacts, formatFlow } from '../project/amounts';
import { ownAttributes } from '../project/own-attributes';
import { namesIn } from '../../shared/item-names';
import { amountFact } from './amount-facts';
import ItemChips from './ItemChips.vue';

const props = defineProps<{ link: NetworkLink; network: Network }>();
const workspace = useWorkspaceStore();
const { routing } = useShownRouting();

const index = computed(() => workspace.linkIndex.get(props.link.id) ?? -1);
const load = computed(() => (props.link.capacity === null ? undefined : routing.value?.linkLoad[index.value]));

const facts = computed(() => {
  const { link, network } = props;
  const flow = routing.value?.linkFlow[index.value];
  const towards = flow ? ` towards ${namesIn(network).node(flow > 0 ? link.target : link.source)}` : '';
  return [
    ['Capacity', amountFact('capacity', link.capacity, network)],
    ['Flow', flow === undefined ? undefined : formatFlow(Math.abs(flow)) + towards],
    ['Load', load.value === undefined ? undefined : formatPercent(load.value)],
    ['Length', amountFact('length', link.length, network)],
    ['Unit cost', amountFact('unitCost', link.unitCost === link.length ? undefined : link.unitCost, network)],
    ...attributeFacts(ownAttributes(link, network.links)),
    ['Id', link.id],
  ] as const;
});
</script>

<template>
  <div class="row">
    <UiBadge>{{ isOneWay(network, link) ? 'One-way link' : 'Two-way link' }}</UiBadge>
    <UiBadge v-if="(load ?? 0) > 1" tone="bad">Overloaded</UiBadge>
    <UiBadge v-else-if="routing?.bottlenecks.includes(link.id)" tone="warn">Bottleneck</UiBadge>
  </div>
  <UiFacts :facts />
  <ItemChips :ids="[...new Set([link.source, link.target])]" kind="nodes" :network aria-label="Its ends" />
</template>
