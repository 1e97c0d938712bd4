import { baseMapStrength, traceOutlines } from '../../../shared/map/base-map';
import { growBox } from '../../../shared/map/geometry';
import { territories, type Seed } from '../service-areas';
import { firstInSquare, inBatches, traceLine, type Frame } from './frame';

const STARVED = -2;
const STARVED_OPACITY = 0.3;
const HATCH = 8;
/** Of the nodes in a square this wide, one speaks for all. */
const SEED_GRAIN = 5;
/** Areas narrower than this would only be noise. */
const LEAST_AREA_WIDTH = 12;

function seedsOf(frame: Frame, reach: number): Seed[] {
  const { sheet, routing, starved, layers, tints, fallsShort } = frame.scene;
  const roomy = frame.spacing * Math.sqrt(starved.length / tints.size) >= LEAST_AREA_WIDTH;
  const servedBy = layers.areas && roomy ? routing?.servedBy : undefined;
  if (!servedBy && !fallsShort) return [];
  const isFirst = firstInSquare(growBox(frame.box, reach), SEED_GRAIN);
  const seeds: Seed[] = [];
  for (const v of sheet.byDemand) {
    const area = starved[v] ? STARVED : (servedBy?.[v] ?? -1);
    // A junction that nothing passes through takes no ground from its neighbours.
    if (area === -1 && sheet.weight[v] === 0) continue;
    const { x, y } = frame.at(v);
    if (isFirst({ x, y })) seeds.push({ x, y, area });
  }
  return seeds;
}

/** Stripes tell a starved region from a service area, whatever colours the reader sees. */
function hatching(context: CanvasRenderingContext2D, color: string): CanvasPattern {
  const tile = new OffscreenCanvas(HATCH, HATCH).getContext('2d')!;
  tile.fillStyle = tile.strokeStyle = color;
  tile.lineWidth = 2;
  for (const shift of [-HATCH, 0, HATCH]) {
    tile.moveTo(shift - HATCH, 2 * HATCH);
    tile.lineTo(shift + 2 * HATCH, -HATCH);
  }
  tile.stroke();
  tile.globalAlpha = 0.45;
  tile.fillRect(0, 0, HATCH, HATCH);
  return context.createPattern(tile.canvas, 'repeat')!;
}

function paintAreas(context: CanvasRenderingContext2D, frame: Frame): void {
  const { sheet, palette, tints } = frame.scene;
  const reach = Math.min(sheet.reach * frame.view.scale, frame.box.right - frame.box.left);
  const { cells, borders } = territories(seedsOf(frame, reach), reach);
  // Close up, one area fills the view, and its tint would only muddy it.
  const fading = reach > (frame.box.bottom - frame.box.top) / 4 ? 0.6 : 1;
  for (const [area, polygons] of cells) {
    if (area === -1) continue;
    context.fillStyle = area === STARVED ? hatching(context, palette.starved) : palette.areas[tints.get(area) ?? 0];
    context.globalAlpha = fading * (area === STARVED ? STARVED_OPACITY : palette.areaOpacity);
    context.beginPath();
    for (const polygon of polygons) traceLine(context, polygon);
    context.fill();
  }
  context.globalAlpha = 1;
  context.strokeStyle = palette.land;
  context.lineWidth = frame.spacing > 12 ? 2 : 1;
  inBatches(
    context,
    borders,
    (border) => traceLine(context, border),
    () => context.stroke(),
  );
}

/** Land, service areas, and then the sea, which washes out what the areas claim of it. */
export function paintTerrain(context: CanvasRenderingContext2D, frame: Frame): void {
  const { baseMap, palette } = frame.scene;
  const { left, top, right, bottom } = frame.box;
  context.fillStyle = palette.land;
  context.fillRect(left, top, right - left, bottom - top);
  paintAreas(context, frame);
  if (!baseMap || baseMapStrength(frame.view) === 0) return;

  context.globalAlpha = baseMapStrength(frame.view);
  context.beginPath();
  context.rect(left, top, right - left, bottom - top);
  traceOutlines(baseMap.land, frame.view, frame.box, context);
  context.fillStyle = palette.sea;
  context.fill('evenodd');
  context.beginPath();
  traceOutlines(baseMap.borders, frame.view, frame.box, context);
  context.strokeStyle = palette.border;
  context.lineWidth = 0.8;
  context.stroke();
  context.globalAlpha = 1;
}
