import { Maximize, MapPinPlus, Pencil, Spline } from '@lucide/vue';
import { ref, shallowRef, watch, type Ref } from 'vue';
import { boxAround, fromPage, sidesBeyond, type Point } from '../../shared/map/geometry';
import { positionAt } from '../../shared/map/projection';
import type { Sheet } from '../../shared/map/sheet';
import { labelOf } from '../../shared/model/network';
import { useByHandStore } from '../stores/by-hand';
import { useEditsStore } from '../stores/edits';
import { useSelectionStore } from '../stores/selection';
import { useWorkspaceStore } from '../stores/workspace';
import type { MenuAction, MenuEntry } from '../ui/menu';
import type { LinkDraft, NodeDraft, Position } from './drafts';
import type { Hit } from './hit-test';
import type { MapCanvas } from './map-canvas';
import { selectedItems, selectionMenu } from './selection-menu';

export type Tool = 'select' | 'move' | 'add-node' | 'add-link';

export interface Gestures {
  tool: Ref<Tool>;
  /** The node that a new link starts from, once it is chosen. */
  linkStart: Ref<number | null>;
  hover: Ref<{ hit: Hit; at: Point } | null>;
  draft: Ref<NodeDraft | LinkDraft | null>;
  /** True if this starts a drag of the map's own, which must not pan. */
  press(point: Point, event: PointerEvent): boolean;
  move(point: Point, event: PointerEvent): void;
  release(point: Point): void;
  click(point: Point, event: MouseEvent): void;
  /** Does with an item what a click on it would. */
  activate(hit: Hit): void;
  /** Selects what is under the point, unless it already is, and gives its menu. Without a point, the selection's. */
  menuAt(point: Point | null): MenuEntry[];
  /** The pointer is no longer over what it was. */
  leave(): void;
}

/** A press that strays less than this is a click. */
const DRAG_PIXELS = 4;

/** What the pointer does on the map, by the tool in hand. Points are measured from the map's corner. */
export function useGestures(
  canvas: Readonly<Ref<MapCanvas | null>>,
  sheet: Readonly<Ref<Sheet | null>>,
  props: { readonly?: boolean; byHand?: boolean },
): Gestures {
  const byHand = useByHandStore();
  const edits = useEditsStore();
  const selection = useSelectionStore();
  const workspace = useWorkspaceStore();
  const tool = ref<Tool>('select');
  const linkStart = ref<number | null>(null);
  const hover = shallowRef<{ hit: Hit; at: Point } | null>(null);
  const draft = shallowRef<NodeDraft | LinkDraft | null>(null);
  /** A node on the move with its neighbours, or else a selection box. */
  let drag: { start: Point; node?: number; neighbours?: number[] } | null = null;

  const idOf = ({ kind, index }: Hit): string => sheet.value!.network[kind][index].id;
  const positionOf = (point: Point): Position =>
    positionAt(sheet.value!.plane, fromPage(canvas.value!.camera.view, point));
  const addNodeAt = (point: Point): void => void (draft.value = { kind: 'new-node', position: positionOf(point) });

  function rest(): void {
    drag = linkStart.value = hover.value = null;
    canvas.value?.setSketch({});
  }
  watch(tool, rest, { flush: 'sync' });
  watch(sheet, rest);
  watch([() => props.readonly, () => props.byHand], () => (tool.value = 'select'));

  function press(point: Point, event: PointerEvent): boolean {
    if (event.button !== 0 || !sheet.value) return false;
    const hit = tool.value === 'move' ? canvas.value?.hit(point) : null;
    if (hit?.kind === 'nodes') {
      const { tail, head } = sheet.value;
      const neighbours = [
        ...head.filter((_, link) => tail[link] === hit.index),
        ...tail.filter((_, link) => head[link] === hit.index),
      ];
      drag = { start: point, node: hit.index, neighbours };
    } else if (event.shiftKey) drag = { start: point };
    return drag !== null;
  }

  function move(point: Point, event: PointerEvent): void {
    const hit = drag || event.buttons !== 0 ? null : (canvas.value?.hit(point) ?? null);
    const unchanged = hit?.kind === hover.value?.hit.kind && hit?.index === hover.value?.hit.index;
    hover.value = hit && { hit, at: point };
    const from = drag?.neighbours ?? (linkStart.value === null ? null : [linkStart.value]);
    if (from) canvas.value?.setSketch({ hover: hit, reaching: { from, to: point } });
    else if (drag) canvas.value?.setSketch({ lasso: [drag.start, point] });
    else if (!unchanged) canvas.value?.setSketch({ hover: hit });
  }

  function leave(): void {
    if (!hover.value) return;
    hover.value = null;
    canvas.value?.setSketch({});
  }

  function selectWithin(one: Point, other: Point): void {
    const [from, to] = [one, other].map((corner) => fromPage(canvas.value!.camera.view, corner));
    const box = boxAround([from.x, to.x], [from.y, to.y]);
    const { network, plane } = sheet.value!;
    const inside = network.nodes.filter((_, v) => sidesBeyond(box, plane.x[v], plane.y[v]) === 0);
    selection.select({ nodes: inside.map(({ id }) => id) });
  }

  function release(point: Point): void {
    if (!drag) return;
    const { start, node: moved } = drag;
    rest();
    if (Math.hypot(point.x - start.x, point.y - start.y) < DRAG_PIXELS)
      return choose(canvas.value!.hit(start), moved === undefined);
    if (moved === undefined) return selectWithin(start, point);
    const node = sheet.value!.network.nodes[moved];
    void edits.editNetwork(`Move ${labelOf(node)}`, [{ kind: 'update-node', id: node.id, fields: positionOf(point) }]);
  }

  function choose(hit: Hit | null, adding: boolean): void {
    if (!hit) return adding ? undefined : selection.select({});
    if (adding) selection.toggle(hit.kind, idOf(hit));
    else selection.select({ [hit.kind]: [idOf(hit)] });
  }

  function continueLink(node: number): void {
    const start = linkStart.value;
    if (start === null) return void (linkStart.value = node);
    rest();
    const { nodes } = sheet.value!.network;
    if (start !== node) draft.value = { kind: 'new-link', source: nodes[start].id, target: nodes[node].id };
  }

  function activate(hit: Hit): void {
    if (hit.kind === 'nodes' && tool.value === 'add-link') continueLink(hit.index);
    else if (hit.kind === 'nodes' && props.byHand && tool.value === 'select') byHand.toggleSite(idOf(hit));
    else choose(hit, false);
  }

  function click(point: Point, event: MouseEvent): void {
    if (!sheet.value || event.button !== 0) return;
    const hit = canvas.value!.hit(point);
    if (tool.value === 'add-node' && hit?.kind !== 'nodes') addNodeAt(point);
    else if (event.ctrlKey || event.metaKey) choose(hit, true);
    else if (hit) activate(hit);
    else if (linkStart.value !== null) rest();
    else choose(null, false);
  }

  /** These start from the network's own values, not from what the scenario's rules have made of them. */
  function corrections(): MenuAction[] {
    const { nodes, links } = selectedItems();
    if (nodes.length + links.length !== 1) return [];
    const node = workspace.baseNetwork?.nodes.find(({ id }) => id === nodes[0]?.id);
    const link = workspace.baseNetwork?.links.find(({ id }) => id === links[0]?.id);
    const correct = (opened: NodeDraft | LinkDraft): MenuAction => ({
      label: 'Correct it in the network…',
      icon: Pencil,
      run: () => (draft.value = opened),
    });
    if (!node) return link ? [correct({ kind: 'link', link })] : [];
    const startLink = (): void => {
      tool.value = 'add-link';
      linkStart.value = sheet.value!.nodeIndex.get(node.id)!;
    };
    return [correct({ kind: 'node', node }), { label: 'Add a link from here', icon: Spline, run: startLink }];
  }

  function menuAt(point: Point | null): MenuEntry[] {
    const hit = point && canvas.value!.hit(point);
    if (hit && !selection.selected[hit.kind].includes(idOf(hit))) choose(hit, false);
    rest();
    const { nodes, links } = selectedItems();
    if (!props.readonly && (point ? hit : nodes.length + links.length > 0)) return selectionMenu(corrections());
    const fit = { label: 'Show the whole network', icon: Maximize, run: () => canvas.value?.fit(true) };
    if (props.readonly) return [fit];
    return [
      { label: 'Add a node here…', icon: MapPinPlus, run: () => addNodeAt(point ?? canvas.value!.camera.middle) },
      fit,
    ];
  }

  return { tool, linkStart, hover, draft, press, move, release, click, activate, menuAt, leave };
}
