import type { Point } from '../../../shared/map/geometry';
import type { Network } from '../../../shared/model/network';
import { firstInSquare, inBatches, traceLine, type Frame } from './frame';
import { mayShow, strokeLinks } from './links';
import { paintRing } from './nodes';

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

const SHADE_OPACITY = 0.4;
const SHADE_RADIUS = { least: 3, most: 17 };

/** Of the nodes that fall on one spot, only the first. */
function visibleNodes(frame: Frame, nodes: readonly number[], spot: number): number[] {
  const isFirst = firstInSquare(frame.box, spot);
  return nodes.filter((v) => isFirst(frame.at(v)));
}

function paintShade(context: CanvasRenderingContext2D, frame: Frame, { items, color }: OverlayLayer): void {
  const radius = Math.max(SHADE_RADIUS.least, Math.min(SHADE_RADIUS.most, 2 + frame.spacing / 3));
  const traceDisc = (v: number): void => {
    const { x, y } = frame.at(v);
    context.moveTo(x + radius, y);
    context.arc(x, y, radius, 0, 2 * Math.PI);
  };
  context.fillStyle = color;
  context.globalAlpha = SHADE_OPACITY;
  inBatches(context, visibleNodes(frame, items, radius), traceDisc, () => context.fill());
  context.globalAlpha = 1;
}

function paintCross(context: CanvasRenderingContext2D, { x, y }: Point, reach: number, color: string): void {
  context.beginPath();
  for (const rise of [-reach, reach]) {
    traceLine(context, [
      { x: x - reach, y: y - rise },
      { x: x + reach, y: y + rise },
    ]);
  }
  context.strokeStyle = color;
  context.lineWidth = 2.5;
  context.stroke();
}

/** `radiusOf` gives the size of a node's own mark, which a ring must clear. */
export function paintOverlay(
  context: CanvasRenderingContext2D,
  frame: Frame,
  { network, layers }: MapOverlay,
  radiusOf: (v: number) => number,
): void {
  // The map keeps its last network until the next is laid out.
  if (network !== frame.scene.sheet.network) return;
  for (const layer of layers) {
    const { kind, items, color } = layer;
    if (kind === 'shade') paintShade(context, frame, layer);
    else if (kind === 'links') {
      const shown = items.filter((link) => mayShow(frame, link));
      strokeLinks(context, frame, shown, color, Math.max(2, frame.linkWidth(3)));
    } else {
      for (const v of visibleNodes(frame, items, 2)) {
        if (kind === 'ring') paintRing(context, frame.at(v), 1.4 * radiusOf(v) + 3, color, 2.5);
        else paintCross(context, frame.at(v), radiusOf(v) + 3, color);
      }
    }
  }
}
