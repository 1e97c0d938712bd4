<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import {
  describeBound,
  layOutCostLoad,
  shortNameOf,
  type ChartEntry,
  type ChartMark,
} from '../../shared/comparison/cost-load-chart';
import { formatPercent } from '../../shared/format';
import type { Point } from '../../shared/map/geometry';
import { useThemeStore } from '../ui/theme';
import { isSamePick, type Comparison, type Picked } from './compared-runs';
import { useSize } from './use-size';

const FONT_SIZE = 11;

const props = defineProps<Comparison>();
const emit = defineEmits<{ toggle: [pick: Picked] }>();
const theme = useThemeStore();
const frame = useTemplateRef('frame');
const size = useSize(frame);

const ruler = document.createElement('canvas').getContext('2d')!;
ruler.font = `${FONT_SIZE}px ${theme.color('font')}`;
const plotted = computed(() => props.runs.flatMap(({ result, ...run }) => (result ? { ...run, result } : [])));
const layout = computed(() => {
  if (size.value.width === 0) return null;
  const runs = plotted.value.map(({ row, label, result }) => ({
    name: shortNameOf(label, row.parameters.epsilon),
    result,
  }));
  const textWidth = (text: string): number => ruler.measureText(text).width;
  return layOutCostLoad(runs, props.bound, {
    ...size.value,
    fontSize: FONT_SIZE,
    textWidth,
    objective: props.objective,
  });
});

const pickOf = ({ run, repair }: ChartEntry): Picked => ({ key: plotted.value[run].row.key, repair });
const pickedIn = ({ entries }: ChartMark): Picked | undefined =>
  entries.map(pickOf).find((pick) => props.picked.some((other) => isSamePick(pick, other)));
const through = (points: readonly Point[]): string => `M${points.map(({ x, y }) => `${x} ${y}`).join('L')}`;

function describeEntry({ run, repair, cost, load }: ChartEntry): string {
  const state = repair ? 'once repaired' : `at ${formatPercent(load)}`;
  return `${plotted.value[run].fullName}: ${props.objective.format(cost)} ${state}`;
}
</script>

<template>
  <div ref="frame" class="plot">
    <svg
      v-if="layout"
      v-bind="size"
      role="img"
      aria-label="Cost against peak load for each algorithm. The table above has the same figures."
    >
      <rect
        class="overloaded"
        :x="layout.fullX"
        :y="layout.area.top"
        :width="layout.area.right - layout.fullX"
        :height="layout.area.bottom - layout.area.top"
      />
      <g v-for="{ at, text } in layout.yTicks" :key="at">
        <path class="grid" :d="`M${layout.area.left} ${at}H${layout.area.right}`" />
        <text :x="layout.area.left - 6" :y="at + 4" text-anchor="end">{{ text }}</text>
      </g>
      <text v-for="{ at, text } in layout.xTicks" :key="at" :x="at" :y="layout.area.bottom + 15" text-anchor="middle">
        {{ text }}
      </text>
      <text :x="(layout.area.left + layout.area.right) / 2" :y="size.height - 4" text-anchor="middle">Peak load</text>
      <text class="warning" :x="layout.area.right" :y="10" text-anchor="end">Does not fit</text>
      <template v-if="layout.boundY !== null">
        <path class="bound" :d="`M${layout.area.left} ${layout.boundY}H${layout.fullX}`" />
        <text :x="layout.area.left + 8" :y="10">{{ describeBound(bound, objective) }}</text>
      </template>
      <path v-for="(ends, at) in layout.repairs" :key="at" class="repair-line" :d="through(ends)" />
      <path class="frontier" :d="through(layout.frontier)" />
      <template v-for="(mark, at) in layout.marks" :key="at">
        <path v-if="mark.leader" class="leader" :d="through([mark, mark.leader])" />
      </template>
      <g
        v-for="(mark, at) in layout.marks"
        :key="at"
        class="mark"
        :class="{ over: mark.entries[0].load > 1, repair: mark.entries[0].repair, picked: pickedIn(mark) }"
        @click="emit('toggle', pickedIn(mark) ?? pickOf(mark.entries[0]))"
      >
        <title>{{ mark.entries.map(describeEntry).join('\n') }}</title>
        <path v-if="mark.offScale" class="dot" :d="`M${mark.x} ${mark.y - 6}l6 6l-6 6l-6 -6z`" />
        <circle v-else class="dot" :cx="mark.x" :cy="mark.y" r="4.5" />
        <circle class="halo" :cx="mark.x" :cy="mark.y" r="8" />
        <text v-if="mark.labelBox" class="label" :x="mark.labelBox.left" :y="mark.labelBox.bottom - 3">
          {{ mark.label }}
        </text>
      </g>
    </svg>
  </div>
</template>

<style scoped>
.plot {
  position: relative;
  flex: 1;
  min-height: 0;
  margin: 8px 6px 4px 10px;
}
svg {
  position: absolute;
  fill: none;
}
text {
  fill: var(--text-muted);
  font-size: 11px;
}
.overloaded {
  fill: var(--bad-soft);
  opacity: 0.55;
}
.warning {
  fill: var(--bad);
}
.grid {
  stroke: var(--border);
}
.bound {
  stroke: var(--text-muted);
  stroke-dasharray: 5 3;
}
.frontier {
  stroke: var(--accent);
  stroke-width: 1.5;
  opacity: 0.6;
}
.repair-line {
  stroke: var(--border-strong);
  stroke-dasharray: 2 3;
}
.leader {
  stroke: var(--text-muted);
  stroke-width: 0.7;
}
.mark {
  color: var(--accent);
  cursor: pointer;
}
.over {
  color: var(--bad);
}
.dot {
  fill: currentcolor;
  stroke: currentcolor;
  stroke-width: 1.5;
}
.repair .dot {
  fill: var(--surface);
}
.halo {
  fill: transparent;
}
.picked .halo,
.mark:hover .halo {
  stroke: currentcolor;
  stroke-width: 1.5;
}
.label {
  fill: var(--text);
  paint-order: stroke;
  stroke: var(--surface);
  stroke-width: 2.5;
  stroke-linejoin: round;
}
</style>
