import { sidesBeyond, toPage, type Box, type Point, type View } from '../../../shared/map/geometry';
import { linkLines } from '../../../shared/map/link-shapes';
import { WIDTH_STEPS, type Scene } from '../scene';

const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

/** A scene seen through a view, with the sizes that follow from it. Everything is in page pixels. */
export class Frame {
  /** Between neighbouring nodes. */
  readonly spacing: number;
  /** 1 when there is room for full-sized marks, and less in a crowd. */
  private readonly room: number;

  constructor(
    readonly scene: Scene,
    readonly view: View,
    readonly box: Box,
  ) {
    this.spacing = scene.sheet.spacing * view.scale;
    this.room = clamp((this.spacing / 58) ** 0.75, 0.1, 1);
  }

  at(v: number): Point {
    const { x, y } = this.scene.sheet.plane;
    return toPage(this.view, { x: x[v], y: y[v] });
  }

  /** See `sidesBeyond`: 0 for a node within the frame. */
  sides(v: number): number {
    const { x, y } = this.scene.sheet.plane;
    return sidesBeyond(this.box, x[v] * this.view.scale + this.view.x, y[v] * this.view.scale + this.view.y);
  }

  lines(link: number): Point[][] {
    const { plane, tail, head, rank } = this.scene.sheet;
    return linkLines(plane, tail[link], head[link], rank[link], this.view);
  }

  nodeRadius(v: number): number {
    return this.room * (3 + 8 * this.scene.sheet.weight[v]);
  }

  /** Sites stay easy to see until there are so many that they would cover the network. */
  siteRadius(v: number, siteCount: number): number {
    const apart = this.spacing * Math.sqrt(this.scene.sheet.weight.length / siteCount);
    return Math.max(this.nodeRadius(v), Math.min(clamp(apart / 4.5, 0.8, 9), 3.2 + 5.8 * this.room));
  }

  linkWidth(step: number): number {
    return Math.max(0.6, (0.15 + 0.85 * this.room) * (1.3 + (5.2 * step ** 1.4) / (WIDTH_STEPS - 1) ** 1.4));
  }

  linkColor(link: number): string {
    const { palette, loadClass } = this.scene;
    return palette.loads[loadClass[link]] ?? palette.link;
  }
}

export function traceLine(context: CanvasPath, points: readonly Point[]): void {
  context.moveTo(points[0].x, points[0].y);
  for (let position = 1; position < points.length; position++) context.lineTo(points[position].x, points[position].y);
}

/** Painting that pauses now and then, so that it can be spread over several frames. */
export type Steps = Generator<void, void>;

/** This many links or nodes take a few milliseconds to paint. */
export const ITEMS_PER_STEP = 5000;

export function atOnce(steps: Steps): void {
  while (!steps.next().done);
}

/** A canvas draws many short paths far faster than one long one. */
const PIECES_PER_PATH = 32;

export function inBatches<Item>(
  context: CanvasRenderingContext2D,
  items: readonly Item[],
  trace: (item: Item) => void,
  finish: () => void,
): void {
  for (let start = 0; start < items.length; start += PIECES_PER_PATH) {
    context.beginPath();
    for (let at = start; at < Math.min(items.length, start + PIECES_PER_PATH); at++) trace(items[at]);
    finish();
  }
}

/** A test that passes once for each square of the frame, to thin out what would be drawn on one spot. */
export function firstInSquare(box: Box, side: number): (point: Point) => boolean {
  const columns = Math.floor((box.right - box.left) / side) + 1;
  const taken = new Uint8Array(columns * (Math.floor((box.bottom - box.top) / side) + 1));
  return ({ x, y }) => {
    if (sidesBeyond(box, x, y) !== 0) return false;
    const square = Math.floor((y - box.top) / side) * columns + Math.floor((x - box.left) / side);
    return taken[square] === 0 && (taken[square] = 1) === 1;
  };
}
