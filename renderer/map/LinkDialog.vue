<script setup lang="ts">
import { computed, ref, useId } from 'vue';
import { formatAsTyped } from '../../shared/format';
import { linkAmounts } from '../../shared/model/fields';
import type { Network, NetworkLink } from '../../shared/model/network';
import { settingValues } from '../../shared/model/values';
import { namesIn } from '../../shared/item-names';
import { estimateLink, namingUnit } from '../project/link-estimates';
import { useEditsStore } from '../stores/edits';
import { useSelectionStore } from '../stores/selection';
import UiButton from '../ui/UiButton.vue';
import UiCheckbox from '../ui/UiCheckbox.vue';
import UiDialog from '../ui/UiDialog.vue';
import UiNumberField from '../ui/UiNumberField.vue';
import { unusedId, type LinkDraft } from './drafts';
import { ruleOn } from './rule-actions';

const props = defineProps<{ draft: LinkDraft; network: Network; baseNetwork: Network }>();
const emit = defineEmits<{ close: [] }>();
const edits = useEditsStore();
const selection = useSelectionStore();
const form = useId();

const given: Partial<NetworkLink> = props.draft.kind === 'link' ? props.draft.link : {};
const { source, target } = props.draft.kind === 'link' ? props.draft.link : props.draft;
const [from, to] = [source, target].map(namesIn(props.network).node);

const capacity = ref(given.capacity ?? null);
const unlimited = ref(given.capacity === null);
const estimates = estimateLink(props.baseNetwork, source, target);
// Among links that have lengths, a new one without would count as 1.
const length = ref(given.length ?? (!given.id && estimates.length?.likeOthers ? estimates.length.value : null));
const unitCost = ref(given.unitCost ?? null);
const isEstimate = computed(() => length.value !== given.length && length.value === estimates.length?.value);
const { units } = props.baseNetwork;
const distanceUnit = units?.distance ?? estimates.length?.newUnit;
const naming = computed(() => namingUnit(props.baseNetwork, isEstimate.value ? estimates.length?.newUnit : undefined));
const oneWay = ref(given.directed ?? props.network.directed);
const asRule = ref(false);
const saving = ref(false);
const complete = computed(() => unlimited.value || capacity.value !== null);

/** A unit cost that was left alone is not set again, so that one which repeats the length still follows it. */
function correct(id: string, limit: number | null): Promise<boolean> {
  const cells = [
    { field: 'length', id, value: length.value },
    { field: 'unitCost', id, value: unitCost.value },
  ] as const;
  return edits.editNetwork(`Correct link ${from}–${to}`, [
    { kind: 'update-link', id, fields: { capacity: limit, directed: oneWay.value } },
    ...settingValues(cells.filter(({ field, value }) => value !== (given[field] ?? null))),
    ...naming.value,
  ]);
}

async function save(): Promise<void> {
  if (!complete.value || saving.value) return;
  saving.value = true;
  const fields = {
    capacity: unlimited.value ? null : capacity.value,
    ...(length.value !== null && { length: length.value }),
    ...(unitCost.value !== null && { unitCost: unitCost.value }),
    directed: oneWay.value,
  };
  const id = given.id ?? unusedId(`${source}-${target}`, props.baseNetwork.links.concat(props.network.links));
  const link = { id, source, target, ...fields };
  let saved: Promise<boolean>;
  if (given.id) saved = correct(id, fields.capacity);
  else if (asRule.value) saved = edits.addRules([ruleOn([], { kind: 'add-link', link })]);
  else saved = edits.editNetwork(`Add link ${from}–${to}`, [{ kind: 'add-link', link }, ...naming.value]);
  saving.value = await saved;
  if (!saving.value) return;
  selection.select({ links: [id] });
  emit('close');
}
</script>

<template>
  <UiDialog
    :title="`${given.id ? 'Correct the' : 'Add a'} link from ${from} to ${to}`"
    :description="asRule ? 'This becomes a rule of the scenario.' : 'This changes the network, for every scenario.'"
    size="small"
    @close="emit('close')"
  >
    <form :id="form" class="stack" @submit.prevent="save">
      <UiNumberField
        v-model="capacity"
        label="Capacity"
        :min="0"
        :unit="linkAmounts.capacity.unit(units)"
        :disabled="unlimited"
      />
      <UiCheckbox v-model="unlimited" label="Unlimited capacity" />
      <UiNumberField
        v-model="length"
        label="Length"
        placeholder="Optional"
        :help="isEstimate ? 'Estimated from the positions of its ends.' : undefined"
        :min="0"
        :unit="isEstimate ? distanceUnit : units?.distance"
      />
      <button
        v-if="estimates.length && length === null"
        type="button"
        class="offer link-button small"
        @click="length = estimates.length.value"
      >
        Use {{ formatAsTyped(estimates.length.value) }} {{ distanceUnit }}, from the positions of its ends
      </button>
      <UiNumberField
        v-model="unitCost"
        label="Unit cost"
        placeholder="Optional"
        :help="linkAmounts.unitCost.meaning"
        :min="0"
      />
      <button
        v-if="estimates.unitCost && unitCost === null"
        type="button"
        class="offer link-button small"
        @click="unitCost = estimates.unitCost.value"
      >
        Use {{ formatAsTyped(estimates.unitCost.value) }}, in line with the other links
      </button>
      <UiCheckbox v-model="oneWay" :label="`One way only, towards ${to}`" />
      <UiCheckbox v-if="!given.id" v-model="asRule" label="Only in this scenario" />
    </form>
    <template #footer>
      <span v-if="!complete" class="grow small muted">It needs a capacity.</span>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton type="submit" variant="primary" :form :disabled="!complete">{{
        given.id ? 'Save' : 'Add link'
      }}</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.offer {
  margin-top: -6px;
}
</style>
