<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { SiteCounts } from '../../shared/analyses/types';
import type { AnalysisSettings } from '../../shared/calls/analysis-calls';
import UiButton from '../ui/UiButton.vue';
import UiNumberField from '../ui/UiNumberField.vue';
import FormRow from './FormRow.vue';

const props = defineProps<{ answer?: SiteCounts }>();
const emit = defineEmits<{ ask: [settings: AnalysisSettings] }>();

const from = ref<number | null>(null);
const to = ref<number | null>(null);
watch(
  () => props.answer?.steps ?? [],
  (steps) => {
    from.value = steps.at(0)?.siteCount ?? null;
    to.value = steps.at(-1)?.siteCount ?? null;
  },
  { immediate: true },
);

const siteRange = computed(() =>
  from.value === null || to.value === null ? undefined : { from: from.value, to: to.value },
);
</script>

<template>
  <FormRow @submit="emit('ask', { siteRange })">
    <UiNumberField v-model="from" label="Fewest sites" :min="0" whole />
    <UiNumberField v-model="to" label="Most sites" :min="0" whole />
    <template #action>
      <UiButton type="submit" variant="primary" :disabled="!siteRange">Solve each number</UiButton>
    </template>
  </FormRow>
</template>
