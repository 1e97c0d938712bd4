import { geoPath, type GeoPermissibleObjects } from 'd3-geo';
import { feature, mesh } from 'topojson-client';
import { boxAround, boxesMeet, sidesBeyond, type Box, type Pen, type View } from './geometry';
import { mercator, type Meridian } from './projection';

/** A ring or line on the plane. */
export interface Outline {
  x: number[];
  y: number[];
  box: Box;
}

/** Natural Earth's countries at 1:50 million. */
export interface BaseMap {
  /** Closed rings, to be filled by the even-odd rule. */
  land: Outline[];
  borders: Outline[];
  /** Each connected piece of a country, as its rings: mainland France is one, and Corsica another. */
  pieces: Outline[][];
}

type Atlas = Parameters<typeof mesh>[0];

/** Detail finer than this many pixels is left out. */
const GRAIN = 0.8;
const loaded = new Map<Meridian, Promise<BaseMap>>();

function project(shape: GeoPermissibleObjects, meridian: Meridian): Outline[] {
  const lines: Pick<Outline, 'x' | 'y'>[] = [];
  const ignore = (): void => {};
  const lineTo = (x: number, y: number): void => {
    lines[lines.length - 1].x.push(x);
    lines[lines.length - 1].y.push(y);
  };
  const moveTo = (x: number, y: number): number => lines.push({ x: [x], y: [y] });
  geoPath(mercator(meridian).precision(0), { moveTo, lineTo, beginPath: ignore, closePath: ignore, arc: ignore })(
    shape,
  );
  return lines.map((line) => ({ ...line, box: boxAround(line.x, line.y) }));
}

async function readBaseMap(meridian: Meridian): Promise<BaseMap> {
  const atlas = (await import('world-atlas/countries-50m.json')).default as unknown as Atlas;
  const borders = mesh(atlas, atlas.objects.countries as Parameters<typeof mesh>[1], (one, other) => one !== other);
  const land = feature(atlas, atlas.objects.land);
  const countries = feature(atlas, atlas.objects.countries);
  const pieces = ('features' in countries ? countries.features : []).flatMap(({ geometry }) => {
    if (geometry.type !== 'MultiPolygon') return [project(geometry, meridian)];
    return geometry.coordinates.map((coordinates) => project({ type: 'Polygon', coordinates }, meridian));
  });
  return { land: project(land, meridian), borders: project(borders, meridian), pieces };
}

export function loadBaseMap(meridian: Meridian): Promise<BaseMap> {
  if (!loaded.has(meridian)) loaded.set(meridian, readBaseMap(meridian));
  return loaded.get(meridian)!;
}

/** 1 down to 0 as a view closes in on a town, where so coarse a coast would put streets in the sea. */
export const baseMapStrength = (view: View): number => Math.max(0, Math.min(1, (14 - view.scale) / 8));

/** Draws what shows of the outlines within `frame`, in page units, of which `pixel` make a pixel. The caller clips to the frame. */
export function traceOutlines(outlines: readonly Outline[], view: View, frame: Box, pen: Pen, pixel = 1): void {
  const grain = GRAIN * pixel;
  const pageX = (x: number): number => x * view.scale + view.x;
  const pageY = (y: number): number => y * view.scale + view.y;
  for (const { x, y, box } of outlines) {
    const onPage = { left: pageX(box.left), right: pageX(box.right), top: pageY(box.top), bottom: pageY(box.bottom) };
    if (!boxesMeet(onPage, frame) || onPage.right - onPage.left + onPage.bottom - onPage.top < 3 * grain) continue;
    let [lastX, lastY] = [pageX(x[0]), pageY(y[0])];
    pen.moveTo(lastX, lastY);
    for (let point = 1; point < x.length; point++) {
      const [atX, atY] = [pageX(x[point]), pageY(y[point])];
      if (point + 1 < x.length) {
        if (Math.abs(atX - lastX) + Math.abs(atY - lastY) < 2 * grain) continue;
        const hidden = sidesBeyond(frame, lastX, lastY) & sidesBeyond(frame, atX, atY);
        if (hidden & sidesBeyond(frame, pageX(x[point + 1]), pageY(y[point + 1]))) continue;
      }
      pen.lineTo(atX, atY);
      [lastX, lastY] = [atX, atY];
    }
  }
}
