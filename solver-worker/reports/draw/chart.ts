import { extent, nice, ticks } from 'd3-array';
import type { SectionChart } from '../../../shared/analyses/section';
import { formatFigure, formatTick } from '../../../shared/measures';
import { ink, partColours, TEXT_WIDTH } from '../theme';
import { boxPath, circlePath, linePath, point, shortened, textWidth, type Drawing, type Shape } from './drawing';

const LABEL_SIZE = 7.5;
const MOST_BARS = 10;
const MOST_DOTS = 30;
const TICKS = 5;
const WIDEST_COLUMN = 38;

type Plot = Pick<Drawing, 'height' | 'shapes'>;

interface Frame {
  left: number;
  right: number;
  toY(value: number): number;
  shapes: Shape[];
}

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
  const [low = 0, most = 0] = extent(values);
  const high = most > low ? most : low + (Math.abs(low) || 1);
  const count = values.every(Number.isInteger) ? Math.min(TICKS, high - low) : TICKS;
  return ticks(...nice(low, high, count), count);
}

function scaleOver(rising: readonly number[], from: number, to: number): (value: number) => number {
  const [low, high] = [rising[0], rising[rising.length - 1]];
  return (value) => from + ((value - low) / (high - low || 1)) * (to - from);
}

/** Bars lie on their side, so that long names can be read. */
function drawBars(chart: SectionChart): Plot {
  const bars = chart.points.slice(0, MOST_BARS);
  const names = bars.map((bar) => shortened(String(bar.x), 190, LABEL_SIZE));
  const values = bars.map((bar) => formatFigure(bar.y, chart));
  const widest = (texts: string[]): number => Math.max(...texts.map((text) => textWidth(text, LABEL_SIZE))) + 8;
  const left = widest(names);
  const lengths = bars.map((bar) => bar.y);
  const toX = scaleOver([Math.min(0, ...lengths), Math.max(0, ...lengths)], left, TEXT_WIDTH - widest(values));
  const [top, pitch] = [14, 14];
  const shapes = bars.flatMap((bar, row): Shape[] => {
    const y = top + row * pitch;
    return [
      { ...label(names[row], left - 6, y + 7.5, 'end'), colour: ink.text },
      { path: boxPath(toX(0), y, toX(bar.y) - toX(0), 9.5), fill: ink.bar },
      label(values[row], toX(Math.max(0, bar.y)) + 4, y + 7.5, 'start'),
    ];
  });
  const cut = bars.length < chart.points.length ? ` (the first ${bars.length})` : '';
  return { height: top + bars.length * pitch, shapes: [label(chart.yLabel + cut, left, 8, 'start'), ...shapes] };
}

/** The axes' names and the lines across a plot whose y starts from 0. */
function frameOf({ points, xLabel, yLabel }: SectionChart, top: number, bottom: number): Frame {
  const yTicks = ticksOver(points.map(({ y }) => y).concat(0));
  const left = Math.max(...yTicks.map((tick) => textWidth(formatTick(tick), LABEL_SIZE))) + 8;
  const right = TEXT_WIDTH - 20;
  const toY = scaleOver(yTicks, bottom, top);
  const shapes: Shape[] = [
    label(yLabel, 0, 8, 'start'),
    label(xLabel, (left + right) / 2, bottom + 24, 'middle'),
    { path: yTicks.map((y) => linePath(left, toY(y), right, toY(y))).join(''), stroke: ink.rule, strokeWidth: 0.5 },
    ...yTicks.map((tick) => label(formatTick(tick), left - 5, toY(tick) + 2.5, 'end')),
  ];
  return { left, right, toY, shapes };
}

function keyOf(parts: readonly string[], right: number): Shape[] {
  let x = right - parts.reduce((width, part) => width + textWidth(part, LABEL_SIZE) + 20, 0);
  return parts.flatMap((part, at): Shape[] => {
    const start = x;
    x += textWidth(part, LABEL_SIZE) + 20;
    return [{ path: boxPath(start + 10, 2, 7, 7), fill: partColours[at] }, label(part, start + 20, 8, 'start')];
  });
}

/** Columns stacked from their parts, each under its total where there is room. */
function drawColumns(chart: SectionChart): Plot {
  const { points, parts = [], marked } = chart;
  const bottom = 160;
  const { left, right, toY, shapes } = frameOf(chart, 26, bottom);
  const pitch = (right - left) / points.length;
  const width = Math.min(WIDEST_COLUMN, 0.7 * pitch);
  const every = Math.ceil(Math.max(...points.map(({ x }) => textWidth(`${x}  `, LABEL_SIZE))) / pitch);
  const hasRoom = points.every(({ y }) => textWidth(formatTick(y), LABEL_SIZE) < pitch);
  points.forEach(({ x, y, parts: sizes = [y] }, at) => {
    const middle = left + (at + 0.5) * pitch;
    const emphasis = at === marked && { bold: true, colour: ink.text };
    let below = 0;
    sizes.forEach((size, part) => {
      const path = boxPath(middle - width / 2, toY(below + size), width, toY(below) - toY(below + size));
      shapes.push({ path, fill: partColours[part] });
      below += size;
    });
    const name = emphasis && hasRoom && pitch > 52 ? `${x} (this plan)` : String(x);
    if (at % every === 0) shapes.push({ ...label(name, middle, bottom + 12, 'middle'), ...emphasis });
    if (hasRoom) shapes.push({ ...label(formatTick(y), middle, toY(y) - 3, 'middle'), halo: true, ...emphasis });
  });
  return { height: bottom + 28, shapes: [...shapes, ...(parts.length > 1 ? keyOf(parts, right) : [])] };
}

function drawCurve(chart: SectionChart): Plot {
  const bottom = 118;
  const { left, right, toY, shapes: frame } = frameOf(chart, 18, bottom);
  const xTicks = ticksOver(chart.points.map(({ x }) => Number(x)));
  const toX = scaleOver(xTicks, left, right);
  const corners = chart.points.map(({ x, y }) => [toX(Number(x)), toY(y)]);
  const curve = corners
    .map(([x, y], position) => {
      if (position === 0) return `M${point(x, y)}`;
      return `${chart.kind === 'steps' ? `L${point(x, corners[position - 1][1])}` : ''}L${point(x, y)}`;
    })
    .join('');
  const area = `${curve}L${point(corners[corners.length - 1][0], toY(0))}L${point(corners[0][0], toY(0))}Z`;
  const shapes: Shape[] = [
    { path: area, fill: ink.accentSoft },
    ...frame,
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
  const draw = { bars: drawBars, columns: drawColumns, line: drawCurve, steps: drawCurve }[chart.kind];
  const description = `${chart.title}: ${chart.yLabel} by ${chart.xLabel}`;
  return { width: TEXT_WIDTH, description, ...draw(chart) };
}
