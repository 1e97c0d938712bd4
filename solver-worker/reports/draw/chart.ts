import type { SectionChart } from '../../../shared/analyses/section';
import { formatNumber } from '../../../shared/format';
import { ink, TEXT_WIDTH } from '../theme';
import { boxPath, circlePath, linePath, point, shortened, textWidth, type Drawing, type Shape } from './drawing';

const LABEL_SIZE = 7.5;
const MOST_BARS = 10;
const MOST_DOTS = 30;

const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 4 });
const formatTick = (value: number): string => (Math.abs(value) < 1e6 ? formatNumber(value) : compact.format(value));

const label = (text: string, x: number, y: number, anchor: 'start' | 'middle' | 'end'): Shape => ({
  text,
  x,
  y,
  anchor,
  size: LABEL_SIZE,
  colour: ink.muted,
});

/** About five round values that span the given ones. Whole values get whole ticks. */
export function ticksOver(values: readonly number[]): number[] {
  const low = values.reduce((least, value) => Math.min(least, value), Infinity);
  const high = values.reduce((most, value) => Math.max(most, value), -Infinity);
  const rough = Math.max((high - low || Math.abs(high) || 1) / 5, values.every(Number.isInteger) ? 1 : 0);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10) * power;
  const first = Math.floor(low / step + 1e-9);
  const count = Math.max(1, Math.ceil(high / step - 1e-9) - first);
  return Array.from({ length: count + 1 }, (_, position) => Number(((first + position) * step).toPrecision(15)));
}

function scaleOver(ticks: readonly number[], from: number, to: number): (value: number) => number {
  const [low, high] = [ticks[0], ticks[ticks.length - 1]];
  return (value) => from + ((value - low) / (high - low || 1)) * (to - from);
}

/** Bars lie on their side, so that long names can be read. */
function drawBars(chart: SectionChart): Pick<Drawing, 'height' | 'shapes'> {
  const bars = chart.points.slice(0, MOST_BARS);
  const names = bars.map((bar) => shortened(String(bar.x), 190, LABEL_SIZE));
  const left = Math.max(...names.map((name) => textWidth(name, LABEL_SIZE))) + 8;
  const valueWidth = Math.max(...bars.map((bar) => textWidth(formatNumber(bar.y), LABEL_SIZE))) + 8;
  const largest = Math.max(...bars.map((bar) => bar.y)) || 1;
  const [top, pitch] = [14, 14];
  const shapes = bars.flatMap((bar, row): Shape[] => {
    const y = top + row * pitch;
    const length = (Math.max(0, bar.y) / largest) * (TEXT_WIDTH - left - valueWidth);
    return [
      { ...label(names[row], left - 6, y + 7.5, 'end'), colour: ink.text },
      { path: boxPath(left, y, length, 9.5), fill: ink.bar },
      label(formatNumber(bar.y), left + length + 4, y + 7.5, 'start'),
    ];
  });
  const cut = bars.length < chart.points.length ? ` (the first ${bars.length})` : '';
  return { height: top + bars.length * pitch, shapes: [label(chart.yLabel + cut, left, 8, 'start'), ...shapes] };
}

function drawCurve(chart: SectionChart): Pick<Drawing, 'height' | 'shapes'> {
  const xTicks = ticksOver(chart.points.map(({ x }) => Number(x)));
  const yTicks = ticksOver(chart.points.map(({ y }) => y).concat(0));
  const left = Math.max(...yTicks.map((tick) => textWidth(formatTick(tick), LABEL_SIZE))) + 8;
  const [right, top, bottom] = [TEXT_WIDTH - 20, 18, 118];
  const [toX, toY] = [scaleOver(xTicks, left, right), scaleOver(yTicks, bottom, top)];
  const corners = chart.points.map(({ x, y }) => [toX(Number(x)), toY(y)]);
  const curve = corners
    .map(([x, y], position) => {
      if (position === 0) return `M${point(x, y)}`;
      return `${chart.kind === 'steps' ? `L${point(x, corners[position - 1][1])}` : ''}L${point(x, y)}`;
    })
    .join('');
  const area = `${curve}L${point(corners[corners.length - 1][0], toY(0))}L${point(corners[0][0], toY(0))}Z`;
  const shapes: Shape[] = [
    label(chart.yLabel, 0, 8, 'start'),
    label(chart.xLabel, (left + right) / 2, bottom + 24, 'middle'),
    { path: area, fill: ink.accentSoft },
    { path: yTicks.map((y) => linePath(left, toY(y), right, toY(y))).join(''), stroke: ink.rule, strokeWidth: 0.5 },
    ...yTicks.map((tick) => label(formatTick(tick), left - 5, toY(tick) + 2.5, 'end')),
    ...xTicks.map((tick) => label(formatTick(tick), toX(tick), bottom + 12, 'middle')),
    { path: curve, stroke: ink.accent, strokeWidth: 1.4 },
  ];
  if (corners.length <= MOST_DOTS) {
    shapes.push({ path: corners.map(([x, y]) => circlePath(x, y, 1.9)).join(''), fill: ink.accent });
  }
  return { height: bottom + 28, shapes };
}

/** The chart must have at least one point. */
export function drawChart(chart: SectionChart): Drawing {
  const description = `${chart.title}: ${chart.yLabel} by ${chart.xLabel}`;
  return { width: TEXT_WIDTH, description, ...(chart.kind === 'bars' ? drawBars(chart) : drawCurve(chart)) };
}
