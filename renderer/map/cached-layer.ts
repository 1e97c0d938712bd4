import { growBox, type Box, type View } from '../../shared/map/geometry';

/** Painted beyond the edges, so that a short pan needs no new picture. */
const MARGIN = 160;
/** A picture that took less than this is painted anew for every frame of a gesture. */
const CHEAP_MS = 7;
/** During a gesture, at most one part in this many of the time goes to painting. */
const PATIENCE = 7;

type Paint = (context: CanvasRenderingContext2D, box: Box) => void;

/** A picture kept between frames. While the view moves it is shifted and scaled, whatever the network's size. */
export class CachedLayer {
  private readonly canvas = document.createElement('canvas');
  private painted: { view: View; box: Box; ratio: number } | null = null;
  private paintedAt = 0;
  private costMs = 0;

  /** A layer that `followsViewport` is painted anew after every pan, even one within its margin. */
  constructor(
    private readonly paint: Paint,
    private readonly followsViewport: boolean,
  ) {}

  invalidate(): void {
    this.painted = null;
  }

  /** Draws onto a context in page pixels. False if that was only a stand-in, to be drawn again once at rest. */
  draw(context: CanvasRenderingContext2D, view: View, viewport: Box, moving: boolean): boolean {
    const started = performance.now();
    const exact = this.isExact(view, viewport);
    const affordable = this.costMs < CHEAP_MS || started - this.paintedAt > PATIENCE * this.costMs;
    const repaint = !this.painted || (!exact && (!moving || (affordable && !this.covers(view, viewport))));
    if (repaint) this.repaint(view, viewport);

    const { left, top, right, bottom } = this.placeIn(view);
    const snap = (value: number): number => Math.round(value * devicePixelRatio) / devicePixelRatio;
    context.drawImage(this.canvas, snap(left), snap(top), right - left, bottom - top);
    // A canvas puts off its work until it is read, so the cost is known only now.
    if (repaint) this.costMs = (this.paintedAt = performance.now()) - started;
    return exact || repaint;
  }

  private placeIn(view: View): Box {
    const { box, view: then } = this.painted!;
    const zoom = view.scale / then.scale;
    const x = (value: number): number => (value - then.x) * zoom + view.x;
    const y = (value: number): number => (value - then.y) * zoom + view.y;
    return { left: x(box.left), top: y(box.top), right: x(box.right), bottom: y(box.bottom) };
  }

  private covers(view: View, viewport: Box): boolean {
    if (!this.painted || this.painted.view.scale !== view.scale || this.painted.ratio !== devicePixelRatio)
      return false;
    const { left, top, right, bottom } = this.placeIn(view);
    return left <= viewport.left && top <= viewport.top && right >= viewport.right && bottom >= viewport.bottom;
  }

  private isExact(view: View, viewport: Box): boolean {
    if (!this.covers(view, viewport)) return false;
    return !this.followsViewport || (this.painted!.view.x === view.x && this.painted!.view.y === view.y);
  }

  private repaint(view: View, viewport: Box): void {
    const ratio = devicePixelRatio;
    const { left, top, right, bottom } = growBox(viewport, MARGIN);
    this.canvas.width = Math.ceil((right - left) * ratio);
    this.canvas.height = Math.ceil((bottom - top) * ratio);
    const box = { left, top, right: left + this.canvas.width / ratio, bottom: top + this.canvas.height / ratio };
    const context = this.canvas.getContext('2d')!;
    context.setTransform(ratio, 0, 0, ratio, -left * ratio, -top * ratio);
    this.paint(context, box);
    this.painted = { view, box, ratio };
  }
}
