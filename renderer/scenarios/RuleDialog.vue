<script setup lang="ts">
import { computed, reactive, useId, watch } from 'vue';
import { toFailure } from '../../shared/errors';
import type { Network } from '../../shared/model/network';
import { applyRules } from '../../shared/scenario/apply';
import { comparisonWords, describeRule } from '../../shared/scenario/describe';
import { comparisons, type Rule } from '../../shared/scenario/rule';
import { selectableAttributes } from '../../shared/scenario/select';
import { useEditsStore } from '../stores/edits';
import { useWorkspaceStore } from '../stores/workspace';
import UiButton from '../ui/UiButton.vue';
import UiCheckbox from '../ui/UiCheckbox.vue';
import UiDialog from '../ui/UiDialog.vue';
import UiField from '../ui/UiField.vue';
import UiNotice from '../ui/UiNotice.vue';
import UiNumberField from '../ui/UiNumberField.vue';
import UiSelect from '../ui/UiSelect.vue';
import UiTextField from '../ui/UiTextField.vue';
import ItemPicker from './ItemPicker.vue';
import { isField, operationsFor, subjects, targetOfSubject, toDraft, toRule } from './rule-draft';
import { commonValues, describeTouched } from './rule-items';

const props = defineProps<{ rule?: Rule; position?: number }>();
const emit = defineEmits<{ close: [] }>();
const workspace = useWorkspaceStore();
const edits = useEditsStore();
const suggestionsId = useId();

/** The network as the rules ahead of this one leave it. */
function networkBefore(): Network {
  const base = workspace.baseNetwork as Network;
  if (workspace.resolved?.failure) return base;
  return applyRules(base, workspace.scenario?.rules.slice(0, props.position) ?? []).network;
}
const network = networkBefore();
const editing = props.position !== undefined;

const draft = reactive(toDraft(props.rule, network.directed));
if (!editing && draft.operation === 'multiply') draft.amount = null;

const target = computed(() => targetOfSubject(draft.subject));
const newLink = computed(() => draft.subject === 'add-link');
const operations = computed(() => operationsFor(draft.subject));
const attributes = computed(() =>
  selectableAttributes(network, target.value).map((value) => ({ value, label: value })),
);
const suggestions = computed(() => commonValues(network, target.value, draft.attribute));
const comparisonOptions = comparisons.map((value) => ({ value, label: comparisonWords[value] }));
const scopes = computed(() => [
  { value: 'all' as const, label: `Every ${target.value}` },
  { value: 'where' as const, label: `${target.value === 'node' ? 'Nodes' : 'Links'} where…` },
  { value: 'ids' as const, label: `Chosen ${target.value}s` },
]);

draft.attribute ||= attributes.value[0].value;
watch(target, () => Object.assign(draft, { ids: [], attribute: attributes.value[0].value, value: '' }));
watch(operations, (offered) => {
  if (!offered.some(({ value }) => value === draft.operation)) draft.operation = offered[0].value;
});

const built = computed(() => toRule(draft, editing ? props.rule : undefined));
const effect = computed(() => {
  if (!built.value) return null;
  try {
    const [count] = applyRules(network, [built.value]).touched;
    const text =
      count > 0
        ? `Touches ${describeTouched(built.value, count)}.`
        : `No ${target.value} matches, so it changes nothing.`;
    return { tone: count > 0 ? 'info' : 'warn', text } as const;
  } catch (error) {
    return { tone: 'bad', text: toFailure(error).message } as const;
  }
});
const complete = computed(() => !!effect.value && effect.value.tone !== 'bad');

let saving = false;
async function submit(): Promise<void> {
  const rule = built.value;
  if (!rule || !complete.value || saving) return;
  saving = true;
  const saved = await edits.changeRules(editing ? 'Edit rule' : 'Add rule', (rules) =>
    editing ? rules.map((old, position) => (position === props.position ? rule : old)) : [...rules, rule],
  );
  saving = false;
  if (!saved) return;
  workspace.dock = 'rules';
  emit('close');
}
</script>

<template>
  <UiDialog
    :title="editing ? 'Edit rule' : 'New rule'"
    :description="`It applies in “${workspace.scenario?.name}” only. The network itself stays as it is.`"
    @close="emit('close')"
  >
    <form id="rule-form" class="stack" @submit.prevent="submit">
      <UiSelect v-model="draft.subject" label="What to do" :options="subjects" />
      <ItemPicker
        v-if="newLink"
        v-model="draft.ends"
        label="Its two ends, from and to"
        :network
        target="node"
        :limit="2"
      />
      <div v-if="isField(draft.subject) || newLink" class="fields">
        <UiSelect v-model="draft.operation" :label="newLink ? 'Capacity' : 'How'" :options="operations" />
        <UiNumberField
          v-if="draft.operation !== 'unlimited'"
          v-model="draft.amount"
          :label="draft.operation === 'multiply' ? 'Factor' : 'Amount'"
          :placeholder="{ multiply: '1.4 is 40% more', add: 'Negative to subtract', set: '' }[draft.operation]"
          :min="draft.operation === 'add' ? undefined : 0"
        />
        <UiNumberField v-if="newLink" v-model="draft.unitCost" label="Unit cost" placeholder="1" :min="0" />
      </div>
      <UiCheckbox v-if="newLink" v-model="draft.oneWay" label="One way only" />
      <template v-else>
        <UiSelect v-model="draft.scope" label="Applies to" :options="scopes" />
        <ItemPicker
          v-if="draft.scope === 'ids'"
          v-model="draft.ids"
          :label="target === 'node' ? 'Nodes' : 'Links'"
          :network
          :target
        />
        <div v-else-if="draft.scope === 'where'" class="fields">
          <UiSelect v-model="draft.attribute" label="Attribute" :options="attributes" />
          <UiSelect v-model="draft.comparison" label="Comparison" :options="comparisonOptions" />
          <UiField v-slot="{ control }" label="Value">
            <input
              v-model="draft.value"
              v-bind="control"
              class="input"
              autocomplete="off"
              :list="suggestionsId"
              :placeholder="suggestions[0]"
            />
            <datalist :id="suggestionsId"><option v-for="value in suggestions" :key="value" :value /></datalist>
          </UiField>
        </div>
      </template>
      <UiTextField v-model="draft.note" label="Note" placeholder="Optional: where the figure comes from" />
      <div role="status">
        <UiNotice v-if="built && effect" :tone="effect.tone" :title="describeRule(built, network)">{{
          effect.text
        }}</UiNotice>
        <UiNotice v-else title="Not complete yet">Fill in the fields above to see what the rule touches.</UiNotice>
      </div>
    </form>
    <template #footer>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton variant="primary" type="submit" form="rule-form" :disabled="!complete">{{
        editing ? 'Save' : 'Add rule'
      }}</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.fields {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: 10px;
}
</style>
