import { PassThrough } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import type { Row, Style, Workbook, Worksheet } from 'exceljs';
import { HeadwaterError } from '../../../shared/errors';
import { formatNumber } from '../../../shared/format';
import type { Fact, Report } from '../model';
import { formatCell, isNumeric, tabulate, type Cell, type Column, type ReportTable, type ValueKind } from '../table';
import { alertColours, ink } from '../theme';
import { withoutControls } from './markup';

/** Excel's own limits. */
const MOST_ROWS = 1_048_575;
const MOST_CHARACTERS = 32_767;
const LONGEST_SHEET_NAME = 31;
/** Fits a cell even if every character takes two of Excel's. */
const LONG_TEXT_PART = /.{1,16000}/gsu;

const SUMMARY_WIDTH = 100;
const ROWS_MEASURED = 200;

const colour = (hex: string): { argb: string } => ({ argb: `FF${hex.slice(1).toUpperCase()}` });
const filled = (hex: string): Style['fill'] => ({ type: 'pattern', pattern: 'solid', fgColor: colour(hex) });
const font = (hex: string, bold = false, size = 11): Style['font'] => ({
  name: 'Calibri',
  size,
  bold,
  color: colour(hex),
});

const numberFormats: Partial<Record<ValueKind, string>> = {
  share: '0.0%',
  percent: '0.0%',
  load: '0.0%',
  seconds: '0.000" s"',
};

/** Takes what is too long for a cell, such as a list of thousands of names, onto a sheet of its own. */
class LongTexts {
  readonly table = tabulate<never>(
    'Long texts',
    [],
    [
      ['number', 'Text', 'number', () => null],
      ['part', 'Continues', 'text', () => null],
    ],
  );
  private count = 0;

  /** A string is always stored as a string, so one that looks like a formula is never run. */
  readonly stored = (cell: Cell): Cell => {
    if (typeof cell !== 'string') return cell;
    const text = withoutControls(cell);
    if (text.length <= MOST_CHARACTERS) return text || null;
    const [first, ...rest] = text.match(LONG_TEXT_PART) as string[];
    this.count++;
    for (const part of rest) this.table.rows.push([this.count, part]);
    return `${first} [continued as text ${this.count} on the sheet “${this.table.title}”]`;
  };
}

function numberFormatOf({ kind, decimals, signed }: Pick<Column, 'kind' | 'decimals' | 'signed'>): string | undefined {
  if (decimals === undefined && !signed) return numberFormats[kind];
  const digits = decimals === undefined ? 'General' : `#,##0${decimals > 0 ? '.' + '0'.repeat(decimals) : ''}`;
  return signed ? `+${digits};-${digits};0` : digits;
}

function writeSummary(book: Workbook, report: Report, { stored }: LongTexts): void {
  const sheet = book.addWorksheet('Summary', {
    views: [{ showGridLines: false }],
    pageSetup: { fitToPage: true, fitToHeight: 0 },
  });
  sheet.columns = [{ width: 32 }, { width: SUMMARY_WIDTH }];
  const add = (label: string, value: Cell, gapBefore = false): Row => {
    if (gapBefore) sheet.addRow([]);
    const row = sheet.addRow([stored(label), stored(value)]);
    row.alignment = { horizontal: 'left', vertical: 'top', wrapText: true };
    row.getCell(1).font = font(ink.muted, true);
    return row;
  };
  const addAll = (facts: readonly Fact[]): void => facts.forEach(([label, text], n) => add(label, text, n === 0));

  add(report.kind, report.title).font = font(ink.accent, true, 15);
  add('', report.subtitle);
  report.alerts.forEach(({ level, title, text }, n) =>
    add(title, text, n === 0).eachCell((cell) => {
      cell.font = font(alertColours[level].strong, true);
      cell.fill = filled(alertColours[level].soft);
    }),
  );
  add('Conclusion', report.front.headline, true).getCell(2).font = font(ink.text, true, 13);
  add('', report.front.lead);
  report.front.figures.forEach(({ label, heading = label, value, kind }, n) => {
    const isLarge = typeof value === 'number' && value >= 1;
    const decimals = isLarge && kind === 'number' ? (Number.isInteger(value) ? 0 : 2) : undefined;
    add(heading, value, n === 0).getCell(2).numFmt = numberFormatOf({ kind, decimals }) ?? 'General';
  });
  [report.front.points, report.answers, report.provenance].forEach(addAll);
  sheet.commit();
}

function sheetName(title: string, taken: Set<string>): string {
  const plain = title.replace(/[\s\\/?*[\]:]+/g, ' ').trim();
  const longest = LONGEST_SHEET_NAME - '… 2'.length;
  // A long title loses its last clause, and then its last words.
  const clause = plain.length > longest ? plain.split(',')[0] : plain;
  const stem = clause.length > longest ? `${clause.slice(0, longest).replace(/ \S*$/, '')}…` : clause;
  for (let copy = 1; ; copy++) {
    const name = copy === 1 ? stem : `${stem} ${copy}`;
    if (taken.has(name.toLowerCase())) continue;
    taken.add(name.toLowerCase());
    return name;
  }
}

function writeTable(sheet: Worksheet, { columns, rows, marked }: ReportTable, { stored }: LongTexts): void {
  const sample = rows.slice(0, ROWS_MEASURED);
  sheet.columns = columns.map((column, position) => {
    const { label, kind } = column;
    const longest = Math.max(label.length + 2, ...sample.map((row) => formatCell(row[position], kind).length));
    const numFmt = numberFormatOf(column);
    return { width: Math.min(60, longest + 3), style: numFmt ? { numFmt } : {} };
  });
  sheet.autoFilter = { from: { row: 1, column: 1 }, to: { row: rows.length + 1, column: columns.length } };
  const head = sheet.addRow(columns.map((column) => stored(column.label)));
  head.eachCell((cell, position) => {
    // The indent keeps a heading clear of its filter button.
    cell.alignment = isNumeric(columns[position - 1]) ? { horizontal: 'right', indent: 2 } : {};
    cell.font = font(ink.paper, true);
    cell.fill = filled(ink.accent);
  });
  head.commit();
  rows.forEach((cells, position) => {
    const row = sheet.addRow(cells.map(stored));
    if (position === marked) row.eachCell((cell) => (cell.fill = filled(ink.accentSoft)));
    row.commit();
  });
  sheet.commit();
}

/** Written row by row, so that a large network's cells are never all in memory as objects. */
export async function toWorkbook(report: Report): Promise<Uint8Array> {
  const longTexts = new LongTexts();
  const tables = report.sheets;
  const tooLong = tables.find((table) => table.rows.length > MOST_ROWS);
  if (tooLong) {
    const rows = `"${tooLong.title}" has ${formatNumber(tooLong.rows.length)} rows`;
    throw new HeadwaterError('bad-input', `${rows}, more than an Excel sheet holds. Export GeoJSON instead.`);
  }

  // ExcelJS's zip library calls `new Buffer`. Node keeps quiet about that in node_modules, but not once it is bundled.
  process.noDeprecation ||= true;
  const { default: Excel } = await import('exceljs');
  const stream = new PassThrough();
  const bytes = buffer(stream);
  const book = new Excel.stream.xlsx.WorkbookWriter({ stream, useStyles: true, useSharedStrings: true });
  book.creator = book.lastModifiedBy = 'Headwater';
  book.created = book.modified = new Date(report.createdAt);
  writeSummary(book, report, longTexts);
  const taken = new Set(['summary']);
  const addSheet = (table: ReportTable): void => {
    const sheet = book.addWorksheet(sheetName(table.title, taken), { views: [{ state: 'frozen', ySplit: 1 }] });
    writeTable(sheet, table, longTexts);
  };
  tables.forEach(addSheet);
  if (longTexts.table.rows.length > 0) addSheet(longTexts.table);
  await book.commit();
  return bytes;
}
