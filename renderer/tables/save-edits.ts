import { counted } from '../../shared/format';
import { positionsOf } from '../../shared/model/item-list';
import type { Network } from '../../shared/model/network';
import { settingValues, siteStatusOf, targetOfField, type CellValue } from '../../shared/model/values';
import { mergeRules, ruleForCells, withoutCells } from '../project/merge-rules';
import { useEditsStore } from '../stores/edits';
import { useWorkspaceStore } from '../stores/workspace';
import type { CellEdit } from './column';

export interface Saved {
  /** Where the edits went, as the end of a sentence. */
  destination: string;
  /** Why some cells do not show what was entered. */
  caveat?: string;
}

/** How many of these figures the scenario on show does not have, because a rule or its goal has the last word. */
function countOverruled(figures: readonly CellValue[]): number {
  const { nodes, links } = useWorkspaceStore().network as Network;
  return figures.filter(({ field, id, value }) => {
    const node = nodes[positionsOf(nodes).get(id) ?? -1];
    if (field === 'site') return node && siteStatusOf(node) !== value;
    const item: Partial<Record<typeof field, number | null>> | undefined =
      targetOfField(field) === 'link' ? links[positionsOf(links).get(id) ?? -1] : node;
    return item && (item[field] ?? null) !== value;
  }).length;
}

/** One step of Undo, called `label`, and at most one rule. In Base, figures correct the network instead. */
export async function saveEdits(edits: readonly CellEdit[], label: string): Promise<Saved | null> {
  const store = useEditsStore();
  const { baseNetwork, scenario } = useWorkspaceStore();
  const figures = edits.flatMap((edit) => ('figure' in edit ? edit.figure : []));
  const corrections = edits.flatMap((edit) => ('correction' in edit ? edit.correction : []));

  const { inBase } = store;
  // A link that a rule added is not in the network to be corrected.
  const corrects = ({ field, id }: CellValue): boolean =>
    inBase && (targetOfField(field) === 'node' || positionsOf(baseNetwork?.links ?? []).has(id));
  const corrected = figures.filter(corrects);
  const ruled = figures.filter((figure) => !corrects(figure));

  const saved = await store.change(label, [...corrections, ...settingValues(corrected)], (rules) =>
    mergeRules(withoutCells(rules, corrected), ruled.length > 0 ? [ruleForCells(ruled)] : []),
  );
  if (!saved) return null;

  const destinations = [
    ruled.length > 0 && `by a rule of “${scenario?.name}”`,
    ruled.length < edits.length && 'in the network, for every scenario',
  ];
  const overruled = useWorkspaceStore().scenario?.id === scenario?.id ? countOverruled(figures) : 0;
  const cells = edits.length === 1 ? 'this cell' : counted(overruled, 'cell');
  return {
    destination: destinations.filter(Boolean).join(' and '),
    caveat: overruled > 0 ? `A rule or the goal of “${scenario?.name}” still changes ${cells}.` : undefined,
  };
}
