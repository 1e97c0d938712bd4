/**
 * The library takes several microseconds for a cell, and most cells of a large sheet are plain numbers.
 * Those are taken out of the sheet before it is parsed, and put back afterwards.
 */
import type { CellObject, WorkSheet } from '@e965/xlsx';

const PLAIN_NUMBER =
  /<c r="([A-Z]{1,3})([1-9]\d{0,6})"(?: s="(\d+)")?(?: t="n")?><v>(-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)<\/v><\/c>/g;
/** Such a cell is placed by counting from the one before it. */
const UNPLACED_CELL = /<c(?! r=")[\s>/]/;
const LETTERS = 26;
const BEFORE_A = 'A'.charCodeAt(0) - 1;

/** The numbers of one style. The first stays in the sheet, for the library to say what its format is. */
interface NumbersOfStyle {
  first: { row: number; column: number };
  rows: number[];
  columns: number[];
  values: number[];
}

export type LiftedNumbers = NumbersOfStyle[];

function columnOf(letters: string): number {
  let column = 0;
  for (let at = 0; at < letters.length; at++) column = column * LETTERS + letters.charCodeAt(at) - BEFORE_A;
  return column - 1;
}

export function liftNumbers(xml: string): { xml: string; numbers: LiftedNumbers } {
  if (UNPLACED_CELL.test(xml) || xml.includes('<!--')) return { xml, numbers: [] };
  const byStyle = new Map<string | undefined, NumbersOfStyle>();
  const kept: string[] = [];
  let from = 0;
  for (let match = PLAIN_NUMBER.exec(xml); match; match = PLAIN_NUMBER.exec(xml)) {
    const [cell, letters, digits, style, value] = match;
    const { index } = match;
    const row = Number(digits) - 1;
    const column = columnOf(letters);
    const numbers = byStyle.get(style);
    if (!numbers) {
      byStyle.set(style, { first: { row, column }, rows: [], columns: [], values: [] });
      continue;
    }
    numbers.rows.push(row);
    numbers.columns.push(column);
    numbers.values.push(Number(value));
    if (index > from) kept.push(xml.slice(from, index));
    from = index + cell.length;
  }
  kept.push(xml.slice(from));
  return { xml: kept.join(''), numbers: [...byStyle.values()] };
}

export function restoreNumbers(sheet: WorkSheet, numbers: LiftedNumbers): void {
  const data: CellObject[][] = (sheet['!data'] ??= []);
  for (const { first, rows, columns, values } of numbers) {
    const format = data[first.row]?.[first.column]?.z;
    values.forEach((value, at) => {
      (data[rows[at]] ??= [])[columns[at]] = { t: 'n', v: value, z: format };
    });
  }
}
