import { firstInSquare, type Frame } from '../../../shared/map/paint/frame';
import { strokeLinks, visibleLinks } from '../../../shared/map/paint/links';
import { paintEach, traceLine, type ShapePen, type Surface } from '../../../shared/map/paint/surface';
import type { Marks } from '../../../shared/map/scene';
import type { Network } from '../../../shared/model/network';
import type { PlacedTown } from './towns';

/** Nodes are shaded, ringed or crossed out; links are drawn over. Items are indices into the network. */
export interface OverlayLayer {
  kind: 'shade' | 'ring' | 'cross' | 'links';
  items: readonly number[];
  color: string;
}

/** What a screen draws on the map in place of a flow, to explain something. The last layer is on top. */
export interface MapOverlay {
  network: Network;
  layers: readonly OverlayLayer[];
  /** The flow is drawn after all, under it. */
  withFlow?: boolean;
}

export type OverlaidMarks = Marks & { overlay?: MapOverlay | null; towns?: readonly PlacedTown[] };

const SHADE_OPACITY = 0.4;
const SHADE_RADIUS = { least: 3, most: 17 };

/** Of the nodes that fall on one spot, only the first. */
function distinctNodes(frame: Frame, nodes: readonly number[], spot: number): number[] {
  const isFirst = firstInSquare(frame.box, spot);
  return nodes.filter((v) => isFirst(frame.at(v)));
}

function paintLayer(surface: Surface, frame: Frame, marks: Marks, { kind, items, color }: OverlayLayer): void {
  const circle = (pen: ShapePen, v: number, radius: number): unknown =>
    pen.circle(frame.at(v).x, frame.at(v).y, radius);
  if (kind === 'links') {
    const ink = { stroke: color, strokeWidth: Math.max(2, frame.linkWidth(3)) };
    return strokeLinks(surface, frame, visibleLinks(frame, items), ink);
  }
  if (kind === 'shade') {
    const radius = Math.max(SHADE_RADIUS.least, Math.min(SHADE_RADIUS.most, 2 + frame.spacing / 3));
    const ink = { fill: color, opacity: SHADE_OPACITY };
    return paintEach(surface, ink, distinctNodes(frame, items, radius), (pen, v) => circle(pen, v, radius));
  }
  paintEach(surface, { stroke: color, strokeWidth: 2.5 }, distinctNodes(frame, items, 2), (pen, v) => {
    const radius = frame.markRadius(marks, v);
    if (kind === 'ring') return void circle(pen, v, 1.4 * radius + 3);
    const { x, y } = frame.at(v);
    const reach = radius + 3;
    for (const rise of [-reach, reach]) {
      traceLine(pen, [
        { x: x - reach, y: y - rise },
        { x: x + reach, y: y + rise },
      ]);
    }
  });
}

export function paintOverlay(surface: Surface, frame: Frame, marks: Marks, { network, layers }: MapOverlay): void {
  // The map keeps its last network until the next is laid out.
  if (network === frame.scene.sheet.network) for (const layer of layers) paintLayer(surface, frame, marks, layer);
}
