/** Turns text meant for many cells into edits: all of them, or none. */
import { markProvedBy, takeApart, valueWith, type DecimalMark } from '../../shared/import/number';
import { nextTask } from '../ui/next-task';
import { hasTwoReadings, localMark } from '../ui/read-number';
import { exactText, readCell } from './cells';
import type { Cell, CellEdit, GridTable } from './column';

export type Entry = Cell & { text: string };

export interface Refusal {
  error: string;
  /** The cell at fault, if one is. */
  at?: Cell;
}

/** A number that reads two ways, where nothing else in the block says which is meant. */
export interface MarkQuestion {
  doubtful: string;
  readings: Record<DecimalMark, number>;
}

const LONGEST_QUOTE = 20;
/** About 30 ms of work. */
export const ENTRIES_A_TASK = 10_000;

/** As on import, one number that proves the decimal mark settles it for all. */
function markOf({ columns }: GridTable, entries: readonly Entry[]): DecimalMark | MarkQuestion | undefined {
  const proved = new Set<DecimalMark>();
  const doubts: MarkQuestion[] = [];
  for (const { item, column, text } of entries) {
    if (/^\d+$/.test(text)) continue;
    const typed = columns[column].numeric && !columns[column].degrees ? takeApart(text) : undefined;
    if (!typed) continue;
    const mark = markProvedBy(typed);
    if (mark) proved.add(mark);
    if (mark || !hasTwoReadings(typed) || text.trim() === exactText(columns[column], item)) continue;
    doubts.push({
      doubtful: text.trim(),
      readings: { point: valueWith(typed, 'point'), comma: valueWith(typed, 'comma') },
    });
  }
  if (proved.size === 1) return [...proved][0];
  // Where points are decimal, nobody means 1.2 by "1,200"; but "1.250" may have come from abroad.
  const commasGroup = proved.size === 0 && localMark() === 'point';
  return doubts.find(({ doubtful }) => !(commasGroup && doubtful.includes(',')));
}

export function readEach(table: GridTable, entries: readonly Entry[], mark?: DecimalMark): CellEdit[] | Refusal {
  const edits: CellEdit[] = [];
  for (const { item, column, text } of entries) {
    const reading = readCell(table.columns[column], item, text, mark);
    if (reading && 'error' in reading) {
      return { at: { item, column }, error: `“${text.slice(0, LONGEST_QUOTE)}” is refused. ${reading.error}` };
    }
    if (reading) edits.push(reading);
  }
  return edits;
}

/** For text from elsewhere. `answer` is the planner's, to an earlier question. */
export function readEntries(
  table: GridTable,
  entries: readonly Entry[],
  answer?: DecimalMark,
): CellEdit[] | Refusal | MarkQuestion {
  const mark = answer ?? markOf(table, entries);
  return typeof mark === 'object' ? mark : readEach(table, entries, mark);
}

/** As `readEntries`, but a long list is read in parts, between which the window can draw. */
export async function readEntriesInParts(
  table: GridTable,
  entries: readonly Entry[],
  answer?: DecimalMark,
): Promise<CellEdit[] | Refusal | MarkQuestion> {
  const mark = answer ?? markOf(table, entries);
  if (typeof mark === 'object') return mark;
  const parts: CellEdit[][] = [];
  for (let start = 0; start < entries.length; start += ENTRIES_A_TASK) {
    if (entries.length > ENTRIES_A_TASK) await nextTask();
    const part = readEach(table, entries.slice(start, start + ENTRIES_A_TASK), mark);
    if ('error' in part) return part;
    parts.push(part);
  }
  return parts.flat();
}
