<script setup lang="ts">
import { computed, ref, useId } from 'vue';
import type { Network, NetworkLink } from '../../shared/model/network';
import { namesIn } from '../project/item-names';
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
const unitCost = ref<number | null>(given.unitCost ?? 1);
const oneWay = ref(given.directed ?? props.network.directed);
const asRule = ref(false);
const saving = ref(false);
const complete = computed(() => (unlimited.value || capacity.value !== null) && unitCost.value !== null);

async function save(): Promise<void> {
  if (!complete.value || saving.value) return;
  saving.value = true;
  const fields = {
    capacity: unlimited.value ? null : capacity.value,
    unitCost: unitCost.value!,
    directed: oneWay.value,
  };
  const id = given.id ?? unusedId(`${source}-${target}`, props.baseNetwork.links.concat(props.network.links));
  const link = { id, source, target, ...fields };
  let saved: Promise<boolean>;
  if (given.id) saved = edits.editNetwork(`Correct link ${from}–${to}`, [{ kind: 'update-link', id, fields }]);
  else if (asRule.value) saved = edits.addRules([ruleOn([], { kind: 'add-link', link })]);
  else saved = edits.editNetwork(`Add link ${from}–${to}`, [{ kind: 'add-link', link }]);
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
      <UiNumberField v-model="capacity" label="Capacity" :min="0" :disabled="unlimited" />
      <UiCheckbox v-model="unlimited" label="Unlimited capacity" />
      <UiNumberField
        v-model="unitCost"
        label="Unit cost"
        help="Shapes the routing shown, not the choice of sites."
        :min="0"
      />
      <UiCheckbox v-model="oneWay" :label="`One way only, towards ${to}`" />
      <UiCheckbox v-if="!given.id" v-model="asRule" label="Only in this scenario" />
    </form>
    <template #footer>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton type="submit" variant="primary" :form :disabled="!complete">{{
        given.id ? 'Save' : 'Add link'
      }}</UiButton>
    </template>
  </UiDialog>
</template>
