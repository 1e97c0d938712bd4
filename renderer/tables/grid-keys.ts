import { latinKey } from '../actions/keys';
import type { CellEditing } from './use-cell-editing';
import { HEADER, type Cursor } from './use-cursor';

export interface GridControls {
  cursor: Cursor;
  editing: CellEditing;
  rowCount: number;
  /** How many rows are in sight. */
  page: number;
  sortBy(column: number): void;
}

/** A spreadsheet's keys, while no cell is being edited. False for a key that is none of them. */
export function handleGridKey(
  event: KeyboardEvent,
  { cursor, editing, rowCount, page, sortBy }: GridControls,
): boolean {
  const { key, shiftKey } = event;
  const command = event.ctrlKey || event.metaKey;
  const [row, column, last] = [cursor.row.value, cursor.column.value, rowCount - 1];
  const targets: Record<string, [number, number] | undefined> = {
    ArrowUp: [command ? 0 : Math.max(shiftKey ? 0 : HEADER, row - 1), column],
    ArrowDown: [command ? last : row + 1, column],
    ArrowLeft: [row, command ? 0 : column - 1],
    ArrowRight: [row, command ? Infinity : column + 1],
    PageUp: [Math.max(0, row - page), column],
    PageDown: [row + page, column],
    Home: [command ? 0 : row, 0],
    End: [command ? last : row, Infinity],
  };
  const target = targets[key];
  if (target) cursor.moveTo(...target, shiftKey ? 'range' : target[0] === row ? 'keep' : 'only');
  else if (command && latinKey(event) === 'a') cursor.extend({ rows: true, columns: true });
  else if (key === ' ' && (command || shiftKey)) cursor.extend({ rows: command, columns: shiftKey });
  else if (key === 'Escape') editing.cancel();
  else if (row === HEADER && (key === 'Enter' || key === ' ')) sortBy(column);
  else if (row === HEADER) return false;
  else if (command && !shiftKey && latinKey(event) === 'd') editing.fillDown();
  else if (key === 'Delete' || key === 'Backspace') editing.clear();
  else if ((key === 'Enter' && !command) || key === 'F2') editing.start();
  else if (key.length === 1 && !command && !event.altKey) editing.start(key.trim() || undefined);
  else return false;
  return true;
}
