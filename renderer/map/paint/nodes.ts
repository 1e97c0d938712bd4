import type { Point } from '../../../shared/map/geometry';
import { isCandidate } from '../../../shared/model/network';
import type { Palette } from '../palette';
import type { SiteKind } from '../scene';
import { traceLine, type Frame } from './frame';

/** Below this spacing the links alone draw the network. */
export const DOT_SPACING = 2.5;
const RIM_RADIUS = 2.4;

/** A dot whose size shows demand; hollow where no site may open. */
export function paintNode(context: CanvasRenderingContext2D, frame: Frame, v: number): void {
  const { palette, starved, sheet } = frame.scene;
  const { x, y } = frame.at(v);
  const radius = frame.nodeRadius(v);
  const color = starved[v] ? palette.starved : palette.node;
  const hollow = radius >= RIM_RADIUS && !isCandidate(sheet.network.nodes[v]);
  context.fillStyle = hollow ? palette.rim : color;
  if (radius < 1.1) return context.fillRect(x - 0.9 * radius, y - 0.9 * radius, 1.8 * radius, 1.8 * radius);
  context.beginPath();
  context.arc(x, y, hollow ? radius - 0.7 : radius, 0, 2 * Math.PI);
  context.fill();
  if (radius < RIM_RADIUS) return;
  context.strokeStyle = hollow ? color : palette.rim;
  context.lineWidth = hollow ? 1.5 : 1;
  context.stroke();
}

export function paintSite(
  context: CanvasRenderingContext2D,
  palette: Palette,
  { x, y }: Point,
  radius: number,
  kind: SiteKind,
): void {
  const isSquare = kind === 'site' || kind === 'required';
  context.fillStyle = isSquare ? palette.site : palette[kind];
  if (radius < 2) return context.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
  context.beginPath();
  if (isSquare) context.roundRect(x - radius, y - radius, 2 * radius, 2 * radius, radius / 2.5);
  else {
    const rise = kind === 'onlyFirst' ? radius : -radius;
    traceLine(context, [
      { x, y: y - 1.45 * rise },
      { x: x + 1.35 * radius, y: y + 0.9 * rise },
      { x: x - 1.35 * radius, y: y + 0.9 * rise },
    ]);
    context.closePath();
  }
  context.strokeStyle = palette.rim;
  context.lineWidth = Math.min(3, radius / 2);
  context.lineJoin = 'round';
  context.stroke();
  context.fill();
  if (!isSquare || radius < 3.5) return;

  context.beginPath();
  if (kind === 'required') context.rect(x - 0.6 * radius, y - 0.2 * radius, 1.2 * radius, 0.4 * radius);
  else context.arc(x, y, radius / 2.8, 0, 2 * Math.PI);
  context.fillStyle = palette.rim;
  context.fill();
}

export function paintRing(
  context: CanvasRenderingContext2D,
  { x, y }: Point,
  radius: number,
  color: string,
  width: number,
): void {
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
  context.strokeStyle = color;
  context.lineWidth = width;
  context.stroke();
}
