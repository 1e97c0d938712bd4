import { shallowRef, watch, type Ref } from 'vue';
import type { DecimalMark } from '../../shared/import/number';
import { useProjectStore } from '../stores/project';
import { useWorkspaceStore } from '../stores/workspace';
import { toast } from '../ui/toasts';
import { exactText, readCell } from './cells';
import { copyCells, readPaste, type Paste } from './clipboard';
import type { Cell, CellEdit, CellRange, GridTable } from './column';
import { clearRange, fillDown, fillWith } from './fill-range';
import type { Refusal } from './read-entries';
import { saveEdits } from './save-edits';
import { addRows, askMark, isQuestion, saveAndDescribe, type Notice } from './submit';
import { HEADER, type Cursor } from './use-cursor';
import { onlyNewLines } from './add-rows';

export interface CellEditing {
  /** The text in the current cell's editor; null when it is closed. */
  typed: Ref<string | null>;
  /** What the last edit did, or why it was refused. */
  notice: Ref<Notice | null>;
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
  table: () => GridTable,
  rows: Readonly<Ref<readonly number[]>>,
  cursor: Cursor,
): CellEditing {
  const workspace = useWorkspaceStore();
  const typed = shallowRef<string | null>(null);
  const project = useProjectStore();
  const notice = shallowRef<Notice | null>(null);
  const refuse = (text: string): void => void (notice.value = { text, tone: 'bad' });

  const current = (): Cell | null =>
    cursor.row.value === HEADER ? null : { item: rows.value[cursor.row.value], column: cursor.column.value };

  function cancel(): void {
    typed.value = notice.value = null;
  }
  watch([cursor.id, cursor.column, () => workspace.scenario?.id], cancel, { flush: 'sync' });
  // What was undone is no longer so.
  watch(
    () => project.state?.redo,
    () => (notice.value = null),
    { flush: 'sync' },
  );

  function start(text?: string): void {
    const cell = current();
    if (!cell) return;
    const column = table().columns[cell.column];
    if (workspace.frozen || !column.edit)
      return refuse(workspace.frozen ? FROZEN : `${column.label} cannot be edited.`);
    notice.value = null;
    typed.value = (column.choices ? undefined : text) ?? exactText(column, cell.item);
  }

  function commit(): boolean {
    const cell = current();
    if (!cell || typed.value === null) return true;
    const column = table().columns[cell.column];
    const edit = readCell(column, cell.item, typed.value);
    if (edit && 'error' in edit) {
      refuse(edit.error);
      return false;
    }
    cancel();
    const label = `Change ${column.label.toLowerCase().slice(0, LONGEST_LABEL)}`;
    if (edit)
      void saveEdits([edit], label).then((saved) => {
        if (saved?.caveat) notice.value = { text: saved.caveat, tone: 'warn' };
      });
    return true;
  }

  function changeRange(label: string, read: (range: CellRange) => CellEdit[] | Refusal): boolean {
    const range = cursor.range.value;
    if (!range) return true;
    const edits = workspace.frozen ? { error: FROZEN } : read(range);
    if ('error' in edits) refuse(edits.error);
    else {
      cancel();
      void saveAndDescribe(edits, label).then((described) => (notice.value = described));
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

  function offerToAdd({ block, columns }: NonNullable<Paste['unmatched']>): Notice['action'] {
    const { kind, columns: headings } = table();
    const labels = columns.map((column) => headings[column]?.label);
    const added = onlyNewLines(kind, workspace.baseNetwork!, { ...block, labels });
    const count = added.lines.length;
    if (count === 0) return undefined;
    function run(): Promise<void> {
      notice.value = null;
      return addRows(kind, added);
    }
    if (count < block.lines.length) return { label: `Add the ${count} that the network lacks`, run };
    return { label: `Add ${count === 1 ? 'it' : 'them'} to the network`, run };
  }

  async function paste(text: string, mark?: DecimalMark): Promise<void> {
    if (cursor.row.value === HEADER) cursor.moveTo(0, cursor.column.value);
    const range = cursor.range.value;
    if (!range) return;
    const shown = (): string => `${project.identity} ${workspace.scenario?.id} ${workspace.frozen}`;
    const pastedInto = shown();
    const read = workspace.frozen
      ? { error: FROZEN }
      : await readPaste(table(), { rows: rows.value, range }, text, mark);
    if (shown() !== pastedInto) return toast('Nothing was pasted: its scenario was left too soon.', { tone: 'bad' });
    if (isQuestion(read)) return askMark(read, (answer) => paste(text, answer));
    if ('error' in read) {
      const { at, error }: Refusal = read;
      if (at && rows.value.includes(at.item)) cursor.moveTo(rows.value.indexOf(at.item), at.column);
      return refuse(`Nothing was pasted. ${error}`);
    }
    const described = await saveAndDescribe(read.edits, 'Paste', read.remarks);
    notice.value =
      described && read.unmatched ? { ...described, tone: 'warn', action: offerToAdd(read.unmatched) } : described;
  }

  return {
    typed,
    notice,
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
