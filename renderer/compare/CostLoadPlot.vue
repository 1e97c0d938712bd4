<script setup lang="ts">
import type { ChartConfiguration, ChartDataset, Plugin, PointStyle } from 'chart.js';
import { computed } from 'vue';
import { formatNumber } from '../../shared/format';
import { figuresOf } from '../project/run-figures';
import { useAppStore } from '../stores/app';
import { useThemeStore } from '../ui/theme';
import UiChart from '../ui/UiChart.vue';
import type { AlgorithmRow } from '../stores/algorithm-rows';

const SHAPES: PointStyle[] = ['circle', 'rect', 'triangle', 'rectRot', 'rectRounded', 'crossRot', 'star'];

const props = defineProps<{ rows: readonly AlgorithmRow[]; selected: readonly AlgorithmRow[]; bound: number }>();
const emit = defineEmits<{ toggle: [row: AlgorithmRow] }>();
const app = useAppStore();
const theme = useThemeStore();

interface PlotPoint {
  x: number;
  y: number;
  row: AlgorithmRow;
}

const series = computed(() => {
  const byAlgorithm = new Map<string, PlotPoint[]>();
  for (const row of props.rows) {
    const figures = row.run && figuresOf(row.run);
    if (!figures || figures.stretch === null || figures.cost === null) continue;
    byAlgorithm.set(row.algorithm, [
      ...(byAlgorithm.get(row.algorithm) ?? []),
      { x: figures.stretch * 100, y: figures.cost, row },
    ]);
  }
  return Array.from(byAlgorithm, ([algorithm, points]) => ({ algorithm, points }));
});

/** Tints the overloaded side, and rules off the proven bound on the other, where alone it holds. */
const guides: Plugin<'scatter'> = {
  id: 'guides',
  beforeDatasetsDraw({ ctx: pen, chartArea: area, scales }) {
    const full = scales.x.getPixelForValue(100);
    pen.save();
    pen.font = `11px ${theme.color('font')}`;
    pen.fillStyle = `${theme.color('bad')}14`;
    pen.fillRect(full, area.top, area.right - full, area.height);
    pen.fillStyle = theme.color('bad');
    pen.textAlign = 'right';
    pen.fillText('Overloaded', area.right - 6, area.top + 14);
    if (props.bound > 0) {
      const level = scales.y.getPixelForValue(props.bound);
      pen.strokeStyle = pen.fillStyle = theme.color('text-muted');
      pen.setLineDash([4, 3]);
      pen.stroke(new Path2D(`M${area.left} ${level}H${full}`));
      pen.textAlign = 'left';
      pen.fillText('Proven bound', area.left + 6, level + 13);
    }
    pen.restore();
  },
};

const config = computed<ChartConfiguration<'scatter'>>(() => {
  const plotted = series.value;
  const datasets = plotted.map(({ algorithm, points }): ChartDataset<'scatter'> => {
    const declared = app.algorithms.findIndex(({ id }) => id === algorithm);
    const position = declared < 0 ? app.algorithms.length : declared;
    const color = theme.series[position % theme.series.length];
    return {
      label: app.algorithmLabel(algorithm),
      data: points.map(({ x, y }) => ({ x, y })),
      showLine: declared >= 0,
      borderWidth: 1.5,
      borderColor: color,
      backgroundColor: `${color}b3`,
      pointStyle: SHAPES[position % SHAPES.length],
      pointRadius: points.map(({ row }) => (props.selected.includes(row) ? 8 : 5.5)),
      pointHoverRadius: 8,
    };
  });
  const bound = props.bound > 0 ? props.bound : undefined;
  return {
    type: 'scatter',
    data: { datasets },
    plugins: [guides],
    options: {
      onClick: (_event, [hit]) => hit && emit('toggle', plotted[hit.datasetIndex].points[hit.index].row),
      scales: {
        x: {
          suggestedMin: 95,
          suggestedMax: 105,
          grace: '4%',

          ticks: { maxTicksLimit: 8, maxRotation: 0, callback: (value) => `${formatNumber(Number(value))}%` },
        },
        y: {
          suggestedMin: bound && bound * 0.98,
          grace: '8%',

          ticks: { maxTicksLimit: 6 },
        },
      },
      plugins: {
        legend: { position: 'bottom', labels: { padding: 10 } },
        tooltip: {
          callbacks: {
            label({ dataset, datasetIndex, dataIndex }) {
              const { x, y, row } = plotted[datasetIndex].points[dataIndex];
              return `${dataset.label}${row.detail ? `, ${row.detail}` : ''}: cost ${formatNumber(y)} at ${formatNumber(x)}%`;
            },
          },
        },
      },
    },
  };
});
</script>

<template>
  <UiChart :config label="Cost against peak load for each algorithm. The table above has the same figures." />
</template>
