<script setup lang="ts">
import { Search } from '@lucide/vue';
import { computed, ref, useId, useTemplateRef, watch } from 'vue';
import { isPossibleSite, type Sheet } from '../../shared/map/sheet';
import { demandOf, labelOf } from '../../shared/model/network';
import { formatAmount } from '../../shared/quantities';
import { namesIn } from '../../shared/item-names';
import { findItems } from './find-items';
import type { Hit } from './hit-test';
import { inReadingOrder } from '../ui/reading-order';

const MOST_SHOWN = 7;

const props = defineProps<{ sheet: Sheet }>();
const emit = defineEmits<{ pick: [hit: Hit] }>();
const input = useTemplateRef('input');
const list = useId();
const query = ref('');
const active = ref(0);

const found = computed(() =>
  findItems(props.sheet, query.value, MOST_SHOWN).map((hit) => {
    const { network } = props.sheet;
    if (hit.kind === 'links') return { hit, name: namesIn(network).link(network.links[hit.index].id), note: 'Link' };
    const node = network.nodes[hit.index];
    return {
      hit,
      name: labelOf(node),
      note: isPossibleSite(props.sheet, hit.index) ? 'Site' : `Demand ${formatAmount(demandOf(node), network.units)}`,
    };
  }),
);
watch(found, () => (active.value = 0));

function step(by: number): void {
  active.value = (active.value + by + found.value.length) % found.value.length || 0;
}

function pick(position: number): void {
  const hit = found.value[position]?.hit;
  if (!hit) return;
  query.value = '';
  emit('pick', hit);
}

defineExpose({ focus: () => input.value?.focus() });
</script>

<template>
  <div class="search">
    <Search :size="14" class="sign muted" />
    <input
      ref="input"
      v-model="query"
      class="input"
      role="combobox"
      aria-label="Find on the map"
      aria-autocomplete="list"
      placeholder="Find"
      autocomplete="off"
      spellcheck="false"
      :aria-expanded="found.length > 0"
      :aria-controls="list"
      :aria-activedescendant="found.length > 0 ? `${list}-${active}` : undefined"
      @keydown.down.prevent="step(1)"
      @keydown.up.prevent="step(-1)"
      @keydown.enter.prevent="pick(active)"
      @keydown.esc="query = ''"
      @blur="query = ''"
    />
    <ul v-show="found.length > 0" :id="list" class="found menu plain-list" role="listbox" aria-label="Matches">
      <li
        v-for="({ name, note }, position) in found"
        :id="`${list}-${position}`"
        :key="position"
        class="menu-item"
        role="option"
        :aria-selected="position === active"
        :data-highlighted="position === active ? '' : undefined"
        @pointermove="active = position"
        @mousedown.prevent="pick(position)"
      >
        <span class="grow truncate">{{ inReadingOrder(name) }}</span>
        <span class="small muted">{{ note }}</span>
      </li>
    </ul>
    <p v-if="query.trim() && found.length === 0" class="found none popover muted" role="status">
      Nothing has that name. Try a part of it, or an id.
    </p>
  </div>
</template>

<style scoped>
.search {
  position: relative;
}
.sign {
  position: absolute;
  top: 8px;
  left: 9px;
  pointer-events: none;
}
.input {
  width: 104px;
  padding-left: 29px;
  border-color: var(--border);
  box-shadow: var(--shadow-small);
}
.input:focus {
  width: 260px;
}
.found {
  position: absolute;
  top: 34px;
  width: 260px;
  padding: 4px;
}
.none {
  padding: 8px 10px;
}
</style>
