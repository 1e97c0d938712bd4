<script setup lang="ts">
import { computed, reactive, ref } from 'vue';
import { counted } from '../../shared/format';
import type { Answer, UnsettledPlace } from '../../shared/import/decision';
import { GAZETTEER_CREDIT } from '../../shared/places';
import UiButton from '../ui/UiButton.vue';

const STEP = 5;

const props = defineProps<{ places: UnsettledPlace[] }>();
const emit = defineEmits<{ settle: [name: string, answer: Answer] }>();

const typed = reactive(new Map<string, string>());
const most = ref(STEP);
const shown = computed(() => props.places.slice(0, most.value));

function useTyped(name: string): void {
  const at = typed.get(name)?.trim();
  if (at) emit('settle', name, { label: at, choice: { places: [{ name, at }] } });
}
</script>

<template>
  <ul class="places plain-list">
    <li v-for="{ name, suggestions } in shown" :key="name">
      <strong>{{ name }}</strong>
      <span v-if="suggestions.length === 0" class="muted"> was not found</span>
      <div class="choices row wrap">
        <UiButton v-for="(town, at) in suggestions" :key="at" small @click="emit('settle', name, town)">{{
          town.label
        }}</UiButton>
        <input
          class="input grow"
          placeholder="Another town, or latitude, longitude"
          :aria-label="`Where ${name} is`"
          :value="typed.get(name)"
          @input="typed.set(name, ($event.target as HTMLInputElement).value)"
          @keydown.enter="useTyped(name)"
        />
        <UiButton v-if="typed.get(name)?.trim()" small @click="useTyped(name)">Use</UiButton>
      </div>
    </li>
  </ul>
  <p class="row small muted">
    <button v-if="places.length > most" class="link-button" @click="most += 4 * STEP">
      Show {{ counted(places.length - most, 'more place') }}
    </button>
    <span class="grow credit">{{ GAZETTEER_CREDIT }}</span>
  </p>
</template>

<style scoped>
.places {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 8px;
  font-size: 12px;
}
.choices {
  --control-height: 26px;
  gap: 4px;
  margin-top: 3px;
}
.choices input {
  flex-basis: 210px;
  width: auto;
}
.credit {
  text-align: right;
}
</style>
