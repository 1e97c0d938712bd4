import { baseMapStrength, traceOutlines, type Outline } from '../base-map';
import { emptyLand } from '../empty-land';
import { growBox, type Box, type Point } from '../geometry';
import { stripesAcross, territories, type Seed } from '../service-areas';
import { firstInSquare, type Frame } from './frame';
import { paintEach, traceLine, tracePolygon, type ShapePen, type Surface } from './surface';

const UNSERVED = -1;
const STARVED = -2;
/** Of the nodes in a square this wide, one speaks for all. */
const SEED_GRAIN = 5;
/** In pixels. Areas narrower than this would only be noise. */
const LEAST_AREA_WIDTH = 12;

export const cornersOf = ({ left, top, right, bottom }: Box): Point[] => [
  { x: left, y: top },
  { x: right, y: top },
  { x: right, y: bottom },
  { x: left, y: bottom },
];

/** Stripes tell a region that falls short from a service area, whatever colours the reader sees. */
export function paintStriped(surface: Surface, cells: readonly Point[][], color: string, pixel: number): void {
  surface.paint({ fill: color, opacity: 0.13 }, (pen) => cells.forEach((cell) => tracePolygon(pen, cell)));
  const stripes = cells.flatMap((cell) => stripesAcross(cell, 8 * pixel));
  paintEach(surface, { stroke: color, strokeWidth: 1.5 * pixel, opacity: 0.25 }, stripes, traceLine);
}

function showsAreas({ scene, spacing }: Frame): boolean {
  const roomy = spacing * Math.sqrt(scene.starved.length / scene.tints.size) >= LEAST_AREA_WIDTH;
  return scene.layers.areas && scene.tints.size > 0 && roomy;
}

function seedsOf(frame: Frame, reach: number): Seed[] {
  const { sheet, routing, starved } = frame.scene;
  const servedBy = showsAreas(frame) ? routing?.servedBy : undefined;
  if (!servedBy && !starved.includes(1)) return [];
  const isFirst = firstInSquare(growBox(frame.box, reach), SEED_GRAIN);
  const seeds: Seed[] = [];
  for (const v of sheet.byDemand) {
    const area = starved[v] ? STARVED : (servedBy?.[v] ?? UNSERVED);
    // Neither a junction that nothing passes through, nor a node whose place is a guess, takes any ground.
    if ((area === UNSERVED && sheet.weight[v] === 0) || sheet.unlocated[v]) continue;
    const { x, y } = frame.at(v);
    if (isFirst({ x, y })) seeds.push({ x, y, area });
  }
  return seeds;
}

/** Answers whether there were any. */
function paintAreas(surface: Surface, frame: Frame): boolean {
  const { sheet, palette, tints } = frame.scene;
  const reach = Math.min(sheet.reach * frame.view.scale, frame.box.right - frame.box.left);
  const { cells, borders } = territories(seedsOf(frame, reach), reach);
  // Close up, one area fills the view, and its tint would only muddy it.
  const opacity = palette.areaOpacity * (reach > (frame.box.bottom - frame.box.top) / 4 ? 0.6 : 1);
  for (const [area, polygons] of cells) {
    if (area === STARVED) paintStriped(surface, polygons, palette.starved, frame.pixel);
    if (area < 0) continue;
    const fill = palette.areas[tints.get(area) ?? 0];
    surface.paint({ fill, opacity }, (pen) => polygons.forEach((polygon) => traceLine(pen, polygon)));
  }
  const strokeWidth = (frame.spacing > 12 ? 2 : 1) * frame.pixel;
  paintEach(surface, { stroke: palette.land, strokeWidth }, borders, traceLine);
  return cells.size > 0;
}

/** Land and service areas. The sea and the countries with no node then cover what the areas claim of them. */
export function paintTerrain(surface: Surface, frame: Frame): void {
  const { baseMap, palette, sheet } = frame.scene;
  const { box, view, pixel } = frame;
  surface.paint({ fill: palette.land }, (pen) => tracePolygon(pen, cornersOf(box)));
  const hasAreas = paintAreas(surface, frame);
  const opacity = baseMapStrength(view);
  if (!baseMap || opacity === 0) return;

  const trace = (pen: ShapePen, outlines: Outline[]): void => traceOutlines(outlines, view, box, pen, pixel);
  if (hasAreas)
    surface.paint({ fill: palette.land, opacity, evenOdd: true }, (pen) => trace(pen, emptyLand(sheet, baseMap)));
  surface.paint({ fill: palette.sea, opacity, evenOdd: true }, (pen) => {
    tracePolygon(pen, cornersOf(growBox(box, 2)));
    trace(pen, baseMap.land);
  });
  surface.paint({ stroke: palette.border, strokeWidth: 0.8 * pixel, opacity }, (pen) => trace(pen, baseMap.borders));
}
