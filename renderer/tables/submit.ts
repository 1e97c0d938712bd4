/** What follows the reading of many cells: a question about their numbers, a refusal, or one saved step. */
import { counted } from '../../shared/format';
import type { DecimalMark } from '../../shared/import/number';
import { listNames } from '../../shared/scenario/describe';
import { announceChange } from '../actions/history';
import { useDialogsStore } from '../stores/dialogs';
import { useEditsStore } from '../stores/edits';
import { useWorkspaceStore } from '../stores/workspace';
import { toast } from '../ui/toasts';
import { readNewRows, type LabelledBlock } from './add-rows';
import type { CellEdit, GridTable } from './column';
import type { MarkQuestion } from './read-entries';
import { saveEdits } from './save-edits';

/** Said under the table, where it covers no cell, until the planner moves on. */
export interface Notice {
  text: string;
  tone: 'good' | 'warn' | 'bad';
  action?: { label: string; run(): unknown };
}

export const isQuestion = (outcome: object): outcome is MarkQuestion => 'doubtful' in outcome;

export const askMark = (question: MarkQuestion, accept: (mark: DecimalMark) => unknown): void =>
  useDialogsStore().open({ kind: 'decimal-mark', ...question, accept });

/** Null if they could not be saved, which has been said. */
export async function saveAndDescribe(
  edits: readonly CellEdit[],
  label: string,
  remarks: readonly string[] = [],
): Promise<Notice | null> {
  if (edits.length === 0) return { text: [...remarks, 'Nothing changed.'].join(' '), tone: 'warn' };
  const saved = await saveEdits(edits, label);
  if (!saved) return null;
  const text = [...remarks, `Changed ${counted(edits.length, 'cell')} ${saved.destination}.`, saved.caveat ?? ''].join(
    ' ',
  );
  return { text: text.trim(), tone: saved.caveat ? 'warn' : 'good' };
}

export async function addRows(kind: GridTable['kind'], block: LabelledBlock, mark?: DecimalMark): Promise<void> {
  const { baseNetwork } = useWorkspaceStore();
  if (!baseNetwork) return;
  const rows = readNewRows(kind, baseNetwork, block, mark);
  if (isQuestion(rows)) return askMark(rows, (answer) => addRows(kind, block, answer));
  if ('error' in rows) return toast(`Nothing was added. ${rows.error}`, { tone: 'bad', topic: 'history' });
  const added = counted(rows.count, kind === 'nodes' ? 'node' : 'link');
  if (rows.count === 0 || !(await useEditsStore().editNetwork(`Add ${added}`, rows.edits))) return;
  const fate = kind === 'nodes' ? 'Kept only as text, which no plan uses' : 'Left out';
  const unread = rows.unread.length > 0 ? `${fate}: ${listNames(rows.unread, String)}.` : '';
  announceChange(`Added ${added} to the network, for every scenario. ${unread}`);
}
