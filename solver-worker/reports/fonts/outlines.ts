import type { Shape, TextShape } from '../draw/drawing';
import { ink } from '../theme';
import { widthOfRun, type Typefaces } from './typefaces';

function outlineOf({ text, x, y, size, bold, anchor = 'start' }: TextShape, typefaces: Typefaces): string {
  const runs = typefaces.runsOf(text, bold);
  const width = runs.reduce((sum, run) => sum + widthOfRun(run, size), 0);
  let pen = x - width * { start: 0, middle: 0.5, end: 1 }[anchor];
  const paths: string[] = [];
  for (const { text: word, face } of runs) {
    const scale = size / face.font.unitsPerEm;
    const { glyphs, positions } = face.font.layout(word);
    glyphs.forEach(({ path }, at) => {
      const { xOffset, yOffset, xAdvance } = positions[at];
      paths.push(path.transform(scale, 0, 0, -scale, pen + xOffset * scale, y - yOffset * scale).toSVG());
      pen += xAdvance * scale;
    });
  }
  return paths.join('');
}

/** Text that the bundled font cannot set alone becomes outlines, so that a PNG shows it just as a PDF does. */
export function withOutlinedText(shapes: readonly Shape[], typefaces: Typefaces): Shape[] {
  return shapes.flatMap((shape): Shape[] => {
    if ('shapes' in shape) return [{ ...shape, shapes: withOutlinedText(shape.shapes, typefaces) }];
    if (!('text' in shape) || typefaces.isPlain(shape.text)) return [shape];
    const path = outlineOf(shape, typefaces);
    const halo = shape.halo ? [{ path, stroke: ink.paper, strokeWidth: shape.size / 4 }] : [];
    return [...halo, { path, fill: shape.colour }];
  });
}
