<script setup lang="ts">
import { computed, reactive, useId, watch } from 'vue';
import type { Network } from '../../shared/model/network';
import { applyRules } from '../../shared/scenario/apply';
import { comparisonWords, describeRule } from '../../shared/scenario/describe';
import { comparisons, withRuleIds, type Rule } from '../../shared/scenario/rule';
import { selectableAttributes } from '../../shared/scenario/select';
import { estimateLink } from '../project/link-estimates';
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
import {
  isTerm,
  needsWholeAmount,
  operationsFor,
  subjects,
  takesAmount,
  takesSelection,
  targetOfSubject,
  toDraft,
  toRule,
  unitOfSubject,
} from './rule-draft';
import { effectOf } from './rule-effect';
import { commonValues } from './rule-items';
import RuleValues from './RuleValues.vue';
import { inReadingOrder } from '../ui/reading-order';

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
const editedId = editing ? withRuleIds(workspace.scenario?.rules ?? [])[props.position]?.id : undefined;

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
watch(
  () => draft.subject,
  (subject, before) => {
    const offered = operations.value.map(({ value }) => value);
    if (!isTerm(subject) && !isTerm(before) && offered.includes(draft.operation)) return;
    // A term that is absent can only be set.
    draft.operation = isTerm(subject) && network.terms?.[subject] === undefined ? 'set' : offered[0];
    draft.amount = null;
  },
);
watch(
  () => draft.ends,
  ([source, end]) => {
    const estimate = end === undefined ? undefined : estimateLink(network, source, end).length;
    if (estimate?.likeOthers) draft.length = estimate.value;
  },
);

const reading = computed(() => toRule(draft, editing ? props.rule : undefined));
const built = computed(() => ('missing' in reading.value ? null : reading.value));
const effect = computed(() => built.value && effectOf(built.value, network));
const complete = computed(() => !!effect.value && effect.value.tone !== 'bad');

let saving = false;
async function submit(): Promise<void> {
  const rule = built.value;
  if (!rule || !complete.value || saving) return;
  saving = true;
  const saved = await edits.changeRules(editing ? 'Edit rule' : 'Add rule', (rules) =>
    editing ? rules.map((old) => (old.id === editedId ? { ...rule, id: old.id } : old)) : [...rules, rule],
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
      <RuleValues v-if="rule?.change.kind === 'values'" :columns="rule.change.columns" :network />
      <UiSelect v-else v-model="draft.subject" label="What to do" :options="subjects" />
      <ItemPicker
        v-if="newLink"
        v-model="draft.ends"
        label="Its two ends, from and to"
        :network
        target="node"
        :limit="2"
      />
      <div v-if="takesAmount(draft.subject)" class="fields">
        <UiSelect v-model="draft.operation" :label="newLink ? 'Capacity' : 'How'" :options="operations" />
        <UiNumberField
          v-if="draft.operation !== 'none'"
          v-model="draft.amount"
          :label="draft.operation === 'multiply' ? 'Factor' : 'Amount'"
          :placeholder="{ multiply: '1.2, or +20%', add: 'Negative to subtract', set: '' }[draft.operation]"
          :min="draft.operation === 'add' ? undefined : 0"
          :factor="draft.operation === 'multiply'"
          :whole="needsWholeAmount(draft)"
          :unit="draft.operation === 'multiply' ? undefined : unitOfSubject(draft.subject, network.units)"
        />
      </div>
      <template v-if="newLink">
        <div class="fields">
          <UiNumberField
            v-model="draft.length"
            label="Length"
            placeholder="Optional"
            :min="0"
            :unit="network.units?.distance"
          />
          <UiNumberField v-model="draft.unitCost" label="Unit cost" placeholder="Optional" :min="0" />
        </div>
        <UiCheckbox v-model="draft.oneWay" label="One way only" />
      </template>
      <template v-else-if="takesSelection(draft.subject)">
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
        <UiNotice v-if="built && effect" :tone="effect.tone" :title="inReadingOrder(describeRule(built, network))">{{
          effect.text
        }}</UiNotice>
        <UiNotice v-else-if="'missing' in reading" title="Not complete yet">{{ reading.missing }}</UiNotice>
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
