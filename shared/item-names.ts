import { positionsOf } from './model/item-list';
import { isOneWay, labelOf, type Network, type NetworkLink } from './model/network';

export interface ItemNames {
  node(id: string): string;
  link(id: string): string;
}

/** "Leeds–York", or "Leeds→York" for a one-way link. For a link that the network has, `namesIn` is the way. */
export function linkName(network: Network, link: NetworkLink, nodeName: (id: string) => string): string {
  return `${nodeName(link.source)}${isOneWay(network, link) ? '→' : '–'}${nodeName(link.target)}`;
}

/** The ids of links that have the same ends as another. */
function parallelLinks({ links }: Network): Set<string> {
  const firstBetween = new Map<string, Map<string, string>>();
  const parallel = new Set<string>();
  for (const { id, source, target } of links) {
    const targets = firstBetween.get(source) ?? new Map<string, string>();
    const first = targets.get(target);
    if (first === undefined) firstBetween.set(source, targets.set(target, id));
    else parallel.add(first).add(id);
  }
  return parallel;
}

/** A screen names a few links after every edit, and a scan for each is then quicker than an index of them all. */
const MOST_SCANS = 60;

const known = new WeakMap<Network, ItemNames>();

/**
 * What planners call a network's nodes and links. Parallel links are told apart by their ids, and an id that the
 * network does not have stands for itself.
 */
export function namesIn(network: Network): ItemNames {
  let names = known.get(network);
  if (names) return names;
  let scans = 0;
  let parallel: Set<string> | undefined;
  const isParallel = ({ id, source, target }: NetworkLink): boolean =>
    scans++ < MOST_SCANS
      ? network.links.some((other) => other.source === source && other.target === target && other.id !== id)
      : (parallel ??= parallelLinks(network)).has(id);
  const node = (id: string): string => labelOf(network.nodes[positionsOf(network.nodes).get(id) ?? -1] ?? { id });
  const link = (id: string): string => {
    const found = network.links[positionsOf(network.links).get(id) ?? -1];
    if (!found) return id;
    const name = linkName(network, found, node);
    return isParallel(found) ? `${name} (${id})` : name;
  };
  known.set(network, (names = { node, link }));
  return names;
}
