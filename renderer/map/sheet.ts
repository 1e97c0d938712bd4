import type { Layout } from '../../shared/map-view';
import { parallelRanks } from '../../shared/map/link-shapes';
import { leastSpan, projectLayout, type Plane } from '../../shared/map/projection';
import { linkEnds, type LinkEnds } from '../../shared/map/topology';
import { demandOf, indexById, type Network } from '../../shared/model/network';

/** A network spread out for drawing: all that depends on neither the placement nor the view. */
export interface Sheet extends LinkEnds {
  network: Network;
  plane: Plane;
  nodeIndex: Map<string, number>;
  linkIndex(): Map<string, number>;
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

export function spreadOut(network: Network, layout: Layout): Sheet {
  const plane = projectLayout(layout);
  const nodeIndex = indexById(network.nodes);
  const { tail, head } = linkEnds(network, nodeIndex);
  const demand = Float64Array.from(network.nodes, demandOf);
  const byDemand = new Int32Array(demand.length).map((_, v) => v).sort((a, b) => demand[b] - demand[a]);
  const mostDemand = demand[byDemand[0]] || 1;

  const [width, height] = [plane.box.right - plane.box.left, plane.box.bottom - plane.box.top];
  const span = Math.max(width, height, leastSpan(plane));
  const evenSpacing = Math.sqrt(Math.max(width * height, (span * span) / 16) / Math.max(1, demand.length));
  const lengths = new Float64Array(tail.length)
    .map((_, link) => Math.hypot(plane.x[tail[link]] - plane.x[head[link]], plane.y[tail[link]] - plane.y[head[link]]))
    .sort();
  const spacing = Math.min(evenSpacing, lengths[lengths.length >> 1] || Infinity);

  const linked = new Uint8Array(demand.length);
  tail.forEach((from, link) => from !== head[link] && (linked[from] = linked[head[link]] = 1));

  let linkIndex: Map<string, number> | undefined;
  return {
    network,
    plane,
    nodeIndex,
    linkIndex: () => (linkIndex ??= indexById(network.links)),
    tail,
    head,
    rank: parallelRanks({ tail, head }, demand.length),
    weight: new Float32Array(demand.map((amount) => Math.sqrt(amount / mostDemand))),
    linked,
    byDemand,
    spacing,
    reach: Math.min(0.13 * span, 2 * evenSpacing),
  };
}

/** The indices of those ids that the network has. */
export const indicesOf = (index: Map<string, number>, ids: readonly string[]): number[] =>
  ids.map((id) => index.get(id) ?? -1).filter((position) => position >= 0);

export const linkIndices = (sheet: Sheet, ids: readonly string[]): number[] =>
  ids.length > 0 ? indicesOf(sheet.linkIndex(), ids) : [];
