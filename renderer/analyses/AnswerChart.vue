<script setup lang="ts">
import type { ActiveElement, ChartConfiguration } from 'chart.js';
import { computed } from 'vue';
import type { SectionChart, Subject } from '../../shared/analyses/section';
import { formatFigure, formatTick } from '../../shared/measures';
import { useThemeStore } from '../ui/theme';
import UiChart from '../ui/UiChart.vue';
import { inReadingOrder } from '../ui/reading-order';

const props = defineProps<{ chart: SectionChart }>();
const emit = defineEmits<{ pick: [subject: Subject] }>();

const LONGEST_LABEL = 26;
const MOST_DOTS = 30;

const theme = useThemeStore();
const axisTitle = (text: string): { display: true; text: string } => ({ display: true, text });
const shortened = (text: string): string =>
  text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL - 1)}…` : text;

const figure = (value: number | null): string => formatFigure(value ?? 0, props.chart);
const tick = (value: string | number): string => formatTick(Number(value));

function onClick(_: unknown, [element]: ActiveElement[]): void {
  const subject = element && props.chart.subject?.(element.index);
  if (subject) emit('pick', subject);
}

function bars({ points, yLabel }: SectionChart): ChartConfiguration<'bar'> {
  const labels = points.map(({ x }) => inReadingOrder(String(x)));
  return {
    type: 'bar',
    data: {
      labels,
      datasets: [{ label: yLabel, data: points.map(({ y }) => y), backgroundColor: theme.series[0], borderRadius: 2 }],
    },
    options: {
      indexAxis: 'y',
      onClick,
      interaction: { mode: 'index', axis: 'y', intersect: false },
      plugins: {
        legend: { display: false },
        tooltip: { callbacks: { label: ({ parsed }) => `${yLabel}: ${figure(parsed.x)}` } },
      },
      scales: {
        x: { title: axisTitle(yLabel), beginAtZero: true, ticks: { callback: tick, maxRotation: 0 } },
        y: { grid: { display: false }, ticks: { autoSkip: false, callback: (_, index) => shortened(labels[index]) } },
      },
    },
  };
}

function columns({ points, parts = [], marked, xLabel, yLabel }: SectionChart): ChartConfiguration<'bar'> {
  return {
    type: 'bar',
    data: {
      labels: points.map(({ x }, at) => (at === marked ? [String(x), 'this plan'] : String(x))),
      datasets: parts.map((label, part) => ({
        label,
        data: points.map((point) => point.parts?.[part] ?? 0),
        backgroundColor: theme.series[part],
        maxBarThickness: 56,
      })),
    },
    options: {
      onClick,
      interaction: { mode: 'index', intersect: false },
      plugins: {
        legend: { display: parts.length > 1, align: 'end' },
        tooltip: {
          callbacks: {
            title: ([{ dataIndex }]) => `${xLabel}: ${points[dataIndex].x}`,
            label: ({ dataset, parsed }) => `${dataset.label}: ${figure(parsed.y)}`,
            footer: ([{ dataIndex }]) => `${yLabel}: ${figure(points[dataIndex].y)}`,
          },
          footerColor: theme.color('surface'),
        },
      },
      scales: {
        x: { stacked: true, title: axisTitle(xLabel), grid: { display: false }, ticks: { maxRotation: 0 } },
        y: { stacked: true, title: axisTitle(yLabel), ticks: { callback: tick } },
      },
    },
  };
}

function curve({ kind, points, xLabel, yLabel }: SectionChart): ChartConfiguration<'line'> {
  const [color] = theme.series;
  const data = points.map(({ x, y }) => ({ x: Number(x), y }));
  const whole = data.every(({ x }) => Number.isInteger(x));
  return {
    type: 'line',
    data: {
      datasets: [
        {
          label: yLabel,
          data,
          stepped: kind === 'steps',
          borderColor: color,
          backgroundColor: color,
          borderWidth: 2,
          pointRadius: points.length > MOST_DOTS ? 0 : 3,
        },
      ],
    },
    options: {
      onClick,
      interaction: { mode: 'nearest', axis: 'x', intersect: false },
      plugins: {
        legend: { display: false },
        tooltip: { callbacks: { title: ([item]) => `${xLabel}: ${item.label}` } },
      },
      scales: {
        x: {
          type: 'linear',
          title: axisTitle(xLabel),
          ticks: { precision: whole ? 0 : undefined, maxRotation: 0, callback: tick },
        },
        y: { title: axisTitle(yLabel), beginAtZero: true, ticks: { callback: tick } },
      },
    },
  };
}

const config = computed(() => ({ bars, columns, line: curve, steps: curve })[props.chart.kind](props.chart));
const height = computed(() => {
  const { kind, points } = props.chart;
  return { bars: 52 + 16 * points.length, columns: 240, line: 180, steps: 180 }[kind];
});
</script>

<template>
  <figure>
    <figcaption class="eyebrow">{{ chart.title }}</figcaption>
    <UiChart :config :label="chart.title" :height />
  </figure>
</template>

<style scoped>
figure {
  min-width: 0;
}
figcaption {
  margin-bottom: 6px;
}
</style>
