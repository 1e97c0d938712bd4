<script setup lang="ts">
import { computed } from 'vue';
import { useComparisonStore } from '../stores/comparison';
import { useLibraryStore } from '../stores/library';
import { scenarioLabel } from '../stores/scenario-label';
import UiSelect from '../ui/UiSelect.vue';
import DifferenceRow from './DifferenceRow.vue';
import TableCard from './TableCard.vue';
import { useLeadingPlacements } from './use-leading-placements';
import { eachPeriod } from '../../shared/quantities';

const comparison = useComparisonStore();
const library = useLibraryStore();
const leading = useLeadingPlacements();

const reference = computed(() => leading.value.find(({ scenario }) => scenario.id === comparison.reference?.id)!);
const referenceInputs = computed(() => library.resolveScenario(reference.value.scenario));
const lines = computed(() => [reference.value, ...leading.value.filter((line) => line !== reference.value)]);
const costHeading = computed(() => {
  const headings = leading.value.map(({ objective: { kind, label, units } }) =>
    kind === 'money' ? `Cost${eachPeriod(units)}` : label,
  );
  return new Set(headings).size === 1 ? headings[0] : 'Result';
});
const options = computed(() =>
  leading.value.map(({ scenario }) => ({ value: scenario.id, label: scenarioLabel(scenario) })),
);
</script>

<template>
  <TableCard
    :title="`Differences from “${scenarioLabel(reference.scenario)}”`"
    about="The cheapest plan found for each."
  >
    <template #actions>
      <span class="small muted" aria-hidden="true">Compare with</span>
      <UiSelect
        class="reference"
        :model-value="reference.scenario.id"
        label="Compare with"
        hide-label
        :options
        @update:model-value="comparison.chosenReferenceId = $event"
      />
    </template>
    <thead>
      <tr>
        <th>Scenario</th>
        <th>What differs</th>
        <th class="number">{{ costHeading }}</th>
        <th class="number">Change</th>
        <th>Sites</th>
      </tr>
    </thead>
    <tbody>
      <DifferenceRow v-for="line in lines" :key="line.scenario.id" :line :reference :reference-inputs />
    </tbody>
  </TableCard>
</template>

<style scoped>
.reference {
  max-width: 200px;
}
</style>
