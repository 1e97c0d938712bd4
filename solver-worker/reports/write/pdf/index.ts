import { buffer } from 'node:stream/consumers';
import type { Chapter, Report } from '../../model';
import { alertColours, ink, TEXT_WIDTH } from '../../theme';
import type { Typefaces } from '../../fonts/typefaces';
import { layBlock } from './blocks';
import { writeFrontPage } from './front-page';
import { PAGE, Sheet } from './sheet';

const HEADING_HEIGHT = 28;
const CHAPTER_GAP = 14;

function writeChapter(sheet: Sheet, { title, blocks }: Chapter): void {
  const laid = blocks.map((block) => layBlock(sheet, block));
  // A heading and its opening words stay with the start of what they introduce.
  const firstBody = blocks.findIndex((block) => block.kind !== 'text');
  const opening = laid.slice(0, firstBody < 0 ? 1 : firstBody + 1);
  sheet.makeRoom(opening.reduce((height, block) => height + block.start, HEADING_HEIGHT));
  sheet.doc.outline.addItem(title);
  sheet.write(title, PAGE.left, sheet.y, TEXT_WIDTH, { size: 13.5, bold: true, mostLines: 1 });
  sheet.rule(sheet.y + 19.5, ink.accent, 1);
  sheet.y += HEADING_HEIGHT;
  laid.forEach((block, position) => {
    const [own, next] = [blocks[position], laid[position + 1]];
    if (own.kind === 'text' && !own.muted && next) sheet.makeRoom(block.height + next.start);
    block.write();
  });
  sheet.y += CHAPTER_GAP;
}

/** A page that is passed on alone still says what it belongs to, and what is wrong with the run. */
function writeFooters(sheet: Sheet, { title, kind, alerts }: Report): void {
  const { count } = sheet.doc.bufferedPageRange();
  const style = { size: 7.5, colour: ink.muted, mostLines: 1 };
  for (let page = 0; page < count; page++) {
    sheet.doc.switchToPage(page);
    sheet.rule(PAGE.bottom + 18);
    sheet.write(`${title} · ${kind}`, PAGE.left, PAGE.bottom + 24, TEXT_WIDTH - 130, style);
    sheet.write(`Headwater · Page ${page + 1} of ${count}`, PAGE.left, PAGE.bottom + 24, TEXT_WIDTH, {
      ...style,
      align: 'right',
    });
    if (page === 0 || alerts.length === 0) continue;
    const warning = { ...style, bold: true, colour: alertColours[alerts[0].level].strong };
    sheet.write(alerts.map((alert) => alert.title).join(' · '), PAGE.left, 28, TEXT_WIDTH, warning);
  }
}

export async function toPdf(report: Report, typefaces: Typefaces): Promise<Uint8Array> {
  const { default: PDFDocument } = await import('pdfkit');
  const fonts = typefaces.bundled;
  const doc = new PDFDocument({
    size: [PAGE.width, PAGE.height],
    margin: 0,
    bufferPages: true,
    // No default font: the bundle has none of the built-in ones.
    font: '',
    lang: 'en',
    displayTitle: true,
    info: { Title: `${report.title}: ${report.kind}`, Creator: 'Headwater', CreationDate: new Date(report.createdAt) },
  });
  doc.registerFont('regular', fonts.regular).registerFont('bold', fonts.bold);
  const sheet = new Sheet(doc, typefaces);
  doc.outline.addItem('Summary');
  const cut = writeFrontPage(sheet, report);
  sheet.newPage();
  for (const chapter of report.chapters) writeChapter(sheet, chapter);
  if (cut.length > 0)
    writeChapter(sheet, { title: 'The first page, continued', blocks: [{ kind: 'facts', facts: cut }] });
  writeFooters(sheet, report);
  doc.end();
  return buffer(doc);
}
