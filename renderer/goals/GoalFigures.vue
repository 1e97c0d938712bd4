<script setup lang="ts">
import { computed } from 'vue';
import { counted } from '../../shared/format';
import { hasLengths, pricedBy } from '../../shared/model/link-figures';
import { isCandidate, type Network } from '../../shared/model/network';
import type { Units } from '../../shared/model/units';
import UiNumberField from '../ui/UiNumberField.vue';
import { goalFields, type GoalDraft, type GoalField } from './goal-draft';
import { oneUnit } from './goal-words';
import { rateMeaning, rateUnit } from './rate-meaning';

interface FieldLook {
  label: string;
  unit?: string;
  help?: string;
  /** What a blank field means, where it may be blank. */
  blank?: string;
  whole?: boolean;
  min?: number;
}

const props = defineProps<{ network: Network; units: Units }>();
const draft = defineModel<GoalDraft>({ required: true });

const candidates = computed(() => props.network.nodes.filter(isCandidate).length);
const distanceUnit = computed(() => {
  if (hasLengths(props.network)) return props.units.distance;
  return pricedBy(props.network) === 'hops' ? 'links' : 'in unit cost';
});

const looks = computed((): Record<GoalField, FieldLook> => {
  const { network, units } = props;
  return {
    siteCount: {
      label: 'Number of sites',
      help: `Out of ${counted(candidates.value, 'possible site')}. Those that are always open count.`,
      whole: true,
      min: 1,
    },
    transportRate: {
      label: 'Transport rate',
      unit: rateUnit(network, units),
      help: rateMeaning(draft.value.transportRate, network, units),
    },
    reach: {
      label: 'Distance limit',
      unit: distanceUnit.value,
      help: 'From a customer to its nearest open site.',
      blank: 'None',
    },
    unmetPenalty: {
      label: 'Penalty for unmet demand',
      help: 'Without one, all demand must be met.',
      unit: `${units.money ?? ''} per ${oneUnit(units)}`.trim(),
      blank: 'None',
    },
    minSites: { label: 'At least', unit: 'sites', blank: 'Any', whole: true },
    maxSites: { label: 'At most', unit: 'sites', blank: 'Any', whole: true },
  };
});

const groups = computed(() => Object.entries(goalFields[draft.value.goal]).filter(([, fields]) => fields.length > 0));
</script>

<template>
  <div v-for="[group, fields] in groups" :key="group" class="fields" :class="group">
    <h3 v-if="group === 'optional'" class="eyebrow">Limits, if any</h3>
    <UiNumberField
      v-for="field in fields"
      :key="field"
      :model-value="draft[field]"
      :label="looks[field].label"
      :unit="looks[field].unit"
      :help="looks[field].help"
      :whole="looks[field].whole"
      :min="looks[field].min ?? 0"
      :placeholder="group === 'optional' ? looks[field].blank : undefined"
      @update:model-value="draft = { ...draft, [field]: $event }"
    />
  </div>
</template>

<style scoped>
.fields {
  display: grid;
  align-items: start;
  gap: 10px 16px;
}
.optional {
  grid-template-columns: 1fr 1fr;
}
h3 {
  margin-top: 8px;
  grid-column: 1 / -1;
}
.fields :deep(.input) {
  flex: none;
  width: 104px;
}
</style>
