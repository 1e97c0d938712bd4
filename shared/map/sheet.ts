import type { Layout } from '../map-view';
import { positionsOf } from '../model/item-list';
import { demandOf, isCandidate, type Network, type NetworkNode } from '../model/network';
import { isLaneNetwork } from './lanes';
import { parallelRanks } from './link-shapes';
import { givenPositions } from './positions';
import { leastSpan, projectLayout, type Plane } from './projection';
import { roughQuantile } from './quantile';
import { linkEnds, type LinkEnds } from './topology';

/** A network spread out for drawing: all that depends on neither the placement nor the view. */
export interface Sheet extends LinkEnds {
  network: Network;
  layout: Layout;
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
  let total = 0;
  let most = 0;
  let customers = 0;
  for (const node of nodes) {
    const demand = demandOf(node);
    total += demand;
    most = Math.max(most, demand);
    if (demand > 0) customers++;
  }
  const largest = Math.max(most, LARGEST_TO_MEAN * (total / customers)) || 1;
  const weight = new Float32Array(nodes.length);
  for (let v = 0; v < nodes.length; v++) weight[v] = Math.sqrt(demandOf(nodes[v]) / largest);
  return weight;
}

function unlocatedNodes(network: Network, { geographic }: Layout): Uint8Array {
  const perNode = new Uint8Array(network.nodes.length);
  if (!geographic) return perNode;
  const longitudes = givenPositions(network, true).x;
  return perNode.map((_, v) => +Number.isNaN(longitudes[v]));
}

export function isTwoTier({ nodes }: Network): boolean {
  const isCustomer = (node: NetworkNode): boolean => demandOf(node) > 0;
  return nodes.some(isCustomer) && !nodes.some((node) => isCustomer(node) && isCandidate(node));
}

const WEIGHT_STEPS = 2 ** 16;

/** A counting sort. Weights within one step of each other keep the network's order. */
function heaviestFirst(weight: Float32Array): Int32Array {
  const stepOf = (v: number): number => Math.floor((1 - weight[v]) * WEIGHT_STEPS);
  const next = new Int32Array(WEIGHT_STEPS + 2);
  for (let v = 0; v < weight.length; v++) next[stepOf(v) + 1]++;
  for (let step = 1; step < next.length; step++) next[step] += next[step - 1];
  const order = new Int32Array(weight.length);
  for (let v = 0; v < weight.length; v++) order[next[stepOf(v)]++] = v;
  return order;
}

function medianLength({ x, y }: Plane, { tail, head }: LinkEnds): number | undefined {
  const lengthOf = (link: number): number => Math.hypot(x[tail[link]] - x[head[link]], y[tail[link]] - y[head[link]]);
  return roughQuantile(tail.length, lengthOf, 0.5);
}

function isSameLayout(one: Layout, other: Layout): boolean {
  if (one.geographic !== other.geographic || one.x.length !== other.x.length) return false;
  for (let v = 0; v < one.x.length; v++) if (one.x[v] !== other.x[v] || one.y[v] !== other.y[v]) return false;
  return true;
}

/** As `linkEnds`, but a link that `before` had in the same place, between the same nodes, needs no look-up. */
function endsAfter(before: Sheet, { links }: Network): LinkEnds {
  const tail = new Int32Array(links.length);
  const head = new Int32Array(links.length);
  for (let link = 0; link < links.length; link++) {
    const isKept = links[link] === before.network.links[link];
    tail[link] = isKept ? before.tail[link] : before.nodeIndex.get(links[link].source)!;
    head[link] = isKept ? before.head[link] : before.nodeIndex.get(links[link].target)!;
  }
  return { tail, head };
}

/** It runs in the window after every edit, so it keeps to O(n + m) in plain loops, and takes what it can from `before`. */
export function spreadOut(network: Network, layout: Layout, before?: Sheet | null): Sheet {
  const plane = before && isSameLayout(before.layout, layout) ? before.plane : projectLayout(layout);
  const nodeIndex = positionsOf(network.nodes);
  const { tail, head } = before?.nodeIndex === nodeIndex ? endsAfter(before, network) : linkEnds(network, nodeIndex);
  const weight = demandWeights(network);

  const [width, height] = [plane.box.right - plane.box.left, plane.box.bottom - plane.box.top];
  const span = Math.max(width, height, leastSpan(plane));
  const evenSpacing = Math.sqrt(Math.max(width * height, (span * span) / 16) / Math.max(1, weight.length));
  const spacing = Math.min(evenSpacing, medianLength(plane, { tail, head }) || Infinity);

  const linked = new Uint8Array(weight.length);
  for (let link = 0; link < tail.length; link++)
    if (tail[link] !== head[link]) linked[tail[link]] = linked[head[link]] = 1;

  return {
    network,
    layout,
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
