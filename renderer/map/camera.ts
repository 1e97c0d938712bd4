import type { Network as VisNetwork } from 'vis-network';
import { fromPage, type Box, type Point, type View } from '../../shared/map/geometry';
import { leastSpan, type Plane } from '../../shared/map/projection';

/** vis-network zooms no further than about this, and rounds positions. So every network gets the same, large, size. */
const [LEAST_ZOOM, MOST_ZOOM] = [1.5e-5, 10];
const UNITS_ACROSS = 4e6;
const GLIDE_MS = 240;

/** vis-network's camera, in terms of the plane. */
export class Camera {
  private unit = 1;
  private origin: Point = { x: 0, y: 0 };
  private glideRequest = 0;

  constructor(
    private readonly vis: VisNetwork,
    private readonly viewport: () => Box,
    private readonly onMove: () => void,
  ) {}

  calibrate(plane: Plane): void {
    const { left, top, right, bottom } = plane.box;
    const span = Math.max(right - left, bottom - top, leastSpan(plane));
    this.unit = UNITS_ACROSS / span;
    this.origin = { x: (left + right) / 2, y: (top + bottom) / 2 };
  }

  toVis({ x, y }: Point): Point {
    return { x: (x - this.origin.x) * this.unit, y: (y - this.origin.y) * this.unit };
  }

  get view(): View {
    return { ...this.vis.canvasToDOM(this.toVis({ x: 0, y: 0 })), scale: this.vis.getScale() * this.unit };
  }

  get middle(): Point {
    const { right, bottom } = this.viewport();
    return { x: right / 2, y: bottom / 2 };
  }

  jumpTo(view: View): void {
    this.stop();
    this.look(fromPage(view, this.middle), view.scale);
  }

  glideTo(view: View, onArrival?: () => void): void {
    if (matchMedia('(prefers-reduced-motion: reduce)').matches) {
      this.jumpTo(view);
      return onArrival?.();
    }
    this.stop();
    const [start, startedAt] = [this.view, performance.now()];
    const [from, to] = [fromPage(start, this.middle), fromPage(view, this.middle)];
    const step = (): void => {
      const share = 1 - (1 - Math.min(1, (performance.now() - startedAt) / GLIDE_MS)) ** 3;
      // Widths, not scales, change evenly: that keeps every point on a straight course.
      const scale = 1 / ((1 - share) / start.scale + share / view.scale);
      this.glideRequest = share < 1 ? requestAnimationFrame(step) : 0;
      this.look({ x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) }, scale);
      if (share === 1) onArrival?.();
    };
    step();
  }

  zoomBy(factor: number): void {
    this.glideTo(this.zoomed(factor, this.middle));
  }

  /** By how far the wheel turned. vis-network's fixed step for each event races away on a trackpad. */
  zoomByWheel(event: WheelEvent, pointer: Point): void {
    const pinching = event.ctrlKey;
    const turn = Math.max(-0.4, Math.min(0.4, event.deltaY * (pinching ? 0.01 : 0.002)));
    this.jumpTo(this.zoomed(Math.exp(-turn), pointer));
  }

  panBy(dx: number, dy: number): void {
    const { x, y, scale } = this.view;
    this.jumpTo({ x: x + dx, y: y + dy, scale });
  }

  stop(): void {
    cancelAnimationFrame(this.glideRequest);
  }

  private allowed(scale: number): number {
    return Math.max(LEAST_ZOOM * this.unit, Math.min(MOST_ZOOM * this.unit, scale));
  }

  private zoomed(factor: number, fixed: Point): View {
    const { view } = this;
    const scale = this.allowed(view.scale * factor);
    const { x, y } = fromPage(view, fixed);
    return { scale, x: fixed.x - x * scale, y: fixed.y - y * scale };
  }

  private look(centre: Point, scale: number): void {
    this.vis.moveTo({ position: this.toVis(centre), scale: this.allowed(scale) / this.unit, animation: false });
    this.onMove();
  }
}
