/** People put several tables on one sheet, one under another or side by side. */
import type { ImportOptions } from '../../../shared/import/options';
import { isKnownHeader } from '../mapping/headers';
import { isPlannerHeader, sideInName } from '../mapping/planner-words';
import { isCalled, type Cell, type Column, type RawTable, type SheetLayout } from '../table';
import { GridBuilder, startsTotal, type GridSource } from './grid';
import { filled, isAmount, type GridRow } from './header';

const MOST_CAPTION_ROWS = 2;

const partNumbered = (part: string | undefined, count: number): string | undefined =>
  count === 1 ? part : part === undefined ? `table ${count}` : `${part} (table ${count})`;

function namesColumns(cells: Cell[]): boolean {
  if (cells.some(isAmount)) return false;
  const names = filled(cells.slice(0, 100))
    .map(String)
    .filter((name) => name.length > 1);
  const known = names.filter(isKnownHeader).length;
  const isName = (name: string): boolean => isKnownHeader(name) || (isPlannerHeader(name) && !/\d/.test(name));
  // "Derby, warehouse, closed" is a row, so a planner's words count only if they start it and are most of it.
  const planners = names.filter(isName).length;
  return known >= 2 || (planners >= 2 && planners >= names.length / 2 && isName(names[0]));
}

const headsMatrix = (cells: Cell[]): boolean =>
  (cells[0] === undefined || /[/\\]/.test(String(cells[0]))) &&
  filled(cells.slice(1)).length >= 2 &&
  !cells.some(isAmount);

const isSpacer = ({ name, cells }: Column): boolean => cells.length === 0 && /^Column \d+$/.test(name);
const asWritten = ({ name }: Column): string => name.replace(/ \(column \d+\)$/, '');
const heightOf = (columns: Column[]): number => Math.max(...columns.map(({ cells }) => cells.length));

/** The runs of columns between empty ones, if each is a table: it names its columns, and ends or starts by itself. */
function tablesAcross(table: RawTable): Column[][] {
  const groups: Column[][] = [[]];
  for (const column of table.columns) {
    if (isSpacer(column)) groups.push([]);
    else groups[groups.length - 1].push(column);
  }
  const runs = groups.filter((group) => group.length > 0);
  const standsAlone = (run: Column[]): boolean =>
    namesColumns(run.map(asWritten)) && !run[0].cells.slice(0, 20).some((cell) => /\d\.\d/.test(String(cell)));
  const repeatsNames = runs.slice(1).some((run) => run.some((column) => asWritten(column) !== column.name));
  const differ = repeatsNames || new Set(runs.map(heightOf)).size > 1;
  const startWithNames = runs.slice(1).every((run) => repeatsNames || !run[0].cells.slice(0, 20).some(isAmount));
  return runs.length > 1 && differ && startWithNames && runs.every(standsAlone) ? runs : [runs.flat()];
}

/** A total or a gap in one table says nothing of the same row in the table beside it. */
function layoutAcross(sheet: SheetLayout, columns: Column[]): SheetLayout {
  const asides = new Map<number, string>();
  const height = heightOf(columns);
  for (let row = 0; row < height; row++) {
    const first = columns.find(({ cells }) => cells[row] !== undefined)?.cells[row];
    const ofSheet = sheet.asides.get(row);
    if (first === undefined) asides.set(row, 'blank');
    else if (startsTotal(first)) asides.set(row, 'a total');
    else if (ofSheet && ofSheet !== 'a total') asides.set(row, ofSheet);
  }
  return { ...sheet, title: '', asides, hiddenRows: new Set([...sheet.hiddenRows].filter((row) => row < height)) };
}

/** Takes the rows of one sheet or text file, and gives the tables on it. */
export class SheetTables {
  private readonly finished: RawTable[] = [];
  private grid: GridBuilder;
  private readonly chosenHeader: number;
  /** The first row that named this table's columns, and whether data has followed. */
  private header: Cell[] | undefined;
  private hasData = false;
  /** A gap and any lone cells after it, which may turn out to be the next table's caption. */
  private held: GridRow[] = [];

  constructor(
    private readonly source: GridSource,
    private readonly options: ImportOptions,
  ) {
    this.grid = new GridBuilder(source, options);
    this.chosenHeader = options.headerRows?.findLast(({ table }) => isCalled(source, table))?.row ?? 0;
  }

  /** Blank cells must be undefined. */
  add(row: GridRow): void {
    const { cells } = row;
    while (cells.length > 0 && cells[cells.length - 1] === undefined) cells.pop();
    if (this.hasData && (cells.length === 0 || this.held.length > 0)) {
      const captions = this.held.filter((each) => each.cells.length > 0);
      const mayBeCaption = filled(cells).length === 1 && captions.length < MOST_CAPTION_ROWS;
      if (cells.length === 0 && this.held.length > 50) this.release();
      if (cells.length === 0 || mayBeCaption) return void this.held.push(row);
      if (this.startsTable(cells, captions)) this.startNext();
      this.release();
    }
    if (!this.hasData && row.number >= this.chosenHeader) {
      if (this.header) this.hasData = filled(cells).length >= 2;
      else if (namesColumns(cells) || headsMatrix(cells)) this.header = cells;
    }
    this.grid.add(row);
  }

  finish(): RawTable[] {
    this.release();
    const tables = [...this.finished, this.grid.finish()];
    let count = tables.length;
    return tables.flatMap((table) =>
      tablesAcross(table).map((columns, at, all): RawTable => {
        if (all.length === 1) return { ...table, columns };
        const part = at === 0 ? table.part : partNumbered(this.source.part, ++count);
        const named = columns.map((column) => ({ ...column, name: asWritten(column) }));
        const sheet = table.sheet && layoutAcross(table.sheet, columns);
        return { ...table, part, sheet, columns: named, rowCount: heightOf(columns) };
      }),
    );
  }

  private startsTable(cells: Cell[], captions: GridRow[]): boolean {
    if (!namesColumns(cells)) return captions.length > 0 && headsMatrix(cells);
    const isSame = this.header?.every((cell, at) => cell === cells[at]);
    return !isSame || captions.some((caption) => sideInName(String(filled(caption.cells)[0])) !== undefined);
  }

  private startNext(): void {
    this.finished.push(this.grid.finish());
    const part = partNumbered(this.source.part, this.finished.length + 1);
    this.grid = new GridBuilder({ ...this.source, part }, this.options);
    this.header = undefined;
    this.hasData = false;
  }

  private release(): void {
    for (const row of this.held) this.grid.add(row);
    this.held = [];
  }
}
