import type { Cell as SheetCell, CellValue, Workbook, Worksheet } from 'exceljs';
import type { ImportOptions } from '../../shared/import/options';
import { badInput, quoted, type Reader, type Reading, type SourceFile } from '../../shared/import/reader';
import { cleanText, GridBuilder } from '../../shared/import/readers/grid';
import { textOf, type Cell, type Table } from '../../shared/import/table';
import { yesOrNo } from '../../shared/import/values/yes-no';
import { startsWith } from './decode';
import { damagedWorkbook, plainWorkbook } from './workbook-parts';
import { ABOUT, MOST_SHEET_ROWS } from './workbook-writer';

/** Without merged ranges, a merged amount is counted once, in its first cell. */
const IGNORED = [
  'cols',
  'mergeCells',
  'dataValidations',
  'conditionalFormatting',
  'hyperlinks',
  'drawing',
  'picture',
  'tableParts',
  'extLst',
];

export const isArchive = (bytes: Uint8Array): boolean => startsWith(bytes, [0x50, 0x4b, 0x03, 0x04]);

function plainValue(value: CellValue): Cell {
  if (typeof value === 'string') return cleanText(value);
  if (typeof value !== 'object' || value === null) return value ?? undefined;
  if (value instanceof Date) return value.toJSON()?.replace('T00:00:00.000Z', '') ?? '#DATE!';
  if ('richText' in value) return cleanText(value.richText.map(({ text }) => text).join(''));
  return 'error' in value ? value.error : undefined;
}

function cellValue(cell: SheetCell): Cell {
  const { value } = cell;
  if (typeof value === 'number') {
    // The format 00000 is how a sheet shows a code such as 00123.
    const padded = Number.isInteger(value) && value >= 0 && /^00+$/.test(cell.numFmt);
    return padded && String(value).length < cell.numFmt.length
      ? String(value).padStart(cell.numFmt.length, '0')
      : value;
  }
  if (typeof value !== 'object' || value === null || !('formula' in value || 'sharedFormula' in value))
    return plainValue(value);
  // A formula that was never calculated stays visible, to be reported wherever a number is needed.
  return cell.result === undefined ? `=${value.formula ?? 'formula'}` : plainValue(cell.result);
}

function readSheet(file: SourceFile, sheet: Worksheet, options: ImportOptions): Table {
  const grid = new GridBuilder({ file: file.name, part: sheet.name, allText: false, pointMayGroup: false }, options);
  let next = 1;
  sheet.eachRow((row, number) => {
    for (; next < number; next++) grid.add([], next);
    const cells: Cell[] = [];
    row.eachCell((cell, column) => (cells[column - 1] = cellValue(cell)));
    grid.add(Array.from(cells), next++);
  });
  return { ...grid.finish(), role: sheet.state === 'visible' ? undefined : 'ignore' };
}

/** The sheet that an exported workbook or the template has for the network as a whole. */
function readAbout(file: SourceFile, sheet: Worksheet): Omit<Reading, 'tables'> {
  const values = new Map<Cell, Cell>();
  sheet.eachRow((row) => values.set(cellValue(row.getCell(1)), cellValue(row.getCell(2))));
  const written = values.get(ABOUT.directed);
  const directed = yesOrNo(written ?? false);
  if (directed === undefined)
    throw badInput(`${file.name}, sheet ${sheet.name}`, `${quoted(written)} is neither yes nor no.`);
  return { name: textOf(values.get(ABOUT.name)), description: textOf(values.get(ABOUT.description)), directed };
}

async function load(file: SourceFile): Promise<Workbook> {
  const { default: excel } = await import('exceljs');
  try {
    const bytes = plainWorkbook(file);
    return await new excel.Workbook().xlsx.load(bytes.buffer as ArrayBuffer, { ignoreNodes: IGNORED });
  } catch (error) {
    throw damagedWorkbook(file, error);
  }
}

export const workbookReader: Reader = {
  format: 'Excel workbook',
  recognises: ({ bytes }) => isArchive(bytes),
  async read(file, options) {
    const { worksheets } = await load(file);
    const overlong = worksheets.find((sheet) => sheet.rowCount > MOST_SHEET_ROWS);
    if (overlong) throw damagedWorkbook(file, `sheet ${overlong.name} has more rows than a sheet can`);
    const about = worksheets.find((sheet) => sheet.findCell(1, 1)?.value === ABOUT.title);
    const tables = worksheets.filter((sheet) => sheet !== about).map((sheet) => readSheet(file, sheet, options));
    return { ...(about && readAbout(file, about)), tables: tables.filter((table) => table.columns.length > 0) };
  },
};
