import type { MapCanvas } from './map-canvas';

const PAN_PIXELS = 60;

const moves = new Map<string, (canvas: MapCanvas) => void>([
  ['ArrowLeft', ({ camera }) => camera.panBy(PAN_PIXELS, 0)],
  ['ArrowRight', ({ camera }) => camera.panBy(-PAN_PIXELS, 0)],
  ['ArrowUp', ({ camera }) => camera.panBy(0, PAN_PIXELS)],
  ['ArrowDown', ({ camera }) => camera.panBy(0, -PAN_PIXELS)],
  ['+', ({ camera }) => camera.zoomBy(2)],
  ['=', ({ camera }) => camera.zoomBy(2)],
  ['-', ({ camera }) => camera.zoomBy(0.5)],
  ['0', (canvas) => canvas.fit(true)],
]);

/** Moves the view if the key is one that does. */
export function steer(canvas: MapCanvas, event: KeyboardEvent): void {
  const move = moves.get(event.key);
  if (!move || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  move(canvas);
}
