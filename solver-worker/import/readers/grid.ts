import { isKnownHeader } from '../mapping/headers';
import type { ImportOptions } from '../../../shared/import/options';
import { checkSize, isCalled, type Cell, type Column, type SheetLayout, type Table } from '../table';
import { meansUnlimited, takeApart } from '../../../shared/import/number';

const ROWS_SEARCHED_FOR_HEADER = 40;
const TOTAL = /^((grand |sub[ -]?)?totals?|sum|summe|gesamt(summe)?|totaal|totale|somme|suma)\b/i;

interface GridRow {
  cells: Cell[];
  number: number;
}

export interface GridSource extends Pick<SheetLayout, 'allText' | 'pointGroups'> {
  file: string;
  part?: string;
}

const filled = (cells: Cell[]): Cell[] => cells.filter((cell) => cell !== undefined);
const isAmount = (cell: Cell): boolean =>
  typeof cell === 'number' || (typeof cell === 'string' && (meansUnlimited(cell) || takeApart(cell) !== undefined));

export const countKnownHeaders = (cells: Cell[]): number =>
  new Set(cells.slice(0, 100).filter((cell) => typeof cell === 'string' && isKnownHeader(cell))).size;

/** Among rows that name no column we know, a header is told from data by not looking like the rows below it. */
function isData({ cells }: GridRow, below: GridRow[]): boolean {
  const seenBelow = new Set(below.flatMap((row) => row.cells.slice(0, 2)));
  if (cells.slice(0, 2).some(isAmount) || cells.length <= 4) {
    const corner = cells[0] === undefined || (cells.length > 2 && cells.slice(1).every((cell) => seenBelow.has(cell)));
    if (corner && !isAmount(cells[0]) && !seenBelow.has(cells[0])) return false;
    return cells.some(isAmount) || cells.slice(0, 2).some((cell) => seenBelow.has(cell));
  }
  return false;
}

/** The position of the table's first row, and whether that row is a header. */
function findStart(rows: GridRow[]): { start: number; hasHeader: boolean } {
  const widths = rows.map((row) => filled(row.cells).length);
  const scores = rows.map(({ cells }) => {
    // Single letters name nodes as often as columns: "u,v,10" is a link.
    const candidates = cells.some(isAmount) ? cells.filter((cell) => String(cell).length > 1) : cells;
    return countKnownHeaders(candidates);
  });
  const best = scores.indexOf(Math.max(...scores));
  const dataAbove = rows.slice(0, best).some((row, at) => widths[at] >= widths[best] && row.cells.some(isAmount));
  if (scores[best] >= 2 && !dataAbove) return { start: best, hasHeader: true };

  const usualWidth = [...widths].sort((a, b) => a - b)[widths.length >> 1];
  const start = widths.findIndex((width) => width > usualWidth / 2);
  const named = scores[start] > 0 && !(rows[start].cells.length <= 3 && rows[start].cells.some(isAmount));
  return { start, hasHeader: named || !isData(rows[start], rows.slice(start + 1)) };
}

/** Turns the rows of a text file or a sheet into a table: finds the header, and marks what is not data. */
export class GridBuilder {
  private opening: GridRow[] | undefined = [];
  private readonly columns: Column[] = [];
  private readonly rowNumbers: number[] = [];
  private readonly layout: SheetLayout;
  private readonly chosenHeader: number | undefined;
  private header: Cell[] = [];
  private width = 0;
  /** Where the latest run of one-cell rows after a gap began; at the table's end, such rows are notes. */
  private notesFrom: number | undefined;
  private afterGap = false;

  constructor(
    private readonly source: GridSource,
    options: ImportOptions,
  ) {
    const { allText, pointGroups } = source;
    const counts = { headerRow: 0, titleRows: 0, blankRows: 0 };
    this.layout = { allText, pointGroups, ...counts, asides: new Map(), overlong: new Set() };
    this.chosenHeader = options.headerRows?.findLast(({ table }) => isCalled(source, table))?.row;
  }

  /** Blank cells must be undefined. */
  add(cells: Cell[], number: number): void {
    while (cells.length > 0 && cells[cells.length - 1] === undefined) cells.pop();
    if (!this.opening) return this.addData(cells, number);
    if (number < (this.chosenHeader ?? 0) || (cells.length === 0 && this.opening.length === 0)) {
      this.layout[cells.length === 0 ? 'blankRows' : 'titleRows']++;
    } else if (this.opening.push({ cells, number }) === ROWS_SEARCHED_FOR_HEADER) {
      this.settleHeader(this.opening);
    }
  }

  finish(): Table {
    if (this.opening?.length) this.settleHeader(this.opening);
    const { rowNumbers, layout, source } = this;
    for (let row = this.notesFrom ?? Infinity; row < rowNumbers.length; row++) {
      if (!layout.asides.has(row)) layout.asides.set(row, 'a note below the table');
    }
    const columns = this.columns.filter((column, at) => this.header[at] !== undefined || column.cells.length > 0);
    const place = (row: number): string => `${layout.allText ? 'line' : 'row'} ${rowNumbers[row]}`;
    const { file, part } = source;
    return { file, part, naming: 'free', columns, rowCount: rowNumbers.length, place, sheet: layout };
  }

  private settleHeader(opening: GridRow[]): void {
    this.opening = undefined;
    const rows = opening.filter((row) => row.cells.length > 0);
    const { start, hasHeader } =
      this.chosenHeader === undefined ? findStart(rows) : { start: 0, hasHeader: this.chosenHeader > 0 };
    const first = opening.indexOf(rows[start]);
    this.layout.titleRows += start;
    this.layout.blankRows += first - start;
    if (hasHeader) {
      this.header = rows[start].cells;
      this.layout.headerRow = rows[start].number;
    }
    this.width = hasHeader ? this.header.length : Math.max(3, rows[start].cells.length);
    this.widenTo(rows[start].cells.length);
    for (const row of opening.slice(hasHeader ? first + 1 : first)) this.addData(row.cells, row.number);
  }

  private widenTo(width: number): void {
    checkSize(this.source.file, undefined, this.rowNumbers.length, width);
    const taken = new Set(this.columns.map((column) => column.name));
    for (let at = this.columns.length; at < width; at++) {
      const written = String(this.header[at] ?? `Column ${at + 1}`).replace(/\s+/g, ' ');
      const name = taken.has(written) ? `${written} (column ${at + 1})` : written;
      taken.add(name);
      this.columns.push({ name, cells: [] });
    }
  }

  private addData(cells: Cell[], number: number): void {
    const { layout, columns, header } = this;
    if (cells.length === 0) {
      layout.blankRows++;
      this.afterGap = true;
      return;
    }
    const row = this.rowNumbers.push(number) - 1;
    checkSize(this.source.file, undefined, row + 1, columns.length);
    if (cells.length > columns.length) this.widenTo(cells.length);
    // In a text file a surplus cell shifts its neighbours, as an unquoted "2,5" does. In a sheet it is only a remark.
    if (layout.allText && cells.length > this.width) layout.overlong.add(row);

    let first: Cell;
    let count = 0;
    for (let at = 0; at < cells.length; at++) {
      if (cells[at] === undefined) continue;
      columns[at].cells[row] = cells[at];
      if (count++ === 0) first = cells[at];
    }
    if (typeof first === 'string' && TOTAL.test(first)) layout.asides.set(row, 'a total');
    else if (typeof first === 'string' && /^(#( |$)|```)/.test(first)) layout.asides.set(row, 'a comment');
    else if (header.length > 1 && header.every((cell, at) => cell === cells[at])) {
      layout.asides.set(row, 'the header again');
    }
    const isSentence = typeof first === 'string' && count === 1 && /: |( .*){3}/.test(first.slice(0, 200));
    if (count > 1 || columns.length === 1) this.notesFrom = undefined;
    else if (this.afterGap || isSentence) this.notesFrom ??= row;
    this.afterGap = false;
  }
}

/** A cell's text without the padding and invisible marks that spreadsheets leave; undefined if nothing remains. */
export function cleanText(text: string): string | undefined {
  const clean = (/[^ -~]/.test(text) ? text.normalize('NFC').replace(/[\u200b\u200e\u200f\ufeff]/g, '') : text).trim();
  return clean === '' ? undefined : clean;
}
