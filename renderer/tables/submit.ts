/** What follows the reading of many cells: a question about their numbers, a refusal, or one saved step. */
import { counted } from '../../shared/format';
import type { DecimalMark } from '../../shared/import/number';
import { announceChange } from '../actions/history';
import { useDialogsStore } from '../stores/dialogs';
import { useEditsStore } from '../stores/edits';
import { useWorkspaceStore } from '../stores/workspace';
import { toast } from '../ui/toasts';
import { readNewRows, type LabelledBlock } from './add-rows';
import type { CellEdit, Table } from './column';
import type { MarkQuestion } from './read-entries';
import { saveEdits } from './save-edits';

export const isQuestion = (outcome: object): outcome is MarkQuestion => 'doubtful' in outcome;

export const askMark = (question: MarkQuestion, accept: (mark: DecimalMark) => unknown): void =>
  useDialogsStore().open({ kind: 'decimal-mark', ...question, accept });

export async function saveAndAnnounce(
  edits: readonly CellEdit[],
  label: string,
  remarks: readonly string[] = [],
): Promise<boolean> {
  if (edits.length === 0) {
    toast([...remarks, 'Nothing changed.'].join(' '), { topic: 'history' });
    return true;
  }
  const saved = await saveEdits(edits, label);
  if (saved) {
    announceChange(
      [...remarks, `Changed ${counted(edits.length, 'cell')} ${saved.destination}.`, saved.caveat ?? ''].join(' '),
    );
  }
  return saved !== null;
}

export async function addRows(kind: Table['kind'], block: LabelledBlock, mark?: DecimalMark): Promise<void> {
  const { baseNetwork } = useWorkspaceStore();
  if (!baseNetwork) return;
  const rows = readNewRows(kind, baseNetwork, block, mark);
  if (isQuestion(rows)) return askMark(rows, (answer) => addRows(kind, block, answer));
  if ('error' in rows) return toast(`Nothing was added. ${rows.error}`, { tone: 'bad', topic: 'history' });
  const added = counted(rows.count, kind === 'nodes' ? 'node' : 'link');
  if (rows.count > 0 && (await useEditsStore().editNetwork(`Add ${added}`, rows.edits))) {
    announceChange(`Added ${added} to the network, for every scenario.`);
  }
}
