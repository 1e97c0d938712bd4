<script setup lang="ts">
import { computed } from 'vue';
import { withChoice } from '../../shared/import/choices';
import { isQuestion, type Answer, type Decision } from '../../shared/import/decision';
import type { ImportOptions } from '../../shared/import/options';
import type { ImportPreview } from '../../shared/import/preview';
import UiDisclosure from '../ui/UiDisclosure.vue';
import UiNotice from '../ui/UiNotice.vue';
import type { GivenAnswer } from './choices';
import DecisionList from './DecisionList.vue';

const props = defineProps<{ preview: ImportPreview }>();
const options = defineModel<ImportOptions>({ required: true });
const given = defineModel<GivenAnswer[]>('given', { required: true });

const standingAs = (standing: Decision['standing']): Decision[] =>
  props.preview.decisions.filter((each) => each.standing === standing);
const notable = computed(() => standingAs('notable'));
const plain = computed(() => standingAs('plain'));
const isSettled = computed(() => props.preview.problems.length === 0 && !props.preview.decisions.some(isQuestion));

function override({ text }: Decision, { label, choice }: Answer): void {
  given.value = [...given.value, { question: `Instead of “${text}”`, label, choice }];
  options.value = withChoice(options.value, choice);
}
</script>

<template>
  <UiNotice v-if="preview.warnings.length + notable.length > 0" tone="warn" title="Worth a look">
    <div class="remarks">
      <DecisionList v-if="notable.length > 0" :decisions="notable" @override="override" />
      <p v-for="({ message }, at) in preview.warnings" :key="at" class="small">{{ message }}</p>
    </div>
  </UiNotice>
  <UiNotice v-else-if="isSettled" tone="good">Every row was read, and nothing is in doubt.</UiNotice>
  <UiDisclosure v-if="plain.length > 0" title="What was worked out">
    <DecisionList :decisions="plain" @override="override" />
  </UiDisclosure>
</template>

<style scoped>
.remarks {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 6px;
  margin-top: 4px;
  overflow-wrap: anywhere;
}
</style>
