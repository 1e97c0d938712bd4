<script setup lang="ts">
import { computed, onScopeDispose, ref, watch } from 'vue';
import { counted } from '../../shared/format';
import { demandOf, isCandidate, type Network } from '../../shared/model/network';
import { formatAmount } from '../../shared/quantities';
import type { StarvedRegion } from '../../shared/result';
import { listNames } from '../../shared/scenario/describe';
import ItemChips from '../details/ItemChips.vue';
import { namesIn } from '../../shared/item-names';
import { sitesThatHelp } from '../project/sites-that-help';
import { useSelectionStore } from '../stores/selection';

const PAGE = 8;

/** With `open`, the sites of a placement, each region also says where another would help. */
const props = defineProps<{
  regions: readonly StarvedRegion[];
  network: Network;
  open?: readonly string[];
  outOfReach?: readonly string[];
}>();
const selection = useSelectionStore();

const shown = ref(PAGE);
const worstFirst = computed(() => [...props.regions].sort((a, b) => b.shortfall - a.shortfall));
const advice = computed(() => {
  const { network, open, outOfReach } = props;
  return (
    open && worstFirst.value.slice(0, shown.value).map((region) => sitesThatHelp(network, region, { open, outOfReach }))
  );
});

/** A region that no link limits has too little supply in it, or none near enough. */
function withoutLimitingLink({ nodes }: StarvedRegion): string {
  const { network, open, outOfReach = [] } = props;
  if (outOfReach.includes(nodes[0])) return `No ${open ? 'open' : 'possible'} site is near enough.`;
  const inside = new Set(nodes);
  const hasSite = open
    ? open.some((id) => inside.has(id))
    : network.nodes.some((node) => inside.has(node.id) && isCandidate(node));
  return hasSite ? 'Its sites are at their supply limits.' : `No ${open ? 'open' : 'possible'} site has a way there.`;
}

/** The places that need something, without the sites and junctions between them. */
function nameOf({ nodes }: StarvedRegion): string {
  const inside = new Set(nodes);
  const needy = props.network.nodes.filter((node) => inside.has(node.id) && demandOf(node) > 0);
  return listNames(
    needy.map(({ id }) => id),
    namesIn(props.network).node,
  );
}

function show(region: StarvedRegion): void {
  selection.highlight(region);
  selection.reveal(region);
}

const forget = (): void => selection.highlight(null);
watch(() => props.regions, forget);
onScopeDispose(forget);
</script>

<template>
  <section class="regions stack">
    <h3>Where it falls short</h3>
    <ul class="plain-list stack">
      <li v-for="(region, position) in worstFirst.slice(0, shown)" :key="region.nodes[0]" class="card">
        <div class="head">
          <button class="link-button" title="Show on the map" @click="show(region)">
            {{ nameOf(region) }}
          </button>
          <strong class="shortfall">{{ formatAmount(region.shortfall, network.units, { round: 'up' }) }} short</strong>
        </div>
        <template v-if="region.links.length > 0">
          <p class="small muted">Limited by {{ counted(region.links.length, 'link') }}:</p>
          <ItemChips :ids="region.links" kind="links" :network :most="4" />
        </template>
        <p v-else class="small muted">{{ withoutLimitingLink(region) }}</p>
        <template v-if="advice?.[position].length">
          <p class="small muted">Open a site at:</p>
          <ItemChips :ids="advice[position]" kind="nodes" :network :most="4" />
        </template>
        <p v-else-if="advice" class="small muted">No site that would help may open.</p>
      </li>
    </ul>
    <button v-if="regions.length > shown" class="link-button" @click="shown += PAGE">
      and {{ counted(regions.length - shown, 'more region') }}
    </button>
  </section>
</template>

<style scoped>
.regions,
ul {
  gap: 6px;
}
li.card {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 4px;
  padding: 8px 10px;
}
.head {
  display: flex;
  flex-direction: column;
  align-items: start;
  gap: 2px;
  font-weight: 500;
  overflow-wrap: anywhere;
}
.shortfall {
  color: var(--bad);
  white-space: nowrap;
}
</style>
