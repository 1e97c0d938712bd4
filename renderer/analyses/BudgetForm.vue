<script setup lang="ts">
import { ref } from 'vue';
import type { AnalysisSettings } from '../../shared/calls/analysis-calls';
import UiButton from '../ui/UiButton.vue';
import UiNumberField from '../ui/UiNumberField.vue';
import FormRow from './FormRow.vue';

const props = defineProps<{ settings?: AnalysisSettings; unit?: string }>();
const emit = defineEmits<{ ask: [settings: AnalysisSettings] }>();

const budget = ref(props.settings?.budget ?? null);
const siteCount = ref(props.settings?.siteCount ?? null);
</script>

<template>
  <FormRow @submit="emit('ask', { budget: budget ?? undefined, siteCount: siteCount ?? undefined })">
    <UiNumberField v-model="budget" :label="unit ? `Budget (${unit})` : 'Budget'" :min="0" />
    <UiNumberField v-model="siteCount" label="Number of sites" :min="0" whole />
    <template #action>
      <UiButton type="submit" variant="primary" :disabled="budget === null && siteCount === null">
        Find the best placement
      </UiButton>
    </template>
  </FormRow>
</template>
