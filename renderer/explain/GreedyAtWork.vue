<script setup lang="ts">
import { ChevronFirst, ChevronLast, ChevronLeft, ChevronRight, Pause, Play } from '@lucide/vue';
import { computed, onBeforeUnmount, ref, useTemplateRef, watch } from 'vue';
import type { GreedyExplanation } from '../../shared/explain/explanation';
import { GreedySteps } from '../../shared/explain/greedy-steps';
import { counted, formatNumber } from '../../shared/format';
import { useThemeStore } from '../ui/theme';
import UiBadge from '../ui/UiBadge.vue';
import UiButton from '../ui/UiButton.vue';
import type { ExplainedRun, KeyedLayer } from './explained-run';
import ExplanationLayout from './ExplanationLayout.vue';
import { onNodePicked } from './use-picked-node';
import { formatAmount, formatMoney } from '../../shared/quantities';

const PAGE = 50;
/** A short order is played a site at a time. A long one takes about `whole`, at several sites to a frame if need be. */
const PLAY_MS = { slowest: 1100, fastest: 120, whole: 20_000 };

const props = defineProps<{ run: ExplainedRun; explanation: GreedyExplanation }>();
const theme = useThemeStore();
const list = useTemplateRef('list');

const story = computed(
  () => new GreedySteps(props.explanation, props.run.network, props.run.result.sources, props.run.objective),
);
const count = computed(() => story.value.steps.length);
/** After the last opening comes one more step, for the closing. */
const last = computed(() => count.value + 1);
const step = ref(Math.min(1, count.value));
const atEnd = computed(() => step.value === last.value);
const units = computed(() => props.run.objective.units);

const pageStart = computed(() => PAGE * Math.floor(Math.max(0, Math.min(step.value, count.value) - 1) / PAGE));
const page = computed(() =>
  story.value.steps
    .slice(pageStart.value, pageStart.value + PAGE)
    .map((opening, at) => ({ ...opening, number: pageStart.value + at + 1 })),
);

const sources = computed(() =>
  atEnd.value ? props.run.result.sources : story.value.steps.slice(0, step.value).map(({ site }) => site),
);

const layers = computed((): KeyedLayer[] => {
  const { steps, closed, nodeIndex } = story.value;
  const indices = (openings: readonly { site: string }[]): number[] =>
    openings.flatMap(({ site }) => nodeIndex.get(site) ?? []);
  if (atEnd.value)
    return [{ kind: 'cross', items: indices(closed), color: theme.color('bad'), label: 'Closed at the end' }];
  const justOpened = step.value > 0 ? [steps[step.value - 1]] : [];
  const short = new Set(story.value.nodesShortAfter(step.value));
  const won = new Set(story.value.nodesWonAt(step.value));
  const shade = (items: number[], color: string, label: string): KeyedLayer => ({
    kind: 'shade',
    items,
    color: theme.color(color),
    label,
  });
  const untouched = [...short].filter((node) => !won.has(node));
  const partlyMet = [...won].filter((node) => short.has(node));
  const met = [...won].filter((node) => !short.has(node));
  return [
    shade(untouched, 'series-2', 'Still short'),
    shade(partlyMet, 'series-3', 'Gets a part now'),
    shade(met, 'series-1', 'Met now'),
    { kind: 'ring', items: indices(justOpened), color: theme.color('series-1'), label: 'Opens now' },
  ];
});

const timer = ref<ReturnType<typeof setInterval>>();

function pause(): void {
  clearInterval(timer.value);
  timer.value = undefined;
}

function play(): void {
  const interval = Math.max(PLAY_MS.fastest, Math.min(PLAY_MS.slowest, PLAY_MS.whole / last.value));
  const stride = Math.max(1, Math.round((last.value * interval) / PLAY_MS.whole));
  if (atEnd.value) step.value = 0;
  timer.value = setInterval(() => {
    step.value = Math.min(last.value, step.value + stride);
    if (atEnd.value) pause();
  }, interval);
}

function goTo(wanted: number): void {
  pause();
  step.value = Math.max(0, Math.min(last.value, wanted));
}

onNodePicked(
  () => story.value.nodeIndex,
  (node) => {
    const found = story.value.stepOf(node);
    if (found !== null) goTo(found);
  },
);
watch(step, () => list.value?.querySelector('.selected')?.scrollIntoView({ block: 'nearest' }), { flush: 'post' });
onBeforeUnmount(pause);
</script>

<template>
  <ExplanationLayout :run :sources :layers :with-flow="!explanation.won">
    <div class="part stack player">
      <div class="row">
        <UiButton small variant="primary" :icon="timer ? Pause : Play" @click="timer ? pause() : play()">
          {{ timer ? 'Pause' : 'Play' }}
        </UiButton>
        <span class="row buttons">
          <UiButton small variant="ghost" :icon="ChevronFirst" label="To the start" @click="goTo(0)" />
          <UiButton small variant="ghost" :icon="ChevronLeft" label="Previous step" @click="goTo(step - 1)" />
          <UiButton small variant="ghost" :icon="ChevronRight" label="Next step" @click="goTo(step + 1)" />
          <UiButton small variant="ghost" :icon="ChevronLast" label="To the end" @click="goTo(last)" />
        </span>
        <input
          class="grow"
          type="range"
          aria-label="Step"
          :max="last"
          :value="step"
          @input="goTo(($event.target as HTMLInputElement).valueAsNumber)"
        />
      </div>
      <p class="words" role="status">
        <strong>{{
          atEnd ? 'At the end.' : step === 0 ? 'At the start.' : `Site ${formatNumber(step)} of ${formatNumber(count)}.`
        }}</strong>
        {{ atEnd ? story.describeEnd() : story.describe(step) }}
      </p>
    </div>
    <div ref="list" class="list" tabindex="0" role="group" aria-label="Order of opening">
      <table class="table small">
        <thead>
          <tr>
            <th class="number">#</th>
            <th>Site</th>
            <th v-if="story.pricesSites" class="number">Site cost</th>
            <th class="number">
              Demand won<span v-if="units?.amount" class="unit">{{ units.amount }}</span>
            </th>
            <th v-if="story.hasSavings" class="number">Saving</th>
            <th class="number">
              Still unmet<span v-if="units?.amount" class="unit">{{ units.amount }}</span>
            </th>
          </tr>
        </thead>
        <tbody>
          <tr
            v-for="opening in page"
            :key="opening.number"
            class="clickable"
            :class="{ selected: opening.number === step, muted: opening.number > step }"
            @click="goTo(opening.number)"
          >
            <td class="number">{{ formatNumber(opening.number) }}</td>
            <th scope="row">
              {{ opening.name }}
              <UiBadge v-if="opening.closed" tone="warn" title="Closed at the end">Later closed</UiBadge>
              <UiBadge v-else-if="opening.required">Required</UiBadge>
            </th>
            <td v-if="story.pricesSites" class="number">{{ formatMoney(opening.cost, units) }}</td>
            <td class="number">{{ formatAmount(opening.gain) }}</td>
            <td v-if="story.hasSavings" class="number">
              {{ opening.saving === undefined ? '–' : run.objective.format(opening.saving) }}
            </td>
            <td class="number unmet" :style="{ '--share': `${(100 * opening.unmet) / (story.totalDemand || 1)}%` }">
              {{ formatAmount(opening.unmet) }}
            </td>
          </tr>
        </tbody>
      </table>
      <button v-if="count > pageStart + PAGE" class="link-button more small" @click="goTo(pageStart + PAGE + 1)">
        {{ counted(count - pageStart - PAGE, 'later site') }}
      </button>
    </div>
  </ExplanationLayout>
</template>

<style scoped>
.player {
  gap: 6px;
}
.buttons {
  gap: 0;
}
input {
  accent-color: var(--accent);
}
.words {
  min-height: 38px;
}
.list {
  flex: 1;
  min-height: 120px;
  overflow: auto;
}
.table th,
.table td {
  padding: 4px 5px;
}
.table thead th {
  white-space: normal;
}
.table tr > :last-child {
  padding-right: 10px;
}
tbody tr {
  scroll-margin-top: 30px;
}
.unmet {
  background: linear-gradient(to left, var(--warn-soft) var(--share), transparent var(--share));
}
.unit {
  display: block;
  font-weight: 400;
}
.more {
  margin: 8px 12px;
}
</style>
