<script setup lang="ts">
import type { ActiveElement, ChartConfiguration } from 'chart.js';
import { computed } from 'vue';
import type { SectionChart, Subject } from '../../shared/analyses/section';
import { useThemeStore } from '../ui/theme';
import UiChart from '../ui/UiChart.vue';

const props = defineProps<{ chart: SectionChart }>();
const emit = defineEmits<{ pick: [subject: Subject] }>();

const LONGEST_LABEL = 26;
const MOST_DOTS = 30;

const theme = useThemeStore();
const axisTitle = (text: string): { display: true; text: string } => ({ display: true, text });
const shortened = (text: string): string =>
  text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL - 1)}…` : text;

function onClick(_: unknown, [element]: ActiveElement[]): void {
  const subject = element && props.chart.subject?.(element.index);
  if (subject) emit('pick', subject);
}

function bars({ points, yLabel }: SectionChart): ChartConfiguration<'bar'> {
  const labels = points.map(({ x }) => String(x));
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
      plugins: { legend: { display: false } },
      scales: {
        x: { title: axisTitle(yLabel), beginAtZero: true },
        y: { grid: { display: false }, ticks: { autoSkip: false, callback: (_, index) => shortened(labels[index]) } },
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
        x: { type: 'linear', title: axisTitle(xLabel), ticks: { precision: whole ? 0 : undefined, maxRotation: 0 } },
        y: { title: axisTitle(yLabel), beginAtZero: true },
      },
    },
  };
}

const config = computed(() => (props.chart.kind === 'bars' ? bars(props.chart) : curve(props.chart)));
const height = computed(() => (props.chart.kind === 'bars' ? 52 + 16 * props.chart.points.length : 180));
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
