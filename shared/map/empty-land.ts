/** The countries and islands in which a network has no node, and which its service areas must therefore not claim. */
import type { BaseMap, Outline } from './base-map';
import { boxesMeet, distanceToSegment, growBox, sidesBeyond, type Point } from './geometry';
import type { Sheet } from './sheet';

/** So coarse a coast puts some ports out at sea. They belong to the nearest land within this many units of the plane. */
const OFFSHORE = 40;
/** It also puts a border town on the wrong side, by up to this much. */
const BORDER_ERROR = 6;
/** Of a larger network, one node speaks for each square of a grid this many squares across. */
const MOST_TESTED = 1000;
const GRID_SQUARES = 50;

const known = new WeakMap<Sheet, Outline[]>();

function encloses({ x, y, box }: Outline, point: Point): boolean {
  if (sidesBeyond(box, point.x, point.y) !== 0) return false;
  let inside = false;
  for (let to = 0, from = x.length - 1; to < x.length; from = to++) {
    if (y[from] > point.y === y[to] > point.y) continue;
    if (point.x < x[from] + ((point.y - y[from]) / (y[to] - y[from])) * (x[to] - x[from])) inside = !inside;
  }
  return inside;
}

/** To the nearest edge of a piece; infinite if that is far. */
function distanceTo(rings: readonly Outline[], point: Point): number {
  let least = Infinity;
  for (const { x, y, box } of rings) {
    if (sidesBeyond(growBox(box, OFFSHORE), point.x, point.y) !== 0) continue;
    for (let to = 1; to < x.length; to++) {
      least = Math.min(least, distanceToSegment(point, { x: x[to - 1], y: y[to - 1] }, { x: x[to], y: y[to] }));
    }
  }
  return least;
}

function pieceAt(pieces: readonly Outline[][], point: Point): Outline[] | undefined {
  const around = pieces.find((rings) => rings.reduce((inside, ring) => inside !== encloses(ring, point), false));
  if (around) return around;
  let nearest: Outline[] | undefined;
  let least = OFFSHORE;
  for (const rings of pieces) {
    const distance = distanceTo(rings, point);
    if (distance >= least) continue;
    least = distance;
    nearest = rings;
  }
  return nearest;
}

function pointsToTest({ plane: { x, y, box }, unlocated }: Sheet): Point[] {
  const located = Array.from(x.keys()).filter((v) => !unlocated[v]);
  const points = located.map((v) => ({ x: x[v], y: y[v] }));
  if (points.length <= MOST_TESTED) return points;
  const side = Math.max(box.right - box.left, box.bottom - box.top) / GRID_SQUARES || 1;
  const squareOf = (point: Point): string => `${Math.floor(point.x / side)} ${Math.floor(point.y / side)}`;
  return Array.from(new Map(points.map((point) => [squareOf(point), point])).values());
}

/** A piece does not count if all its points lie on the border of one that has more. */
function inhabitedPieces(pieces: readonly Outline[][], points: readonly Point[]): Set<Outline[]> {
  const pointsIn = new Map<Outline[], Point[]>();
  for (const point of points) {
    const piece = pieceAt(pieces, point);
    if (!piece) continue;
    if (!pointsIn.has(piece)) pointsIn.set(piece, []);
    pointsIn.get(piece)?.push(point);
  }
  const held = Array.from(pointsIn);
  const isStray = (point: Point, count: number): boolean =>
    held.some(([piece, others]) => others.length > count && distanceTo(piece, point) < BORDER_ERROR);
  return new Set(held.filter(([, own]) => !own.every((point) => isStray(point, own.length))).map(([piece]) => piece));
}

/** Rings, to be filled by the even-odd rule. Only the land near the network is listed. */
export function emptyLand(sheet: Sheet, baseMap: BaseMap): Outline[] {
  let rings = known.get(sheet);
  if (rings) return rings;
  const surroundings = growBox(sheet.plane.box, sheet.reach + OFFSHORE);
  const near = baseMap.pieces.filter((piece) => piece.some(({ box }) => boxesMeet(box, surroundings)));
  const inhabited = inhabitedPieces(near, pointsToTest(sheet));
  rings = near.filter((piece) => !inhabited.has(piece)).flat();
  known.set(sheet, rings);
  return rings;
}
