import type { WorkBook, WorkSheet } from '@e965/xlsx';
import type { ImportOptions } from '../../../shared/import/options';
import { ABOUT, readAbout } from '../about-sheet';
import { startsWith } from '../decode';
import { badInput, type Reader, type Reading, type SourceFile } from '../reader';
import type { Cell } from '../table';
import { yesOrNo } from '../values/yes-no';
import type { CellMark, GridRow } from './header';
import { SheetTables } from './sheet-tables';
import { interpretFormat, valueOfCell, type NumberFormat } from './workbook-cells';
import type { HiddenParts } from './workbook-hidden';
import { restoreNumbers } from './workbook-numbers';
import { damagedWorkbook, plainWorkbook, type PlainWorkbook } from './workbook-parts';

const isArchive = (bytes: Uint8Array): boolean => startsWith(bytes, [0x50, 0x4b, 0x03, 0x04]);

/** An archive (.xlsx, .ods), or the compound file of an .xls. */
export const isWorkbook = (bytes: Uint8Array): boolean =>
  isArchive(bytes) || startsWith(bytes, [0xd0, 0xcf, 0x11, 0xe0]);

const hiddenAmong = (lines: ({ hidden?: boolean } | undefined)[] = []): Set<number> =>
  new Set(lines.flatMap((line, at) => (line?.hidden ? at : [])));

/** A merged range has its value in its first cell. A yes or no holds across it; what holds down it is settled later. */
function markMerged(rows: GridRow[], sheet: WorkSheet): void {
  for (const { s: first, e: last } of sheet['!merges'] ?? []) {
    const value = rows[first.r]?.cells[first.c];
    if (value === undefined) continue;
    const lastColumn = typeof value !== 'number' && yesOrNo(value) !== undefined ? last.c : first.c;
    for (let column = first.c; column <= lastColumn; column++) {
      rows[first.r].cells[column] = value;
      for (const row of last.r > first.r ? rows.slice(first.r, last.r + 1) : []) {
        const marks = (row.marks ??= []);
        marks[column] = { ...marks[column], mergedInto: first.r + 1 };
      }
    }
  }
}

function rowsOf(sheet: WorkSheet, hidden: HiddenParts, from1904: boolean, wantsCalculating: boolean): GridRow[] {
  const formats = new Map<string | number | undefined, NumberFormat>();
  const rows = Array.from(sheet['!data'] ?? [], (given = [], at): GridRow => {
    const cells = new Array<Cell>(given.length).fill(undefined);
    let marks: CellMark[] | undefined;
    given.forEach((cell, column) => {
      if (!cell) return;
      const format = formats.get(cell.z) ?? interpretFormat(String(cell.z ?? ''));
      formats.set(cell.z, format);
      cells[column] = valueOfCell(cell, format, from1904);
      const uncalculated = wantsCalculating && cell.f !== undefined && cell.v === 0;
      if (typeof cells[column] === 'number' && (format.unit || uncalculated)) {
        (marks ??= [])[column] = { unit: format.unit, uncalculated };
      }
    });
    // The library's cells take several times the room of ours.
    given.length = 0;
    return { cells, number: at + 1, hidden: hidden.rows.has(at), marks };
  });
  markMerged(rows, sheet);
  return rows;
}

function readSheets(file: SourceFile, book: WorkBook, plain: PlainWorkbook, options: ImportOptions): Reading {
  const reading: Reading = { tables: [] };
  let exported = false;
  const from1904 = yesOrNo(book.Workbook?.WBProps?.date1904) === true;
  book.SheetNames.forEach((name, position) => {
    const sheet = book.Sheets[name];
    if (!sheet) throw new Error(`sheet ${name} cannot be read`);
    const hidden = plain.hidden?.[position] ?? {
      rows: hiddenAmong(sheet['!rows']),
      columns: hiddenAmong(sheet['!cols']),
    };
    restoreNumbers(sheet, plain.numbers?.[position] ?? []);
    const rows = rowsOf(sheet, hidden, from1904, plain.wantsCalculating ?? false);
    if (name === ABOUT.sheet && rows[0]?.cells[0] === ABOUT.title) {
      const { isExport, ...about } = readAbout(
        `${file.name}, sheet ${name}`,
        rows.map(({ cells }) => cells),
      );
      exported = isExport;
      return void Object.assign(reading, about);
    }
    const source = { file: file.name, part: name, hiddenColumns: hidden.columns };
    const tables = new SheetTables({ ...source, allText: false, pointGroups: 'sometimes' }, options);
    for (const row of rows) tables.add(row);
    const isHidden = hidden.sheet || Boolean(book.Workbook?.Sheets?.[position]?.Hidden);
    for (const table of tables.finish()) {
      if (table.columns.length > 0) reading.tables.push({ ...table, role: isHidden ? 'ignore' : undefined });
    }
  });
  for (const table of exported ? reading.tables : []) table.exported = table.part === 'Nodes' || table.part === 'Links';
  return reading;
}

export const workbookReader: Reader = {
  format: 'Excel workbook',
  recognises: ({ bytes }) => isWorkbook(bytes),
  async read(file, options) {
    const { read } = await import('@e965/xlsx');
    try {
      const plain = isArchive(file.bytes) ? plainWorkbook(file) : { bytes: file.bytes };
      const { buffer, byteOffset, byteLength } = plain.bytes;
      const book = read(Buffer.from(buffer, byteOffset, byteLength), {
        type: 'buffer',
        dense: true,
        cellNF: true,
        cellFormula: plain.wantsCalculating ?? false,
        cellText: false,
        cellHTML: false,
        cellStyles: plain.hidden === undefined,
      });
      const reading = readSheets(file, book, plain, options);
      // The library takes any compound file that it cannot make out for an empty sheet.
      if (reading.tables.some(({ rowCount }) => rowCount > 0) || isArchive(file.bytes)) return reading;
      throw badInput(file.name, 'no cells can be read from it. Save it as a plain .xlsx.');
    } catch (error) {
      if (error instanceof Error && /password|encrypt/i.test(error.message)) {
        throw badInput(file.name, 'this workbook has a password. Save it as a plain .xlsx.');
      }
      throw damagedWorkbook(file, error);
    }
  },
};
