import { point, rounded, type Drawing, type PathShape, type Shape, type TextShape } from '../draw/drawing';
import { RIGHT_TO_LEFT_NAME } from '../fonts/scripts';
import { ink } from '../theme';
import { escaped } from './markup';

const LEFT_TO_RIGHT_MARK = '\u200e';
const FONTS = "'DejaVu Sans Condensed', 'Helvetica Neue', Arial, sans-serif";

function attributes(values: Record<string, string | number | undefined>): string {
  return Object.entries(values)
    .map(([name, value]) => {
      if (value === undefined) return '';
      return ` ${name}="${typeof value === 'number' ? rounded(value) : escaped(value)}"`;
    })
    .join('');
}

function pathElement({ path, fill, stroke, strokeWidth, dash, evenOdd, opacity }: PathShape): string {
  // Not `opacity`, for which resvg makes a layer, and fails if that lies off the picture.
  const translucent = opacity !== undefined && opacity < 1 && { 'fill-opacity': opacity, 'stroke-opacity': opacity };
  return `<path${attributes({
    d: path,
    fill: fill ?? 'none',
    'fill-rule': evenOdd ? 'evenodd' : undefined,
    stroke,
    'stroke-width': strokeWidth,
    'stroke-dasharray': dash?.map(rounded).join(' '),
    ...translucent,
  })}/>`;
}

/** SVG has no element that sets a right-to-left name apart, so a mark after each keeps arrows and lists in order. */
const inReadingOrder = (text: string): string =>
  text
    .split(RIGHT_TO_LEFT_NAME)
    .map((part, at) => (at % 2 === 0 ? part : part + LEFT_TO_RIGHT_MARK))
    .join('');

function textElement({ text, x, y, size, colour, bold, anchor, halo }: TextShape): string {
  const font = { x, y, 'font-size': size, 'font-weight': bold ? 'bold' : undefined, 'text-anchor': anchor };
  const edge = halo ? { stroke: ink.paper, 'stroke-width': size / 4, 'paint-order': 'stroke' } : {};
  return `<text${attributes({ ...font, fill: colour, ...edge })}>${escaped(inReadingOrder(text))}</text>`;
}

function element(shape: Shape): string {
  if ('path' in shape) return pathElement(shape);
  if ('text' in shape) return textElement(shape);
  const { x, y, clip, shapes } = shape;
  const content = `\n${shapes.map(element).join('\n')}\n`;
  return clip
    ? `<svg${attributes({ x, y, ...clip })}>${content}</svg>`
    : `<g transform="translate(${point(x, y)})">${content}</g>`;
}

/** A whole SVG document, which can also stand inside HTML. `zoom` is pixels to a point. */
export function toSvg({ width, height, description, shapes }: Drawing, zoom = 1): string {
  const root = attributes({
    xmlns: 'http://www.w3.org/2000/svg',
    width: width * zoom,
    height: height * zoom,
    viewBox: `0 0 ${rounded(width)} ${rounded(height)}`,
    role: 'img',
    'aria-label': description,
    'font-family': FONTS,
    'stroke-linecap': 'round',
    'stroke-linejoin': 'round',
  });
  return `<svg${root}>\n${shapes.map(element).join('\n')}\n</svg>\n`;
}
