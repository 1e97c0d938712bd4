/** Drawn lines often stop a step short of the point or line that they are meant to meet. */
import type { Position } from '../table';

const METRES_IN_A_DEGREE = 111_195;
const NEAR_METRES = 10;
/** In a small drawing, ten units may be a whole link. */
const NEAR_SHARE_OF_DRAWING = 1e-4;

interface NearMiss {
  end: Position;
  meant: Position;
  /** In metres, or the drawing's own unit. */
  gap: number;
}

/** The ends that lie just beside a point or an earlier end. Cost: linear, through a grid of cells as wide as "near". */
export function findNearMisses(points: readonly Position[], ends: readonly Position[], inDegrees: boolean): NearMiss[] {
  const all = [...points, ...ends];
  const flat = ([x, y]: Position): Position =>
    inDegrees ? [x * Math.cos((y * Math.PI) / 180) * METRES_IN_A_DEGREE, y * METRES_IN_A_DEGREE] : [x, y];
  const extent = all.reduce((most, [x, y]) => Math.max(most, Math.abs(x - all[0][0]), Math.abs(y - all[0][1])), 0);
  const near = inDegrees ? NEAR_METRES : Math.min(NEAR_METRES, extent * NEAR_SHARE_OF_DRAWING);
  const gapBetween = (a: Position, b: Position): number => {
    const [[ax, ay], [bx, by]] = [flat(a), flat([b[0], a[1]])];
    return Math.hypot(ax - bx, ay - by + (b[1] - a[1]) * (inDegrees ? METRES_IN_A_DEGREE : 1));
  };
  // Cells are in the positions' own units, and wide enough in degrees up to latitude 80.
  const width = inDegrees ? (6 * near) / METRES_IN_A_DEGREE : near;
  const cells = new Map<string, Position[]>();
  const misses: NearMiss[] = [];
  all.forEach((position, at) => {
    const [column, row] = position.map((value) => Math.floor(value / width));
    const around =
      at < points.length
        ? []
        : [-1, 0, 1].flatMap((dx) => [-1, 0, 1].flatMap((dy) => cells.get(`${column + dx},${row + dy}`) ?? []));
    const [nearest] = around
      .map((meant) => ({ end: position, meant, gap: gapBetween(position, meant) }))
      .sort((a, b) => a.gap - b.gap);
    if (nearest && nearest.gap <= near) misses.push(nearest);
    else if (!cells.get(`${column},${row}`)?.push(position)) cells.set(`${column},${row}`, [position]);
  });
  return misses;
}
