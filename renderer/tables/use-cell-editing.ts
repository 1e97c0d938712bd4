import { shallowRef, watch, type Ref } from 'vue';
import { counted } from '../../shared/format';
import type { DecimalMark } from '../../shared/import/number';
import { useWorkspaceStore } from '../stores/workspace';
import { toast } from '../ui/toasts';
import { exactText, readCell } from './cells';
import { copyCells, readPaste, type Paste } from './clipboard';
import type { Cell, CellEdit, CellRange, Table } from './column';
import { clearRange, fillDown, fillWith } from './fill-range';
import type { Refusal } from './read-entries';
import { saveEdits } from './save-edits';
import { addRows, askMark, isQuestion, saveAndAnnounce } from './submit';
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
  /** The same, into every cell of the range. */
  commitToRange(): boolean;
  cancel(): void;
  copy(): string;
  paste(text: string): Promise<void>;
  fillDown(): void;
  clear(): void;
}

const FROZEN = 'An out-of-date run cannot be edited. Select its scenario first.';
const LONGEST_LABEL = 100;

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
    const label = `Change ${column.label.toLowerCase().slice(0, LONGEST_LABEL)}`;
    if (edit) void saveEdits([edit], label).then((saved) => saved?.caveat && toast(saved.caveat, { tone: 'warn' }));
    return true;
  }

  function changeRange(label: string, read: (range: CellRange) => CellEdit[] | Refusal): boolean {
    const range = cursor.range.value;
    if (!range) return true;
    const edits = workspace.frozen ? { error: FROZEN } : read(range);
    if ('error' in edits) refusal.value = edits.error;
    else {
      cancel();
      void saveAndAnnounce(edits, label);
    }
    return !('error' in edits);
  }

  /** All the columns come with their headings, so that they can be pasted back in any order. */
  function copy(): string {
    const range = cursor.range.value;
    const { columns } = table();
    if (!range) return '';
    const copied = columns.slice(range.first, range.last + 1);
    return copyCells(copied, range.items, copied.length === columns.length);
  }

  function offerToAdd({ block, columns }: NonNullable<Paste['unmatched']>): void {
    const { kind, columns: headings } = table();
    const labels = columns.map((column) => headings[column]?.label);
    const networkId = workspace.scenario?.networkId;
    const run = (): unknown => workspace.scenario?.networkId === networkId && addRows(kind, { ...block, labels });
    const lines = counted(block.lines.length, 'pasted line names', 'pasted lines name');
    toast(`${lines} no ${kind === 'nodes' ? 'node' : 'link'} here.`, {
      tone: 'warn',
      topic: 'unmatched',
      action: { label: 'Add to the network', run },
    });
  }

  async function paste(text: string, mark?: DecimalMark): Promise<void> {
    if (cursor.row.value === HEADER) cursor.moveTo(0, cursor.column.value);
    const range = cursor.range.value;
    if (!range) return;
    const read = workspace.frozen ? { error: FROZEN } : readPaste(table(), { rows: rows.value, range }, text, mark);
    if (isQuestion(read)) return askMark(read, (answer) => paste(text, answer));
    if ('error' in read) {
      const { at, error }: Refusal = read;
      if (at && rows.value.includes(at.item)) cursor.moveTo(rows.value.indexOf(at.item), at.column);
      refusal.value = `Nothing was pasted. ${error}`;
      return;
    }
    refusal.value = null;
    if ((await saveAndAnnounce(read.edits, 'Paste', read.remarks)) && read.unmatched) offerToAdd(read.unmatched);
  }

  return {
    typed,
    refusal,
    start,
    commit,
    commitToRange: () => changeRange('Fill', (range) => fillWith(table(), range, typed.value ?? '')),
    cancel,
    copy,
    paste,
    fillDown: () => void changeRange('Fill down', (range) => fillDown(table(), rows.value, range)),
    clear: () => void changeRange('Clear', (range) => clearRange(table(), range)),
  };
}
