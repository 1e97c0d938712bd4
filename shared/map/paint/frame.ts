import { sidesBeyond, toPage, type Box, type Point, type View } from '../geometry';
import { linkLines } from '../link-shapes';
import { WIDTH_STEPS, type Marks, type Scene } from '../scene';
import { isPossibleSite } from '../sheet';

/** A mark that says more than a demand needs this much room, in pixels. */
const MARKED_RADIUS = { usual: 6, least: 3.8 };

const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

/** A scene seen through a view, with the sizes that follow from it. Places and sizes are in page units. */
export class Frame {
  /** Between neighbouring nodes, in pixels. */
  readonly spacing: number;
  /** 1 when there is room for full-sized marks, and less in a crowd. */
  private readonly room: number;

  /** `pixel` is the size on the page of one of the window's pixels: print is finer than a screen. */
  constructor(
    readonly scene: Scene,
    readonly view: View,
    readonly box: Box,
    readonly pixel = 1,
  ) {
    this.spacing = (scene.sheet.spacing * view.scale) / pixel;
    this.room = clamp((this.spacing / 58) ** 0.75, 0.1, 1);
  }

  at(v: number): Point {
    const { x, y } = this.scene.sheet.plane;
    return toPage(this.view, { x: x[v], y: y[v] });
  }

  /** See `sidesBeyond`: 0 for a node within the frame. */
  sides(v: number): number {
    const { x, y } = this.scene.sheet.plane;
    return sidesBeyond(this.box, x[v] * this.view.scale + this.view.x, y[v] * this.view.scale + this.view.y);
  }

  lines(link: number): Point[][] {
    const { plane, tail, head, rank } = this.scene.sheet;
    return linkLines(plane, tail[link], head[link], rank[link], this.view);
  }

  nodeRadius(v: number): number {
    const { weight, unlocated } = this.scene.sheet;
    const isMarked = unlocated[v] || isPossibleSite(this.scene.sheet, v);
    const radius = this.room * Math.max(3 + 8 * weight[v], isMarked ? MARKED_RADIUS.usual : 0);
    return this.pixel * (isMarked ? Math.max(radius, Math.min(MARKED_RADIUS.least, this.spacing / 2.5)) : radius);
  }

  /** Sites stay easy to see until there are so many that they would cover the network. */
  siteRadius(v: number, siteCount: number): number {
    const apart = this.spacing * Math.sqrt(this.scene.sheet.weight.length / siteCount);
    return Math.max(this.nodeRadius(v), this.pixel * Math.min(clamp(apart / 4.5, 0.8, 9), 3.2 + 5.8 * this.room));
  }

  markRadius({ sites }: Marks, v: number): number {
    return sites.has(v) ? this.siteRadius(v, sites.size) : this.nodeRadius(v);
  }

  linkWidth(step: number): number {
    return (
      this.pixel * Math.max(0.6, (0.15 + 0.85 * this.room) * (1.3 + (5.2 * step ** 1.4) / (WIDTH_STEPS - 1) ** 1.4))
    );
  }

  linkColor(link: number): string {
    return this.scene.linkColors[this.scene.linkColor[link]];
  }
}

/** A test that passes once for each square of the frame, to thin out what would be drawn on one spot. */
export function firstInSquare(box: Box, side: number): (point: Point) => boolean {
  const columns = Math.floor((box.right - box.left) / side) + 1;
  const taken = new Uint8Array(columns * (Math.floor((box.bottom - box.top) / side) + 1));
  return ({ x, y }) => {
    if (sidesBeyond(box, x, y) !== 0) return false;
    const square = Math.floor((y - box.top) / side) * columns + Math.floor((x - box.left) / side);
    return taken[square] === 0 && (taken[square] = 1) === 1;
  };
}
