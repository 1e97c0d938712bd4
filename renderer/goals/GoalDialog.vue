<script setup lang="ts">
import { Play } from '@lucide/vue';
import { computed, nextTick, onMounted, ref, useId, useTemplateRef } from 'vue';
import { describeUnpriced, doubtsAboutLinks } from '../../shared/model/link-figures';
import type { Network } from '../../shared/model/network';
import { goalLabels, goalSchema, type Goal } from '../../shared/scenario/goals';
import { runCommand } from '../actions/commands';
import { offerToFill, type EstimatedField } from '../project/link-estimates';
import { useDialogsStore } from '../stores/dialogs';
import { useWorkspaceStore } from '../stores/workspace';
import UiButton from '../ui/UiButton.vue';
import UiDialog from '../ui/UiDialog.vue';
import UiDisclosure from '../ui/UiDisclosure.vue';
import UiNotice from '../ui/UiNotice.vue';
import { termsWithoutGoal } from './goal-changes';
import { draftOf, isCovering, readDraft } from './goal-draft';
import { goalSummaries } from './goal-words';
import GoalFigures from './GoalFigures.vue';
import { saveGoal, shownGoal, shownPlace } from './shown-goal';
import { unitsDraftOf, unitsEdits, unitsOf } from './units-draft';
import UnitsFields from './UnitsFields.vue';

const props = defineProps<{ suggested?: Goal }>();
const emit = defineEmits<{ close: [] }>();
const workspace = useWorkspaceStore();
const formId = useId();
const form = useTemplateRef('form');

const network = workspace.network as Network;
const place = shownPlace();
const spareRate = termsWithoutGoal(place).transportRate ?? place.base.terms?.transportRate;
const draft = ref(draftOf(shownGoal(), spareRate));
if (props.suggested) draft.value.goal = props.suggested;
const unitsDraft = ref(unitsDraftOf(network.units));
const saving = ref(false);

const units = computed(() => unitsOf(unitsDraft.value));
const choice = computed(() => readDraft(draft.value));
const fault = computed(() => ('fault' in choice.value ? choice.value.fault : null));
const unpriced = computed(() =>
  draft.value.goal === 'cheapest-sites' ? describeUnpriced({ ...network, terms: {} }) : null,
);
const doubts = computed(() =>
  'terms' in choice.value ? doubtsAboutLinks({ links: network.links, terms: choice.value.terms }) : [],
);
const scope = computed(() => {
  const name = `“${workspace.scenario?.name}”`;
  if (!place.inBase) return `This becomes a rule of ${name}.`;
  return isCovering(draft.value.goal)
    ? `This goal sets costs aside, so it becomes a rule of ${name} alone.`
    : 'This is the network’s goal, which every scenario starts from.';
});

async function save(thenSolve: boolean): Promise<void> {
  if ('fault' in choice.value || saving.value || !form.value?.reportValidity()) return;
  saving.value = true;
  const saved = await saveGoal(choice.value, unitsEdits(unitsDraft.value, network.units));
  saving.value = false;
  if (!saved) return;
  emit('close');
  if (thenSolve) runCommand('solve');
}

const offer = workspace.baseNetwork && offerToFill(workspace.baseNetwork);
async function saveAndFill(field: EstimatedField): Promise<void> {
  await save(false);
  const dialogs = useDialogsStore();
  if (!dialogs.current) dialogs.open({ kind: 'fill-links', field });
}

// The dialog would focus the first goal, which need not be the chosen one.
onMounted(async () => {
  await nextTick();
  form.value?.querySelector<HTMLElement>(props.suggested ? '.needed input' : 'input:checked')?.focus();
});
</script>

<template>
  <UiDialog title="What are you looking for?" :description="scope" size="large" @close="emit('close')">
    <form :id="formId" ref="form" class="goal-form" @submit.prevent="save(true)">
      <div class="goals" role="radiogroup" aria-label="Goal">
        <label v-for="goal in goalSchema.options" :key="goal" class="card" :class="{ chosen: goal === draft.goal }">
          <input v-model="draft.goal" type="radio" :name="formId" :value="goal" />
          <strong>{{ goalLabels[goal] }}</strong>
          <span class="small muted">{{ goalSummaries[goal] }}</span>
        </label>
      </div>
      <div class="stack">
        <UiNotice v-if="unpriced" tone="warn" title="Transport is not priced" class="small">
          {{ unpriced }}
          <button type="button" class="link-button" @click="draft.goal = 'total-cost'">Price it</button>
        </UiNotice>
        <GoalFigures v-model="draft" :network :units />
        <UiNotice v-for="doubt in doubts" :key="doubt" tone="warn" class="small"
          >{{ doubt }}
          <button v-if="offer" type="button" class="link-button" @click="saveAndFill(offer.field)">
            {{ offer.label }}
          </button></UiNotice
        >
        <UiDisclosure class="units" title="Units" :start-open="!network.units">
          <UnitsFields v-model="unitsDraft" />
        </UiDisclosure>
      </div>
    </form>
    <template #footer>
      <p class="grow muted" role="status">{{ fault }}</p>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton :disabled="!!fault" @click="save(false)">Save</UiButton>
      <UiButton type="submit" variant="primary" :icon="Play" :form="formId" :disabled="!!fault"
        >Save and solve</UiButton
      >
    </template>
  </UiDialog>
</template>

<style scoped>
/* As tall as its tallest goal, so that the list stays under the pointer. */
.goal-form {
  display: grid;
  grid-template-columns: 290px minmax(0, 1fr);
  gap: 24px;
  min-height: 420px;
}
.goals {
  display: grid;
  gap: 6px;
}
.card {
  display: grid;
  grid-template-columns: auto 1fr;
  align-content: center;
  column-gap: 9px;
  padding: 8px 12px;
  cursor: pointer;
}
.card:hover,
.card.chosen {
  border-color: var(--accent);
}
.card.chosen {
  background: var(--accent-soft);
}
.card input {
  margin: 2px 0 0;
  outline-offset: 1px;
  accent-color: var(--accent);
}
.card span {
  grid-column: 2;
}
.units {
  margin-top: auto;
}
</style>
