import { geoMercator, type GeoProjection } from 'd3-geo';
import type { Layout } from '../map-view';
import { boxAround, type Box, type Point } from './geometry';

/** The projected world is a square this wide around the origin. A unit is about a kilometre at the equator. */
export const WORLD_WIDTH = 40_000;
const MAX_LATITUDE = 85;

/** The meridian in the middle of the map: 180 keeps a network that straddles the Pacific in one piece. */
export type Meridian = 0 | 180;

/** A layout on a flat sheet whose y grows downwards. */
export interface Plane {
  /** Null when the layout is not geographic. */
  meridian: Meridian | null;
  x: Float64Array;
  y: Float64Array;
  box: Box;
}

export const mercator = (meridian: Meridian): GeoProjection =>
  geoMercator()
    .rotate([-meridian, 0])
    .scale(WORLD_WIDTH / (2 * Math.PI))
    .translate([0, 0]);

function middleMeridian(longitudes: Float64Array): Meridian {
  const eastOf = (cut: number): Float64Array => longitudes.map((lon) => (((lon - cut) % 360) + 360) % 360);
  const { left, right, top, bottom } = boxAround(eastOf(180), eastOf(0));
  return bottom - top < 0.75 * (right - left) ? 180 : 0;
}

export function projectLayout(layout: Layout): Plane {
  const x = layout.x.slice();
  const y = layout.y.map((value) => -value);
  const meridian = layout.geographic ? middleMeridian(layout.x) : null;
  if (meridian !== null) {
    const project = mercator(meridian);
    for (let v = 0; v < x.length; v++) {
      [x[v], y[v]] = project([layout.x[v], Math.max(-MAX_LATITUDE, Math.min(MAX_LATITUDE, layout.y[v]))])!;
    }
  }
  return { meridian, x, y, box: boxAround(x, y) };
}

/** The fields that put a node at `point`. */
export function positionAt(plane: Plane, point: Point): { lon: number; lat: number } | Point {
  const tidy = (value: number, digits: number): number => Number(value.toPrecision(digits)) + 0;
  if (plane.meridian === null) return { x: tidy(point.x, 9), y: tidy(-point.y, 9) };
  const [lon, lat] = mercator(plane.meridian).invert!([point.x, point.y])!;
  return { lon: tidy(lon, 8), lat: tidy(lat, 8) };
}

/** The least stretch of the plane worth fitting a view to: one node alone should not fill it. */
export function leastSpan(plane: Plane): number {
  const span = Math.max(plane.box.right - plane.box.left, plane.box.bottom - plane.box.top);
  if (span > 0) return span / Math.max(2, Math.sqrt(plane.x.length) / 4);
  return plane.meridian === null ? 800 : plane.x.length > 0 ? 2000 : WORLD_WIDTH / 2;
}
