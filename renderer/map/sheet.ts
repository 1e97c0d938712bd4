import { quickselect } from 'd3-array';
import type { Layout } from '../../shared/map-view';
import { parallelRanks } from '../../shared/map/link-shapes';
import { leastSpan, projectLayout, type Plane } from '../../shared/map/projection';
import { linkEnds, type LinkEnds } from '../../shared/map/topology';
import { positionsOf } from '../../shared/model/item-list';
import { demandOf, type Network } from '../../shared/model/network';

/** A network spread out for drawing: all that depends on neither the placement nor the view. */
export interface Sheet extends LinkEnds {
  network: Network;
  plane: Plane;
  nodeIndex: ReadonlyMap<string, number>;
  linkIndex(): ReadonlyMap<string, number>;
  /** Per link: its place among the links between the same two nodes. */
  rank: Int32Array;
  /** Per node: 0 to 1, so that a mark's area follows its demand. */
  weight: Float32Array;
  /** Per node: 1 if a link joins it to another. */
  linked: Uint8Array;
  /** Greatest demand first. */
  byDemand: Int32Array;
  /** How far apart neighbours typically are, on the plane. Marks shrink when that is only a few pixels. */
  spacing: number;
  /** How far a service area extends around a node, on the plane. */
  reach: number;
}

function demandWeights({ nodes }: Network): Float32Array {
  const mostDemand = nodes.reduce((most, node) => Math.max(most, demandOf(node)), 0) || 1;
  return new Float32Array(nodes.length).map((_, v) => Math.sqrt(demandOf(nodes[v]) / mostDemand));
}

const WEIGHT_STEPS = 2 ** 24;

/** Each key holds a weight and its node, because numbers sort several times faster without a comparison function. */
function heaviestFirst(weight: Float32Array): Int32Array {
  const count = weight.length;
  const keys = new Float64Array(count).map((_, v) => Math.round((1 - weight[v]) * WEIGHT_STEPS) * count + v).sort();
  return new Int32Array(count).map((_, place) => keys[place] % count);
}

/** 0 without links. */
function medianLength({ x, y }: Plane, { tail, head }: LinkEnds): number {
  const squares = new Float64Array(tail.length);
  for (let link = 0; link < tail.length; link++)
    squares[link] = (x[tail[link]] - x[head[link]]) ** 2 + (y[tail[link]] - y[head[link]]) ** 2;
  const middle = squares.length >> 1;
  return Math.sqrt(quickselect(squares, middle)[middle] ?? 0);
}

/** It runs in the window after every edit: O(n log n + m), in flat arrays. */
export function spreadOut(network: Network, layout: Layout): Sheet {
  const plane = projectLayout(layout);
  const nodeIndex = positionsOf(network.nodes);
  const { tail, head } = linkEnds(network, nodeIndex);
  const weight = demandWeights(network);

  const [width, height] = [plane.box.right - plane.box.left, plane.box.bottom - plane.box.top];
  const span = Math.max(width, height, leastSpan(plane));
  const evenSpacing = Math.sqrt(Math.max(width * height, (span * span) / 16) / Math.max(1, weight.length));
  const spacing = Math.min(evenSpacing, medianLength(plane, { tail, head }) || Infinity);

  const linked = new Uint8Array(weight.length);
  tail.forEach((from, link) => from !== head[link] && (linked[from] = linked[head[link]] = 1));

  return {
    network,
    plane,
    nodeIndex,
    linkIndex: () => positionsOf(network.links),
    tail,
    head,
    rank: parallelRanks({ tail, head }, weight.length),
    weight,
    linked,
    byDemand: heaviestFirst(weight),
    spacing,
    reach: Math.min(0.13 * span, 2 * evenSpacing),
  };
}

/** The indices of those ids that the network has. */
export const indicesOf = (index: ReadonlyMap<string, number>, ids: readonly string[]): number[] =>
  ids.map((id) => index.get(id) ?? -1).filter((position) => position >= 0);

export const linkIndices = (sheet: Sheet, ids: readonly string[]): number[] =>
  ids.length > 0 ? indicesOf(sheet.linkIndex(), ids) : [];
