<script setup lang="ts">
import { shallowRef, watch } from 'vue';
import { describeTown, GAZETTEER_CREDIT, type Town } from '../../shared/places';
import UiButton from '../ui/UiButton.vue';
import { useTask } from '../ui/use-task';

const SHORTEST_NAME = 3;

/** Offers the towns that a new node's name may mean. */
const props = defineProps<{ name: string }>();
const chosen = defineModel<Town | null>({ required: true });

const search = useTask();
const towns = shallowRef<Town[]>([]);

watch(
  () => props.name.trim(),
  async (name) => {
    if (chosen.value) return;
    towns.value = name.length < SHORTEST_NAME ? [] : ((await search.start('places:find', { name })) ?? towns.value);
  },
  { immediate: true },
);
</script>

<template>
  <p v-if="chosen" class="small">
    At {{ describeTown(chosen) }}.
    <button type="button" class="link-button" @click="chosen = null">Put it where I clicked</button>
  </p>
  <div v-else-if="towns.length > 0" class="towns row wrap small" role="group" aria-label="Towns of this name">
    <span class="muted" :title="GAZETTEER_CREDIT">Put it at</span>
    <UiButton v-for="(town, at) in towns" :key="at" small @click="chosen = town">{{ describeTown(town) }}</UiButton>
  </div>
</template>

<style scoped>
.towns {
  gap: 4px;
}
</style>
