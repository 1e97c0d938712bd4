import { loadBaseMap, type BaseMap } from '../../../shared/map/base-map';
import { parallelRanks } from '../../../shared/map/link-shapes';
import { projectLayout, type Plane } from '../../../shared/map/projection';
import { linkEnds, type LinkEnds } from '../../../shared/map/topology';
import type { Layout, Routing } from '../../../shared/map-view';
import type { Network } from '../../../shared/model/network';
import { limitingLinks, type Subject } from '../subject';

/** What a map shows, at whatever size it is then drawn. */
export interface MapScene {
  network: Network;
  routing: Routing | null;
  plane: Plane;
  baseMap: BaseMap | null;
  ends: LinkEnds;
  ranks: Int32Array;
  /** Node indices, the most important first. */
  sites: number[];
  starved: number[];
  /** Ids of the links that limit a starved region, when nothing can fit. */
  limiting: Set<string>;
}

export async function mapScene(subject: Subject, layout: Layout): Promise<MapScene> {
  const { network, routing, sites, regions } = subject;
  const plane = projectLayout(layout);
  const ends = linkEnds(network);
  return {
    network,
    routing,
    plane,
    baseMap: plane.meridian === null ? null : await loadBaseMap(plane.meridian),
    ends,
    ranks: parallelRanks(ends, network.nodes.length),
    sites,
    starved: regions.flatMap((region) => region.nodes.map((id) => subject.node(id))),
    limiting: routing ? new Set() : limitingLinks(subject),
  };
}
