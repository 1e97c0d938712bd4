import { CellMarks } from './cell-marks';
import { findHeader, type GridRow } from './header';
import type { ImportOptions } from '../../../shared/import/options';
import { checkSize, isCalled, type Cell, type Column, type SheetLayout, type RawTable } from '../table';

const ROWS_SEARCHED_FOR_HEADER = 40;
const TOTAL =
  /^((grand |sub[ -]?)?totals?|sum|summe|gesamt(summe)?|totaal|totale|somme|suma)\b|\S ((sub[ -]?)?total|ergebnis|gesamt):?$|^(average|avg|mean|overall):?$/i;

export const startsTotal = (first: Cell): boolean => typeof first === 'string' && TOTAL.test(first);

export interface GridSource extends Pick<SheetLayout, 'allText' | 'pointGroups'> {
  file: string;
  part?: string;
  /** Counted from 0. */
  hiddenColumns?: ReadonlySet<number>;
}

/** Turns the rows of a text file or a sheet into a table: finds the header, and marks what is not data. */
export class GridBuilder {
  private opening: GridRow[] | undefined = [];
  private readonly columns: Column[] = [];
  private readonly rowNumbers: number[] = [];
  private readonly layout: SheetLayout;
  private readonly chosenHeader: number | undefined;
  private readonly marks = new CellMarks();
  private header: Cell[] = [];
  private units: Cell[] = [];
  private width = 0;
  /** Where the latest run of one-cell rows after a gap began; at the table's end, such rows are notes. */
  private notesFrom: number | undefined;
  private afterGap = false;

  constructor(
    private readonly source: GridSource,
    options: ImportOptions,
  ) {
    const { allText, pointGroups } = source;
    const counts = { headerRow: 0, titleRows: 0, blankRows: 0, title: '' };
    this.layout = { allText, pointGroups, ...counts, asides: new Map(), overlong: new Set(), hiddenRows: new Set() };
    this.chosenHeader = options.headerRows?.findLast(({ table }) => isCalled(source, table))?.row;
  }

  /** Blank cells must be undefined, and none may come last. */
  add(row: GridRow): void {
    const { cells, number } = row;
    if (!this.opening) return this.addData(row);
    if (number < (this.chosenHeader ?? 0) || (cells.length === 0 && this.opening.length === 0)) {
      this.layout[cells.length === 0 ? 'blankRows' : 'titleRows']++;
    } else if (this.opening.push(row) === ROWS_SEARCHED_FOR_HEADER) {
      this.settleHeader(this.opening);
    }
  }

  /** Keeps the columns that have neither header nor cells, which may part two tables. */
  finish(): RawTable {
    if (this.opening?.length) this.settleHeader(this.opening);
    const { rowNumbers, layout, source } = this;
    for (let row = this.notesFrom ?? Infinity; row < rowNumbers.length; row++) {
      if (!layout.asides.has(row)) layout.asides.set(row, 'a note below the table');
    }
    const { columns } = this;
    columns.forEach((column, at) => {
      if (this.units[at] !== undefined) column.unit = String(this.units[at]);
      if (source.hiddenColumns?.has(at)) column.hidden = true;
      this.marks.applyTo(column, at);
    });
    const place = (row: number): string => `${layout.allText ? 'line' : 'row'} ${rowNumbers[row]}`;
    const { file, part } = source;
    return { file, part, naming: 'free', columns, rowCount: rowNumbers.length, place, sheet: layout };
  }

  private settleHeader(opening: GridRow[]): void {
    this.opening = undefined;
    const rows = opening.filter((row) => row.cells.length > 0);
    const { start, header, depth, units, parameters } = findHeader(rows, this.chosenHeader);
    const { layout } = this;
    layout.titleRows += start;
    layout.title = rows
      .slice(0, start)
      .flatMap(({ cells }) => cells.filter((cell) => typeof cell === 'string'))
      .join(' ');
    if (header) {
      this.header = header;
      this.units = units ?? [];
      layout.headerRow = rows[start].number;
    }
    this.width = header ? header.length : Math.max(3, rows[start].cells.length);
    this.widenTo(header?.length ?? rows[start].cells.length);
    const firstData = depth === 0 ? opening.indexOf(rows[start]) : opening.indexOf(rows[start + depth - 1]) + 1;
    layout.blankRows += firstData - start - depth;
    for (const row of opening.slice(firstData)) this.addData(row);
    if (parameters) layout.asides.set(0, 'the values of the names above the header');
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

  private addData(given: GridRow): void {
    const { cells, number } = given;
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

    if (given.hidden) layout.hiddenRows.add(row);
    this.marks.collect(given, row);

    let first: Cell;
    let count = 0;
    for (let at = 0; at < cells.length; at++) {
      if (cells[at] === undefined) continue;
      columns[at].cells[row] = cells[at];
      if (count++ === 0) first = cells[at];
    }
    if (startsTotal(first)) layout.asides.set(row, 'a total');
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
