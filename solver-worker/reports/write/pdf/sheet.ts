import type { Typefaces } from '../../fonts/typefaces';
import { ink, TEXT_WIDTH } from '../../theme';
import { withoutControls } from '../markup';
import { MixedText } from './mixed-text';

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
/** Of the bundled font, as a share of its size. */
const ASCENT = 0.928;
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

  private readonly mixed: MixedText;

  constructor(
    readonly doc: PDFKit.PDFDocument,
    private readonly typefaces: Typefaces,
  ) {
    this.mixed = new MixedText(doc, typefaces);
  }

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
    const shown = printed(text, style);
    return this.typefaces.isPlain(shown) ? this.use(style).widthOfString(shown) : this.mixed.widthOf(shown, style);
  }

  private lineHeight(style: TextStyle): number {
    return this.use(style).currentLineHeight(true) + LINE_GAP * style.size;
  }

  private options(width: number, style: TextStyle): PDFKit.Mixins.TextOptions & { height: number } {
    const height = (style.mostLines ?? MOST_LINES) * this.lineHeight(style);
    const lineGap = LINE_GAP * style.size;
    return { width, height, lineGap, ellipsis: true, align: style.align, characterSpacing: style.spacing };
  }

  /** Null for text that PDFKit can set by itself. */
  private mixedLines(shown: string, width: number, style: TextStyle): string[] | null {
    return this.typefaces.isPlain(shown)
      ? null
      : this.mixed.linesOf(shown, width, style, style.mostLines ?? MOST_LINES);
  }

  heightOf(text: string, width: number, style: TextStyle): number {
    const shown = printed(text, style);
    const lines = this.mixedLines(shown, width, style);
    if (lines) return lines.length * this.lineHeight(style);
    const { height, ...options } = this.options(width, style);
    return Math.min(height, this.doc.heightOfString(shown || ' ', options));
  }

  write(text: string, x: number, y: number, width: number, style: TextStyle): void {
    const shown = printed(text, style);
    const lines = this.mixedLines(shown, width, style);
    this.doc.fillColor(style.colour ?? ink.text);
    if (!lines) this.doc.text(shown, x, y, this.options(width, style));
    lines?.forEach((line, row) => {
      const indent = style.align === 'right' ? width - this.mixed.widthOf(line, style) : 0;
      this.mixed.writeLine(line, x + indent, y + ASCENT * style.size + row * this.lineHeight(style), style);
    });
  }

  /** One line on its baseline, in the colours that are set. */
  writeLine(text: string, x: number, y: number, style: TextStyle, paint: PDFKit.Mixins.TextOptions = {}): void {
    if (!this.typefaces.isPlain(text)) this.mixed.writeLine(text, x, y, style, paint);
    else this.use(style).text(text, x, y, { ...paint, lineBreak: false, baseline: 'alphabetic' });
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
