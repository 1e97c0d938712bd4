<script setup lang="ts">
import { X } from '@lucide/vue';
import { ComboboxAnchor, ComboboxContent, ComboboxInput, ComboboxItem, ComboboxPortal, ComboboxRoot } from 'reka-ui';
import { computed, ref } from 'vue';
import { formatNumber } from '../../shared/format';
import type { Network } from '../../shared/model/network';
import { namesIn } from '../../shared/item-names';
import { folded } from '../map/find-items';
import UiField from '../ui/UiField.vue';
import { inReadingOrder } from '../ui/reading-order';

const MOST_OFFERED = 30;
const MOST_SHOWN = 24;

const props = defineProps<{ label: string; network: Network; target: 'node' | 'link'; limit?: number }>();
const ids = defineModel<string[]>({ required: true });

const query = ref('');
const open = ref(false);
const nameOf = computed(() => namesIn(props.network)[props.target]);

const offered = computed(() => {
  const wanted = folded(query.value.trim());
  // A link's ends may be typed in either order, with any dash between them.
  const words = wanted.split(/[\s–→-]+/);
  const chosen = new Set(ids.value);
  const found: string[] = [];
  for (const { id } of props.target === 'node' ? props.network.nodes : props.network.links) {
    const name = folded(nameOf.value(id));
    if (chosen.has(id) || !(words.every((word) => name.includes(word)) || id.toLowerCase() === wanted)) continue;
    if (found.push(id) === MOST_OFFERED) break;
  }
  return found;
});

function choose(id: string): void {
  ids.value = [...ids.value, id].slice(props.limit ? -props.limit : 0);
  query.value = '';
  open.value = false;
}
</script>

<template>
  <UiField v-slot="{ control }" :label>
    <ComboboxRoot v-model:open="open" ignore-filter open-on-click :model-value="null">
      <ComboboxAnchor>
        <ComboboxInput v-model="query" v-bind="control" class="input" :placeholder="`Type a ${target}’s name`" />
      </ComboboxAnchor>
      <ComboboxPortal>
        <ComboboxContent
          class="menu offers"
          position="popper"
          align="start"
          :side-offset="4"
          :aria-label="`Matching ${target}s`"
        >
          <ComboboxItem v-for="id in offered" :key="id" :value="id" class="menu-item" @select.prevent="choose(id)">
            <span class="grow truncate">{{ inReadingOrder(nameOf(id)) }}</span>
            <span v-if="id !== nameOf(id)" class="small muted truncate">{{ id }}</span>
          </ComboboxItem>
          <p v-if="offered.length === 0" class="menu-item muted">No {{ target }} has that name.</p>
        </ComboboxContent>
      </ComboboxPortal>
    </ComboboxRoot>
    <ul v-if="ids.length > 0" class="chips">
      <li v-for="id in ids.slice(0, MOST_SHOWN)" :key="id">
        <button
          type="button"
          class="chip"
          :aria-label="`Remove ${nameOf(id)}`"
          @click="ids = ids.filter((other) => other !== id)"
        >
          <span class="truncate">{{ inReadingOrder(nameOf(id)) }}</span> <X :size="12" />
        </button>
      </li>
      <li v-if="ids.length > MOST_SHOWN" class="small muted">and {{ formatNumber(ids.length - MOST_SHOWN) }} more</li>
    </ul>
  </UiField>
</template>

<style>
.menu.offers {
  width: var(--reka-combobox-trigger-width);
  max-width: none;
  max-height: 220px;
}
</style>
