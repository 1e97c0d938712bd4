import type { Layout, StoredLayout } from '../map-view';
import type { Network, NetworkNode } from '../model/network';
import { boxAround, spreadAngle } from './geometry';
import { linkEnds, neighboursOf, simpleGraph, type Graph } from './topology';

/** The length of a typical link in a layout that had no positions to go by. */
export const FREE_LINK_LENGTH = 100;
const SMOOTHING_ROUNDS = 30;

const onGlobe = (node: NetworkNode): boolean => node.lon !== undefined && node.lat !== undefined;
const onPaper = (node: NetworkNode): boolean => node.x !== undefined && node.y !== undefined;

/** Longitude and latitude win, unless more nodes have x and y. */
function isGeographic(network: Network): boolean {
  let [globe, paper] = [0, 0];
  for (const node of network.nodes) {
    globe += +onGlobe(node);
    paper += +onPaper(node);
  }
  return globe > 0 && globe >= paper;
}

/** The positions that the nodes state themselves, and NaN for the others. */
export function givenPositions(network: Network, geographic: boolean = isGeographic(network)): Layout {
  const x = new Float64Array(network.nodes.length).fill(NaN);
  const y = x.slice();
  network.nodes.forEach((node, v) => {
    if (!(geographic ? onGlobe(node) : onPaper(node))) return;
    x[v] = (geographic ? node.lon : node.x)!;
    y[v] = (geographic ? node.lat : node.y)!;
  });
  return { geographic, x, y };
}

export const isComplete = (layout: Layout): boolean => !layout.x.some(Number.isNaN);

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

/**
 * The layout of a network that edits and rules have made from the one that `stored` was computed for.
 * A node's own position wins, then its stored one, so that no change moves any other node.
 */
export function adaptLayout(stored: StoredLayout, network: Network): Layout {
  const given = givenPositions(network);
  if (isComplete(given)) return given;

  const layout = stored.ids.length > 0 ? givenPositions(network, stored.geographic) : given;
  const storedIndex = new Map(stored.ids.map((id, position) => [id, position]));
  network.nodes.forEach((node, v) => {
    const position = storedIndex.get(node.id);
    if (position === undefined || !Number.isNaN(layout.x[v])) return;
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
