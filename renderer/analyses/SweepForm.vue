<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { DEFAULT_SWEEP_RANGES, type SweepRange } from '../../shared/analyses/sweep';
import type { AnalysisSettings } from '../../shared/calls/analysis-calls';
import { multiply } from '../../shared/model/decimal';
import UiButton from '../ui/UiButton.vue';
import UiNumberField from '../ui/UiNumberField.vue';
import UiSelect from '../ui/UiSelect.vue';
import FormRow from './FormRow.vue';

const props = defineProps<{ settings?: AnalysisSettings }>();
const emit = defineEmits<{ ask: [settings: AnalysisSettings] }>();

const FIELDS = [
  { value: 'demand', label: 'Demand' },
  { value: 'capacity', label: 'Capacity' },
] as const;

const inPercent = ({ from, to, step }: SweepRange): Record<'from' | 'to' | 'step', number | null> => ({
  from: multiply(from, 100),
  to: multiply(to, 100),
  step: multiply(step, 100),
});

const initial = props.settings?.sweep ?? DEFAULT_SWEEP_RANGES.demand;
const field = ref(initial.field);
const percent = ref(inPercent(initial));
watch(field, (chosen) => (percent.value = inPercent(DEFAULT_SWEEP_RANGES[chosen])));

const sweep = computed<SweepRange | undefined>(() => {
  const { from, to, step } = percent.value;
  if (from === null || to === null || step === null) return undefined;
  return { field: field.value, from: multiply(from, 0.01), to: multiply(to, 0.01), step: multiply(step, 0.01) };
});
</script>

<template>
  <FormRow @submit="emit('ask', { sweep })">
    <UiSelect v-model="field" class="field-choice" label="Change" :options="FIELDS" />
    <UiNumberField v-model="percent.from" label="From (%)" :min="0" />
    <UiNumberField v-model="percent.to" label="To (%)" :min="0" />
    <UiNumberField v-model="percent.step" label="Step (%)" :min="0" />
    <template #action>
      <UiButton type="submit" variant="primary" :disabled="!sweep">Solve each step</UiButton>
    </template>
  </FormRow>
</template>

<style scoped>
form > .field-choice {
  flex: none;
  width: 104px;
}
</style>
