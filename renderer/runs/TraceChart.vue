<script setup lang="ts">
import type { ChartConfiguration } from 'chart.js';
import { computed } from 'vue';
import { formatNumber, formatSeconds } from '../../shared/format';
import type { TracePoint } from '../../shared/result';
import { useWorkspaceStore } from '../stores/workspace';
import { useThemeStore } from '../ui/theme';
import UiChart from '../ui/UiChart.vue';

/** `until` carries the lines on to the present, or to the run's end. */
const props = defineProps<{ trace: readonly TracePoint[]; until: number }>();
const theme = useThemeStore();
const workspace = useWorkspaceStore();

/** The first bounds are often trivial; the axis leaves them out, so that the closing gap fills the chart. */
function lowestShown({ cost, lowerBound }: TracePoint): number | undefined {
  const floor = lowerBound - Math.max(cost - lowerBound, cost / 10);
  return floor > 0 && props.trace.some((point) => point.lowerBound > 0 && point.lowerBound < floor) ? floor : undefined;
}

const config = computed<ChartConfiguration<'line'>>(() => {
  const last = props.trace.at(-1);
  const points = last && props.until > last.seconds ? [...props.trace, { ...last, seconds: props.until }] : props.trace;
  const line = (
    label: string,
    color: string,
    read: (point: TracePoint) => number,
  ): ChartConfiguration<'line'>['data']['datasets'][0] => ({
    label,
    // A bound of 0 proves nothing, and would flatten the chart.
    data: points.filter((point) => read(point) > 0).map((point) => ({ x: point.seconds, y: read(point) })),
    borderColor: color,
    backgroundColor: color,
    borderWidth: 2,
    pointRadius: 0,
    stepped: true,
  });
  const { kind, format } = workspace.objective;
  const [costColor, boundColor] = theme.series;
  return {
    type: 'line',
    data: {
      datasets: [
        { ...line('Best cost', costColor, ({ cost }) => cost), fill: { target: 1, above: `${costColor}1f` } },
        { ...line('Proven bound', boundColor, ({ lowerBound }) => lowerBound), borderDash: [5, 3] },
      ],
    },
    options: {
      interaction: { mode: 'nearest', axis: 'x', intersect: false },
      scales: {
        x: {
          type: 'linear',
          min: 0,
          max: points.at(-1)?.seconds,
          grid: { display: false },
          ticks: {
            maxTicksLimit: 5,
            includeBounds: false,
            maxRotation: 0,
            callback: (value) => `${formatNumber(Number(value))} s`,
          },
        },
        y: {
          min: last && lowestShown(last),
          grace: '8%',
          border: { display: false },
          ticks: {
            maxTicksLimit: 5,
            includeBounds: false,
            precision: last && last.cost >= 20 ? 0 : undefined,
            callback: (value) => (kind === 'money' ? format(Number(value)) : formatNumber(Number(value))),
          },
        },
      },
      plugins: {
        legend: { position: 'bottom' },
        tooltip: {
          callbacks: {
            title: ([item]) => formatSeconds(item.parsed.x ?? 0),
            label: ({ dataset, parsed }) => `${dataset.label}: ${format(parsed.y ?? 0)}`,
          },
        },
      },
    },
  };
});
</script>

<template>
  <UiChart :config label="Best cost and proven bound over time" :height="165" />
</template>
