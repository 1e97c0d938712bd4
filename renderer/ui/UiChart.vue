<script setup lang="ts">
import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  ScatterController,
  Tooltip,
  type ChartConfiguration,
} from 'chart.js';
import { onBeforeUnmount, onMounted, useTemplateRef, watch } from 'vue';
import { useThemeStore } from './theme';

Chart.register(BarController, LineController, ScatterController, BarElement, LineElement, PointElement);
Chart.register(CategoryScale, LinearScale, Filler, Legend, Tooltip);

/** `config` must be plain data, as a `computed` gives it. `label` says what the chart shows, for screen readers. */
const props = defineProps<{
  config: ChartConfiguration<'line'> | ChartConfiguration<'bar'> | ChartConfiguration<'scatter'> | ChartConfiguration;
  label: string;
  /** In pixels; without it the chart fills its parent. */
  height?: number;
}>();

const theme = useThemeStore();
const canvas = useTemplateRef('canvas');
let chart: Chart | undefined;

function applyTheme(): void {
  const { defaults } = Chart;
  Object.assign(defaults, {
    animation: false,
    maintainAspectRatio: false,
    locale: 'en',
    color: theme.color('text-muted'),
  });
  Object.assign(defaults.font, { family: theme.color('font'), size: 11 });
  defaults.borderColor = theme.color('border');
  Object.assign(defaults.plugins.legend.labels, { usePointStyle: true, boxWidth: 7, boxHeight: 7 });
  Object.assign(defaults.plugins.tooltip, {
    backgroundColor: theme.color('text'),
    titleColor: theme.color('surface'),
    bodyColor: theme.color('surface'),
    displayColors: false,
    padding: 8,
  });
}

/** A copy, because chart.js writes the defaults of the moment, and so the theme, into the options that it is given. */
function freshConfig(): ChartConfiguration {
  const config = props.config as ChartConfiguration;
  return { ...config, options: { ...config.options } };
}

function create(): void {
  chart?.destroy();
  applyTheme();
  if (canvas.value) chart = new Chart(canvas.value, freshConfig());
}

function update(): void {
  if (!chart) return;
  const { data, options } = freshConfig();
  Object.assign(chart, { data, options }).update();
}

onMounted(create);
watch([() => theme.name, () => props.config.type], create, { flush: 'post' });
watch(() => props.config, update);
onBeforeUnmount(() => chart?.destroy());
</script>

<template>
  <div class="chart" :style="{ height: height ? `${height}px` : '100%' }">
    <canvas ref="canvas" role="img" :aria-label="label" />
  </div>
</template>

<style scoped>
.chart {
  position: relative;
  min-width: 0;
  min-height: 0;
}
canvas {
  position: absolute;
}
</style>
