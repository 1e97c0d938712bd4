import type { Layout, StoredLayout } from '../map-view';
import type { Network } from '../model/network';
import { boxAround, spreadAngle } from './geometry';
import { linkEnds, neighboursOf, simpleGraph, type Graph } from './topology';

/** The length of a typical link in a layout that had no positions to go by. */
const FREE_LINK_LENGTH = 100;
const SMOOTHING_ROUNDS = 30;

/** Exports often write 0, 0 for "unknown". From this many nodes on, that is what it is taken to mean. */
const PLACEHOLDER_CROWD = 3;

function statedPositions({ nodes }: Network, geographic: boolean): Layout {
  const x = new Float64Array(nodes.length).fill(NaN);
  const y = x.slice();
  const atOrigin: number[] = [];
  for (let v = 0; v < nodes.length; v++) {
    const across = geographic ? nodes[v].lon : nodes[v].x;
    const up = geographic ? nodes[v].lat : nodes[v].y;
    if (across === undefined || up === undefined) continue;
    x[v] = across;
    y[v] = up;
    if (across === 0 && up === 0) atOrigin.push(v);
  }
  if (atOrigin.length >= PLACEHOLDER_CROWD) for (const v of atOrigin) x[v] = y[v] = NaN;
  return { geographic, x, y };
}

/**
 * The positions that the nodes state themselves, and NaN for the others.
 * Unless `geographic` decides, longitude and latitude win if no more nodes have x and y.
 */
export function givenPositions(network: Network, geographic?: boolean): Layout {
  if (geographic !== undefined) return statedPositions(network, geographic);
  const [globe, paper] = [statedPositions(network, true), statedPositions(network, false)];
  return placedCount(globe) >= Math.max(1, placedCount(paper)) ? globe : paper;
}

export const isComplete = (layout: Layout): boolean => placedCount(layout) === layout.x.length;

function placedCount({ x }: Layout): number {
  let count = 0;
  for (let v = 0; v < x.length; v++) if (!Number.isNaN(x[v])) count++;
  return count;
}

export function placedNodes(layout: Layout): number[] {
  const placed: number[] = [];
  for (let v = 0; v < layout.x.length; v++) if (!Number.isNaN(layout.x[v])) placed.push(v);
  return placed;
}

/** The median length of the links that have both ends placed, or a guess from how far the nodes spread. */
export function typicalLength(graph: Graph, layout: Layout): number {
  const { x, y } = layout;
  const placed = placedNodes(layout);
  const lengths: number[] = [];
  for (const v of placed) {
    for (const w of neighboursOf(graph, v)) {
      const length = Math.hypot(x[v] - x[w], y[v] - y[w]);
      if (v < w && length > 0) lengths.push(length);
    }
  }
  if (lengths.length > 0) return Float64Array.from(lengths).sort()[lengths.length >> 1];
  const box = boxAround(x, y, placed);
  const span = Math.max(box.right - box.left, box.bottom - box.top);
  if (span > 0) return span / Math.sqrt(graph.size);
  return layout.geographic ? 0.2 : FREE_LINK_LENGTH;
}

/**
 * Places every node that a path joins to a placed one: between its neighbours, or in a fan around its only one.
 * Placed nodes never move. Cost: O(n + m) for each round of smoothing.
 */
export function placeBesideNeighbours(graph: Graph, layout: Layout, length: number): void {
  const { x, y } = layout;
  const queue = placedNodes(layout);
  const fixedCount = queue.length;
  for (const v of queue) {
    let fanned = 0;
    for (const w of neighboursOf(graph, v)) {
      if (!Number.isNaN(x[w])) continue;
      const [angle, reach] = [spreadAngle(v + fanned), 0.5 * length * Math.sqrt(1 + fanned / 4)];
      x[w] = x[v] + reach * Math.cos(angle);
      y[w] = y[v] + reach * Math.sin(angle);
      fanned++;
      queue.push(w);
    }
  }

  const between = queue.slice(fixedCount).filter((v) => neighboursOf(graph, v).length > 1);
  for (let round = 0; round < SMOOTHING_ROUNDS; round++) {
    for (const v of between) {
      const around = neighboursOf(graph, v);
      // The nudge keeps apart nodes that have the same neighbours.
      x[v] = around.reduce((sum, w) => sum + x[w], 0) / around.length + 0.1 * length * Math.cos(spreadAngle(v));
      y[v] = around.reduce((sum, w) => sum + y[w], 0) / around.length + 0.1 * length * Math.sin(spreadAngle(v));
    }
  }
}

/** Puts the nodes that are still unplaced in rows under the rest. */
function placeInRows(layout: Layout, length: number): void {
  const box = boxAround(layout.x, layout.y, placedNodes(layout));
  const columns = Math.ceil(Math.sqrt(layout.x.length));
  let count = 0;
  for (let v = 0; v < layout.x.length; v++) {
    if (!Number.isNaN(layout.x[v])) continue;
    layout.x[v] = box.left + (count % columns) * length;
    layout.y[v] = box.top - (1 + Math.floor(count / columns)) * length;
    count++;
  }
}

const storedIndexes = new WeakMap<StoredLayout, Map<string, number>>();

function storedIndexOf(stored: StoredLayout): Map<string, number> {
  if (!storedIndexes.has(stored)) storedIndexes.set(stored, new Map(stored.ids.map((id, position) => [id, position])));
  return storedIndexes.get(stored)!;
}

/**
 * The layout of a network that edits and rules have made from the one that `stored` was computed for.
 * A node's own position wins, then its stored one, so that no change moves any other node.
 */
export function adaptLayout(stored: StoredLayout, network: Network): Layout {
  const given = givenPositions(network);
  if (isComplete(given)) return given;

  const layout = stored.ids.length > 0 ? givenPositions(network, stored.geographic) : given;
  let next = 0;
  network.nodes.forEach((node, v) => {
    // Edits keep the order of the nodes, so most are found without a look-up.
    const position = stored.ids[next] === node.id ? next : storedIndexOf(stored).get(node.id);
    if (position === undefined) return;
    next = position + 1;
    if (!Number.isNaN(layout.x[v])) return;
    layout.x[v] = stored.x[position];
    layout.y[v] = stored.y[position];
  });
  if (isComplete(layout)) return layout;

  const graph = simpleGraph(network.nodes.length, linkEnds(network));
  const length = typicalLength(graph, layout);
  placeBesideNeighbours(graph, layout, length);
  placeInRows(layout, length);
  return layout;
}
