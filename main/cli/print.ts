import { formatNumber } from '../../shared/format';

const CLEAR_LINE = '\r\x1b[K';
const MOST_LISTED = 12;

/** Names come from files, and must not be able to steer the terminal. */
const harmless = (text: string): string => text.replace(/(?![\n\t])\p{Cc}/gu, '\ufffd');

/** One line on standard error that the next replaces. Only a terminal gets it. */
export function showStatus(text: string): void {
  const { isTTY, columns } = process.stderr;
  if (isTTY) process.stderr.write(CLEAR_LINE + harmless(text).slice(0, (columns || 80) - 1));
}

export function print(text: string): void {
  showStatus('');
  process.stdout.write(`${harmless(text)}\n`);
}

export function printJson(value: unknown): void {
  showStatus('');
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

export function warn(text: string): void {
  showStatus('');
  process.stderr.write(`${harmless(text)}\n`);
}

/** Left-aligned columns. */
export function formatTable(rows: readonly (readonly string[])[]): string {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  const formatRow = (row: readonly string[]): string => row.map((cell, at) => cell.padEnd(widths[at])).join('  ');
  return rows.map((row) => formatRow(row).trimEnd()).join('\n');
}

export function listSome(ids: readonly string[]): string {
  const more = ids.length > MOST_LISTED ? ` and ${formatNumber(ids.length - MOST_LISTED)} more` : '';
  return ids.slice(0, MOST_LISTED).join(', ') + more;
}
