import type { Graph } from '../../shared/map/topology';

export interface Drawing {
  x: Float64Array;
  y: Float64Array;
}

export const blankDrawing = (size: number): Drawing => ({ x: new Float64Array(size), y: new Float64Array(size) });

export function scaleDrawing({ x, y }: Drawing, factor: number): void {
  for (let v = 0; v < x.length; v++) {
    x[v] *= factor;
    y[v] *= factor;
  }
}

/** 1 when no link has a length. */
export function meanLinkLength({ size, first, neighbour }: Graph, { x, y }: Drawing): number {
  let sum = 0;
  for (let v = 0; v < size; v++) {
    for (let slot = first[v]; slot < first[v + 1]; slot++) {
      sum += Math.sqrt((x[v] - x[neighbour[slot]]) ** 2 + (y[v] - y[neighbour[slot]]) ** 2);
    }
  }
  return sum / neighbour.length || 1;
}

/** Centres a drawing and turns its long axis level, as screens are. */
export function layFlat({ x, y }: Drawing): void {
  const mean = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0) / values.length;
  const centreX = mean(x);
  const centreY = mean(y);
  let skew = 0;
  let stretch = 0;
  for (let v = 0; v < x.length; v++) {
    x[v] -= centreX;
    y[v] -= centreY;
    skew += 2 * x[v] * y[v];
    stretch += x[v] * x[v] - y[v] * y[v];
  }
  const angle = Math.atan2(skew, stretch) / 2;
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  for (let v = 0; v < x.length; v++) [x[v], y[v]] = [x[v] * cos + y[v] * sin, y[v] * cos - x[v] * sin];
}
