import { sidesBeyond, toPage, type Point } from '../../../shared/map/geometry';
import type { LabelSpace } from '../../../shared/map/labels';
import type { Frame } from '../../../shared/map/paint/frame';
import { boxAt, type Label } from '../../../shared/map/paint/labels';
import { tracePolygon } from '../../../shared/map/paint/surface';
import { cornersOf } from '../../../shared/map/paint/terrain';
import type { CanvasSurface } from './canvas-surface';

/** A town on the map's plane. */
export type PlacedTown = Point & { name: string };

/** In pixels. */
const FONT_SIZE = 10;
const HEIGHT = 12;
const AREA_PER_TOWN = 40_000;
/** The alpha of a hex colour. */
const FAINT = 'a8';

/** Names the largest towns in view, faintly, in the room that the network's own names leave. */
export function paintTowns(
  surface: CanvasSurface,
  frame: Frame,
  towns: readonly PlacedTown[],
  space: LabelSpace,
  own: readonly Label[],
): void {
  const { box, view, scene } = frame;
  let room = Math.ceil(((box.right - box.left) * (box.bottom - box.top)) / AREA_PER_TOWN);
  const color = scene.palette.label + FAINT;
  for (const town of towns) {
    const { x, y } = toPage(view, town);
    if (sidesBeyond(box, x, y) !== 0) continue;
    if (room-- === 0) break;
    if (own.some(({ text }) => text.includes(town.name))) continue;
    const lettering = { text: town.name, size: FONT_SIZE, bold: false };
    const place = space.place({ x, y, radius: 1, width: surface.widthOf(lettering), height: HEIGHT });
    if (!place) continue;
    surface.paint({ fill: color }, (pen) => tracePolygon(pen, cornersOf(boxAt({ x, y }, 1))));
    surface.write({ ...lettering, box: place, color, leading: false }, scene.palette.land);
  }
}
