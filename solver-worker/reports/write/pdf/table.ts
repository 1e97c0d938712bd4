import { formatCell, isNumeric, type Column, type ReportTable } from '../../table';
import { ink, TEXT_WIDTH } from '../../theme';
import { PAGE, type Sheet, type TextStyle } from './sheet';

const PADDING = { x: 5, y: 3 };
const BAR_WIDTH = 46;
const BODY: TextStyle = { size: 8.2, mostLines: 30 };
const HEAD: TextStyle = { size: 7.4, bold: true, colour: ink.muted, mostLines: 4 };

/** Text that follows a number stands further off, or the two would read as one cell. */
const indentOf = (columns: readonly Column[], position: number): number =>
  position > 0 && isNumeric(columns[position - 1]) && !isNumeric(columns[position]) ? 8 : 0;

const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

/** Numbers never wrap. Text columns share what is left, the narrow ones keeping all that they need. */
function columnWidths(sheet: Sheet, { columns, rows, marked }: ReportTable): number[] {
  const wanted = columns.map((column, position) => {
    const heading = column.label.split(' ').map((word) => sheet.widthOf(word, HEAD));
    const cells = rows.map((row, n) =>
      sheet.widthOf(formatCell(row[position], column.kind, column), { ...BODY, bold: n === marked }),
    );
    return (
      Math.max(...heading, ...cells) +
      2 * PADDING.x +
      1 +
      (column.kind === 'load' ? BAR_WIDTH + 12 : indentOf(columns, position))
    );
  });
  const flexible = columns.flatMap((column, position) => (isNumeric(column) ? [] : [position]));
  let spare = Math.max(TEXT_WIDTH - total(wanted.filter((_, n) => isNumeric(columns[n]))), 50 * flexible.length);
  flexible
    .sort((a, b) => wanted[a] - wanted[b])
    .forEach((position, turn) => {
      wanted[position] = Math.min(wanted[position], spare / (flexible.length - turn));
      spare -= wanted[position];
    });
  // Room left over goes first to headings that would wrap, then evenly.
  columns.forEach((column, position) => {
    const missing =
      sheet.widthOf(column.label, HEAD) + 2 * PADDING.x + 1 + indentOf(columns, position) - wanted[position];
    if (missing > 0 && missing <= TEXT_WIDTH - total(wanted)) wanted[position] += missing;
  });
  const slack = TEXT_WIDTH - total(wanted);
  if (slack < 0) return wanted.map((width) => (width * TEXT_WIDTH) / total(wanted));
  // A leading number, such as a step, stays at the margin.
  const fixed = isNumeric(columns[0]) && columns.length > 1 ? 1 : 0;
  return wanted.map((width, position) => (position < fixed ? width : width + slack / (columns.length - fixed)));
}

/** A table measured for the page. Its heading row is repeated on every page that it reaches. */
export class TableLayout {
  private readonly widths: number[];
  private readonly texts: string[][];
  private readonly headHeight: number;
  private readonly rowHeights: number[];

  constructor(
    private readonly sheet: Sheet,
    private readonly table: ReportTable,
  ) {
    this.widths = columnWidths(sheet, table);
    this.texts = table.rows.map((row) =>
      row.map((cell, position) => formatCell(cell, table.columns[position].kind, table.columns[position])),
    );
    this.headHeight = this.heightOf(
      table.columns.map((column) => column.label),
      HEAD,
    );
    this.rowHeights = this.texts.map((texts, row) => this.heightOf(texts, this.styleOf(row)));
  }

  /** Of the heading and the first `rows` rows. */
  height(rows = Infinity): number {
    return this.headHeight + total(this.rowHeights.slice(0, rows));
  }

  write(): void {
    const { sheet, table } = this;
    this.writeHead();
    this.texts.forEach((texts, row) => {
      // The last two rows stay together, so that no page starts with a single one.
      const kept = row === this.texts.length - 2 ? this.rowHeights[row + 1] : 0;
      if (sheet.makeRoom(this.rowHeights[row] + kept)) this.writeHead();
      if (row === table.marked) sheet.band(this.rowHeights[row], ink.accentSoft);
      this.writeRow(texts, this.styleOf(row), row);
      sheet.y += this.rowHeights[row];
      sheet.rule(sheet.y);
    });
  }

  private styleOf(row: number): TextStyle {
    return { ...BODY, bold: row === this.table.marked };
  }

  private textWidth(position: number): number {
    return this.widths[position] - 2 * PADDING.x - indentOf(this.table.columns, position);
  }

  private heightOf(texts: readonly string[], style: TextStyle): number {
    const heights = texts.map((text, n) => this.sheet.heightOf(text, this.textWidth(n), style));
    return Math.max(...heights) + 2 * PADDING.y - 1;
  }

  private writeHead(): void {
    this.sheet.band(this.headHeight, ink.panel);
    this.writeRow(
      this.table.columns.map((column) => column.label),
      HEAD,
      -1,
    );
    this.sheet.y += this.headHeight;
  }

  private writeRow(texts: readonly string[], style: TextStyle, row: number): void {
    const { sheet, table } = this;
    let right = PAGE.left - PADDING.x;
    table.columns.forEach((column, position) => {
      right += this.widths[position];
      const width = this.textWidth(position);
      const x = right - width;
      const cell = table.rows[row]?.[position];
      const load = column.kind === 'load' && typeof cell === 'number' ? cell : null;
      if (load !== null) {
        const [left, top] = [x + Math.max(0, width - BAR_WIDTH - 40), sheet.y + PADDING.y + 2.5];
        sheet.doc.rect(left, top, BAR_WIDTH, 5).fill(ink.rule);
        sheet.doc.rect(left, top, BAR_WIDTH * Math.min(load, 1), 5).fill(load > 1 ? ink.danger : ink.bar);
      }
      const colour = load !== null && load > 1 ? ink.danger : style.colour;
      sheet.write(texts[position], x, sheet.y + PADDING.y, width, {
        ...style,
        colour,
        align: isNumeric(column) ? 'right' : 'left',
      });
    });
  }
}
