<script setup lang="ts">
import { Footprints, TriangleAlert, Trophy } from '@lucide/vue';
import { computed, useTemplateRef } from 'vue';
import { showsItsWorking } from '../../shared/explain/words';
import { counted, formatNumber, formatPercent, formatSeconds } from '../../shared/format';
import { hasLimitedLinks } from '../../shared/model/link-figures';
import type { RunSummary } from '../../shared/project';
import { fits, type Result } from '../../shared/result';
import { describeVerdict } from '../../shared/verdict';
import { useComparisonStore } from '../stores/comparison';
import { useWorkspaceStore, type Variant } from '../stores/workspace';
import UiButton from '../ui/UiButton.vue';
import UiCheckbox from '../ui/UiCheckbox.vue';
import UiSpinner from '../ui/UiSpinner.vue';
import type { ComparedRun, Comparison, Picked } from './compared-runs';
import { useSize } from './use-size';

/** In pixels. Below this, the number of sites and their cost move to the line under a selected row. */
const ROOM_FOR_ALL_COLUMNS = 1020;

const props = defineProps<Comparison>();
const emit = defineEmits<{ toggle: [pick: Picked] }>();
const comparison = useComparisonStore();
const workspace = useWorkspaceStore();

const size = useSize(useTemplateRef('scroller'));
const results = computed(() => props.runs.flatMap(({ result }) => result ?? []));
const leastCost = computed(() =>
  Math.min(...results.value.map((result) => (fits(result) ? result.cost : (result.repaired?.cost ?? Infinity)))),
);
/** Under terms the cost is a total, of which the paper's algorithms weigh only this part. */
const hasSiteCost = computed(
  () => props.objective.kind === 'money' && results.value.some(({ costs, cost }) => costs && costs.sites !== cost),
);
const hasLoads = computed(() => !workspace.network || hasLimitedLinks(workspace.network));
const showsRepairs = computed(() => results.value.some(({ repaired }) => repaired));
const compact = computed(() => showsRepairs.value && size.value.width < ROOM_FOR_ALL_COLUMNS);
const showsSiteCost = computed(() => hasSiteCost.value && !compact.value);
const foundColumns = computed(() => (compact.value ? 3 : showsSiteCost.value ? 5 : 4));
const repairColumns = computed(() => (showsRepairs.value ? (compact.value ? 2 : 3) : 0));
/** The two promises and the time too. */
const figureColumns = computed(() => 3 + foundColumns.value + repairColumns.value);
const aboveBoundHelp = computed(() =>
  props.bound > 0
    ? `How far above the proven bound, ${props.objective.format(props.bound, { round: 'down' })}`
    : 'No run has proven a bound',
);

const formatCost = (cost: number | null): string => (cost === null ? 'Not priced' : props.objective.format(cost));
const pickOf = ({ row }: ComparedRun): Picked | undefined => props.picked.find(({ key }) => key === row.key);

function remarksOn(result: Result): string {
  const verdict = fits(result) ? [] : [`${describeVerdict(result)}.`];
  const width = result.width === undefined ? [] : [`Width ${result.width}.`];
  const siteCost = hasSiteCost.value && result.costs ? `, for ${formatCost(result.costs.sites)}` : '';
  const repaired = result.repaired ? `; ${formatNumber(result.repaired.sources.length)} once repaired` : '';
  const sites = compact.value ? [`${counted(result.sources.length, 'site')}${siteCost}${repaired}.`] : [];
  return [
    ...sites,
    ...verdict,
    result.guarantee ?? 'No guarantee on this input.',
    ...(result.notes ?? []),
    ...width,
  ].join(' ');
}

function open(run: RunSummary, variant: Variant): void {
  workspace.view = 'plan';
  workspace.showRun(run, variant);
}

function toggleRow(run: ComparedRun): void {
  emit('toggle', pickOf(run) ?? { key: run.row.key, repair: false });
}

function onRowClick(event: MouseEvent, run: ComparedRun): void {
  if (run.result && !(event.target as Element).closest('button, label')) toggleRow(run);
}
</script>

<template>
  <div ref="scroller" class="scroller" tabindex="0" role="group" aria-label="Results">
    <table class="table" :class="{ compact }">
      <thead>
        <tr class="groups">
          <td colspan="2" />
          <th colspan="2" scope="colgroup" class="first">Promised</th>
          <th :colspan="foundColumns" scope="colgroup" class="first">As found</th>
          <th v-if="showsRepairs" :colspan="repairColumns" scope="colgroup" class="first">Repaired to fit</th>
          <td colspan="2" class="first" />
        </tr>
        <tr>
          <th class="pick"><span class="visually-hidden">On the map</span></th>
          <th>Algorithm</th>
          <th class="number first">Cost</th>
          <th class="number">Load</th>
          <th class="number first">Peak load</th>
          <th v-if="!compact" class="number">Sites</th>
          <th v-if="showsSiteCost" class="number">Site cost</th>
          <th class="number">{{ objective.label }}</th>
          <th class="number above" :title="aboveBoundHelp">Above bound</th>
          <template v-if="showsRepairs">
            <th v-if="!compact" class="number first">Sites</th>
            <th class="number" :class="{ first: compact }">{{ objective.label }}</th>
            <th class="number above" :title="aboveBoundHelp">Above bound</th>
          </template>
          <th class="number first">Time</th>
          <th><span class="visually-hidden">How it decided</span></th>
        </tr>
      </thead>
      <tbody>
        <template v-for="run in runs" :key="run.row.key">
          <tr :class="{ clickable: run.result, selected: pickOf(run) }" @click="onRowClick($event, run)">
            <td class="pick">
              <UiCheckbox
                v-if="run.result"
                :model-value="!!pickOf(run)"
                :label="`Show ${run.fullName} on the map`"
                hide-label
                @update:model-value="toggleRow(run)"
              />
            </td>
            <th scope="row" class="name">
              <button v-if="run.row.run" class="link-button" title="Open this run" @click="open(run.row.run, 'own')">
                {{ run.label }}
              </button>
              <span v-else :class="{ muted: run.row.refusal }">{{ run.label }}</span>
              {{ ' ' }}
              <span class="detail small muted">{{ run.row.detail.replace('epsilon', 'ε') }}</span>
            </th>
            <template v-if="run.result && run.row.run">
              <td class="number first small muted">{{ run.promised?.cost }}</td>
              <td class="number small muted">{{ run.promised?.load }}</td>
              <td class="number first" :class="{ over: !fits(run.result) }">
                <TriangleAlert v-if="!fits(run.result)" :size="12" aria-hidden="true" />
                {{ run.result.stretch === null || !hasLoads ? '–' : formatPercent(run.result.stretch) }}
              </td>
              <td v-if="!compact" class="number">{{ formatNumber(run.result.sources.length) }}</td>
              <td v-if="showsSiteCost" class="number">{{ formatCost(run.result.costs?.sites ?? null) }}</td>
              <td class="number">
                <span
                  v-if="fits(run.result) && run.result.cost === leastCost"
                  class="cheapest"
                  title="Cheapest that fits"
                >
                  <Trophy :size="12" aria-hidden="true" /> {{ formatCost(leastCost) }}
                  <span class="visually-hidden">Cheapest that fits</span>
                </span>
                <template v-else>{{ formatCost(run.result.cost) }}</template>
              </td>
              <td v-if="fits(run.result)" class="number">{{ run.aboveBound.own || '–' }}</td>
              <td v-else class="number small over">Does not fit</td>
              <template v-if="run.result.repaired">
                <td v-if="!compact" class="number first">{{ formatNumber(run.result.repaired.sources.length) }}</td>
                <td class="number" :class="{ first: compact }">
                  <button
                    class="link-button"
                    :class="{ cheapest: run.result.repaired.cost === leastCost }"
                    title="Open the repaired placement"
                    @click="open(run.row.run, 'repaired')"
                  >
                    <Trophy
                      v-if="run.result.repaired.cost === leastCost"
                      :size="12"
                      role="img"
                      aria-label="Cheapest that fits"
                    />
                    {{ formatCost(run.result.repaired.cost) }}
                  </button>
                </td>
                <td class="number">{{ run.aboveBound.repaired || '–' }}</td>
              </template>
              <td v-else-if="showsRepairs" :colspan="repairColumns" class="first" />
              <td class="number first">
                {{ formatSeconds(run.result.seconds) }}
                <button v-if="run.ranOut" class="link-button longer small" @click="comparison.giveLonger(run.row)">
                  Give it longer
                </button>
              </td>
              <td class="action">
                <UiButton
                  v-if="showsItsWorking(run.row.algorithm)"
                  small
                  variant="ghost"
                  :icon="Footprints"
                  :label="`See how ${run.fullName} decided`"
                  @click="comparison.explain(run.row.run)"
                />
              </td>
            </template>
            <td v-else :colspan="figureColumns + 1" class="words first small muted">
              <span v-if="run.row.solve" class="row">
                <UiSpinner />
                <span class="truncate">{{ run.row.solve.progress?.message ?? 'Waiting its turn…' }}</span>
              </span>
              <template v-else-if="run.row.refusal">
                {{ run.row.refusal.code === 'not-applicable' ? 'Does not apply' : 'No answer' }}.
                {{ run.row.refusal.message }}
                <button v-if="run.ranOut" class="link-button" @click="comparison.giveLonger(run.row)">
                  Give it longer
                </button>
              </template>
              <template v-else-if="run.row.run && 'infeasible' in run.row.run.figures">No placement can fit.</template>
            </td>
          </tr>
          <tr v-if="run.result && pickOf(run)" class="selected">
            <td />
            <td :colspan="figureColumns + 2" class="words small muted">{{ remarksOn(run.result) }}</td>
          </tr>
        </template>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.scroller {
  position: relative;
  overflow-x: auto;
}
.table td,
.table th {
  padding: 2px 6px;
}
.table.compact td,
.table.compact th {
  padding-inline: 4px;
  font-size: 12px;
}
.table.compact thead .above {
  white-space: normal;
}
.table.compact .pick {
  padding-left: 8px;
}
.table tbody tr {
  height: 29px;
}
.table thead th {
  position: static;
}
.table .groups > * {
  padding-bottom: 0;
  border-bottom: 0;
  background: var(--surface-sunken);
  color: var(--text);
  text-align: center;
}
.table .first {
  border-left: 1px solid var(--border);
}
.table tbody tr:last-child > * {
  border-bottom: 0;
}
.table .pick {
  width: 28px;
  padding: 0 0 0 12px;
}
.table .action {
  width: 32px;
  padding: 0 4px 0 0;
}
.detail {
  font-weight: 400;
  white-space: nowrap;
}
.over {
  color: var(--bad);
  font-weight: 600;
}
.cheapest {
  color: var(--good);
  font-weight: 600;
}
td svg {
  vertical-align: -1px;
}
.longer {
  display: block;
  margin-left: auto;
}
.words {
  max-width: 0;
}
</style>
