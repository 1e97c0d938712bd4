import type { InkedPath } from '../../../shared/map/paint/surface';

/** A picture as plain shapes, from which SVG, PNG and the PDF's vector figures are all made. y grows downwards. */
export interface Drawing {
  width: number;
  height: number;
  /** What it shows, for readers who cannot see it. */
  description: string;
  shapes: Shape[];
}

export type PathShape = InkedPath;

export interface TextShape {
  text: string;
  x: number;
  /** The baseline. */
  y: number;
  size: number;
  colour: string;
  bold?: boolean;
  anchor?: 'start' | 'middle' | 'end';
  /** A white edge, to be read over lines. */
  halo?: boolean;
}

/** Shapes moved to (x, y) and, if `clip` is given, cut off at its edges. Clips do not nest: resvg loses the inner one. */
export interface GroupShape {
  x: number;
  y: number;
  clip?: { width: number; height: number };
  shapes: Shape[];
}

export type Shape = PathShape | TextShape | GroupShape;

export const rounded = (value: number): number => Math.round(value * 100) / 100;
export const point = (x: number, y: number): string => `${rounded(x)} ${rounded(y)}`;

export const linePath = (x1: number, y1: number, x2: number, y2: number): string =>
  `M${point(x1, y1)}L${point(x2, y2)}`;

export const polygonPath = (corners: readonly (readonly [number, number])[]): string =>
  `M${corners.map(([x, y]) => point(x, y)).join('L')}Z`;

export const boxPath = (x: number, y: number, width: number, height: number): string =>
  `M${point(x, y)}h${rounded(width)}v${rounded(height)}h${rounded(-width)}Z`;

export function circlePath(x: number, y: number, radius: number): string {
  const r = rounded(radius);
  return `M${point(x - r, y)}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0Z`;
}

function characterWidth(character: string): number {
  if (/[iljI.,:;'|! ]/.test(character)) return 0.29;
  if (/[ftr()-]/.test(character)) return 0.37;
  if (/[mwMW%→шщюж]/.test(character)) return 0.87;
  if (character >= '\u2e80') return 1;
  return character === character.toLowerCase() ? 0.57 : 0.67;
}

/** An estimate, a little generous: an SVG is shown in whatever font its reader has. */
export function textWidth(text: string, size: number, bold = false): number {
  let width = 0;
  for (const character of text) width += characterWidth(character);
  return width * size * (bold ? 1.15 : 1);
}

/** The text on one line, ending in an ellipsis if it had to be cut. */
export function shortened(text: string, width: number, size: number, bold = false): string {
  const line = text.replace(/\s+/g, ' ');
  if (textWidth(line, size, bold) <= width) return line;
  let kept = '';
  for (const character of line) {
    if (textWidth(`${kept}${character}…`, size, bold) > width) break;
    kept += character;
  }
  return `${kept.trimEnd()}…`;
}
