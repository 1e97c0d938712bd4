import { boxAround, type Point } from '../../../shared/map/geometry';
import type { Frame } from '../../../shared/map/paint/frame';
import { paintHalos } from '../../../shared/map/paint/links';
import { paintEach, traceLine, tracePolygon, type Surface } from '../../../shared/map/paint/surface';
import { cornersOf } from '../../../shared/map/paint/terrain';
import type { Marks } from '../../../shared/map/scene';
import type { Hit } from '../hit-test';

/** What follows the pointer. It is drawn afresh for each frame, over the cached layers. */
export interface Sketch {
  hover?: Hit | null;
  /** Lines from these nodes to a point: a link being added, or the links of a node being moved. */
  reaching?: { from: readonly number[]; to: Point };
  /** Two corners of a selection box. */
  lasso?: [Point, Point];
}

export function paintSketch(surface: Surface, frame: Frame, marks: Marks, { hover, reaching, lasso }: Sketch): void {
  const { focus } = frame.scene.palette;
  const line = { stroke: focus, strokeWidth: 1.5 };
  if (hover?.kind === 'links') paintHalos(surface, frame, [hover.index], focus);
  if (hover?.kind === 'nodes') {
    const { x, y } = frame.at(hover.index);
    surface.paint(line, (pen) => pen.circle(x, y, 1.25 * frame.markRadius(marks, hover.index) + 3));
  }
  if (reaching) {
    const { from, to } = reaching;
    paintEach(surface, { ...line, dash: [4, 5] }, from, (pen, v) => traceLine(pen, [frame.at(v), to]));
    surface.paint({ fill: focus }, (pen) => pen.circle(to.x, to.y, 5));
  }
  if (lasso) {
    const [from, to] = lasso;
    const corners = cornersOf(boxAround([from.x, to.x], [from.y, to.y]));
    for (const ink of [line, { fill: focus, opacity: 0.12 }]) surface.paint(ink, (pen) => tracePolygon(pen, corners));
  }
}
