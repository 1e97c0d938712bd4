import type { Point } from '../../../shared/map/geometry';
import type { Hit } from '../hit-test';
import type { Marks } from '../scene';
import { traceLine, type Frame } from './frame';
import { markRadius } from './layers';
import { paintHalos } from './links';
import { paintRing } from './nodes';

/** What follows the pointer. It is drawn afresh for each frame, over the cached layers. */
export interface Sketch {
  hover?: Hit | null;
  /** Lines from these nodes to a point: a link being added, or the links of a node being moved. */
  reaching?: { from: readonly number[]; to: Point };
  /** Two corners of a selection box. */
  lasso?: [Point, Point];
}

export function paintSketch(
  context: CanvasRenderingContext2D,
  frame: Frame,
  marks: Marks,
  { hover, reaching, lasso }: Sketch,
): void {
  const { focus } = frame.scene.palette;
  if (hover?.kind === 'links') paintHalos(context, frame, [hover.index], focus);
  if (hover?.kind === 'nodes')
    paintRing(context, frame.at(hover.index), 1.25 * markRadius(frame, marks, hover.index) + 3, focus, 1.5);
  context.strokeStyle = context.fillStyle = focus;
  context.lineWidth = 1.5;
  if (reaching) {
    context.beginPath();
    for (const v of reaching.from) traceLine(context, [frame.at(v), reaching.to]);
    context.setLineDash([5, 4]);
    context.stroke();
    context.setLineDash([]);
    paintRing(context, reaching.to, 2.5, focus, 5);
  }
  if (lasso) {
    const [from, to] = lasso;
    context.strokeRect(from.x, from.y, to.x - from.x, to.y - from.y);
    context.globalAlpha = 0.12;
    context.fillRect(from.x, from.y, to.x - from.x, to.y - from.y);
  }
}
