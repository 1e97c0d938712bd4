<script setup lang="ts">
import { Trophy } from '@lucide/vue';
import { computed } from 'vue';
import { formatNumber, formatPercent, formatSeconds } from '../../shared/format';
import type { ResultFigures, RunSummary } from '../../shared/project';
import { fits, isInfeasible } from '../../shared/result';
import { figuresOf, fittingCost } from '../project/run-figures';
import { useAppStore } from '../stores/app';
import { useLibraryStore } from '../stores/library';
import { useWorkspaceStore, type Variant } from '../stores/workspace';
import { toneIcons } from '../ui/tone';
import UiBadge from '../ui/UiBadge.vue';
import UiCheckbox from '../ui/UiCheckbox.vue';
import UiSpinner from '../ui/UiSpinner.vue';
import type { AlgorithmRow } from '../stores/algorithm-rows';
import { formatCost, proveStanding, shownGap, UNPROVEN } from '../../shared/verdict';

const props = defineProps<{ rows: readonly AlgorithmRow[]; selected: readonly AlgorithmRow[]; bound: number }>();
const emit = defineEmits<{ toggle: [row: AlgorithmRow] }>();
const app = useAppStore();
const library = useLibraryStore();
const workspace = useWorkspaceStore();

const lines = computed(() =>
  props.rows.map((row) => {
    const figures = row.run && figuresOf(row.run);
    const outcome = row.run && library.run(row.run)?.outcome;
    const { width, notes = [] } = outcome && !isInfeasible(outcome) ? outcome : {};
    const detail = [row.detail, width !== undefined && `width ${width}`].filter(Boolean).join(', ');
    const guarantee = figures?.guarantee ?? ['None for this input.', ...notes].join(' ');
    return { row, figures, detail, guarantee, chosen: props.selected.includes(row) };
  }),
);
const leastCost = computed(() =>
  props.rows.reduce((least, { run }) => Math.min(least, run ? fittingCost(run) : Infinity), Infinity),
);

/** For a placement that does not fit, the distance is that of its repair. */
function aboveBound(figures: ResultFigures): string {
  const cost = fits(figures) ? figures.cost : figures.repairedCost;
  const { optimal, gap } = cost === undefined ? UNPROVEN : proveStanding(cost, props.bound);
  if (optimal) return 'Optimal';
  return gap === null ? '–' : formatPercent(shownGap(gap));
}

function open(run: RunSummary, variant: Variant): void {
  workspace.view = 'plan';
  workspace.showRun(run, variant);
}

function onRowClick(event: MouseEvent, row: AlgorithmRow): void {
  if (!(event.target as Element).closest('button, label')) emit('toggle', row);
}
</script>

<template>
  <div class="scroller" tabindex="0" role="group" aria-label="Results">
    <table class="table">
      <thead>
        <tr>
          <th class="pick"><span class="visually-hidden">On the map</span></th>
          <th>Algorithm</th>
          <th class="number">Sites</th>
          <th class="number">Cost</th>
          <th class="number">Peak load</th>
          <th>Fits?</th>
          <th class="number" title="Cost after adding sites until it fits">Repaired</th>
          <th
            class="number"
            :title="`How far the placement that fits is above the best proven bound, ${formatNumber(bound)}`"
          >
            Above bound
          </th>
          <th class="number">Time</th>
          <th>Guarantee</th>
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="{ row, figures, detail, guarantee, chosen } in lines"
          :key="row.key"
          :class="{ clickable: figures, selected: chosen }"
          @click="figures && onRowClick($event, row)"
        >
          <td class="pick">
            <UiCheckbox
              v-if="figures"
              :model-value="chosen"
              :label="`Show ${app.algorithmLabel(row.algorithm)} ${row.detail} on the map`"
              hide-label
              @update:model-value="emit('toggle', row)"
            />
          </td>
          <th scope="row" class="name">
            <button v-if="row.run" class="link-button" title="Open this run" @click="open(row.run, 'own')">
              {{ app.algorithmLabel(row.algorithm) }}
            </button>
            <span v-else :class="{ muted: row.refusal }">{{ app.algorithmLabel(row.algorithm) }}</span>
            <span v-if="detail" class="detail small muted">{{ detail }}</span>
          </th>
          <template v-if="figures && row.run">
            <td class="number">{{ formatNumber(figures.siteCount) }}</td>
            <td class="number">{{ formatCost(figures.cost) }}</td>
            <td class="number" :class="{ over: !fits(figures) }">
              {{ figures.stretch === null ? '–' : formatPercent(figures.stretch) }}
            </td>
            <td>
              <UiBadge v-if="fittingCost(row.run) === leastCost && fits(figures)" tone="good" :icon="Trophy"
                >Cheapest that fits</UiBadge
              >
              <UiBadge v-else-if="fits(figures)" :icon="toneIcons.good">Fits</UiBadge>
              <UiBadge v-else tone="bad" :icon="toneIcons.warn">
                {{ figures.stretch === null ? 'No' : `No: ${formatPercent(figures.stretch - 1)} over` }}
              </UiBadge>
            </td>
            <td class="number">
              <button
                v-if="figures.repairedCost !== undefined"
                class="link-button"
                title="Open the repaired placement"
                @click="open(row.run, 'repaired')"
              >
                {{ formatNumber(figures.repairedCost) }}
              </button>
            </td>
            <td class="number">{{ aboveBound(figures) }}</td>
            <td class="number">{{ formatSeconds(figures.seconds) }}</td>
            <td class="words small muted" :class="{ truncate: !chosen }" :title="guarantee">
              {{ guarantee }}
            </td>
          </template>
          <td v-else colspan="8" class="words small muted">
            <span v-if="row.solve" class="row">
              <UiSpinner />
              <span class="truncate">{{ row.solve.progress?.message ?? 'Waiting its turn…' }}</span>
            </span>
            <template v-else-if="row.refusal"
              >{{ row.refusal.code === 'not-applicable' ? 'Does not apply' : 'No answer' }}.
              {{ row.refusal.message }}</template
            >
            <template v-else>No placement can fit.</template>
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.scroller {
  overflow: auto;
}
.table td,
.table th {
  padding: 3px 8px;
}
.table tbody tr:last-child > * {
  border-bottom: 0;
}
.table .pick {
  padding: 0 0 0 12px;
}
.name {
  white-space: nowrap;
}
.detail {
  margin-left: 6px;
  font-weight: 400;
}
.over {
  color: var(--bad);
  font-weight: 600;
}
.words {
  width: 100%;
  min-width: 150px;
  max-width: 0;
}
</style>
