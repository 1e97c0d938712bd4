import { Hand, MapPin, Trash2 } from '@lucide/vue';
import { counted } from '../../shared/format';
import { indicesOf } from '../../shared/map/sheet';
import type { NetworkEdit } from '../../shared/model/edits';
import { isCandidate, labelOf, type NetworkLink, type NetworkNode } from '../../shared/model/network';
import { announceChange } from '../actions/history';
import { markToday } from '../actions/mark-today';
import { describeLoss } from '../project/describe-loss';
import { useByHandStore } from '../stores/by-hand';
import { useEditsStore } from '../stores/edits';
import { useSelectionStore } from '../stores/selection';
import { useWorkspaceStore } from '../stores/workspace';
import type { MenuAction, MenuEntry } from '../ui/menu';
import { toast } from '../ui/toasts';
import { ruleActions } from './rule-actions';

/** What is selected, of the network on show. */
export function selectedItems(): { nodes: NetworkNode[]; links: NetworkLink[] } {
  const { network, nodeIndex, linkIndex } = useWorkspaceStore();
  const { selected } = useSelectionStore();
  return {
    nodes: indicesOf(nodeIndex, selected.nodes).map((v) => network!.nodes[v]),
    links: indicesOf(linkIndex, selected.links).map((link) => network!.links[link]),
  };
}

/** Deletes the selection from the network itself, and so from every scenario. */
export async function deleteSelected(): Promise<void> {
  const { nodes, links } = selectedItems();
  const own = new Set(useWorkspaceStore().baseNetwork?.links.map(({ id }) => id));
  if (links.some(({ id }) => !own.has(id))) return toast('A link that a rule added goes when you delete that rule.');
  const edits: NetworkEdit[] = [
    ...links.map(({ id }) => ({ kind: 'delete-link', id }) as const),
    ...nodes.map(({ id }) => ({ kind: 'delete-node', id }) as const),
  ];
  if (edits.length === 0) return;
  const kinds = [nodes.length > 0 && counted(nodes.length, 'node'), links.length > 0 && counted(links.length, 'link')];
  const what = edits.length === 1 && nodes.length === 1 ? labelOf(nodes[0]) : kinds.filter(Boolean).join(' and ');
  const loss =
    nodes.length > 0
      ? describeLoss(
          useWorkspaceStore().baseNetwork!,
          nodes.map(({ id }) => id),
        )
      : '';
  if (!(await useEditsStore().editNetwork(`Delete ${what}`, edits))) return;
  useSelectionStore().clear();
  announceChange(`Deleted ${what} from the network. ${loss}`);
}

function todayActions(nodes: readonly NetworkNode[]): MenuAction[] {
  const today = new Set(useWorkspaceStore().baseline);
  const sites = new Set(nodes.filter((node) => isCandidate(node) || today.has(node.id)).map(({ id }) => id));
  if (sites.size === 0) return [];
  const what = sites.size > 1 ? 'today’s sites' : 'one of today’s sites';
  const isMarked = [...sites].every((id) => today.has(id));
  const next = isMarked ? [...today].filter((id) => !sites.has(id)) : [...new Set([...today, ...sites])];
  return [{ label: `${isMarked ? 'Unmark' : 'Mark'} as ${what}`, icon: MapPin, run: () => markToday(next) }];
}

/** The right-click menu of the selection: rules for this scenario first, then `corrections` to the network. */
export function selectionMenu(corrections: readonly MenuAction[] = []): MenuEntry[] {
  const { nodes, links } = selectedItems();
  const entries: MenuEntry[] = [];
  const [node] = nodes;
  if (nodes.length === 1 && isCandidate(node) && !node.required) {
    const verb = useWorkspaceStore().sources?.includes(node.id) ? 'Close' : 'Open';
    entries.push(
      { label: `${verb} a site here by hand`, icon: Hand, run: () => useByHandStore().toggleSite(node.id) },
      'separator',
    );
  }
  return [
    ...entries,
    ...ruleActions(nodes, links).map((action) => ({ ...action, hint: 'Rule' })),
    'separator',
    ...todayActions(nodes),
    ...corrections,
    { label: 'Delete from the network', icon: Trash2, danger: true, run: deleteSelected },
  ];
}
