import { formatDate } from '../../compose/dates';
import type { Alert, Fact, Figure, Report } from '../../model';
import { figureText } from '../../table';
import { alertColours, ink, TEXT_WIDTH } from '../../theme';
import { layBlock, overruns } from './blocks';
import { writeDrawing } from './figure';
import { PAGE, type Sheet } from './sheet';

const MOST_LINES_OF_A_POINT = 6;

function writeAlert(sheet: Sheet, { level, title, text }: Alert): void {
  const { strong: colour, soft } = alertColours[level];
  const [x, width] = [PAGE.left + 12, TEXT_WIDTH - 22];
  const body = { size: 9, colour, mostLines: 3 };
  const height = 27 + sheet.heightOf(text, width, body);
  sheet.band(height, soft);
  sheet.doc.rect(PAGE.left, sheet.y, 3, height).fill(colour);
  sheet.write(title, x, sheet.y + 7, width, { size: 10.5, bold: true, colour, mostLines: 1 });
  sheet.write(text, x, sheet.y + 22, width, body);
  sheet.y += height + 8;
}

function writeFigures(sheet: Sheet, figures: readonly Figure[]): void {
  const [gap, height] = [8, 62];
  const width = (TEXT_WIDTH + gap) / figures.length - gap;
  const small = { size: 7.8, colour: ink.muted, mostLines: 1 };
  const fitted = (text: string, size: number, bold: boolean): number =>
    Math.min(size, (size * (width - 21)) / sheet.widthOf(text, { size, bold }));
  figures.forEach((figure, position) => {
    const { label, caption } = figure;
    const left = PAGE.left + position * (width + gap);
    const text = figureText(figure);
    const size = fitted(text, 20, true);
    sheet.doc.roundedRect(left, sheet.y, width, height, 4).fill(ink.panel);
    sheet.write(label, left + 10, sheet.y + 8, width - 20, small);
    sheet.write(text, left + 10, sheet.y + 31 - 0.58 * size, width - 20, { size, bold: true, mostLines: 1 });
    sheet.write(caption, left + 10, sheet.y + 45, width - 20, { ...small, size: fitted(caption, small.size, false) });
  });
  sheet.y += height + 8;
}

/** Returns the points that it had no room to write whole. */
export function writeFrontPage(sheet: Sheet, { kind, title, subtitle, createdAt, alerts, front }: Report): Fact[] {
  sheet.doc.rect(0, 0, PAGE.width, 10).fill(ink.accent);
  sheet.write(kind.toUpperCase(), PAGE.left, 40, TEXT_WIDTH, { size: 8, bold: true, colour: ink.accent, spacing: 1 });
  sheet.write(formatDate(createdAt), PAGE.left, 40, TEXT_WIDTH, { size: 8, colour: ink.muted, align: 'right' });
  sheet.y = 60;
  sheet.paragraph(title, { size: 22, bold: true, mostLines: 2 }, 0);
  sheet.paragraph(subtitle, { size: 9.5, colour: ink.muted, mostLines: 2 }, 12);
  for (const alert of alerts) writeAlert(sheet, alert);
  sheet.y += 4;
  sheet.paragraph(front.headline, { size: 16, bold: true, colour: ink.accent, mostLines: 2 }, 2);
  sheet.paragraph(front.lead, { size: 10 }, 10);
  writeFigures(sheet, front.figures);
  const cut = front.points.filter((point) => overruns(sheet, point, MOST_LINES_OF_A_POINT));
  const facts = front.points.map((point): Fact =>
    cut.includes(point) ? [`${point[0]}\n(whole at the end)`, point[1]] : point,
  );
  layBlock(sheet, { kind: 'facts', facts }, MOST_LINES_OF_A_POINT).write();
  // What follows only repeats later pages, so it is left out rather than allowed a second page.
  const runs = front.runs && layBlock(sheet, { kind: 'table', table: front.runs });
  if (runs && runs.height <= sheet.room) runs.write();
  const map = front.map(sheet.room);
  if (map) writeDrawing(sheet, map);
  return cut;
}
