<script setup lang="ts">
import UiTextField from '../ui/UiTextField.vue';
import type { UnitsDraft } from './units-draft';

const LONGEST_NAME = 40;

const units = defineModel<UnitsDraft>({ required: true });
const fields = [
  { kind: 'amount', label: 'Demand in', example: 'pallets' },
  { kind: 'money', label: 'Money in', example: '£ or EUR' },
  { kind: 'distance', label: 'Lengths in', example: 'km or ms' },
  { kind: 'period', label: 'For each', example: 'year' },
] as const;
</script>

<template>
  <div class="units">
    <UiTextField
      v-for="{ kind, label, example } in fields"
      :key="kind"
      :model-value="units[kind]"
      :label
      :placeholder="`e.g. ${example}`"
      :maxlength="LONGEST_NAME"
      @update:model-value="units = { ...units, [kind]: $event }"
    />
  </div>
  <p class="small muted">Units name the figures in every scenario and report. Nothing is converted.</p>
</template>

<style scoped>
.units {
  display: grid;
  grid-template-columns: repeat(4, 1fr);
  gap: 8px;
}
</style>
