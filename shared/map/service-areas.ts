import { Delaunay } from 'd3-delaunay';
import type { Point } from './geometry';
import type { Plane } from './projection';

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

/** Enough nodes to tell which areas meet. */
const MOST_SAMPLED = 5000;

/** Per site: those whose areas lie next to its own. */
function neighbouringAreas(servedBy: Int32Array, { x, y }: Plane): Map<number, Set<number>> {
  const stride = Math.ceil(servedBy.length / MOST_SAMPLED);
  const sampled = servedBy.map((_, v) => v).filter((v) => servedBy[v] === v || (servedBy[v] >= 0 && v % stride === 0));
  const neighbours = new Map(Array.from(sampled, (v) => [servedBy[v], new Set<number>()]));
  const triangles = Delaunay.from(Array.from(sampled, (v): [number, number] => [x[v], y[v]]));
  sampled.forEach((v, own) => {
    for (const other of triangles.neighbors(own)) {
      if (other >= 0) neighbours.get(servedBy[v])?.add(servedBy[sampled[other]]);
    }
  });
  return neighbours;
}

/**
 * Per site, one of `count` tints: one of its own while they last, and after that one that its neighbours do not have.
 * A site tries the same tint first every time, so that it mostly keeps it when other sites change.
 */
export function tintAreas(servedBy: Int32Array, plane: Plane, count: number): Map<number, number> {
  const sites = servedBy.filter((site, v) => site === v);
  const neighbours = sites.length > count ? neighbouringAreas(servedBy, plane) : null;
  const tints = new Map<number, number>();
  const uses = new Int32Array(count);
  for (const site of sites) {
    const taken = new Set(Array.from(neighbours?.get(site) ?? [], (other) => tints.get(other)));
    const choices = Array.from(uses.keys(), (shift) => (site + shift) % count);
    const [tint] = choices.sort((a, b) => +taken.has(a) - +taken.has(b) || uses[a] - uses[b]);
    tints.set(site, tint);
    uses[tint]++;
  }
  return tints;
}

/** Where stripes that rise to the right, `gap` apart along x, cross a convex cell. They line up from cell to cell. */
export function stripesAcross(cell: readonly Point[], gap: number): Point[][] {
  const stripes = new Map<number, Point[]>();
  cell.forEach((from, corner) => {
    const to = cell[(corner + 1) % cell.length];
    const start = (from.x + from.y) / gap;
    const end = (to.x + to.y) / gap;
    for (let stripe = Math.ceil(Math.min(start, end)); stripe < Math.max(start, end); stripe++) {
      const share = (stripe - start) / (end - start);
      const crossing = { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
      stripes.set(stripe, [...(stripes.get(stripe) ?? []), crossing]);
    }
  });
  return Array.from(stripes.values());
}
