<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber } from '../../shared/format';
import { sum } from '../../shared/model/decimal';
import { demandOf, type Network, type NetworkLink, type NetworkNode } from '../../shared/model/network';
import { useWorkspaceStore } from '../stores/workspace';
import UiFacts from '../ui/UiFacts.vue';
import { amountFact } from './amount-facts';
import ItemChips from './ItemChips.vue';

const props = defineProps<{ nodes: readonly NetworkNode[]; links: readonly NetworkLink[]; network: Network }>();
const workspace = useWorkspaceStore();

const facts = computed(() => {
  const { nodes, links, network } = props;
  const open = new Set(workspace.sources);
  const capacity = links.some((link) => link.capacity === null) ? null : sum(links.map((link) => link.capacity ?? 0));
  return [
    ['Total demand', nodes.length > 0 ? amountFact('demand', sum(nodes.map(demandOf)), network) : undefined],
    [
      'Open sites',
      nodes.length > 0 && workspace.sources ? formatNumber(nodes.filter(({ id }) => open.has(id)).length) : undefined,
    ],
    ['Total capacity', links.length > 0 ? amountFact('capacity', capacity, network) : undefined],
  ] as const;
});
</script>

<template>
  <UiFacts :facts />
  <ItemChips v-if="nodes.length > 0" :ids="nodes.map(({ id }) => id)" kind="nodes" :network :most="8" />
  <ItemChips v-if="links.length > 0" :ids="links.map(({ id }) => id)" kind="links" :network :most="8" />
</template>
