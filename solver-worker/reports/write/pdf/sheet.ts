import { ink, TEXT_WIDTH } from '../../theme';
import { withoutControls } from '../markup';

/** A4, in points. */
export const PAGE = { width: 595.28, height: 841.89, left: 48, right: 48 + TEXT_WIDTH, top: 52, bottom: 786 };

export interface TextStyle {
  size: number;
  bold?: boolean;
  colour?: string;
  align?: 'left' | 'right';
  /** Longer text ends in an ellipsis. No text is allowed more than a page holds. */
  mostLines?: number;
  spacing?: number;
}

const LINE_GAP = 0.2;
const MOST_LINES = 40;
/** More than any line holds. */
const LINE_CHARACTERS = 200;
/** pdfkit's search for a place to break a word takes time and memory that grow far faster than the word. */
const LONG_WORD = /\S{70,}/gu;
const withBreaks = (word: string): string => word.replace(/.{10}/gu, '$&\u200b');

/** No more of the text than could show, so that a name of a megabyte is never laid out. */
function printed(text: string, { mostLines = MOST_LINES }: TextStyle): string {
  const shown = withoutControls(text.slice(0, mostLines * LINE_CHARACTERS));
  return shown.replace(/[\t\r]/g, ' ').replace(LONG_WORD, withBreaks);
}

/** Pages filled from the top. Nothing flows by itself: callers measure, make room, and then write. */
export class Sheet {
  y = PAGE.top;

  constructor(readonly doc: PDFKit.PDFDocument) {}

  get room(): number {
    return PAGE.bottom - this.y;
  }

  newPage(): void {
    this.doc.addPage();
    this.y = PAGE.top;
  }

  /** Turns the page unless `height` fits on this one. True if it did. */
  makeRoom(height: number): boolean {
    if (height <= this.room || this.y === PAGE.top) return false;
    this.newPage();
    return true;
  }

  use({ size, bold }: TextStyle): PDFKit.PDFDocument {
    return this.doc.font(bold ? 'bold' : 'regular', size);
  }

  widthOf(text: string, style: TextStyle): number {
    return this.use(style).widthOfString(printed(text, style));
  }

  private options(width: number, style: TextStyle): PDFKit.Mixins.TextOptions & { height: number } {
    const lineGap = LINE_GAP * style.size;
    const height = (style.mostLines ?? MOST_LINES) * (this.use(style).currentLineHeight(true) + lineGap);
    return { width, height, lineGap, ellipsis: true, align: style.align, characterSpacing: style.spacing };
  }

  heightOf(text: string, width: number, style: TextStyle): number {
    const { height, ...options } = this.options(width, style);
    return Math.min(height, this.doc.heightOfString(printed(text, style) || ' ', options));
  }

  write(text: string, x: number, y: number, width: number, style: TextStyle): void {
    const options = this.options(width, style);
    this.doc.fillColor(style.colour ?? ink.text).text(printed(text, style), x, y, options);
  }

  /** Across the page at the current height, which it moves on. */
  paragraph(text: string, style: TextStyle, gapAfter: number): void {
    const height = this.heightOf(text, TEXT_WIDTH, style);
    this.makeRoom(height);
    this.write(text, PAGE.left, this.y, TEXT_WIDTH, style);
    this.y += height + gapAfter;
  }

  /** A line across the page. */
  rule(y: number, colour: string = ink.rule, width = 0.5): void {
    this.doc.moveTo(PAGE.left, y).lineTo(PAGE.right, y).lineWidth(width).stroke(colour);
  }

  band(height: number, colour: string): void {
    this.doc.rect(PAGE.left, this.y, TEXT_WIDTH, height).fill(colour);
  }
}
