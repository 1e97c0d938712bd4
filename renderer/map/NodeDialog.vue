<script setup lang="ts">
import { computed, ref, useId } from 'vue';
import { costOf, demandOf, isCandidate, labelOf } from '../../shared/model/network';
import { useEditsStore } from '../stores/edits';
import { useSelectionStore } from '../stores/selection';
import { useWorkspaceStore } from '../stores/workspace';
import UiButton from '../ui/UiButton.vue';
import UiCheckbox from '../ui/UiCheckbox.vue';
import UiDialog from '../ui/UiDialog.vue';
import UiNumberField from '../ui/UiNumberField.vue';
import UiTextField from '../ui/UiTextField.vue';
import { unusedId, type NodeDraft } from './drafts';

const props = defineProps<{ draft: NodeDraft }>();
const emit = defineEmits<{ close: [] }>();
const edits = useEditsStore();
const selection = useSelectionStore();
const workspace = useWorkspaceStore();
const form = useId();

const node = props.draft.kind === 'node' ? props.draft.node : { id: '' };
const name = ref(labelOf(node));
const demand = ref<number | null>(demandOf(node));
const cost = ref<number | null>(costOf(node));
const candidate = ref(isCandidate(node));
const saving = ref(false);
const complete = computed(() => name.value.trim() !== '' && demand.value !== null && cost.value !== null);

async function save(): Promise<void> {
  if (!complete.value || saving.value) return;
  saving.value = true;
  const { draft } = props;
  const label = name.value.trim();
  const fields = { label, demand: demand.value!, cost: cost.value!, candidate: candidate.value };
  const id = draft.kind === 'node' ? node.id : unusedId(label, workspace.baseNetwork?.nodes ?? []);
  const saved = await (draft.kind === 'node'
    ? edits.editNetwork(`Correct ${label}`, [{ kind: 'update-node', id, fields }])
    : edits.editNetwork(`Add ${label}`, [{ kind: 'add-node', id, fields: { ...fields, ...draft.position } }]));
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
      <UiNumberField v-model="demand" label="Demand" :min="0" />
      <UiNumberField v-model="cost" label="Site cost" :min="0" />
      <UiCheckbox v-model="candidate" label="A site may open here" />
    </form>
    <template #footer>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton type="submit" variant="primary" :form :disabled="!complete">
        {{ draft.kind === 'node' ? 'Save' : 'Add node' }}
      </UiButton>
    </template>
  </UiDialog>
</template>
