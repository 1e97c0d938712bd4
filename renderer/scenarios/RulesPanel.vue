<script setup lang="ts">
import { ArrowDown, ArrowUp, Copy, Plus, Target, Trash2 } from '@lucide/vue';
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue';
import { formatNumber } from '../../shared/format';
import { applyRules } from '../../shared/scenario/apply';
import { describeRule } from '../../shared/scenario/describe';
import { targetOf, withRuleIds, type IdentifiedRule, type Rule } from '../../shared/scenario/rule';
import { announceDeletion } from '../actions/history';
import { useDialogsStore } from '../stores/dialogs';
import { useEditsStore } from '../stores/edits';
import type { ResolvedInputs } from '../stores/library';
import { useSelectionStore } from '../stores/selection';
import { useWorkspaceStore } from '../stores/workspace';
import UiButton from '../ui/UiButton.vue';
import UiEmptyState from '../ui/UiEmptyState.vue';
import UiNotice from '../ui/UiNotice.vue';
import UiSwitch from '../ui/UiSwitch.vue';
import BaseRulesOffer from './BaseRulesOffer.vue';
import { describeTouched, itemsOfRule } from './rule-items';
import { inReadingOrder } from '../ui/reading-order';

const PAGE = 50;

const props = defineProps<{ rules: readonly Rule[]; resolved: ResolvedInputs }>();
const workspace = useWorkspaceStore();
const selection = useSelectionStore();
const dialogs = useDialogsStore();
const edits = useEditsStore();
const addButton = useTemplateRef('addButton');
const list = useTemplateRef('list');

const shown = ref(PAGE);
const lines = computed(() =>
  withRuleIds(props.rules)
    .slice(0, shown.value)
    .map((rule, position) => ({
      rule,
      sentence: inReadingOrder(describeRule(rule, props.resolved.base)),
      /** Set beside Solve, and only listed here. */
      isGoal: rule.change.kind === 'goal',
      touched: props.resolved.touched.at(position),
    })),
);

// The first rule replaces the empty state, and with it the button that had the keyboard.
let adding = false;
function add(): void {
  adding = true;
  dialogs.open({ kind: 'rule' });
}
watch(
  () => dialogs.current,
  (dialog) => {
    if (!dialog && adding) (addButton.value?.$el as HTMLElement | undefined)?.focus();
    adding &&= !!dialog;
  },
  { flush: 'post' },
);

/** By id, because an earlier click may have moved the rules by the time that this one's turn comes. */
function splice(label: string, { id }: IdentifiedRule, replace: (rule: Rule) => Rule[]): Promise<boolean> {
  return edits.changeRules(label, (rules) => rules.flatMap((rule) => (rule.id === id ? replace(rule) : [rule])));
}

const switchRule = (switched: IdentifiedRule, enabled: boolean): unknown =>
  splice(enabled ? 'Switch rule on' : 'Switch rule off', switched, (rule) => [{ ...rule, enabled }]);

async function remove(rule: IdentifiedRule, sentence: string, click: MouseEvent): Promise<void> {
  // The second half of a double click lands on the rule that has moved up.
  if (click.detail > 1) return;
  if (await splice('Delete rule', rule, () => [])) announceDeletion(`“${sentence}”`);
}

async function move({ id }: IdentifiedRule, step: -1 | 1): Promise<void> {
  let to = 0;
  await edits.changeRules('Move rule', (rules) => {
    const [moved, from] = [[...rules], rules.findIndex((rule) => rule.id === id)];
    to = from + step;
    if (rules[from] && rules[to]) [moved[from], moved[to]] = [rules[to], rules[from]];
    return moved;
  });
  await nextTick();
  // The keyboard follows the rule.
  list.value?.children[to]?.querySelector<HTMLElement>(`.${step < 0 ? 'up' : 'down'}:enabled`)?.focus();
}

function showTouched(position: number): void {
  const before = applyRules(props.resolved.base, props.rules.slice(0, position)).network;
  const items = itemsOfRule(props.rules[position], before);
  selection.select(items);
  selection.reveal(items);
}
</script>

<template>
  <div class="rules">
    <UiNotice v-if="resolved.failure" class="failure" tone="bad" title="These rules cannot be applied">
      {{ resolved.failure }} Edit that rule or switch it off.
    </UiNotice>
    <UiEmptyState v-if="rules.length === 0 && workspace.frozen" class="none" title="This run had no rules">
      Select the scenario on the left to see the rules it has now.
    </UiEmptyState>
    <UiEmptyState v-else-if="rules.length === 0" class="none" title="No rules: this is the network as it stands">
      <template v-if="edits.inBase"
        >Edit the tables to correct it for every scenario. To ask “what if?”, add a scenario.</template
      >
      <template v-else>Add a rule here, edit a cell in the tables, or right-click the map.</template>
      <template #actions><UiButton :icon="Plus" @click="add">Add a rule</UiButton></template>
    </UiEmptyState>
    <template v-else>
      <BaseRulesOffer v-if="edits.inBase && !workspace.frozen && !resolved.failure" :rules />
      <ol ref="list" class="plain-list" aria-label="Rules, in the order they apply">
        <li v-for="({ rule, sentence, isGoal, touched }, position) in lines" :key="rule.id" class="row">
          <Target v-if="isGoal && rule.enabled" :size="16" class="goal muted" />
          <UiSwitch
            v-else
            :model-value="rule.enabled"
            :label="sentence"
            hide-label
            :disabled="workspace.frozen"
            @update:model-value="switchRule(rule, $event)"
          />
          <button
            class="sentence grow truncate"
            :class="{ off: !rule.enabled }"
            :title="
              workspace.frozen
                ? sentence
                : `${sentence}. ${isGoal ? 'Change the goal beside Solve.' : 'Click to edit.'}`
            "
            :disabled="workspace.frozen || isGoal"
            @click="dialogs.open({ kind: 'rule', rule, position })"
          >
            <span class="words">{{ sentence }}</span>
            <span v-if="rule.note" class="note muted">{{ rule.note }}</span>
          </button>
          <button
            v-if="touched && targetOf(rule.change) !== 'term'"
            class="chip"
            title="Show on the map"
            @click="showTouched(position)"
          >
            {{ describeTouched(rule, touched) }}
          </button>
          <span v-else-if="touched === 0" class="nothing small">Touches nothing</span>
          <div v-if="!workspace.frozen" class="tools">
            <template v-if="!isGoal"
              ><UiButton
                class="up"
                variant="ghost"
                small
                :icon="ArrowUp"
                label="Move up"
                :disabled="position === 0"
                @click="move(rule, -1)" />
              <UiButton
                class="down"
                variant="ghost"
                small
                :icon="ArrowDown"
                label="Move down"
                :disabled="position === rules.length - 1"
                @click="move(rule, 1)" />
              <UiButton
                variant="ghost"
                small
                :icon="Copy"
                label="Duplicate rule"
                @click="splice('Duplicate rule', rule, (same) => [same, same])"
            /></template>
            <UiButton
              variant="ghost"
              small
              :icon="Trash2"
              label="Delete rule"
              @click="remove(rule, sentence, $event)"
            />
          </div>
        </li>
      </ol>
      <div class="foot row">
        <UiButton v-if="!workspace.frozen" ref="addButton" small :icon="Plus" @click="add">Add a rule</UiButton>
        <UiButton v-if="rules.length > shown" small @click="shown += PAGE"
          >Show more of the {{ formatNumber(rules.length) }}</UiButton
        >
        <span v-if="rules.length > 1" class="small muted">Rules apply from top to bottom.</span>
      </div>
    </template>
  </div>
</template>

<style scoped>
.rules {
  height: 100%;
  overflow-y: auto;
}
.none {
  min-height: 100%;
  padding: 10px;
}
.failure {
  margin: 8px;
}
li {
  gap: 10px;
  height: 36px;
  padding: 0 8px 0 16px;
  border-bottom: 1px solid var(--border);
}
.sentence {
  height: 100%;
  padding: 0;
  border: 0;
  background: none;
  text-align: left;
}
.sentence:disabled {
  color: inherit;
}
.goal {
  width: 28px;
}
.sentence:enabled {
  cursor: pointer;
}
.sentence:enabled:hover .words {
  color: var(--accent);
}
.words {
  font-weight: 500;
}
.off .words {
  color: var(--text-muted);
  text-decoration: line-through;
}
.note {
  margin-left: 10px;
}
.nothing {
  color: var(--warn);
  white-space: nowrap;
}
.chip {
  flex: none;
}
.tools {
  display: flex;
}
.foot {
  gap: 12px;
  padding: 8px 16px;
}
</style>
