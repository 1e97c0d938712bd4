import Papa from 'papaparse';
import type { Report } from '../model';

/** Excel reads a CSV file as UTF-8 only if it starts with this. */
const BYTE_ORDER_MARK = '\ufeff';
/** Text that a spreadsheet would run. It gets a leading apostrophe. */
const FORMULA = /^(?:[\t\r]|\s*[=+\-@])/;

/** The chosen sites. A CSV file has no top, so each row repeats the report's alerts in its last column. */
export function toCsv({ tables: { sites }, alerts }: Report): string {
  const warning = alerts.map((alert) => alert.title).join('; ');
  const header = [...sites.columns.map((column) => column.key), 'warning'];
  const rows = sites.rows.map((row) => [...row, warning]);
  return `${BYTE_ORDER_MARK}${Papa.unparse([header, ...rows], { escapeFormulae: FORMULA })}\r\n`;
}
