<script setup lang="ts">
import { computed, ref, useId } from 'vue';
import { counted, formatAsTyped } from '../../shared/format';
import { linkAmounts } from '../../shared/model/fields';
import type { Network } from '../../shared/model/network';
import { settingValues } from '../../shared/model/values';
import { listNames } from '../../shared/scenario/describe';
import { announceChange } from '../actions/history';
import { namesIn } from '../../shared/item-names';
import { estimatorFor, linksWithout, namingUnit, roundEstimate, type EstimatedField } from '../project/link-estimates';
import { useEditsStore } from '../stores/edits';
import { useWorkspaceStore } from '../stores/workspace';
import UiButton from '../ui/UiButton.vue';
import UiDialog from '../ui/UiDialog.vue';
import UiNotice from '../ui/UiNotice.vue';
import UiNumberField from '../ui/UiNumberField.vue';
import UiSegments from '../ui/UiSegments.vue';
import { inReadingOrder } from '../ui/reading-order';

/** Gives a length or a unit cost to the links that have none. */
const props = defineProps<{ field: EstimatedField }>();
const emit = defineEmits<{ close: [] }>();
const edits = useEditsStore();
const form = useId();

const network = useWorkspaceStore().baseNetwork as Network;
const name = linkAmounts[props.field].label.toLowerCase();
const gaps = linksWithout(network, props.field);
const estimator = estimatorFor(network, props.field);
const measured = gaps.map((link) => estimator?.measure(link));
const canEstimate = measured.some((measure) => measure !== undefined);

const methods = [
  { value: 'estimate', label: estimator?.basis === 'length' ? 'From lengths' : 'From positions' },
  { value: 'one', label: 'One value' },
] as const;
const method = ref<'estimate' | 'one'>(canEstimate ? 'estimate' : 'one');
const factor = ref(estimator?.factor ?? null);
const oneValue = ref<number | null>(null);
const saving = ref(false);

const newUnit = computed(() => (method.value === 'estimate' ? estimator?.newUnit : undefined));
const unit = computed(() => linkAmounts[props.field].unit(network.units) ?? newUnit.value);
const cells = computed(() =>
  gaps.flatMap(({ id }, position) => {
    const measure = measured[position];
    const estimate = measure === undefined || factor.value === null ? null : roundEstimate(measure * factor.value);
    const value = method.value === 'one' ? oneValue.value : estimate;
    return value === null ? [] : { field: props.field, id, value };
  }),
);
const examples = computed(() =>
  listNames(cells.value, ({ id, value }) =>
    `${namesIn(network).link(id)} ${formatAsTyped(value)} ${unit.value ?? ''}`.trim(),
  ),
);

async function save(): Promise<void> {
  if (cells.value.length === 0 || saving.value) return;
  saving.value = true;
  const message = `Gave a ${name} to ${counted(cells.value.length, 'link')}.`;
  saving.value = await edits.editNetwork(`Fill in ${name}s`, [
    ...settingValues(cells.value),
    ...namingUnit(network, newUnit.value),
  ]);
  if (!saving.value) return;
  announceChange(message);
  emit('close');
}
</script>

<template>
  <UiDialog
    :title="`Give a ${name} to ${counted(gaps.length, 'link')}`"
    :description="`A link with no ${name} counts as its ${field === 'length' ? 'unit cost' : 'length'}, or else as 1. This changes the network, for every scenario.`"
    @close="emit('close')"
  >
    <form :id="form" class="stack" @submit.prevent="save">
      <div v-if="canEstimate"><UiSegments v-model="method" label="How" :options="methods" /></div>
      <UiNumberField
        v-if="method === 'estimate'"
        v-model="factor"
        :label="`Multiply the ${estimator?.basis} by`"
        :help="
          estimator?.likeOthers
            ? `The links that have a ${name} typically have ${formatAsTyped(estimator.factor)} times their ${estimator.basis}.`
            : 'Roads are longer than a straight line: enter +25% to add a quarter.'
        "
        factor
      />
      <UiNumberField
        v-else
        v-model="oneValue"
        :label="linkAmounts[field].label"
        :help="canEstimate ? undefined : 'The positions of their ends give nothing to go by.'"
        :min="0"
        :unit
      />
      <div role="status">
        <UiNotice v-if="cells.length > 0" :tone="cells.length < gaps.length ? 'warn' : 'info'">
          {{ inReadingOrder(examples) }}.
          <template v-if="cells.length < gaps.length">
            That leaves {{ counted(gaps.length - cells.length, 'link') }} with an end that has no position.
          </template>
        </UiNotice>
      </div>
    </form>
    <template #footer>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton type="submit" variant="primary" :form :disabled="cells.length === 0">Fill in</UiButton>
    </template>
  </UiDialog>
</template>
