import { boxesMeet, type Box, type Point } from './geometry';

/** A mark that wants a label. All in page units. */
export interface LabelRequest extends Point {
  radius: number;
  width: number;
  height: number;
}

const CELL = 48;
const GAP = 3;

/** The parts of a page that are taken, hashed into a grid so that each test costs O(1). */
export class LabelSpace {
  private readonly cells = new Map<number, Box[]>();

  constructor(private readonly frame: Box) {}

  /** Keeps labels off a mark or a legend. */
  reserve(box: Box): void {
    for (const key of this.keysOf(box)) {
      const boxes = this.cells.get(key);
      if (boxes) boxes.push(box);
      else this.cells.set(key, [box]);
    }
  }

  /** Takes the first free place around the mark, or gives null. Ask in order of importance. */
  place({ x, y, radius, width, height }: LabelRequest): Box | null {
    const reach = radius + GAP;
    const corners = [
      [x + reach, y - height / 2],
      [x - reach - width, y - height / 2],
      [x - width / 2, y - reach - height],
      [x - width / 2, y + reach],
      [x + reach, y - reach - height / 2],
      [x + reach, y + reach - height / 2],
      [x - reach - width, y - reach - height / 2],
      [x - reach - width, y + reach - height / 2],
    ];
    for (const [left, top] of corners) {
      const box = { left, top, right: left + width, bottom: top + height };
      if (!this.isFree(box)) continue;
      this.reserve(box);
      return box;
    }
    return null;
  }

  private isFree(box: Box): boolean {
    const { left, top, right, bottom } = this.frame;
    if (box.left < left || box.top < top || box.right > right || box.bottom > bottom) return false;
    return this.keysOf(box).every((key) => !this.cells.get(key)?.some((other) => boxesMeet(box, other)));
  }

  private keysOf(box: Box): number[] {
    const keys: number[] = [];
    for (let row = Math.floor(box.top / CELL); row * CELL <= box.bottom; row++) {
      for (let column = Math.floor(box.left / CELL); column * CELL <= box.right; column++) {
        keys.push(row * 4096 + column);
      }
    }
    return keys;
  }
}
