import type { Change } from '../../shared/scenario/rule';
import { ruleOn } from '../map/rule-actions';
import { useEditsStore } from '../stores/edits';
import type { AcceptedEdit } from './clipboard';
import type { Table } from './column';

/** Cells that get the same value share one rule. `label` is what Undo calls the step. */
export async function saveEdits(table: Table, edits: readonly AcceptedEdit[], label: string): Promise<boolean> {
  const alike = new Map<string, { change: Change; items: { id: string }[] }>();
  for (const edit of edits) {
    if (!('change' in edit)) continue;
    const key = JSON.stringify(edit.change);
    if (!alike.has(key)) alike.set(key, { change: edit.change, items: [] });
    alike.get(key)!.items.push({ id: table.idOf(edit.item) });
  }
  const rules = Array.from(alike.values(), ({ change, items }) => ruleOn(items, change));
  const corrections = edits.flatMap((edit) => ('correction' in edit ? [edit.correction] : []));

  const store = useEditsStore();
  if (corrections.length > 0 && !(await store.editNetwork(label, corrections))) return false;
  return rules.length === 0 || store.addRules(rules, label);
}
