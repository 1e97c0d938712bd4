/** Finds where a table that people laid out begins, and what its header is. */
import { meansUnlimited, takeApart } from '../../../shared/import/number';
import { isKnownHeader } from '../mapping/headers';
import { placeKindIn } from '../mapping/planner-words';
import type { Cell } from '../table';
import { isPeriod } from '../values/period-names';
import { isUnitText } from '../values/stated-units';

/** What a workbook knows of a cell besides its value. */
export interface CellMark {
  /** The words or sign in its number format: "km", "£", "%". */
  unit?: string;
  uncalculated?: boolean;
  /** It lies in a merged range, whose value is in the row of this number. */
  mergedInto?: number;
}

export interface GridRow {
  cells: Cell[];
  number: number;
  hidden?: boolean;
  /** By column; mostly empty. */
  marks?: CellMark[];
}

export interface Header {
  /** The position of the table's first row. */
  start: number;
  header?: Cell[];
  /** The rows that the header takes, with any row of units. */
  depth: number;
  units?: Cell[];
  /** The first row under the header belongs to the row above it. */
  parameters?: boolean;
}

export const filled = (cells: Cell[]): Cell[] => cells.filter((cell) => cell !== undefined);
export const isAmount = (cell: Cell): boolean =>
  typeof cell === 'number' || (typeof cell === 'string' && (meansUnlimited(cell) || takeApart(cell) !== undefined));

export const countKnownHeaders = (cells: Cell[]): number =>
  new Set(cells.slice(0, 100).filter((cell) => typeof cell === 'string' && isKnownHeader(cell))).size;

/** "Depot" or "From \ To", and then the numbers of the customers, over rows that start with names. */
function headsNumberedPlaces({ cells: [corner, ...across] }: GridRow, below: GridRow[]): boolean {
  if (typeof corner !== 'string' || across.length < 2 || below.length === 0) return false;
  const namesAxes = /\\|^(from|to) ?\//i.test(corner);
  const namesKind = /^\p{L}+( ?\/ ?\p{L}+)?$/u.test(corner) && placeKindIn(corner.split('/')[0]) !== undefined;
  const ids = new Set(across.filter((cell) => /^\d+$/.test(String(cell))));
  const areNamesBelow = below.every(({ cells: [first] }) => first !== corner && !isAmount(first));
  return (namesAxes || namesKind) && ids.size === across.length && areNamesBelow;
}

/** Among rows that name no column we know, a header is told from data by not looking like the rows below it. */
function isData({ cells }: GridRow, below: GridRow[]): boolean {
  const seenBelow = new Set(below.flatMap((row) => filled(row.cells.slice(0, 2))));
  if (cells.slice(0, 2).some(isAmount) || cells.length <= 4) {
    const headsNumbers = cells.length > 3 && below.length > 0 && below.every((row) => isAmount(row.cells[0]));
    const corner =
      cells[0] === undefined ||
      headsNumbers ||
      (cells.length > 2 && cells.slice(1).every((cell) => seenBelow.has(cell) || isPeriod(String(cell))));
    if (corner && !isAmount(cells[0]) && !seenBelow.has(cells[0])) return false;
    return cells.some(isAmount) || cells.slice(0, 2).some((cell) => seenBelow.has(cell));
  }
  return false;
}

function scoreOf({ cells }: GridRow): number {
  // Single letters name nodes as often as columns: "u,v,10" is a link.
  return countKnownHeaders(cells.some(isAmount) ? cells.filter((cell) => String(cell).length > 1) : cells);
}

function findStart(rows: GridRow[]): { start: number; hasHeader: boolean } {
  const widths = rows.map((row) => filled(row.cells).length);
  const scores = rows.map(scoreOf);
  const best = scores.indexOf(Math.max(...scores));
  const dataAbove = rows.slice(0, best).some((row, at) => widths[at] >= widths[best] && row.cells.some(isAmount));
  const usualWidth = [...widths].sort((a, b) => a - b)[widths.length >> 1];
  // "From" and "To" may be all that stands above a matrix.
  const headsTheRest = widths[best] > usualWidth / 2 || !rows[best + 1] || rows[best + 1].cells[0] !== undefined;
  if (scores[best] >= 2 && !dataAbove && headsTheRest) return { start: best, hasHeader: true };

  const start = widths.findIndex((width) => width > usualWidth / 2);
  // A matrix's header has a blank corner, so it may be much narrower than its rows, but it ends where they do.
  const corner = rows.findIndex(
    ({ cells }, at) => at < start && cells[0] === undefined && cells.length === rows[start].cells.length,
  );
  const spansNumbers =
    corner >= 0 &&
    rows[start].cells.every((cell, at) => !isAmount(cell) || at === 0 || rows[corner].cells[at] !== undefined);
  if (spansNumbers && scores[start] === 0 && rows[start].cells.some(isAmount))
    return { start: corner, hasHeader: true };
  const named = scores[start] > 0 && !(rows[start].cells.length <= 3 && rows[start].cells.some(isAmount));
  const below = rows.slice(start + 1);
  return { start, hasHeader: named || headsNumberedPlaces(rows[start], below) || !isData(rows[start], below) };
}

/** Whether `lower` names the columns under the groups of `upper`, and each fills the other's blanks. */
function areOneHeader(upper: GridRow | undefined, lower: GridRow | undefined): boolean {
  if (!upper || !lower || lower.number !== upper.number + 1) return false;
  const first = upper.cells.findIndex((cell) => cell !== undefined);
  const isName = (cell: Cell): boolean => !isAmount(cell) || isPeriod(String(cell));
  return (
    lower.cells[first] === undefined &&
    [upper, lower].every(({ cells }) => filled(cells).length >= 2 && filled(cells).every(isName)) &&
    lower.cells.some((cell, at) => cell !== undefined && upper.cells[at] === undefined) &&
    lower.cells.some((cell, at) => cell !== undefined && upper.cells[at] !== undefined)
  );
}

/** A year needs its group's name to mean anything; other names stand better alone. */
function joinHeaders(upper: Cell[], lower: Cell[]): Cell[] {
  let group: Cell;
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, at) => {
    group = upper[at] ?? group;
    if (lower[at] === undefined) return upper[at];
    return isPeriod(String(lower[at])) && group !== undefined ? `${group} ${lower[at]}` : lower[at];
  });
}

/** Units stand over numbers, and leave the column of ids blank or label themselves. */
function isUnitsRow(row: GridRow | undefined, next: GridRow | undefined): row is GridRow {
  if (!row || !next) return false;
  const [first] = row.cells;
  if (first !== undefined && !/^(units?|uom|-|[([].*[)\]])$/i.test(String(first))) return false;
  const stated = row.cells.flatMap((cell, at) => (at > 0 && cell !== undefined && cell !== '-' ? [at] : []));
  return stated.some((at) => isAmount(next.cells[at])) && stated.every((at) => isUnitText(String(row.cells[at])));
}

/** Names above the header with their values below it, as a row without an id. */
function holdsParameters(above: GridRow | undefined, row: GridRow | undefined): boolean {
  if (!above || !row || row.cells[0] !== undefined || above.cells[0] !== undefined) return false;
  return row.cells.some(isAmount) && row.cells.every((cell, at) => !isAmount(cell) || above.cells[at] !== undefined);
}

/** `rows` are the first that are not blank. With `chosen`, they start at the header, or there is none if it is 0. */
export function findHeader(rows: GridRow[], chosen: number | undefined): Header {
  const found = chosen === undefined ? findStart(rows) : { start: 0, hasHeader: chosen > 0 };
  if (!found.hasHeader) return { start: found.start, depth: 0 };
  const start = found.start - Number(areOneHeader(rows[found.start - 1], rows[found.start]));
  const isDouble = areOneHeader(rows[start], rows[start + 1]);
  const header = isDouble ? joinHeaders(rows[start].cells, rows[start + 1].cells) : rows[start].cells;
  const depth = isDouble ? 2 : 1;
  const below = rows[start + depth];
  if (isUnitsRow(below, rows[start + depth + 1])) {
    const units = below.cells.map((cell, at) => (at === 0 || cell === '-' ? undefined : cell));
    return { start, header, depth: depth + 1, units };
  }
  return {
    start,
    header,
    depth,
    parameters: countKnownHeaders(header) >= 2 && holdsParameters(rows[start - 1], below),
  };
}
