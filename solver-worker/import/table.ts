import { limits, pastLimit } from './limits';
import type { Field, TableRole } from '../../shared/import/options';

/** Undefined is blank. Null is JSON's null, which for a capacity means unlimited. */
export type Cell = string | number | boolean | null | undefined;

/** Marks a column as an attribute whatever its name suggests, so that exported networks read back the same. */
export const ATTRIBUTE_PREFIX = 'attribute:';

/** The attribute that holds the first capacity on offer for a link, in formats that list offers. */
export const MODULE_ATTRIBUTE = 'firstModuleCapacity';

export interface Column {
  name: string;
  /** May end before the table does. */
  cells: Cell[];
  /** Its meaning, where the format fixes it. */
  field?: Field;
  /** The format writes 0 for "none yet", so the planner's fill rules apply to zeros. */
  zeroIsGap?: boolean;
  /** Stated apart from its name: in a row of units, or by its cells' format. */
  unit?: string;
  /** Hidden in its sheet. */
  hidden?: boolean;
  /** Its numbers are shown as percentages. */
  percentages?: boolean;
  /** Rows whose formula holds a 0 that may never have been calculated. */
  uncalculated?: Set<number>;
  /** For each row under a merged number, the row that holds it. Whether it is repeated depends on what it means. */
  mergedInto?: Map<number, number>;
}

export interface TableTraits {
  /** Absent when it has to be guessed. */
  role?: TableRole;
  /** How far column names may be interpreted: not at all, as the model's own names only, or by their likely sense. */
  naming: 'fixed' | 'exact' | 'free';
  /** Link ids are the writing tool's own and may repeat. */
  looseIds?: boolean;
  /** Headwater wrote it, so its attributes are attributes whatever they look like. */
  exported?: boolean;
  /** Made from part of another table. */
  isDerived?: boolean;
  /** One of the tables of a file that is a whole network. */
  ofGraph?: boolean;
  /** Its format says that every link is one-way, whatever an attribute says of the road. */
  allOneWay?: boolean;
}

/** What only text files and sheets have, since people lay them out by hand. */
export interface SheetLayout {
  /** Counted from 1; 0 when there is no header. */
  headerRow: number;
  /** Every cell is text, so numbers among the attributes have yet to be found. */
  allText: boolean;
  /** Whether "1.250" means 1250 in such files: often beside semicolons, and never beside commas. */
  pointGroups: 'often' | 'sometimes' | 'never';
  titleRows: number;
  /** The text above the header. */
  title: string;
  hiddenRows: Set<number>;
  blankRows: number;
  /** Rows that look like totals or notes, with the reason. They count as data only if they name known nodes. */
  asides: Map<number, string>;
  /** Rows with more cells than the header. */
  overlong: Set<number>;
}

export type Position = readonly [number, number];

/** Stored by column: a million rows cost a few arrays, not a million objects. */
export interface RawTable extends TableTraits {
  file: string;
  /** The sheet or section, in a file that holds several tables. */
  part?: string;
  columns: Column[];
  rowCount: number;
  /** Where a row is in its file: "line 12", "links[3]". */
  place(row: number): string;
  sheet?: SheetLayout;
  /** The lines drawn for each row, which say what it joins when no column does. */
  lines?: Position[][][];
}

type Named = Pick<RawTable, 'file' | 'part'>;

export const tableName = ({ file, part }: Named): string => (part === undefined ? file : `${file}:${part}`);

/** The planner may call a table by its full name, its sheet, or its file with or without the extension. */
export function isCalled(table: Named, name: string): boolean {
  const names = [tableName(table), table.part ?? table.file.replace(/\.[^.]*$/, '')];
  return names.some((own) => own.toLowerCase() === name.toLowerCase());
}

export function whereIs(table: RawTable, row?: number): string {
  const { file, part, sheet } = table;
  const source = sheet && part !== undefined ? `${file}, ${sheet.allText ? '' : 'sheet '}${part}` : file;
  return row === undefined ? source : `${source}, ${table.place(row)}`;
}

const MEANINGLESS_NAME = /^((sheet|feuil(le)?|tabelle|hoja|foglio|blad|planilha|arkusz|list|table) ?\d*|data|points)$/i;

/** What its author called a table: its sheet, or else the title above it and its file. */
export function titleOf({ file, part, sheet }: RawTable): string {
  const caption = sheet?.title.slice(0, 80) ?? '';
  if (part === undefined) return file.replace(/\.[^.]*$/, '');
  if (/ \(table \d+\)$|^table \d+$/.test(part)) return caption;
  return MEANINGLESS_NAME.test(part) ? file.replace(/\.[^.]*$/, '') : part;
}

/** How a message calls a table, where its file is beside the point. */
export const shortName = ({ file, part, sheet }: RawTable): string =>
  (sheet && !MEANINGLESS_NAME.test(part ?? '') && part) || file;

export const isBlank = (cell: Cell): cell is undefined | null | '' =>
  cell === undefined || cell === null || cell === '';

export const textOf = (cell: Cell): string | undefined => (isBlank(cell) ? undefined : String(cell));

export function checkSize(where: string, role: TableRole | undefined, rows: number, columns: number): void {
  const counted = role === 'nodes' || role === 'links' ? role : 'rows';
  if (rows > limits[counted]) throw pastLimit(where, limits[counted], counted);
  if (columns > limits.columns) throw pastLimit(where, limits.columns, 'columns');
  if (rows * columns > limits.cells) throw pastLimit(where, limits.cells, 'cells in one table');
}

/** Collects rows whose columns are discovered on the way. */
export class RawTableBuilder {
  private readonly columns = new Map<string, Column>();
  private readonly lineNumbers: number[] = [];

  /** `fields` gives the meaning of the columns that the format defines. */
  constructor(
    private readonly traits: Named & TableTraits,
    private readonly fields: Record<string, Field> = {},
  ) {}

  get rowCount(): number {
    return this.lineNumbers.length;
  }

  addRow(lineNumber: number, cells?: Record<string, Cell>): void {
    this.lineNumbers.push(lineNumber);
    checkSize(this.traits.file, this.traits.role, this.rowCount, this.columns.size);
    for (const name in cells) this.set(name, cells[name]);
  }

  /** Sets a cell of the newest row. */
  set(name: string, cell: Cell): void {
    if (cell !== undefined && cell !== '') this.column(name).cells[this.rowCount - 1] = cell;
  }

  column(name: string): Column {
    let column = this.columns.get(name);
    if (!column) {
      column = { name, cells: [], field: Object.hasOwn(this.fields, name) ? this.fields[name] : undefined };
      this.columns.set(name, column);
      checkSize(this.traits.file, this.traits.role, this.rowCount, this.columns.size);
    }
    return column;
  }

  /** With `list`, rows were numbered by their position in the JSON list of that name. */
  finish(list?: string): RawTable {
    const { lineNumbers, rowCount } = this;
    return {
      ...this.traits,
      columns: [...this.columns.values()],
      rowCount,
      place: (row) => (list === undefined ? `line ${lineNumbers[row]}` : `${list}[${lineNumbers[row]}]`),
    };
  }
}
