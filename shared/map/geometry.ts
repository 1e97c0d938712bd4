export interface Point {
  x: number;
  y: number;
}

/** A rectangle in a space whose y grows downwards. */
export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** From the plane to the page: page = plane * scale + (x, y). */
export interface View extends Point {
  scale: number;
}

/** The part of a path that a canvas, a PDF page and an SVG string all understand. */
export interface Pen {
  moveTo(x: number, y: number): unknown;
  lineTo(x: number, y: number): unknown;
}

/** Around the points listed in `only`, or all of them. A point at the origin when there are none. */
export function boxAround(x: ArrayLike<number>, y: ArrayLike<number>, only?: ArrayLike<number>): Box {
  const count = (only ?? x).length;
  if (count === 0) return { left: 0, top: 0, right: 0, bottom: 0 };
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (let position = 0; position < count; position++) {
    const point = only ? only[position] : position;
    box.left = Math.min(box.left, x[point]);
    box.right = Math.max(box.right, x[point]);
    box.top = Math.min(box.top, y[point]);
    box.bottom = Math.max(box.bottom, y[point]);
  }
  return box;
}

export const boxesMeet = (a: Box, b: Box): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

export const growBox = (box: Box, margin: number): Box => ({
  left: box.left - margin,
  top: box.top - margin,
  right: box.right + margin,
  bottom: box.bottom + margin,
});

export const toPage = (view: View, point: Point): Point => ({
  x: point.x * view.scale + view.x,
  y: point.y * view.scale + view.y,
});

export const fromPage = (view: View, point: Point): Point => ({
  x: (point.x - view.x) / view.scale,
  y: (point.y - view.y) / view.scale,
});

/** The view that centres `box` in `frame`. A box narrower than `leastSpan`, such as one point, counts as that wide. */
export function fitView(box: Box, frame: Box, leastSpan: number): View {
  const scale = Math.min(
    Math.max(1, frame.right - frame.left) / Math.max(box.right - box.left, leastSpan),
    Math.max(1, frame.bottom - frame.top) / Math.max(box.bottom - box.top, leastSpan),
  );
  return {
    scale,
    x: (frame.left + frame.right - (box.left + box.right) * scale) / 2,
    y: (frame.top + frame.bottom - (box.top + box.bottom) * scale) / 2,
  };
}

/** One bit for each side of `box` that the point lies beyond. Points that share a bit span nothing inside it. */
export const sidesBeyond = (box: Box, x: number, y: number): number =>
  (x < box.left ? 1 : x > box.right ? 2 : 0) | (y < box.top ? 4 : y > box.bottom ? 8 : 0);

export function distanceToSegment(point: Point, from: Point, to: Point): number {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const along = ((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy || 1);
  const share = Math.max(0, Math.min(1, along));
  return Math.hypot(point.x - from.x - share * dx, point.y - from.y - share * dy);
}

/** The n-th of a sequence of directions that never repeat and spread evenly, in radians. */
export const spreadAngle = (n: number): number => n * Math.PI * (3 - Math.sqrt(5));
