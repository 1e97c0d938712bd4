import { afterEach, expect, it, vi } from 'vitest';
import { CachedLayer } from '../../../renderer/map/cached-layer';

afterEach(() => void (vi.restoreAllMocks(), vi.unstubAllGlobals()));

it('shows the old picture, never half a new one, while it paints over several frames', () => {
  const fakeCanvas = function () {
    const canvas = { shows: '', getContext: () => ({ canvas, setTransform() {}, drawImage() {}, reset() {} }) };
    return canvas;
  };
  vi.stubGlobal('document', { createElement: fakeCanvas });
  vi.stubGlobal('OffscreenCanvas', fakeCanvas);
  vi.stubGlobal('devicePixelRatio', 1);
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now);

  let subject = 'first';
  const layer = new CachedLayer(function* ({ canvas }) {
    const whole = subject;
    canvas['shows'] = 'half';
    for (let step = 0; step < 2; step++) {
      now += 1000;
      yield;
    }
    canvas['shows'] = whole;
  }, false);
  function frame() {
    let shown: string;
    const context = { drawImage: (canvas) => (shown = canvas.shows) };
    const exact = layer.draw(
      context as never,
      { x: 0, y: 0, scale: 1 },
      { left: 0, top: 0, right: 9, bottom: 9 },
      false,
    );
    return `${shown}${exact ? '' : '?'}`;
  }

  expect(frame()).toBe('first');
  subject = 'overtaken';
  layer.refresh();
  expect(frame()).toBe('first?');
  subject = 'second';
  layer.refresh();
  expect([frame(), frame(), frame(), frame()]).toEqual(['first?', 'first?', 'second', 'second']);
});
