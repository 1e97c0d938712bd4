<script setup lang="ts">
import { Play } from '@lucide/vue';
import { computed } from 'vue';
import {
  describeCostChange,
  diffAcrossNetworks,
  shareNoNode,
  UNPROVEN_CHANGE,
  whyCostsDoNotCompare,
} from '../../shared/comparison/across-networks';
import { counted } from '../../shared/format';
import { describeRule } from '../../shared/scenario/describe';
import { describeDiff, diffRules } from '../../shared/scenario/diff';
import { describeSiteChanges, siteChanges } from '../../shared/site-changes';
import { namesIn } from '../../shared/item-names';
import { useComparisonStore } from '../stores/comparison';
import { useLibraryStore, type ResolvedInputs } from '../stores/library';
import { scenarioLabel } from '../stores/scenario-label';
import { useSolvingStore } from '../stores/solving';
import UiButton from '../ui/UiButton.vue';
import UiSpinner from '../ui/UiSpinner.vue';
import type { ScenarioPlacement } from './use-leading-placements';
import type { Network } from '../../shared/model/network';
import { inReadingOrder } from '../ui/reading-order';

const MOST_LINES = 3;

const props = defineProps<{
  line: ScenarioPlacement;
  reference: ScenarioPlacement;
  referenceInputs: ResolvedInputs | null;
}>();
const comparison = useComparisonStore();
const library = useLibraryStore();
const solving = useSolvingStore();

const scenario = computed(() => props.line.scenario);
const isReference = computed(() => scenario.value.id === props.reference.scenario.id);
const inputs = computed(() => library.resolveScenario(scenario.value));
const before = computed(() => props.referenceInputs?.network);
const after = computed(() => inputs.value?.network);
const sameNetwork = computed(() => scenario.value.networkId === props.reference.scenario.networkId);
const unrelated = computed(
  () => !sameNetwork.value && !!before.value && !!after.value && shareNoNode(before.value, after.value),
);
const dataDifferences = computed(() =>
  before.value && after.value ? describeDiff(diffAcrossNetworks(before.value, after.value), after.value.units) : null,
);

/** Over one network the rules say it best. Between two, only the data can. */
const differences = computed((): string[] => {
  const base = inputs.value?.base;
  if (!base || isReference.value) return [];
  if (unrelated.value) return ['Another network, with no node in common'];
  if (!sameNetwork.value)
    return dataDifferences.value?.length === 0 ? ['Nothing: the data is the same'] : (dataDifferences.value ?? []);
  const { added, removed } = diffRules(props.reference.scenario.rules, scenario.value.rules);
  const sentences = [
    ...added.map((rule) => describeRule(rule, base)),
    ...removed.map((rule) => `Without: ${describeRule(rule, base)}`),
  ];
  if (sentences.length > 0) return sentences;
  return dataDifferences.value?.length
    ? ['The same rules, in another order', ...dataDifferences.value]
    : ['The same rules'];
});

const change = computed(() => {
  const [from, to] = [props.reference.placement, props.line.placement];
  if (isReference.value || !from || !to || !before.value || !after.value) return null;
  const changes = siteChanges(from.sources, to.sources);
  const opened = new Set(changes.opened);
  const networkOf = (id: string): Network => (opened.has(id) ? after.value! : before.value!);
  const moves = describeSiteChanges(changes, (id) => namesIn(networkOf(id)).node(id));
  return {
    cost: describeCostChange(from.cost, to.cost, props.line.objective),
    caveat: whyCostsDoNotCompare(
      { network: before.value, objective: props.reference.objective },
      { network: after.value, objective: props.line.objective },
    ),
    moves: unrelated.value ? [] : moves.length > 0 ? moves : ['The same sites'],
  };
});

const showSideBySide = (): void => comparison.showSideBySide(props.reference.scenario.id, scenario.value.id);
</script>

<template>
  <tr :class="{ reference: isReference }">
    <th scope="row" class="scenario">{{ scenarioLabel(scenario) }}</th>
    <td class="differences small">
      <p v-for="(sentence, at) in differences.slice(0, MOST_LINES)" :key="at">{{ inReadingOrder(sentence) }}</p>
      <button v-if="differences.length > MOST_LINES" class="link-button" @click="showSideBySide">
        {{ counted(differences.length - MOST_LINES, 'more difference') }}
      </button>
    </td>
    <template v-if="line.placement">
      <td class="number">
        {{ line.objective.format(line.placement.cost) }}
        <p v-if="line.objective.kind === 'uncovered'" class="small muted">not covered</p>
        <p v-if="line.repaired" class="small muted">Repaired</p>
      </td>
      <td class="number">
        <template v-if="change">
          <button class="link-button" :title="change.caveat ?? 'See the two side by side'" @click="showSideBySide">
            {{ change.caveat ? 'Not like for like' : change.cost }}
          </button>
          <p v-if="!change.caveat && !(line.proven && reference.proven)" class="small muted" :title="UNPROVEN_CHANGE">
            Not proven
          </p>
        </template>
      </td>
      <td class="sites">
        {{ counted(line.placement.sources.length, 'site') }}
        <p v-for="move in change?.moves" :key="move" class="small muted">{{ move }}</p>
      </td>
    </template>
    <td v-else colspan="3" class="small muted">
      <span v-if="solving.activeIn(scenario.id).length > 0" class="row"><UiSpinner /> Solving…</span>
      <template v-else-if="line.hopeless">{{ line.hopeless }}</template>
      <UiButton
        v-else-if="!line.run"
        small
        :icon="Play"
        :aria-label="`Solve ${scenarioLabel(scenario)}`"
        @click="solving.solve(scenario.id)"
        >Solve</UiButton
      >
    </td>
  </tr>
</template>

<style scoped>
tr > * {
  vertical-align: baseline;
  overflow-wrap: anywhere;
}
.reference {
  background: var(--accent-soft);
}
.scenario {
  width: 19%;
}
.differences {
  width: 32%;
}
.sites {
  width: 28%;
}
</style>
