import { Network as VisNetwork, type Options } from 'vis-network';
import { boxAround, fitView, growBox, type Box, type Point, type View } from '../../shared/map/geometry';
import { Frame } from '../../shared/map/paint/frame';
import { paintMarks } from '../../shared/map/paint/marks';
import { leastSpan } from '../../shared/map/projection';
import type { Indices, Scene } from '../../shared/map/scene';
import { CachedLayer } from './cached-layer';
import { Camera } from './camera';
import { hitTest, type Hit } from './hit-test';
import { CanvasSurface } from './paint/canvas-surface';
import { paintGround, paintTop } from './paint/layers';
import type { OverlaidMarks } from './paint/overlay';
import { paintSketch, type Sketch } from './paint/sketch';
import { clearArea } from './room';
import { nodeOfKey, VisItems } from './vis-items';

export interface CanvasHost {
  /** Where buttons and the legend lie over the map. */
  controls(): Box[];
  onResize(viewport: Box): void;
  onClick(point: Point, event: MouseEvent): void;
  /** True when the picture is complete, and false while it is a stand-in or awaited. */
  onSettled(settled: boolean): void;
}

/** The view counts as moving for this long after it last did. */
const REST_MS = 110;
/** What is brought into view gets at least this many typical links of room. */
const REVEAL_SPACINGS = 14;

/**
 * The map's canvas. vis-network owns it, with the camera and the gestures, and draws the items that `VisItems` gives
 * it. Under and over those go two cached pictures of everything else.
 */
export class MapCanvas {
  readonly camera: Camera;
  private readonly vis: VisNetwork;
  private readonly items = new VisItems();
  private readonly resizes = new ResizeObserver(() => this.resize());
  private readonly ground = new CachedLayer(
    (context, box) => paintGround(new CanvasSurface(context), this.frameOf(box), this.items),
    false,
  );
  private readonly top = new CachedLayer((context, box) => {
    const room = { viewport: growBox(this.viewport, -4), controls: this.host.controls() };
    paintTop(new CanvasSurface(context), this.frameOf(box), this.shown!.marks, this.items, room);
  }, true);

  private shown: { scene: Scene; marks: OverlaidMarks; origin: string } | null = null;
  private sketch: Sketch = {};
  private viewport: Box = { left: 0, top: 0, right: 0, bottom: 0 };
  /** Until the planner moves the view, it keeps the whole network in sight. */
  private fitted = true;
  private styledZoom = 0;
  private movedAt = -Infinity;
  private restTimer: ReturnType<typeof setTimeout> | undefined;
  private redrawRequest = 0;
  private groundIsExact = false;

  constructor(
    private readonly container: HTMLElement,
    private readonly host: CanvasHost,
  ) {
    this.vis = new VisNetwork(container, this.items.data, this.visOptions());
    this.camera = new Camera(
      this.vis,
      () => this.viewport,
      () => this.moved(),
    );
    // The container takes the keyboard, and has the map's name.
    container.firstElementChild?.removeAttribute('tabindex');
    this.vis.on('beforeDrawing', (context: CanvasRenderingContext2D) =>
      this.onPage(context, () => this.drawGround(context)),
    );
    this.vis.on('afterDrawing', (context: CanvasRenderingContext2D) =>
      this.onPage(context, () => this.drawTop(context)),
    );
    this.vis.on('click', ({ pointer, event }) => host.onClick(pointer.DOM, event.srcEvent));
    for (const gesture of ['dragging', 'zoom'] as const) {
      this.vis.on(gesture, () => {
        this.camera.stop();
        this.moved();
      });
    }
    this.resize();
    this.resizes.observe(container);
  }

  get frame(): Frame | null {
    return this.shown && this.frameOf(this.viewport);
  }

  /** The view is fitted anew when `origin` changes. */
  show(scene: Scene, marks: OverlaidMarks, origin: string): void {
    const before = this.shown;
    const { sheet } = scene;
    this.shown = { scene, marks, origin };
    const isNew = origin !== before?.origin || sheet.plane.meridian !== before.scene.sheet.plane.meridian;
    if (isNew) this.camera.calibrate(sheet.plane);
    if (isNew || scene !== before.scene || marks.sites !== before.marks.sites) {
      const place = (v: number): Point => this.camera.toVis({ x: sheet.plane.x[v], y: sheet.plane.y[v] });
      this.items.hold(scene, marks, place);
      this.styledZoom = 0;
    }
    if (isNew || scene !== before.scene) {
      if (isNew) this.ground.invalidate();
      else this.ground.refresh();
      this.styledZoom = 0;
    }
    if (sheet !== before?.scene.sheet) this.sketch = {};
    if (isNew) this.fit(false);
    // A view that the planner is drawing in stays as it is.
    else if (sheet.plane.x.length > before.scene.sheet.plane.x.length) this.fitted = false;
    this.refreshTop();
  }

  /** For when the controls have moved, or the font has arrived. */
  refreshTop(): void {
    this.top.invalidate();
    this.styleLinks();
    this.host.onSettled(false);
    this.redraw();
  }

  setSketch(sketch: Sketch): void {
    this.sketch = sketch;
    this.redraw();
  }

  hit(point: Point): Hit | null {
    return this.shown && hitTest(this.frameOf(this.viewport), this.shown.marks, point);
  }

  fit(gliding: boolean): void {
    const plane = this.shown?.scene.sheet.plane;
    if (!plane) return;
    const view = fitView(plane.box, clearArea(plane, this.viewport), leastSpan(plane));
    if (gliding) this.camera.glideTo(view, () => (this.fitted = true));
    else {
      this.camera.jumpTo(view);
      this.movedAt = -Infinity;
      this.fitted = true;
    }
  }

  /** Brings items into view, unless they are already plain to see. `centred` always puts them in the middle. */
  reveal({ nodes, links }: Indices, centred: boolean): void {
    if (!this.shown || nodes.length + links.length === 0) return;
    const { plane, tail, head, spacing } = this.shown.scene.sheet;
    const box = boxAround(plane.x, plane.y, nodes.concat(links.flatMap((link) => [tail[link], head[link]])));
    const area = clearArea(plane, this.viewport);
    const now = this.camera.view;
    const wanted = fitView(growBox(box, spacing / 2), area, REVEAL_SPACINGS * spacing);
    const [inSight, legible] = [contains(area, box, now), now.scale > wanted.scale / 4];
    if (inSight && legible && !centred) return;
    const scale = Math.min(fitView(box, area, spacing / 1e3).scale, Math.max(wanted.scale, now.scale));
    const middle = centred ? this.viewport : area;
    this.camera.glideTo({
      scale,
      x: (middle.left + middle.right - (box.left + box.right) * scale) / 2,
      y: (middle.top + middle.bottom - (box.top + box.bottom) * scale) / 2,
    });
  }

  destroy(): void {
    this.camera.stop();
    this.resizes.disconnect();
    clearTimeout(this.restTimer);
    cancelAnimationFrame(this.redrawRequest);
    this.vis.destroy();
  }

  private visOptions(): Options {
    const ctxRenderer = ({ ctx, id }: { ctx: CanvasRenderingContext2D; id: string }): object => ({
      drawNode: () =>
        this.onPage(ctx, () =>
          paintMarks(new CanvasSurface(ctx), this.frameOf(this.viewport), this.shown!.marks, [nodeOfKey(id)]),
        ),
      nodeDimensions: { width: 1, height: 1 },
    });
    return {
      autoResize: false,
      physics: false,
      layout: { improvedLayout: false, randomSeed: 1 },
      interaction: { dragNodes: false, selectable: false },
      nodes: { shape: 'custom', ctxRenderer } as Options['nodes'],
      edges: { smooth: false, chosen: false },
    };
  }

  private frameOf(box: Box): Frame {
    return new Frame(this.shown!.scene, this.camera.view, box);
  }

  private onPage(context: CanvasRenderingContext2D, paint: () => void): void {
    if (!this.shown || this.viewport.right === 0) return;
    context.save();
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    paint();
    context.restore();
  }

  private get moving(): boolean {
    return performance.now() - this.movedAt < REST_MS;
  }

  private drawGround(context: CanvasRenderingContext2D): void {
    this.groundIsExact = this.ground.draw(context, this.camera.view, this.viewport, this.moving);
  }

  private drawTop(context: CanvasRenderingContext2D): void {
    const exact = this.top.draw(context, this.camera.view, this.viewport, this.moving) && this.groundIsExact;
    paintSketch(new CanvasSurface(context), this.frameOf(this.viewport), this.shown!.marks, this.sketch);
    const settled = exact && !this.moving;
    this.host.onSettled(settled);
    clearTimeout(this.restTimer);
    if (this.ground.isPainting) this.redraw();
    else if (!settled) this.restTimer = setTimeout(() => this.redraw(), REST_MS);
  }

  private redraw(): void {
    cancelAnimationFrame(this.redrawRequest);
    this.redrawRequest = requestAnimationFrame(() => this.vis.redraw());
  }

  private moved(): void {
    this.fitted = false;
    this.movedAt = performance.now();
    this.host.onSettled(false);
    this.styleLinks();
  }

  private styleLinks(): void {
    if (!this.shown || this.styledZoom === this.vis.getScale()) return;
    this.styledZoom = this.vis.getScale();
    this.items.styleLinks(this.frameOf(this.viewport), this.styledZoom);
  }

  private resize(): void {
    const { clientWidth: right, clientHeight: bottom } = this.container;
    const before = this.viewport;
    if (right === 0 || bottom === 0 || (right === before.right && bottom === before.bottom)) return;
    const [{ x, y, scale }, fitted] = [this.camera.view, this.fitted];
    this.viewport = { left: 0, top: 0, right, bottom };
    this.host.onResize(this.viewport);
    this.vis.setSize(`${right}px`, `${bottom}px`);
    if (fitted) this.fit(false);
    else this.camera.jumpTo({ scale, x: x + (right - before.right) / 2, y: y + (bottom - before.bottom) / 2 });
    // Dragging a divider is a gesture like any other.
    if (before.right > 0) this.movedAt = performance.now();
    this.fitted = fitted;
    this.vis.redraw();
  }
}

const contains = (area: Box, box: Box, { scale, x, y }: View): boolean =>
  box.left * scale + x >= area.left - 1 &&
  box.right * scale + x <= area.right + 1 &&
  box.top * scale + y >= area.top - 1 &&
  box.bottom * scale + y <= area.bottom + 1;
