import { quickselect } from 'd3-array';
import type { Layout } from '../map-view';
import { isLaneNetwork } from './lanes';
import { givenPositions } from './positions';
import { parallelRanks } from './link-shapes';
import { leastSpan, projectLayout, type Plane } from './projection';
import { linkEnds, type LinkEnds } from './topology';
import { positionsOf } from '../model/item-list';
import { demandOf, isCandidate, type Network, type NetworkNode } from '../model/network';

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
  /** Per node: 1 if it is on the globe with no coordinates of its own, at a place that is only a guess. */
  unlocated: Uint8Array;
  /** Sites and customers are different nodes: no place where a site may open has demand. */
  twoTier: boolean;
  /** See `isLaneNetwork`. */
  hasLanes: boolean;
  /** Greatest demand first. */
  byDemand: Int32Array;
  /** How far apart neighbours typically are, on the plane. Marks shrink when that is only a few pixels. */
  spacing: number;
  /** How far a service area extends around a node, on the plane. */
  reach: number;
}

/** The largest dot is for at least this many times the mean demand, so that equal demands get modest ones. */
const LARGEST_TO_MEAN = 6;

function demandWeights({ nodes }: Network): Float32Array {
  const positive = new Float64Array(nodes.length).map((_, v) => demandOf(nodes[v])).filter((amount) => amount > 0);
  const mean = positive.reduce((total, amount) => total + amount, 0) / positive.length;
  const largest = positive.reduce((most, amount) => Math.max(most, amount), LARGEST_TO_MEAN * mean) || 1;
  return new Float32Array(nodes.length).map((_, v) => Math.sqrt(demandOf(nodes[v]) / largest));
}

function unlocatedNodes(network: Network, { geographic }: Layout): Uint8Array {
  const perNode = new Uint8Array(network.nodes.length);
  if (!geographic) return perNode;
  const longitudes = givenPositions(network, true).x;
  return perNode.map((_, v) => +Number.isNaN(longitudes[v]));
}

function isTwoTier({ nodes }: Network): boolean {
  const isCustomer = (node: NetworkNode): boolean => demandOf(node) > 0;
  return nodes.some(isCustomer) && !nodes.some((node) => isCustomer(node) && isCandidate(node));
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
    unlocated: unlocatedNodes(network, layout),
    twoTier: isTwoTier(network),
    hasLanes: isLaneNetwork(network, { tail, head }),
    linked,
    byDemand: heaviestFirst(weight),
    spacing,
    reach: Math.min(0.12 * span, 1.5 * evenSpacing),
  };
}

/** The indices of those ids that the network has. */
export const indicesOf = (index: ReadonlyMap<string, number>, ids: readonly string[]): number[] =>
  ids.map((id) => index.get(id) ?? -1).filter((position) => position >= 0);

export const linkIndices = (sheet: Sheet, ids: readonly string[]): number[] =>
  ids.length > 0 ? indicesOf(sheet.linkIndex(), ids) : [];

/** Where sites and customers are different nodes, a site that is not open has a mark of its own. */
export const isPossibleSite = ({ twoTier, network }: Sheet, v: number): boolean =>
  twoTier && isCandidate(network.nodes[v]);
