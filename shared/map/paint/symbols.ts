/** How each thing on a map looks, in the window, in reports and in their legends. */
import type { Point } from '../geometry';
import type { Palette } from '../palette';
import type { SiteKind } from '../scene';
import { paintEach, tracePolygon, type ShapePen, type Surface } from './surface';

/** Where a symbol goes, and half its width. */
export interface Spot extends Point {
  radius: number;
}

export type NodeSymbol = 'dot' | 'ring' | 'possibleSite' | 'unlocated';

/** Below these radii, in pixels, a mark loses its rim, and then the sign inside it. */
const RIM_RADIUS = 2.4;
const SIGN_RADIUS = 3.5;

function traceSquare(pen: ShapePen, { x, y, radius }: Spot): void {
  const straight = 0.65 * radius;
  pen.moveTo(x - straight, y - radius);
  pen.lineTo(x + straight, y - radius);
  pen.quadraticCurveTo(x + radius, y - radius, x + radius, y - straight);
  pen.lineTo(x + radius, y + straight);
  pen.quadraticCurveTo(x + radius, y + radius, x + straight, y + radius);
  pen.lineTo(x - straight, y + radius);
  pen.quadraticCurveTo(x - radius, y + radius, x - radius, y + straight);
  pen.lineTo(x - radius, y - straight);
  pen.quadraticCurveTo(x - radius, y - radius, x - straight, y - radius);
  pen.closePath();
}

/** Traces corners that are given in radii from the middle. */
const polygon =
  (...corners: [right: number, down: number][]) =>
  (pen: ShapePen, { x, y, radius }: Spot): void =>
    tracePolygon(
      pen,
      corners.map(([right, down]) => ({ x: x + right * radius, y: y + down * radius })),
    );

const box = (left: number, top: number, right: number, bottom: number): ReturnType<typeof polygon> =>
  polygon([left, top], [right, top], [right, bottom], [left, bottom]);

const traceDisc = (pen: ShapePen, { x, y, radius }: Spot): unknown => pen.circle(x, y, radius);
const traceSpeck = box(-0.9, -0.9, 0.9, 0.9);
const traceDiamond = polygon([0, -1], [1, 0], [0, 1], [-1, 0]);
const traceLockBody = box(-0.5, -0.12, 0.5, 0.62);
const exclamationMark = [box(-0.13, -0.6, 0.13, 0.13), box(-0.13, 0.33, 0.13, 0.6)];
const siteOutlines: Record<SiteKind, (pen: ShapePen, spot: Spot) => void> = {
  site: traceSquare,
  required: traceSquare,
  onlyFirst: polygon([0, -1.45], [1.35, 0.9], [-1.35, 0.9]),
  onlySecond: polygon([0, 1.45], [1.35, -0.9], [-1.35, -0.9]),
};

function traceQuestionMark(pen: ShapePen, { x, y, radius }: Spot): void {
  const step = radius / 10;
  pen.moveTo(x - 3 * step, y - 2.5 * step);
  pen.quadraticCurveTo(x - 2.6 * step, y - 5.5 * step, x, y - 5.5 * step);
  pen.quadraticCurveTo(x + 5.5 * step, y - 4 * step, x + step, y - 0.6 * step);
  pen.lineTo(x, y + 1.4 * step);
  pen.moveTo(x, y + 4.6 * step);
  pen.lineTo(x, y + 5.4 * step);
}

export class Symbols {
  /** `pixel` is as in `Frame`. */
  constructor(
    private readonly surface: Surface,
    private readonly palette: Palette,
    private readonly pixel: number,
  ) {}

  nodes(symbol: NodeSymbol, color: string, spots: readonly Spot[]): void {
    const { surface, pixel } = this;
    const { rim } = this.palette;
    const small = spots.filter(({ radius }) => radius < RIM_RADIUS * pixel);
    const large = spots.filter(({ radius }) => radius >= RIM_RADIUS * pixel);
    const hollow = { fill: rim, stroke: color, strokeWidth: 1.5 * pixel };
    const inset = (spot: Spot): Spot => ({ ...spot, radius: spot.radius - 0.7 * pixel });

    if (symbol === 'dot') paintEach(surface, { fill: color, stroke: rim, strokeWidth: pixel }, large, traceDisc);
    else if (symbol === 'ring') paintEach(surface, hollow, large.map(inset), traceDisc);
    else if (symbol === 'possibleSite') paintEach(surface, hollow, large.map(inset), traceSquare);
    else {
      const dashed = { ...hollow, strokeWidth: pixel, dash: [1.2 * pixel, 2.4 * pixel] as [number, number] };
      const roomy = large.filter(({ radius }) => radius >= SIGN_RADIUS * pixel);
      paintEach(surface, dashed, large, traceDisc);
      paintEach(surface, { stroke: color, strokeWidth: 1.2 * pixel }, roomy, traceQuestionMark);
    }
    paintEach(surface, { fill: color }, small, (pen, spot) =>
      (spot.radius < 1.1 * pixel ? traceSpeck : traceDisc)(pen, spot),
    );
  }

  /** A square with a dot, or with a padlock if it is always open. A triangle is a site of only one of two placements. */
  sites(kind: SiteKind, spots: readonly Spot[]): void {
    if (spots.length === 0) return;
    const { surface, palette, pixel } = this;
    const isSquare = kind === 'site' || kind === 'required';
    const fill = isSquare ? palette.site : palette[kind];
    const least = spots.reduce((radius, spot) => Math.min(radius, spot.radius), Infinity);
    if (least < 2 * pixel) return paintEach(surface, { fill }, spots, traceSpeck);

    paintEach(surface, { stroke: palette.rim, strokeWidth: Math.min(3 * pixel, least / 2) }, spots, siteOutlines[kind]);
    paintEach(surface, { fill }, spots, siteOutlines[kind]);
    if (!isSquare || least < SIGN_RADIUS * pixel) return;
    if (kind === 'site') {
      return paintEach(surface, { fill: palette.rim }, spots, (pen, { x, y, radius }) =>
        pen.circle(x, y, radius / 2.8),
      );
    }
    const shackle = { stroke: palette.rim, strokeWidth: least / 6 };
    paintEach(surface, shackle, spots, (pen, { x, y, radius }) => pen.circle(x, y - 0.3 * radius, 0.3 * radius));
    paintEach(surface, { fill: palette.rim }, spots, traceLockBody);
  }

  /** A frame, with room inside for the node's own mark. */
  today(spots: readonly Spot[]): void {
    paintEach(this.surface, { stroke: this.palette.today, strokeWidth: 2 * this.pixel }, spots, traceSquare);
  }

  /** A bottleneck is no fault, so only a link that leaves a region short gets an exclamation mark. */
  badges(fallsShort: boolean, spots: readonly Spot[]): void {
    const { surface, palette } = this;
    const ink = {
      fill: fallsShort ? palette.starved : palette.bottleneck,
      stroke: palette.rim,
      strokeWidth: this.pixel,
    };
    paintEach(surface, ink, spots, fallsShort ? traceDisc : traceDiamond);
    if (fallsShort) for (const part of exclamationMark) paintEach(surface, { fill: palette.rim }, spots, part);
  }
}
