<script setup lang="ts">
import { computed } from 'vue';
import type { FilledField, FillRule, ImportOptions } from '../../shared/import/options';
import type { ImportPreview } from '../../shared/import/preview';
import UiCheckbox from '../ui/UiCheckbox.vue';
import UiNotice from '../ui/UiNotice.vue';
import UiSelect from '../ui/UiSelect.vue';
import GapFill from './GapFill.vue';
import { problemsOf, UNDECIDED } from './remedies';

const FILLED: FilledField[] = ['capacity', 'demand', 'cost'];

const props = defineProps<{ preview: ImportPreview }>();
const options = defineModel<ImportOptions>({ required: true });

const gaps = computed(() =>
  FILLED.flatMap((field) => {
    const summary = props.preview.gaps[field];
    return summary && (summary.count > 0 || options.value.fill?.[field]?.length) ? [{ field, summary }] : [];
  }),
);

const unitOptions = computed(() => props.preview.unit?.choices.map((value) => ({ value, label: value })) ?? []);
const unitProblems = computed(() => problemsOf(props.preview, 'ambiguous-unit'));

function choose(changes: Record<string, unknown>): void {
  options.value = { ...options.value, ...changes };
}

const setFill = (field: FilledField, rules: FillRule[]): void =>
  choose({ fill: { ...options.value.fill, [field]: rules } });
</script>

<template>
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
    :blocking="field === 'capacity' && problemsOf(preview, 'missing-capacity').length > 0"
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
