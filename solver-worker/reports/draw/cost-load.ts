import {
  describeBound,
  layOutCostLoad,
  type ChartMark,
  type ChartRun,
} from '../../../shared/comparison/cost-load-chart';
import type { Point } from '../../../shared/map/geometry';
import { ink, TEXT_WIDTH } from '../theme';
import {
  boxPath,
  circlePath,
  linePath,
  point,
  polygonPath,
  textWidth,
  type Drawing,
  type Shape,
  type TextShape,
} from './drawing';
import type { Objective } from '../../../shared/objective';

const SIZE = 7.5;
const HEIGHT = 230;
const RADIUS = 3;
const DASH = 3;

const caption = (text: string, x: number, y: number, anchor: TextShape['anchor']): TextShape => ({
  text,
  x,
  y,
  anchor,
  size: SIZE,
  colour: ink.muted,
});
const through = (points: readonly Point[]): string => `M${points.map(({ x, y }) => point(x, y)).join('L')}`;

function dashes(left: number, right: number, y: number): string {
  const starts = Array.from({ length: Math.floor((right - left) / (2 * DASH)) }, (_, at) => left + 2 * DASH * at);
  return starts.map((x) => linePath(x, y, x + DASH, y)).join('');
}

function markShapes({ x, y, entries: [{ load, repair }], offScale, label, labelBox }: ChartMark): Shape[] {
  const colour = load > 1 ? ink.danger : ink.accent;
  const reach = 1.4 * RADIUS;
  const path = offScale
    ? polygonPath([
        [x, y - reach],
        [x + reach, y],
        [x, y + reach],
        [x - reach, y],
      ])
    : circlePath(x, y, RADIUS);
  const dot = { path, fill: repair ? ink.paper : colour, stroke: colour, strokeWidth: 1 };
  if (!labelBox) return [dot];
  return [dot, { ...caption(label, labelBox.left, labelBox.bottom - 2, 'start'), colour: ink.text, halo: true }];
}

/** Null when there is nothing to plot. */
export function drawCostLoad(runs: readonly ChartRun[], bound: number, objective: Objective): Drawing | null {
  const page = {
    width: TEXT_WIDTH,
    height: HEIGHT,
    fontSize: SIZE,
    objective,
    textWidth: (text: string) => textWidth(text, SIZE),
  };
  const layout = layOutCostLoad(runs, bound, page);
  if (!layout) return null;
  const { area, fullX, boundY, marks } = layout;
  const line = (path: string, stroke: string, strokeWidth: number): Shape => ({ path, stroke, strokeWidth });
  const boundShapes = (y: number): Shape[] => [
    line(dashes(area.left, fullX, y), ink.muted, 0.8),
    caption(describeBound(bound, objective), (area.left + area.right) / 2, SIZE, 'middle'),
  ];
  const shapes = [
    { path: boxPath(fullX, area.top, area.right - fullX, area.bottom - area.top), fill: ink.dangerSoft },
    ...layout.yTicks.flatMap(({ at, text }) => [
      line(linePath(area.left, at, area.right, at), ink.rule, 0.5),
      caption(text, area.left - 4, at + 2.5, 'end'),
    ]),
    ...layout.xTicks.map(({ at, text }) => caption(text, at, area.bottom + 11, 'middle')),
    caption(objective.label, 0, SIZE, 'start'),
    caption('Peak load', (area.left + area.right) / 2, HEIGHT - 2, 'middle'),
    { ...caption('Over 100% does not fit', area.right, SIZE, 'end'), colour: ink.danger },
    ...(boundY === null ? [] : boundShapes(boundY)),
    ...layout.repairs.map((ends) => line(through(ends), ink.muted, 0.25)),
    line(through(layout.frontier), ink.bar, 1.2),
    ...marks.flatMap((mark) => (mark.leader ? line(through([mark, mark.leader]), ink.text, 0.4) : [])),
    ...marks.flatMap(markShapes),
  ];
  return { width: TEXT_WIDTH, height: HEIGHT, description: 'Cost against peak load for each run', shapes };
}
