import type { Drawing } from '../draw/drawing';
import { toSvg } from './svg';
import { bytesOf, FONT_FAMILY } from '../assets';
import { withOutlinedText } from '../fonts/outlines';
import type { Typefaces } from '../fonts/typefaces';

/** Pixels to a point: a poster comes out 2,400 pixels wide. */
const ZOOM = 3;

type Rasteriser = typeof import('@resvg/resvg-wasm');

/** It can be started only once in a thread. */
let rasteriser: Promise<Rasteriser> | undefined;

async function startRasteriser(): Promise<Rasteriser> {
  const resvg = await import('@resvg/resvg-wasm');
  await resvg.initWasm(bytesOf(await import('@resvg/resvg-wasm/index_bg.wasm?inline')));
  return resvg;
}

export async function toPng(drawing: Drawing, typefaces: Typefaces): Promise<Uint8Array> {
  const { Resvg } = await (rasteriser ??= startRasteriser());
  const { regular, bold } = typefaces.bundled;
  const shapes = withOutlinedText(drawing.shapes, typefaces);
  const svg = new Resvg(toSvg({ ...drawing, shapes }), {
    fitTo: { mode: 'zoom', value: ZOOM },
    font: { fontBuffers: [regular, bold], defaultFontFamily: FONT_FAMILY },
  });
  const image = svg.render();
  try {
    return image.asPng();
  } finally {
    image.free();
    svg.free();
  }
}
