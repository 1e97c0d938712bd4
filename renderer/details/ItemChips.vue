<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatNumber } from '../../shared/format';
import type { Network } from '../../shared/model/network';
import { useSelectionStore } from '../stores/selection';
import { namesIn } from '../../shared/item-names';
import { inReadingOrder } from '../ui/reading-order';

const MORE = 100;

/** Named nodes or links; a click finds one on the map. */
const props = withDefaults(
  defineProps<{ ids: readonly string[]; kind: 'nodes' | 'links'; network: Network; most?: number }>(),
  { most: 12 },
);
const selection = useSelectionStore();

const shown = ref(props.most);
const nameOf = computed(() => namesIn(props.network)[props.kind === 'nodes' ? 'node' : 'link']);

function find(id: string): void {
  selection.select({ [props.kind]: [id] });
  selection.reveal({ [props.kind]: [id] });
}
</script>

<template>
  <ul class="chips">
    <li v-for="id in ids.slice(0, shown)" :key="id">
      <button class="chip" @click="find(id)">
        <span class="truncate">{{ inReadingOrder(nameOf(id)) }}</span>
      </button>
    </li>
    <li v-if="ids.length > shown">
      <button class="link-button small" @click="shown += MORE">and {{ formatNumber(ids.length - shown) }} more</button>
    </li>
  </ul>
</template>
