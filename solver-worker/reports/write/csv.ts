import Papa from 'papaparse';
import type { CsvTable } from '../../../shared/reports/formats';
import type { Report } from '../model';

/** Excel reads a CSV file as UTF-8 only if it starts with this. */
const BYTE_ORDER_MARK = '\ufeff';
/** Text that a spreadsheet would run. It gets a leading apostrophe. */
const FORMULA = /^(?:[\t\r]|\s*[=+\-@])/;

/** Programs that read the sites by position find the alerts after this column, whatever has been added since. */
const LAST_BEFORE_WARNING = 'lat';

/** One table. A CSV file has no top, so each row repeats the report's alerts. */
export function toCsv({ tables, alerts }: Report, name: CsvTable = 'sites'): string {
  const { columns, rows: cells } = tables[name];
  const keys = columns.map((column) => column.key);
  const position = name === 'sites' ? keys.indexOf(LAST_BEFORE_WARNING) + 1 : keys.length;
  const warning = alerts.map((alert) => alert.title).join('; ');
  const header = keys.toSpliced(position, 0, 'warning');
  const rows = cells.map((row) => row.toSpliced(position, 0, warning));
  return `${BYTE_ORDER_MARK}${Papa.unparse([header, ...rows], { escapeFormulae: FORMULA })}\r\n`;
}
