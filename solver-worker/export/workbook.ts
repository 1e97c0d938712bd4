import { PassThrough } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import type { stream, Worksheet } from 'exceljs';
import { HeadwaterError } from '../../shared/errors';
import { termLabels, termNames } from '../../shared/model/terms';
import type { Units } from '../../shared/model/units';
import { ABOUT, MOST_SHEET_ROWS, UNIT_LABELS } from '../import/about-sheet';
import { TEMPLATE_SHEETS } from './column-help';
import { couldBeGuessed, linkColumns, nodeColumns, type ExportColumn } from './columns';
import { formatNumber } from '../../shared/format';
import type { AttributeValue, Network } from '../../shared/model/network';

const TEXT_COLUMNS = ['id', 'source', 'target', 'Name', 'From', 'To'];

/** The workbook's own escape, for characters that XML cannot hold and for text that looks like the escape. */
const escaped = (text: string): string =>
  text.replace(
    /[^\P{Cc}\t\n]|[\ufffe\uffff]|_(?=x[\dA-F]{4}_)/gu,
    (mark) => `_x${mark.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );

function toCell(value: AttributeValue | null | undefined): AttributeValue | undefined {
  if (value === null) return 'unlimited';
  return typeof value === 'string' ? escaped(value) : value;
}

function addTable(workbook: stream.xlsx.WorkbookWriter, title: string, names: string[]): Worksheet {
  const sheet = workbook.addWorksheet(title, { views: [{ state: 'frozen', ySplit: 1 }] });
  // The text format keeps an id such as 007 as it is typed.
  sheet.columns = names.map((name) => ({
    width: Math.min(40, Math.max(TEXT_COLUMNS.includes(name) || name === 'label' ? 20 : 12, name.length + 3)),
    style: TEXT_COLUMNS.includes(name) ? { numFmt: '@' } : {},
  }));
  const header = sheet.addRow(names.map(escaped));
  header.font = { bold: true };
  header.commit();
  return sheet;
}

function addItems<Item>(
  workbook: stream.xlsx.WorkbookWriter,
  title: string,
  items: readonly Item[],
  columns: ExportColumn<Item>[],
): void {
  const sheet = addTable(
    workbook,
    title,
    columns.map(({ name }) => name),
  );
  for (const item of items) sheet.addRow(columns.map((column) => toCell(column.valueOf(item)))).commit();
  sheet.commit();
}

/** Without a network, it is the template's. */
function addAbout(workbook: stream.xlsx.WorkbookWriter, network?: Network): void {
  const sheet = workbook.addWorksheet(ABOUT.sheet);
  sheet.columns = [{ width: 26 }, { width: 80, style: { alignment: { wrapText: true, horizontal: 'left' } } }];
  const addSection = (title: string, rows: (string | number | undefined)[][]): void => {
    sheet.addRow([title]).font = { bold: true };
    for (const row of rows) sheet.addRow(row.map((text) => toCell(text === '' ? undefined : text)));
    sheet.addRow([]);
  };
  addSection(ABOUT.title, [
    [ABOUT.name, network?.name],
    [ABOUT.description, network?.description],
    [ABOUT.directed, network && (network.directed ? 'yes' : 'no')],
    ...Object.entries(UNIT_LABELS).map(([kind, label]) => [label, network?.units?.[kind as keyof Units]]),
    ...termNames.map((term) => [termLabels[term], network?.terms?.[term]]),
    ...(network ? [[ABOUT.writtenBy, 'Headwater']] : []),
  ]);
  if (!network)
    addSection('Which sheets to fill in', [
      [
        undefined,
        'Sites and Customers, with Lanes if you have them. Or, for a network of roads or circuits, Nodes and Links.',
      ],
    ]);
  for (const title of network ? ['Nodes', 'Links'] : Object.keys(TEMPLATE_SHEETS)) {
    addSection(`Columns of ${title}`, Object.entries(TEMPLATE_SHEETS[title]));
  }
  addSection('Other columns', [
    [undefined, 'Add any that you like, such as a region. Scenario rules can select on them.'],
  ]);
  sheet.commit();
}

async function write(fill: (workbook: stream.xlsx.WorkbookWriter) => void): Promise<Uint8Array> {
  // The library's zip writer calls the old Buffer(), of which Node would warn the planner.
  process.noDeprecation = true;
  const { default: excel } = await import('exceljs');
  const output = new PassThrough();
  const workbook = new excel.stream.xlsx.WorkbookWriter({ stream: output, useStyles: true, useSharedStrings: true });
  workbook.creator = workbook.lastModifiedBy = 'Headwater';
  fill(workbook);
  const [bytes] = await Promise.all([buffer(output), workbook.commit()]);
  return bytes;
}

export async function writeWorkbook(network: Network): Promise<Uint8Array> {
  const { nodes, links } = network;
  if (Math.max(nodes.length, links.length) >= MOST_SHEET_ROWS) {
    const most = formatNumber(MOST_SHEET_ROWS - 1);
    throw new HeadwaterError(
      'bad-input',
      `A sheet holds at most ${most} rows. Export this network as JSON or GraphML.`,
    );
  }
  return write((workbook) => {
    addItems(workbook, 'Nodes', nodes, nodeColumns(nodes, couldBeGuessed));
    addItems(workbook, 'Links', links, linkColumns(links, couldBeGuessed));
    addAbout(workbook, network);
  });
}

export const writeTemplate = (): Promise<Uint8Array> =>
  write((workbook) => {
    for (const [title, help] of Object.entries(TEMPLATE_SHEETS)) addTable(workbook, title, Object.keys(help)).commit();
    addAbout(workbook);
  });
