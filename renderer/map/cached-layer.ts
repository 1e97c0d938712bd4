import { growBox, type Box, type View } from '../../shared/map/geometry';
import type { Steps } from '../../shared/map/paint/surface';

/** Painted beyond the edges, so that a short pan needs no new picture. */
const MARGIN = 160;
/** A picture that took less than this is painted anew for every frame of a gesture. */
const CHEAP_MS = 7;
/** During a gesture, at most one part in this many of the time goes to painting. */
const PATIENCE = 7;
/** How much of each frame goes to a picture that is painted in steps. */
const SLICE_MS = 15;

type Paint = (context: CanvasRenderingContext2D, box: Box) => Steps | void;

interface Picture {
  canvas: HTMLCanvasElement;
  view: View;
  box: Box;
  ratio: number;
}

/** A picture kept between frames. While the view moves it is shifted and scaled, whatever the network's size. */
export class CachedLayer {
  private painted: Picture | null = null;
  /** The next picture, while the last one stands in for it. */
  private unfinished: { picture: Picture; steps: Steps | void; costMs: number } | null = null;
  private outdated = false;
  private spare: HTMLCanvasElement | undefined;
  private reader: OffscreenCanvasRenderingContext2D | undefined;
  private paintedAt = 0;
  private costMs = 0;

  /** A layer that `followsViewport` is painted anew after every pan, even one within its margin. */
  constructor(
    private readonly paint: Paint,
    private readonly followsViewport: boolean,
  ) {}

  /** Whether `draw` has more painting to do, and should be called again in the next frame. */
  get isPainting(): boolean {
    return this.unfinished !== null;
  }

  /** The picture is painted anew before it is next drawn. */
  invalidate(): void {
    this.spare = this.painted?.canvas ?? this.spare;
    this.painted = this.unfinished = null;
  }

  /** As `invalidate`, but if painting takes several frames, the old picture is drawn meanwhile. */
  refresh(): void {
    this.spare = this.unfinished?.picture.canvas ?? this.spare;
    this.unfinished = null;
    this.outdated = true;
  }

  /** Draws onto a context in page pixels. False if that was only a stand-in, to be drawn again once at rest. */
  draw(context: CanvasRenderingContext2D, view: View, viewport: Box, moving: boolean): boolean {
    const started = performance.now();
    const affordable = this.costMs < CHEAP_MS || started - this.paintedAt > PATIENCE * this.costMs;
    const misplaced = !this.isExact(view, viewport) && (!moving || (affordable && !this.covers(view, viewport)));
    if (!this.unfinished && (!this.painted || this.outdated || misplaced)) this.begin(view, viewport);
    const work = this.unfinished;
    if (work) this.carryOn(this.painted ? started + SLICE_MS : Infinity);

    const { left, top, right, bottom } = this.placeIn(view);
    const snap = (value: number): number => Math.round(value * devicePixelRatio) / devicePixelRatio;
    context.drawImage(this.painted!.canvas, snap(left), snap(top), right - left, bottom - top);
    // A canvas puts off its work until it is read, so the cost is known only now.
    if (work) this.costMs = work.costMs += (this.paintedAt = performance.now()) - started;
    return !this.unfinished && this.isExact(view, viewport);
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

  private begin(view: View, viewport: Box): void {
    const ratio = devicePixelRatio;
    const { left, top, right, bottom } = growBox(viewport, MARGIN);
    const canvas = this.spare ?? document.createElement('canvas');
    this.spare = undefined;
    canvas.width = Math.ceil((right - left) * ratio);
    canvas.height = Math.ceil((bottom - top) * ratio);
    const box = { left, top, right: left + canvas.width / ratio, bottom: top + canvas.height / ratio };
    const context = canvas.getContext('2d')!;
    context.setTransform(ratio, 0, 0, ratio, -left * ratio, -top * ratio);
    this.unfinished = { picture: { canvas, view, box, ratio }, steps: this.paint(context, box), costMs: 0 };
    this.outdated = false;
  }

  private carryOn(deadline: number): void {
    const { picture, steps } = this.unfinished!;
    while (steps && !steps.next().done) {
      if (deadline === Infinity) continue;
      // Reading the canvas makes it do the step's work now, and not all of it at the end.
      (this.reader ??= new OffscreenCanvas(1, 1).getContext('2d')!).drawImage(picture.canvas, 0, 0);
      this.reader.reset();
      if (performance.now() > deadline) return;
    }
    this.spare = this.painted?.canvas;
    this.painted = picture;
    this.unfinished = null;
  }
}
