<script setup lang="ts">
import { computed, reactive } from 'vue';
import { formatAsTyped } from '../../shared/format';
import { choiceWithEntry, withChoice, type Entry } from '../../shared/import/choices';
import type { Answer } from '../../shared/import/decision';
import UiButton from '../ui/UiButton.vue';
import UiNumberField from '../ui/UiNumberField.vue';

const props = defineProps<{ answers: Answer[] }>();
/** The answer with its number, if it takes one, already in its label and its choice. */
const emit = defineEmits<{ answer: [answer: Answer] }>();

const typed = reactive(new Map<string, number | null>());
const withNumber = computed(() =>
  props.answers.flatMap(({ entry, ...answer }) => (entry ? [{ ...answer, entry }] : [])),
);
const plain = computed(() => props.answers.filter(({ entry }) => !entry));
/** The likeliest answer comes first, whichever kind it is. */
const groups = computed(() => (props.answers[0]?.entry ? ['numbers', 'plain'] : ['plain', 'numbers']));

/** A button sets a name apart well enough. */
const withoutQuotes = (label: string): string => label.replace(/^"([^"]*)"$/, '$1');
const countsSites = ({ kind }: Entry): boolean => kind === 'sites' || kind === 'nearest';
const leastOf = (entry: Entry): number => (countsSites(entry) || entry.kind === 'daysPerYear' ? 1 : 0);

function useNumber({ label, choice, entry }: Answer & { entry: Entry }): void {
  const value = typed.get(label);
  if (value === undefined || value === null) return;
  const { unit = '' } = entry;
  const given = /^\p{Sc}$/u.test(unit) ? unit + formatAsTyped(value) : `${formatAsTyped(value)} ${unit}`.trim();
  emit('answer', { label: `${label}: ${given}`, choice: withChoice(choice, choiceWithEntry(entry, value)) });
}
</script>

<template>
  <div class="answers">
    <template v-for="group in groups" :key="group">
      <div v-if="group === 'plain' && plain.length > 0" class="buttons row wrap">
        <UiButton v-for="(answer, at) in plain" :key="at" small @click="emit('answer', answer)">{{
          withoutQuotes(answer.label)
        }}</UiButton>
      </div>
      <form
        v-for="answer in group === 'numbers' ? withNumber : []"
        :key="answer.label"
        class="entry"
        @submit.prevent="useNumber(answer)"
      >
        <span aria-hidden="true">{{ answer.label }}</span>
        <UiNumberField
          hide-label
          :label="answer.label"
          :unit="answer.entry.unit"
          :min="leastOf(answer.entry)"
          :max="answer.entry.kind === 'daysPerYear' ? 366 : undefined"
          :whole="countsSites(answer.entry)"
          :model-value="typed.get(answer.label) ?? null"
          @update:model-value="typed.set(answer.label, $event)"
        />
        <UiButton
          small
          type="submit"
          :aria-label="`Use: ${answer.label}`"
          :disabled="typeof typed.get(answer.label) !== 'number'"
          >Use</UiButton
        >
      </form>
    </template>
  </div>
</template>

<style scoped>
.answers {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 6px;
}
.buttons {
  gap: 6px;
}
.buttons button {
  max-width: 100%;
  height: auto;
  min-height: 26px;
  text-align: left;
  white-space: normal;
}
.entry {
  --control-height: 26px;
  display: grid;
  grid-template-columns: minmax(0, 1fr) 120px auto;
  align-items: baseline;
  gap: 6px;
  font-size: 12px;
}
</style>
