<script setup lang="ts">
import { computed, onBeforeUnmount, shallowRef } from 'vue';
import type { SiteNeed } from '../../shared/comparison/site-need';
import type { Scenario } from '../../shared/project';
import type { Placement } from '../../shared/result';
import { listNames } from '../../shared/scenario/describe';
import { useLibraryStore } from '../stores/library';
import { scenarioLabel } from '../stores/scenario-label';
import UiBadge from '../ui/UiBadge.vue';
import UiSpinner from '../ui/UiSpinner.vue';
import { useTask } from '../ui/use-task';

/** Whether a site that every plan opens is really needed. Made afresh when the plans change. */
const props = defineProps<{
  site: string;
  name: string;
  plans: readonly { scenario: Scenario; placement: Placement }[];
}>();
const library = useLibraryStore();
const { running, failure, start } = useTask();

/** One for each plan. */
const needs = shallowRef<SiteNeed[] | null>(null);
let unmounted = false;
onBeforeUnmount(() => (unmounted = true));

async function check(): Promise<void> {
  const found: SiteNeed[] = [];
  for (const { scenario, placement } of props.plans) {
    const node = library.resolveScenario(scenario)?.network.nodes.find(({ id }) => id === props.site);
    const question = { scenarioId: scenario.id, site: props.site, cost: placement.cost };
    const need: SiteNeed | undefined = node?.required ? { kind: 'required' } : await start('site:need', question);
    if (!need || unmounted) return;
    found.push(need);
  }
  needs.value = found;
}

function describeNeed(need: SiteNeed, scenario: Scenario): string {
  if (need.kind === 'needed')
    return `without it, worse by at least ${library.objectiveOfScenario(scenario).format(need.extra, { round: 'down' })}`;
  const words = {
    required: 'it must stay open',
    indispensable: 'nothing fits without it',
    tie: 'a plan without it costs no more',
    unsettled: 'not settled in the time allowed',
  };
  return words[need.kind];
}

const verdict = computed(() => {
  const found = needs.value;
  if (!found) return null;
  const names = props.plans.map(({ scenario }) => scenarioLabel(scenario));
  const where = (kind: SiteNeed['kind']): string =>
    listNames(
      names.filter((_, at) => found[at].kind === kind),
      String,
      2,
    );
  const detail = found.map((need, at) => `${names[at]}: ${describeNeed(need, props.plans[at].scenario)}.`).join('\n');
  if (where('tie')) return { tone: 'warn' as const, text: `Not needed in ${where('tie')}`, detail };
  if (where('unsettled')) return { tone: undefined, text: `Not settled in ${where('unsettled')}`, detail };
  const always = found.every(({ kind }) => kind === 'required');
  return { tone: 'good' as const, text: always ? 'Required' : 'Proven: every cheapest plan opens it', detail };
});
</script>

<template>
  <UiBadge v-if="verdict" :tone="verdict.tone" :title="verdict.detail">{{ verdict.text }}</UiBadge>
  <span v-else-if="running" class="row small muted"><UiSpinner /> Solving without it…</span>
  <button v-else class="link-button small" :aria-label="`Is ${name} needed?`" :title="failure?.message" @click="check">
    {{ failure ? 'The check failed. Try again' : 'Is it needed?' }}
  </button>
</template>
