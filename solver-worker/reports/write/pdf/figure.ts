import type { Drawing, PathShape, Shape, TextShape } from '../../draw/drawing';
import { ink } from '../../theme';
import { withoutControls } from '../markup';
import { PAGE, type Sheet } from './sheet';

function paintPath({ doc }: Sheet, { path, fill, stroke, strokeWidth = 1, dash, evenOdd, opacity }: PathShape): void {
  const rule = evenOdd ? 'even-odd' : 'non-zero';
  doc.save().lineWidth(strokeWidth);
  if (opacity !== undefined) doc.opacity(opacity);
  if (dash) doc.dash(dash[0], { space: dash[1] });
  if (fill) doc.fillColor(fill);
  if (stroke) doc.strokeColor(stroke);
  doc.path(path);
  if (fill && stroke) doc.fillAndStroke(rule);
  else if (fill) doc.fill(rule);
  else doc.stroke();
  doc.restore();
}

function paintText(sheet: Sheet, shape: TextShape): void {
  const text = withoutControls(shape.text);
  const x = shape.x - sheet.widthOf(text, shape) * { start: 0, middle: 0.5, end: 1 }[shape.anchor ?? 'start'];
  const { doc } = sheet;
  if (shape.halo) {
    doc.save().strokeColor(ink.paper);
    doc.lineWidth(shape.size / 4);
    sheet.writeLine(text, x, shape.y, shape, { stroke: true, fill: false });
    doc.restore();
  }
  doc.fillColor(shape.colour);
  sheet.writeLine(text, x, shape.y, shape);
}

function paint(sheet: Sheet, shape: Shape): void {
  if ('path' in shape) return paintPath(sheet, shape);
  if ('text' in shape) return paintText(sheet, shape);
  sheet.doc.save().translate(shape.x, shape.y);
  if (shape.clip) sheet.doc.rect(0, 0, shape.clip.width, shape.clip.height).clip();
  for (const inner of shape.shapes) paint(sheet, inner);
  sheet.doc.restore();
}

/** As vectors, at the current height. */
export function writeDrawing(sheet: Sheet, drawing: Drawing): void {
  sheet.doc.save().translate(PAGE.left, sheet.y).lineCap('round').lineJoin('round');
  for (const shape of drawing.shapes) paint(sheet, shape);
  sheet.doc.restore();
  sheet.y += drawing.height;
}
