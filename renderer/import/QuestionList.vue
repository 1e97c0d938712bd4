<script setup lang="ts">
import { Check } from '@lucide/vue';
import { computed } from 'vue';
import { flagsFor, withChoice, withoutChoice } from '../../shared/import/choices';
import { isQuestion, type Answer, type Decision } from '../../shared/import/decision';
import type { ImportOptions } from '../../shared/import/options';
import AnswerButtons from './AnswerButtons.vue';
import type { GivenAnswer } from './choices';
import UnsettledPlaces from './UnsettledPlaces.vue';

const props = defineProps<{ decisions: Decision[] }>();
const options = defineModel<ImportOptions>({ required: true });
const given = defineModel<GivenAnswer[]>('given', { required: true });

/** An answer that another control has since overridden is no longer shown. */
const standing = computed(() => {
  const inForce = new Set(flagsFor(options.value));
  return given.value.filter(({ choice }) => flagsFor(choice).every((flag) => inForce.has(flag)));
});
const questions = computed(() => props.decisions.filter(isQuestion));

function answer(question: string, { label, choice }: Answer): void {
  given.value = [
    ...standing.value.filter((old) => old.question !== question || old.label !== label),
    { question, label, choice },
  ];
  options.value = withChoice(options.value, choice);
}

function takeBack(taken: GivenAnswer): void {
  options.value = withoutChoice(options.value, taken.choice);
  given.value = given.value.filter((other) => other !== taken);
}
</script>

<template>
  <section
    v-for="{ topic, text, evidence, answers, places } in questions"
    :key="topic"
    class="question"
    :aria-label="text"
  >
    <h3>{{ text }}</h3>
    <p class="small muted">{{ evidence }}</p>
    <UnsettledPlaces v-if="places" :places @settle="(name, town) => answer(`Where is ${name}?`, town)" />
    <AnswerButtons :answers @answer="answer(text, $event)" />
  </section>
  <ul v-if="standing.length > 0" class="given plain-list small" aria-label="Your answers">
    <li v-for="(each, at) in standing" :key="at">
      <Check :size="14" class="tick" />
      <span
        ><span class="muted">{{ each.question }}</span> {{ each.label }}</span
      >
      <button class="link-button" :aria-label="`Change: ${each.question}`" @click="takeBack(each)">Change</button>
    </li>
  </ul>
</template>

<style scoped>
.question {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 6px;
  padding: 10px 12px;
  border: 1px solid var(--border);
  border-left: 3px solid var(--accent);
  border-radius: var(--radius);
  overflow-wrap: anywhere;
}
h3 {
  font-size: 13px;
  font-weight: 600;
}
.given {
  display: grid;
  gap: 6px;
  overflow-wrap: anywhere;
}
.given li {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr) auto;
  align-items: start;
  gap: 6px;
}
.tick {
  margin-top: 2px;
  color: var(--good);
}
</style>
