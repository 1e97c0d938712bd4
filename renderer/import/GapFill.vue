<script setup lang="ts">
import { computed, reactive, ref, watch } from 'vue';
import { counted, formatNumber } from '../../shared/format';
import type { GapSummary } from '../../shared/import/preview';
import type { FilledField, FillRule } from '../../shared/import/options';
import UiBadge from '../ui/UiBadge.vue';
import UiNumberField from '../ui/UiNumberField.vue';
import UiSelect from '../ui/UiSelect.vue';

type Kind = FillRule['kind'] | 'none' | 'unlimited';

const props = defineProps<{
  field: FilledField;
  summary: GapSummary;
  total: number;
  unit?: string;
  /** The import cannot go ahead until these gaps are filled. */
  blocking: boolean;
  /** What is half typed lives here, so the control is made afresh when something else changes them. */
  rules: FillRule[];
}>();
const emit = defineEmits<{ change: [rules: FillRule[]] }>();

const TITLES: Record<FilledField, string> = { capacity: 'Capacity', demand: 'Demand', cost: 'Site cost' };
const title = TITLES[props.field];
const item = props.field === 'capacity' ? 'link' : 'node';

const [first] = props.rules;
const constantRule = props.rules.find((rule) => rule.kind === 'constant');
const kind = ref<Kind>(first?.kind === 'constant' && first.value === null ? 'unlimited' : (first?.kind ?? 'none'));
const constant = ref(constantRule?.value ?? null);
const column = ref(first?.kind === 'category' ? first.column : '');
const values = reactive(new Map<string, number | null>(first?.kind === 'category' ? first.values : []));

const category = computed(
  () => props.summary.categories.find((each) => each.column === column.value) ?? props.summary.categories[0],
);
const columnOptions = computed(() =>
  props.summary.categories.map((each) => ({ value: each.column, label: each.column })),
);

const kinds = computed(() => {
  const { median, hasModules, categories } = props.summary;
  const untouched = {
    capacity: props.blocking ? 'Choose a rule…' : 'Leave at 0',
    demand: 'Leave at 0',
    cost: 'Leave at 1',
  };
  const all: [Kind, string, boolean][] = [
    ['none', untouched[props.field], true],
    ['constant', 'One value', true],
    ['category', 'A value for each category', categories.length > 0],
    ['median', `The median of the others (${formatNumber(median ?? 0)})`, median !== undefined],
    ['module', 'The first module on offer', hasModules],
    ['unlimited', 'Unlimited', props.field === 'capacity'],
  ];
  return all
    .filter(([value, , offered]) => offered || value === kind.value)
    .map(([value, label]) => ({ value, label }));
});

const chosenRules = computed((): FillRule[] => {
  const rest: FillRule[] = constant.value === null ? [] : [{ kind: 'constant', value: constant.value }];
  if (kind.value === 'none') return [];
  if (kind.value === 'constant') return rest;
  if (kind.value === 'unlimited') return [{ kind: 'constant', value: null }];
  if (kind.value !== 'category') return [{ kind: kind.value }];
  const given = [...values].filter(([, value]) => value !== null);
  return category.value && given.length > 0
    ? [{ kind: 'category', column: category.value.column, values: given }, ...rest]
    : rest;
});
watch(
  () => JSON.stringify(chosenRules.value),
  () => emit('change', chosenRules.value),
);

const status = computed(() => {
  const { count, filled } = props.summary;
  const all = counted(props.total, item);
  return filled === count ? `${formatNumber(filled)} filled in` : `none for ${formatNumber(count - filled)} of ${all}`;
});

const tone = computed(() => {
  const { count, filled } = props.summary;
  if (props.blocking) return 'bad';
  if (filled === count) return 'good';
  return props.field !== 'cost' && count - filled === props.total ? 'warn' : undefined;
});

function chooseColumn(name: string): void {
  column.value = name;
  values.clear();
}
</script>

<template>
  <section class="gap" :aria-label="`${title} gaps`">
    <div class="row">
      <h3 class="grow">{{ title }}</h3>
      <UiBadge :tone="tone">{{ status }}</UiBadge>
    </div>
    <div class="rule">
      <UiSelect v-model="kind" hide-label :label="`Rule for a missing ${title.toLowerCase()}`" :options="kinds" />
      <UiNumberField
        v-if="kind === 'constant'"
        v-model="constant"
        hide-label
        :label="`${title} to fill in`"
        :min="0"
        :unit
      />
      <UiSelect
        v-else-if="kind === 'category' && category"
        hide-label
        :label="`Column that decides the ${title.toLowerCase()}`"
        :options="columnOptions"
        :model-value="category.column"
        @update:model-value="chooseColumn"
      />
    </div>
    <div v-if="kind === 'category' && category" :key="category.column" class="categories">
      <template v-for="{ value, count } in category.values" :key="value">
        <span class="truncate" :title="value"
          >{{ value || '(blank)' }} <span class="muted">({{ counted(count, item) }})</span></span
        >
        <UiNumberField
          hide-label
          :label="`${title} for ${value || 'blank'}`"
          :min="0"
          :unit
          :model-value="values.get(value) ?? null"
          @update:model-value="values.set(value, $event)"
        />
      </template>
      <span>Any left empty</span>
      <UiNumberField v-model="constant" hide-label :label="`${title} for any other category`" :min="0" :unit />
    </div>
  </section>
</template>

<style scoped>
.gap {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 6px;
}
h3 {
  font-size: 12px;
  font-weight: 500;
}
.rule {
  display: grid;
  grid-auto-columns: 150px;
  grid-auto-flow: column;
  grid-template-columns: minmax(0, 1fr);
  gap: 8px;
}
.categories {
  --control-height: 26px;
  display: grid;
  grid-template-columns: minmax(0, 1fr) 150px;
  align-items: baseline;
  gap: 4px 8px;
  padding-left: 10px;
}
</style>
