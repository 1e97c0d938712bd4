<script setup lang="ts">
import { computed, ref, useId } from 'vue';
import { demandOf } from '../../shared/model/network';
import { formatAmount, formatDistance, formatMoney } from '../../shared/quantities';
import { useEditsStore } from '../stores/edits';
import { useWorkspaceStore } from '../stores/workspace';
import UiButton from '../ui/UiButton.vue';
import UiDialog from '../ui/UiDialog.vue';
import UiFacts from '../ui/UiFacts.vue';
import { unitsDraftOf, unitsEdits, unitsOf } from './units-draft';
import UnitsFields from './UnitsFields.vue';

const emit = defineEmits<{ close: [] }>();
const edits = useEditsStore();
const network = useWorkspaceStore().baseNetwork;
const form = useId();
const draft = ref(unitsDraftOf(network?.units));

const totalDemand = network?.nodes.reduce((total, node) => total + demandOf(node), 0) ?? 0;
const cost = network?.nodes.find((node) => node.cost)?.cost;
const length = network?.links.find((link) => link.length)?.length;
const samples = computed(() => {
  const units = unitsOf(draft.value);
  return [
    ['Total demand', formatAmount(totalDemand, units, { period: true })],
    ['A site’s cost', cost ? formatMoney(cost, units, { period: true }) : undefined],
    ['A link’s length', length ? formatDistance(length, units) : undefined],
  ] as const;
});

async function save(): Promise<void> {
  const changes = unitsEdits(draft.value, network?.units);
  if (changes.length === 0 || (await edits.editNetwork('Name the units', changes))) emit('close');
}
</script>

<template>
  <UiDialog title="Units" description="What this network’s figures are counted in." @close="emit('close')">
    <form :id="form" class="stack" @submit.prevent="save">
      <UnitsFields v-model="draft" />
      <UiFacts :facts="samples" />
    </form>
    <template #footer>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton type="submit" variant="primary" :form>Save</UiButton>
    </template>
  </UiDialog>
</template>
