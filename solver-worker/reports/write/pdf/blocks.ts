import type { Block, Fact } from '../../model';
import { ink, TEXT_WIDTH } from '../../theme';
import { writeDrawing } from './figure';
import { PAGE, type Sheet, type TextStyle } from './sheet';
import { TableLayout } from './table';

const BODY: TextStyle = { size: 9.5 };
const SMALL: TextStyle = { size: 8, colour: ink.muted };
const CAPTION: TextStyle = { size: 9, bold: true, mostLines: 2 };
const LABEL_WIDTH = 116;
/** A table no taller than this is never split. */
const SHORT_TABLE = 185;

/** A block measured for the page. `start` is how much of it must stay with whatever introduces it. */
export interface Laid {
  start: number;
  height: number;
  write(): void;
}

const FACT: TextStyle = { size: 9 };

/** Whether a fact's text takes more than so many lines. */
export function overruns(sheet: Sheet, [, text]: Fact, mostLines: number): boolean {
  const heightWithin = (lines: number): number =>
    sheet.heightOf(text, TEXT_WIDTH - LABEL_WIDTH, { ...FACT, mostLines: lines });
  return heightWithin(mostLines + 1) > heightWithin(mostLines) + FACT.size / 2;
}

function layFacts(sheet: Sheet, facts: readonly Fact[], mostLines?: number): Laid {
  const label = { ...CAPTION, mostLines: 4 };
  const body = { ...FACT, mostLines };
  const heights = facts.map(
    ([name, text]) =>
      9 + Math.max(sheet.heightOf(name, LABEL_WIDTH - 8, label), sheet.heightOf(text, TEXT_WIDTH - LABEL_WIDTH, body)),
  );
  const write = (): void => {
    facts.forEach(([name, text], row) => {
      sheet.makeRoom(heights[row]);
      sheet.write(name, PAGE.left, sheet.y + 5.5, LABEL_WIDTH - 8, label);
      sheet.write(text, PAGE.left + LABEL_WIDTH, sheet.y + 5.5, TEXT_WIDTH - LABEL_WIDTH, body);
      sheet.y += heights[row];
      sheet.rule(sheet.y);
    });
    sheet.y += 12;
  };
  return { start: heights[0] ?? 0, height: heights.reduce((sum, height) => sum + height, 12), write };
}

/** Puts a caption, if there is one, over a table or a figure. */
function captioned(sheet: Sheet, title: string, body: Laid): Laid {
  const caption = title ? sheet.heightOf(title, TEXT_WIDTH, CAPTION) + 7 : 0;
  const write = (): void => {
    sheet.makeRoom(caption + body.start);
    if (title) sheet.write(title, PAGE.left, sheet.y + 4, TEXT_WIDTH, CAPTION);
    sheet.y += caption;
    body.write();
    sheet.y += 10;
  };
  return { start: caption + body.start, height: caption + body.height, write };
}

/** `mostLines` cuts each fact short, where the space is fixed. */
export function layBlock(sheet: Sheet, block: Block, mostLines?: number): Laid {
  switch (block.kind) {
    case 'text': {
      const style = block.muted ? SMALL : BODY;
      const height = sheet.heightOf(block.text, TEXT_WIDTH, style) + 6;
      return { start: height, height, write: () => sheet.paragraph(block.text, style, 6) };
    }
    case 'facts':
      return layFacts(sheet, block.facts, mostLines);
    case 'figure': {
      const { height } = block.drawing;
      return captioned(sheet, block.title, { start: height, height, write: () => writeDrawing(sheet, block.drawing) });
    }
    case 'table': {
      const { footnote, title } = block.table;
      const layout = new TableLayout(sheet, block.table);
      const height = layout.height() + (footnote ? 15 : 0);
      const write = (): void => {
        layout.write();
        if (!footnote) return;
        // It may dip into the margin, rather than start a page by itself.
        sheet.write(footnote, PAGE.left, sheet.y + 4, TEXT_WIDTH, SMALL);
        sheet.y += 15;
      };
      return captioned(sheet, title, { start: height <= SHORT_TABLE ? height : layout.height(4), height, write });
    }
  }
}
