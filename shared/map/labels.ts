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
  private readonly minor = new Set<Box>();

  constructor(private readonly frame: Box) {}

  /** Keeps labels off a mark or a legend. A `minor` one gives way to an insistent label that has nowhere else to go. */
  reserve(box: Box, minor = false): void {
    if (minor) this.minor.add(box);
    for (const key of this.keysOf(box)) {
      const boxes = this.cells.get(key);
      if (boxes) boxes.push(box);
      else this.cells.set(key, [box]);
    }
  }

  /** Takes the first free place around the mark, or gives null. Ask in order of importance. */
  place({ x, y, radius, width, height }: LabelRequest, insistent = false): Box | null {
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
    const boxes = corners.map(([left, top]) => ({ left, top, right: left + width, bottom: top + height }));
    const box =
      boxes.find((one) => this.isFree(one, false)) ?? boxes.find((one) => insistent && this.isFree(one, true));
    // Two names that touch would read as one.
    if (box) this.reserve({ ...box, left: box.left - 2 * GAP, right: box.right + 2 * GAP });
    return box ?? null;
  }

  private isFree(box: Box, overMinor: boolean): boolean {
    const { left, top, right, bottom } = this.frame;
    if (box.left < left || box.top < top || box.right > right || box.bottom > bottom) return false;
    const blocks = (other: Box): boolean => boxesMeet(box, other) && !(overMinor && this.minor.has(other));
    return this.keysOf(box).every((key) => !this.cells.get(key)?.some(blocks));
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
