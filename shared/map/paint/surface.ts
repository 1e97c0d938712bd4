/** What the map is painted on: the window's canvas, or the paths of a report or a legend. */
import type { Pen, Point } from '../geometry';

export interface ShapePen extends Pen {
  quadraticCurveTo(controlX: number, controlY: number, x: number, y: number): unknown;
  closePath(): unknown;
  circle(x: number, y: number, radius: number): unknown;
}

/** The fill goes first, and the stroke over it. */
export interface Ink {
  fill?: string;
  stroke?: string;
  strokeWidth?: number;
  /** The length of a dash, and of the gap after it. */
  dash?: [number, number];
  opacity?: number;
  /** Rings inside rings are holes, whichever way they run. */
  evenOdd?: boolean;
}

export interface Surface {
  /** How many items are best traced into one path. */
  readonly batchSize: number;
  paint(ink: Ink, trace: (pen: ShapePen) => void): void;
}

export function paintEach<Item>(
  surface: Surface,
  ink: Ink,
  items: ArrayLike<Item>,
  trace: (pen: ShapePen, item: Item) => void,
): void {
  for (let start = 0; start < items.length; start += surface.batchSize) {
    const end = Math.min(items.length, start + surface.batchSize);
    surface.paint(ink, (pen) => {
      for (let at = start; at < end; at++) trace(pen, items[at]);
    });
  }
}

export function traceLine(pen: Pen, points: readonly Point[]): void {
  pen.moveTo(points[0].x, points[0].y);
  for (let position = 1; position < points.length; position++) pen.lineTo(points[position].x, points[position].y);
}

export function tracePolygon(pen: ShapePen, corners: readonly Point[]): void {
  traceLine(pen, corners);
  pen.closePath();
}

/** `path` is SVG path data. */
export type InkedPath = Ink & { path: string };

const numbers = (...values: number[]): string => values.map((value) => Math.round(value * 100) / 100).join(' ');

/** Keeps what is painted as paths. Items alike share one, which keeps a file of thousands small. */
export class PathSurface implements Surface {
  readonly batchSize = Infinity;
  readonly paths: InkedPath[] = [];

  paint(ink: Ink, trace: (pen: ShapePen) => void): void {
    let path = '';
    const halfCircle = (radius: number, across: number): string => `a${numbers(radius, radius, 0, 1, 0, across, 0)}`;
    trace({
      moveTo: (x, y) => (path += `M${numbers(x, y)}`),
      lineTo: (x, y) => (path += `L${numbers(x, y)}`),
      quadraticCurveTo: (controlX, controlY, x, y) => (path += `Q${numbers(controlX, controlY, x, y)}`),
      closePath: () => (path += 'Z'),
      circle: (x, y, radius) =>
        (path += `M${numbers(x - radius, y)}${halfCircle(radius, 2 * radius)}${halfCircle(radius, -2 * radius)}Z`),
    });
    if (path !== '') this.paths.push({ ...ink, path });
  }
}

/** Painting that pauses now and then, so that it can be spread over several frames. */
export type Steps = Generator<void, void>;

/** This many links or nodes take a few milliseconds to paint. */
export const ITEMS_PER_STEP = 5000;

export function atOnce(steps: Steps): void {
  while (!steps.next().done);
}
