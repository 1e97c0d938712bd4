<script setup lang="ts">
import { computed } from 'vue';
import type { ImportFault, FaultKind } from '../../shared/import/notice';
import type { FilledField, FillRule, ImportOptions } from '../../shared/import/options';
import type { ImportPreview } from '../../shared/import/preview';
import UiCheckbox from '../ui/UiCheckbox.vue';
import UiNotice from '../ui/UiNotice.vue';
import UiSelect from '../ui/UiSelect.vue';
import GapFill from './GapFill.vue';
import { remedies } from './remedies';

const FILLED: FilledField[] = ['capacity', 'demand', 'cost'];
const UNDECIDED = { value: null, label: 'Choose…' };

const props = defineProps<{ preview: ImportPreview }>();
const options = defineModel<ImportOptions>({ required: true });

const problemsOf = (...kinds: FaultKind[]): ImportFault[] =>
  props.preview.problems.filter(({ kind }) => kinds.includes(kind));

/** A question stays after it is answered, so that the answer can be changed. */
const asked = computed(() =>
  remedies
    .map((remedy) => ({ ...remedy, problems: problemsOf(...remedy.kinds) }))
    .filter(({ key, problems }) => problems.length > 0 || options.value[key] !== undefined),
);

const gaps = computed(() =>
  FILLED.flatMap((field) => {
    const summary = props.preview.gaps[field];
    return summary && (summary.count > 0 || options.value.fill?.[field]?.length) ? [{ field, summary }] : [];
  }),
);

const unitOptions = computed(() => props.preview.unit?.choices.map((value) => ({ value, label: value })) ?? []);
const unitProblems = computed(() => problemsOf('ambiguous-unit'));

function choose(changes: Record<string, unknown>): void {
  options.value = { ...options.value, ...changes };
}

const setFill = (field: FilledField, rules: FillRule[]): void =>
  choose({ fill: { ...options.value.fill, [field]: rules } });
</script>

<template>
  <UiNotice v-for="{ message } in problemsOf('mapping')" :key="message" tone="bad">
    {{ message }} Say what the table holds, and choose above each column what it means.
  </UiNotice>

  <div v-for="{ key, label, problems, options: answers } in asked" :key class="question">
    <UiNotice v-if="problems.length > 0" tone="bad">
      <p v-for="({ message }, at) in problems" :key="at">{{ message }}</p>
    </UiNotice>
    <UiSelect
      :label
      :options="[UNDECIDED, ...answers]"
      :model-value="options[key] ?? null"
      @update:model-value="choose({ [key]: $event ?? undefined })"
    />
  </div>

  <div v-if="preview.unit" class="question">
    <UiNotice v-if="unitProblems.length > 0" tone="bad">
      <p v-for="({ message }, at) in unitProblems" :key="at">{{ message }}</p>
    </UiNotice>
    <UiSelect
      label="Unit of demands and capacities"
      help="Numbers that state no unit are taken to be in this one."
      :options="unitProblems.length > 0 ? [UNDECIDED, ...unitOptions] : unitOptions"
      :model-value="options.unit ?? (unitProblems.length > 0 ? null : preview.unit.name)"
      @update:model-value="choose({ unit: $event ?? undefined })"
    />
  </div>

  <UiCheckbox
    v-if="preview.allZero || options.fillZeros"
    label="Treat a capacity of 0 as missing"
    :model-value="options.fillZeros ?? false"
    @update:model-value="choose({ fillZeros: $event || undefined })"
  />
  <GapFill
    v-for="{ field, summary } in gaps"
    :key="field"
    :field
    :summary
    :total="summary.total"
    :unit="field === 'cost' ? undefined : preview.unit?.name"
    :blocking="field === 'capacity' && problemsOf('missing-capacity').length > 0"
    :rules="options.fill?.[field] ?? []"
    @change="setFill(field, $event)"
  />
</template>

<style scoped>
.question {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 6px;
}
</style>
