import type { Point, View } from './geometry';
import { WORLD_WIDTH, type Plane } from './projection';
import type { LinkEnds } from './topology';

const CURVE_STEPS = 12;
/** Page units between parallel links, and across a self-loop. */
const LANE_WIDTH = 9;
const LOOP_RADIUS = 9;

/** Per link: how many earlier links join the same two nodes. */
export function parallelRanks({ tail, head }: LinkEnds, nodeCount: number): Int32Array {
  // The links are chained by their lower end, in order. Within a chain, `seen` counts those to each higher end.
  const first = new Int32Array(nodeCount).fill(-1);
  const next = new Int32Array(tail.length);
  for (let link = tail.length - 1; link >= 0; link--) {
    const lower = Math.min(tail[link], head[link]);
    next[link] = first[lower];
    first[lower] = link;
  }
  const rank = new Int32Array(tail.length);
  const seen = new Int32Array(nodeCount);
  for (const start of first) {
    for (let link = start; link >= 0; link = next[link]) rank[link] = seen[Math.max(tail[link], head[link])]++;
    for (let link = start; link >= 0; link = next[link]) seen[Math.max(tail[link], head[link])] = 0;
  }
  return rank;
}

/** True if the short way between two nodes leaves the world map at one edge and comes back at the other. */
export const wrapsAround = (plane: Plane, from: number, to: number): boolean =>
  plane.meridian !== null && Math.abs(plane.x[from] - plane.x[to]) > WORLD_WIDTH / 2;

const sample = (at: (share: number) => Point): Point[] =>
  Array.from({ length: CURVE_STEPS + 1 }, (_, step) => at(step / CURVE_STEPS));

/**
 * A link as lines on the page, running from its source to its target: straight, bowed aside from its parallels,
 * a ring for a self-loop, or two pieces where it wraps around the world.
 */
export function linkLines(plane: Plane, from: number, to: number, rank: number, view: View): Point[][] {
  const page = (x: number, y: number): Point => ({ x: x * view.scale + view.x, y: y * view.scale + view.y });
  const [start, end] = [page(plane.x[from], plane.y[from]), page(plane.x[to], plane.y[to])];
  if (from === to) {
    const radius = LOOP_RADIUS + 3 * rank;
    const turn = 2 * Math.PI;
    return [
      sample((t) => ({ x: start.x + radius * Math.sin(turn * t), y: start.y + radius * (Math.cos(turn * t) - 1) })),
    ];
  }
  if (wrapsAround(plane, from, to)) {
    const edge = (Math.sign(plane.x[from]) * WORLD_WIDTH) / 2;
    const share = (edge - plane.x[from]) / (plane.x[to] + 2 * edge - plane.x[from] || 1);
    const crossing = plane.y[from] + share * (plane.y[to] - plane.y[from]);
    return [
      [start, page(edge, crossing)],
      [page(-edge, crossing), end],
    ];
  }
  if (rank === 0) return [[start, end]];

  const [dx, dy] = [end.x - start.x, end.y - start.y];
  const side = (rank % 2 === 1) === from < to ? 1 : -1;
  const bow = side * Math.ceil(rank / 2) * Math.min(0.08, LANE_WIDTH / Math.hypot(dx, dy));
  return [
    sample((t) => ({
      x: start.x + t * dx - 4 * t * (1 - t) * bow * dy,
      y: start.y + t * dy + 4 * t * (1 - t) * bow * dx,
    })),
  ];
}
