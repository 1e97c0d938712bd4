<script setup lang="ts">
import { computed } from 'vue';
import type { ImportOptions } from '../../shared/import/options';
import type { ImportPreview } from '../../shared/import/preview';
import UiNotice from '../ui/UiNotice.vue';
import UiSelect from '../ui/UiSelect.vue';
import { problemsOf, remedies, UNDECIDED } from './remedies';

/** What keeps rows from being read. It goes above the other questions, which its answers may settle. */
const props = defineProps<{ preview: ImportPreview }>();
const options = defineModel<ImportOptions>({ required: true });

/** A question stays after it is answered, so that the answer can be changed. */
const asked = computed(() =>
  remedies
    .map((remedy) => ({ ...remedy, problems: problemsOf(props.preview, ...remedy.kinds) }))
    .filter(({ key, problems }) => problems.length > 0 || options.value[key] !== undefined),
);
</script>

<template>
  <UiNotice v-for="{ message } in problemsOf(preview, 'mapping')" :key="message" tone="bad">
    {{ message }} Say what the table holds, and choose above each column what it means.
  </UiNotice>
  <div v-for="{ key, label, problems, options: answers } in asked" :key class="stack">
    <UiNotice v-if="problems.length > 0" tone="bad">
      <p v-for="({ message }, at) in problems" :key="at">{{ message }}</p>
    </UiNotice>
    <UiSelect
      :label
      :options="[UNDECIDED, ...answers]"
      :model-value="options[key] ?? null"
      @update:model-value="options = { ...options, [key]: $event ?? undefined }"
    />
  </div>
</template>
