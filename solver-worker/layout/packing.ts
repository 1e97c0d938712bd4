import { boxAround } from '../../shared/map/geometry';
import type { Drawing } from './drawing';

/** In link lengths. */
const GAP = 1.2;
const ASPECT = 1.5;

/** Shifts the drawings onto shelves, tallest first, in a block that starts at the origin and is shaped like a screen. */
export function packDrawings(drawings: readonly Drawing[]): { width: number; height: number } {
  const pieces = drawings.map((drawing) => {
    const box = boxAround(drawing.x, drawing.y);
    return { drawing, box, width: box.right - box.left + GAP, height: box.bottom - box.top + GAP };
  });
  pieces.sort((a, b) => b.height - a.height);
  const area = pieces.reduce((sum, piece) => sum + piece.width * piece.height, 0);
  const width = pieces.reduce((widest, piece) => Math.max(widest, piece.width), Math.sqrt(area * ASPECT));

  let left = 0;
  let top = 0;
  let bottom = 0;
  for (const { drawing, box, ...piece } of pieces) {
    if (left + piece.width > width) [left, top] = [0, bottom];
    for (let v = 0; v < drawing.x.length; v++) {
      drawing.x[v] += left - box.left;
      drawing.y[v] += top - box.top;
    }
    left += piece.width;
    bottom = Math.max(bottom, top + piece.height);
  }
  return { width, height: bottom };
}
