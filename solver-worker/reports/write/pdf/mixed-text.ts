/** Text in several fonts or directions, which PDFKit can neither break into lines nor put in order. */
import { widthOfRun, type Typefaces } from '../../fonts/typefaces';

export interface Lettering {
  size: number;
  bold?: boolean;
}

const graphemes = new Intl.Segmenter('en', { granularity: 'grapheme' });
/** A word with the spaces after it. A line may also break after the dash or arrow of a link's name. */
const WORD = /[^ \u200b–→]*[ \u200b–→]*/gu;
const INVISIBLE = /\u200b/g;

export class MixedText {
  private readonly registered = new Set(['regular', 'bold']);
  private readonly widths = new Map<string, number>();

  constructor(
    private readonly doc: PDFKit.PDFDocument,
    private readonly typefaces: Typefaces,
  ) {}

  widthOf(line: string, { size, bold }: Lettering): number {
    let width = 0;
    for (const run of this.typefaces.runsOf(line.replace(INVISIBLE, ''), bold)) {
      const key = `${run.face.key} ${run.text}`;
      if (!this.widths.has(key)) this.widths.set(key, widthOfRun(run, 1));
      width += size * (this.widths.get(key) as number);
    }
    return width;
  }

  /** At most `mostLines`, the last with an ellipsis if there were more. */
  linesOf(text: string, width: number, style: Lettering, mostLines: number): string[] {
    const fits = (line: string): boolean => this.widthOf(line.trimEnd(), style) <= width;
    const lines: string[] = [];
    for (const paragraph of text.split('\n')) {
      let line = '';
      for (const word of paragraph.match(WORD) ?? []) {
        for (const piece of fits(word) ? [word] : Array.from(graphemes.segment(word), ({ segment }) => segment)) {
          if (line === '' || fits(line + piece)) line += piece;
          else if (lines.length + 1 >= mostLines) return [...lines, `${line.trimEnd()}…`];
          else {
            lines.push(line.trimEnd());
            line = piece;
          }
        }
      }
      lines.push(line.trimEnd());
    }
    return lines.slice(0, mostLines);
  }

  /** `y` is the baseline. */
  writeLine(line: string, x: number, y: number, style: Lettering, paint: PDFKit.Mixins.TextOptions = {}): void {
    const { doc } = this;
    for (const run of this.typefaces.runsOf(line.replace(INVISIBLE, ''), style.bold)) {
      const { key, bytes, member } = run.face;
      if (!this.registered.has(key)) doc.registerFont(key, bytes, member);
      this.registered.add(key);
      doc.font(key, style.size).text(run.text, x, y, { ...paint, lineBreak: false, baseline: 'alphabetic' });
      x += widthOfRun(run, style.size);
    }
  }
}
