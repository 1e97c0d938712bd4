import { Delaunay } from 'd3-delaunay';
import type { Point } from '../../shared/map/geometry';
import type { LinkEnds } from '../../shared/map/topology';

/** A node on the page, and the area that it belongs to. */
export interface Seed extends Point {
  area: number;
}

export interface Territories {
  /** Per area: convex cells that tile it. */
  cells: Map<number, Point[][]>;
  /** Where two areas meet. */
  borders: [Point, Point][];
}

/** A corner of a cell, with the seed on the far side of the edge that leaves it; -1 for open ground. */
interface Corner extends Point {
  across: number;
}

const CORNERS = 20;
const compass = Array.from({ length: CORNERS }, (_, step) => (2 * Math.PI * step) / CORNERS).map((angle) => ({
  x: Math.cos(angle),
  y: Math.sin(angle),
}));

/** The part of a cell that is nearer to `own` than to `other`. */
function trim(cell: Corner[], own: Point, other: Point, across: number): Corner[] {
  const [dx, dy] = [other.x - own.x, other.y - own.y];
  const halfway = (dx * (own.x + other.x) + dy * (own.y + other.y)) / 2;
  const kept: Corner[] = [];
  for (let position = 0; position < cell.length; position++) {
    const from = cell[position];
    const to = cell[(position + 1) % cell.length];
    const fromBeyond = dx * from.x + dy * from.y - halfway;
    const toBeyond = dx * to.x + dy * to.y - halfway;
    if (fromBeyond <= 0) kept.push(from);
    if (fromBeyond <= 0 === toBeyond <= 0) continue;
    const share = fromBeyond / (fromBeyond - toBeyond);
    kept.push({
      x: from.x + share * (to.x - from.x),
      y: from.y + share * (to.y - from.y),
      across: fromBeyond <= 0 ? across : from.across,
    });
  }
  return kept;
}

/** Gives each point within `reach` of a seed to the nearest one. Seeds must be distinct. Cost: O(n log n). */
export function territories(seeds: readonly Seed[], reach: number): Territories {
  const result: Territories = { cells: new Map(), borders: [] };
  const triangles = Delaunay.from(
    seeds,
    (seed) => seed.x,
    (seed) => seed.y,
  );
  seeds.forEach((seed, own) => {
    let cell = compass.map(({ x, y }) => ({ x: seed.x + reach * x, y: seed.y + reach * y, across: -1 }));
    for (const other of triangles.neighbors(own)) if (other >= 0) cell = trim(cell, seed, seeds[other], other);
    if (!result.cells.has(seed.area)) result.cells.set(seed.area, []);
    result.cells.get(seed.area)!.push(cell);
    cell.forEach((corner, position) => {
      if (corner.across > own && seeds[corner.across].area !== seed.area) {
        result.borders.push([corner, cell[(position + 1) % cell.length]]);
      }
    });
  });
  return result;
}

/** Per site, one of `count` tints that linked areas do not have. It mostly stays the same when other sites change. */
export function tintAreas(servedBy: Int32Array, { tail, head }: LinkEnds, count: number): Map<number, number> {
  const touching = new Map<number, number[]>();
  servedBy.forEach((site, v) => site === v && touching.set(site, []));
  tail.forEach((from, link) => {
    const [one, other] = [servedBy[from], servedBy[head[link]]];
    if (one !== other && one >= 0 && other >= 0) touching.get(Math.max(one, other))!.push(Math.min(one, other));
  });
  const tints = new Map<number, number>();
  for (const [site, earlier] of touching) {
    const taken = new Set(earlier.map((other) => tints.get(other)));
    let shift = 0;
    while (shift < count && taken.has((site + shift) % count)) shift++;
    tints.set(site, (site + shift) % count);
  }
  return tints;
}
