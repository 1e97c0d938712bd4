import { Readable } from 'node:stream';
import type { Cell as SheetCell, CellValue, Row, WorksheetState } from 'exceljs';
import type { ImportOptions } from '../../../shared/import/options';
import { badInput, quoted, type Reader, type Reading, type SourceFile } from '../reader';
import { cleanText, GridBuilder } from './grid';
import { textOf, type Cell, type Table } from '../table';
import { yesOrNo } from '../values/yes-no';
import { startsWith } from '../decode';
import { damagedWorkbook, plainWorkbook } from './workbook-parts';
import { ABOUT, MOST_SHEET_ROWS } from '../about-sheet';

/** What the library's streamed sheet has, though its types do not say so. */
interface StreamedSheet extends AsyncIterable<Row> {
  name: string;
  state?: WorksheetState;
}

const CHUNK_BYTES = 65_536;

export const isArchive = (bytes: Uint8Array): boolean => startsWith(bytes, [0x50, 0x4b, 0x03, 0x04]);

const unescaped = (text: string): string =>
  text.includes('_x') ? text.replace(/_x([\dA-F]{4})_/g, (_, code) => String.fromCharCode(parseInt(code, 16))) : text;

function plainValue(value: CellValue): Cell {
  if (typeof value === 'string') return cleanText(unescaped(value));
  if (typeof value !== 'object' || value === null) return Number.isNaN(value) ? undefined : (value ?? undefined);
  if (value instanceof Date) return value.toJSON()?.replace('T00:00:00.000Z', '') ?? '#DATE!';
  if ('richText' in value) return plainValue(value.richText.map(({ text }) => text ?? '').join(''));
  // Only a formula that was never calculated is still one here. It is reported wherever a number is needed.
  return 'error' in value ? value.error : `=${'formula' in value ? value.formula : 'formula'}`;
}

function cellValue({ value, numFmt }: SheetCell): Cell {
  // The format 00000 is how a sheet shows a code such as 00123.
  const padded = typeof value === 'number' && Number.isInteger(value) && value >= 0 && numFmt?.startsWith('00');
  if (padded && /^0+$/.test(numFmt) && String(value).length < numFmt.length)
    return String(value).padStart(numFmt.length, '0');
  return plainValue(value);
}

/** A merged range has its value in its first cell only, so a merged amount is counted once. */
async function readSheet(file: SourceFile, sheet: StreamedSheet, options: ImportOptions): Promise<Table | Cell[][]> {
  const grid = new GridBuilder(
    { file: file.name, part: sheet.name, allText: false, pointGroups: 'sometimes' },
    options,
  );
  let about: Cell[][] | undefined;
  let next = 1;
  for await (const row of sheet) {
    if (!(row.number >= next && row.number <= MOST_SHEET_ROWS))
      throw new Error(`sheet ${sheet.name} has a row out of order`);
    const cells = new Array<Cell>(row.cellCount).fill(undefined);
    row.eachCell((cell, column) => (cells[column - 1] = cellValue(cell)));
    if (row.number === 1 && cells[0] === ABOUT.title && sheet.name === ABOUT.sheet) about = [];
    for (; next < row.number; next++) grid.add([], next);
    next++;
    if (about) about.push(cells);
    else grid.add(cells, row.number);
  }
  return about ?? { ...grid.finish(), role: (sheet.state ?? 'visible') === 'visible' ? undefined : 'ignore' };
}

/** The sheet that an exported workbook or the template has for the network as a whole. */
function readAbout(file: SourceFile, rows: Cell[][]): Omit<Reading, 'tables'> {
  const values = new Map(rows.map(([key, value]) => [key, value]));
  const written = values.get(ABOUT.directed);
  const directed = yesOrNo(written ?? false);
  if (directed === undefined)
    throw badInput(`${file.name}, sheet ${ABOUT.sheet}`, `${quoted(written)} is neither yes nor no.`);
  return { name: textOf(values.get(ABOUT.name)), description: textOf(values.get(ABOUT.description)), directed };
}

function* inChunks(bytes: Uint8Array): Generator<Buffer> {
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield Buffer.from(bytes.subarray(at, at + CHUNK_BYTES));
}

export const workbookReader: Reader = {
  format: 'Excel workbook',
  recognises: ({ bytes }) => isArchive(bytes),
  async read(file, options) {
    const { default: excel } = await import('exceljs');
    const reading: Reading = { tables: [] };
    try {
      // Streamed, a sheet takes a third of the time and a quarter of the memory.
      const input = Readable.from(inChunks(plainWorkbook(file)));
      for await (const sheet of new excel.stream.xlsx.WorkbookReader(input, {
        sharedStrings: 'cache',
        styles: 'cache',
      })) {
        const content = await readSheet(file, sheet as unknown as StreamedSheet, options);
        if (Array.isArray(content)) Object.assign(reading, readAbout(file, content));
        else if (content.columns.length > 0) reading.tables.push(content);
      }
    } catch (error) {
      throw damagedWorkbook(file, error);
    }
    return reading;
  },
};
