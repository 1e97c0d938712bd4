import { shallowRef, watch, type Ref } from 'vue';
import { counted } from '../../shared/format';
import { useWorkspaceStore } from '../stores/workspace';
import { toast } from '../ui/toasts';
import { exactText, readCell } from './cells';
import { copyCells, readPaste, type Cell } from './clipboard';
import type { Table } from './column';
import { saveEdits } from './save-edits';
import { HEADER, type Cursor } from './use-cursor';

export interface CellEditing {
  /** The text in the current cell's editor; null when it is closed. */
  typed: Ref<string | null>;
  /** Why the current cell refused what it was given. */
  refusal: Ref<string | null>;
  /** Opens the editor, with the cell's value unless the planner has begun to type. */
  start(text?: string): void;
  /** False if the value is refused, and the editor stays open. */
  commit(): boolean;
  cancel(): void;
  copy(): string;
  paste(text: string): Promise<void>;
}

const FROZEN = 'An out-of-date run cannot be edited. Select its scenario first.';

export function useCellEditing(
  table: () => Table,
  rows: Readonly<Ref<readonly number[]>>,
  cursor: Cursor,
): CellEditing {
  const workspace = useWorkspaceStore();
  const typed = shallowRef<string | null>(null);
  const refusal = shallowRef<string | null>(null);

  const current = (): Cell | null =>
    cursor.row.value === HEADER ? null : { item: rows.value[cursor.row.value], column: cursor.column.value };
  const selectedRows = (): number[] => rows.value.filter((item) => cursor.selectedIds.value.has(table().idOf(item)));

  function cancel(): void {
    typed.value = refusal.value = null;
  }
  watch([cursor.id, cursor.column, () => workspace.scenario?.id], cancel, { flush: 'sync' });

  function start(text?: string): void {
    const cell = current();
    if (!cell) return;
    const column = table().columns[cell.column];
    refusal.value = workspace.frozen ? FROZEN : column.edit ? null : `${column.label} cannot be edited.`;
    if (!refusal.value) typed.value = (column.choices ? undefined : text) ?? exactText(column, cell.item);
  }

  function commit(): boolean {
    const cell = current();
    if (!cell || typed.value === null) return true;
    const column = table().columns[cell.column];
    const edit = readCell(column, cell.item, typed.value);
    if (edit && 'error' in edit) {
      refusal.value = edit.error;
      return false;
    }
    cancel();
    if (edit)
      void saveEdits(table(), [{ ...edit, item: cell.item }], `Change ${column.label.toLowerCase().slice(0, 100)}`);
    return true;
  }

  function copy(): string {
    const [cell, selected, { columns }] = [current(), selectedRows(), table()];
    if (selected.length > 1) return copyCells(columns, selected, true);
    return cell ? copyCells([columns[cell.column]], [cell.item], false) : '';
  }

  async function paste(text: string): Promise<void> {
    if (cursor.row.value === HEADER) cursor.moveTo(0, cursor.column.value);
    const at = current();
    if (!at) return;
    const edits = workspace.frozen
      ? { ...at, error: FROZEN }
      : readPaste(table(), { rows: rows.value, at, selected: selectedRows() }, text);
    if ('error' in edits) {
      if (rows.value.includes(edits.item)) cursor.moveTo(rows.value.indexOf(edits.item), edits.column, 'keep');
      refusal.value = edits.error;
      return;
    }
    refusal.value = null;
    if (edits.length === 0) toast('The table already has these values.');
    else if (await saveEdits(table(), edits, 'Paste'))
      toast(`Changed ${counted(edits.length, 'cell')}.`, { tone: 'good' });
  }

  return { typed, refusal, start, commit, cancel, copy, paste };
}
