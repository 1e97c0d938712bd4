<script setup lang="ts">
import { computed, ref, useId } from 'vue';
import { nodeAmounts } from '../../shared/model/fields';
import { costOf, demandOf, isCandidate, labelOf, type NetworkNode } from '../../shared/model/network';
import { settingValues } from '../../shared/model/values';
import type { Town } from '../../shared/places';
import { useEditsStore } from '../stores/edits';
import { useSelectionStore } from '../stores/selection';
import { useWorkspaceStore } from '../stores/workspace';
import UiButton from '../ui/UiButton.vue';
import UiCheckbox from '../ui/UiCheckbox.vue';
import UiDialog from '../ui/UiDialog.vue';
import UiNumberField from '../ui/UiNumberField.vue';
import UiTextField from '../ui/UiTextField.vue';
import TownField from './TownField.vue';
import { unusedId, type NodeDraft } from './drafts';

const props = defineProps<{ draft: NodeDraft }>();
const emit = defineEmits<{ close: [] }>();
const edits = useEditsStore();
const selection = useSelectionStore();
const workspace = useWorkspaceStore();
const form = useId();

const node: NetworkNode = props.draft.kind === 'node' ? props.draft.node : { id: '' };
const name = ref(labelOf(node));
const demand = ref<number | null>(demandOf(node));
const cost = ref<number | null>(costOf(node));
const supply = ref(node.supply ?? null);
const handling = ref(node.handling ?? null);
const units = workspace.baseNetwork?.units;
const candidate = ref(isCandidate(node));
const town = ref<Town | null>(null);
const mayBeTown = props.draft.kind !== 'node' && !workspace.baseNetwork?.nodes.some(({ y }) => y !== undefined);
const saving = ref(false);
const missing = computed(() => {
  if (name.value.trim() === '') return 'a name';
  return demand.value === null ? 'a demand' : cost.value === null && candidate.value ? 'a site cost' : null;
});

async function save(): Promise<void> {
  if (missing.value || saving.value) return;
  saving.value = true;
  const { draft } = props;
  const label = name.value.trim();
  const fields = { label, demand: demand.value!, cost: cost.value ?? undefined, candidate: candidate.value };
  const id = draft.kind === 'node' ? node.id : unusedId(label, workspace.baseNetwork?.nodes ?? []);
  const optional = [
    { field: 'supply', id, value: supply.value },
    { field: 'handling', id, value: handling.value },
  ] as const;
  const values = settingValues(optional.filter(({ field, value }) => value !== (node[field] ?? null)));
  // A figure that was left alone is not set again: runs would go out of date, and a missing cost would become 1.
  const shown = { label: labelOf(node), demand: demandOf(node), cost: costOf(node), candidate: isCandidate(node) };
  const changed = Object.entries(fields).filter(([field, value]) => value !== shown[field as keyof typeof shown]);
  const saved = await (draft.kind === 'node'
    ? edits.editNetwork(`Correct ${label}`, [
        { kind: 'update-node', id, fields: Object.fromEntries(changed) },
        ...values,
      ])
    : edits.editNetwork(`Add ${label}`, [
        {
          kind: 'add-node',
          id,
          fields: { ...fields, ...(town.value ? { lon: town.value.lon, lat: town.value.lat } : draft.position) },
        },
        ...values,
      ]));
  saving.value = false;
  if (!saved) return;
  selection.select({ nodes: [id] });
  emit('close');
}
</script>

<template>
  <UiDialog
    :title="draft.kind === 'node' ? 'Correct this node' : 'Add a node'"
    description="This changes the network, for every scenario."
    size="small"
    @close="emit('close')"
  >
    <form :id="form" class="stack" @submit.prevent="save">
      <UiTextField v-model="name" label="Name" :maxlength="200" />
      <TownField v-if="mayBeTown" v-model="town" :name />
      <UiNumberField v-model="demand" label="Demand" :min="0" :unit="nodeAmounts.demand.unit(units)" />
      <UiCheckbox v-model="candidate" label="A site may open here" />
      <template v-if="candidate">
        <UiNumberField v-model="cost" label="Site cost" :min="0" :unit="nodeAmounts.cost.unit(units)" />
        <UiNumberField
          v-model="supply"
          label="Supply limit"
          placeholder="Unlimited"
          :min="0"
          :unit="nodeAmounts.supply.unit(units)"
        />
        <UiNumberField
          v-model="handling"
          label="Handling"
          placeholder="Optional: a cost for each unit that it gives"
          :min="0"
          :unit="nodeAmounts.handling.unit(units)"
        />
      </template>
    </form>
    <template #footer>
      <span v-if="missing" class="grow small muted">It needs {{ missing }}.</span>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton type="submit" variant="primary" :form :disabled="!!missing">
        {{ draft.kind === 'node' ? 'Save' : 'Add node' }}
      </UiButton>
    </template>
  </UiDialog>
</template>
