/** Where a site could open, to the good of places that fall short. */
import { add } from '../../shared/model/decimal';
import { distanceOf, isCandidate, isOneWay, type Network } from '../../shared/model/network';
import type { StarvedRegion } from '../../shared/result';

/** The nodes from which any of `places` lies within `reach`. A label-correcting search, backwards along usable links. */
function withinReach(network: Network, places: readonly string[], reach: number): Set<string> {
  const into = new Map<string, { from: string; distance: number }[]>();
  const note = (from: string, to: string, distance: number): unknown =>
    into.get(to)?.push({ from, distance }) ?? into.set(to, [{ from, distance }]);
  for (const link of network.links) {
    if (link.capacity === 0 || distanceOf(link) > reach) continue;
    note(link.source, link.target, distanceOf(link));
    if (!isOneWay(network, link)) note(link.target, link.source, distanceOf(link));
  }

  const nearest = new Map(places.map((id) => [id, 0]));
  const waiting = new Set(places);
  for (const id of waiting) {
    waiting.delete(id);
    for (const { from, distance } of into.get(id) ?? []) {
      const total = add(nearest.get(id)!, distance);
      if (total > reach || total >= (nearest.get(from) ?? Infinity)) continue;
      nearest.set(from, total);
      waiting.add(from);
    }
  }
  return new Set(nearest.keys());
}

/** The closed sites that may open: inside the region, or within the distance limit of its places that have none. */
export function sitesThatHelp(
  network: Network,
  region: Pick<StarvedRegion, 'nodes'>,
  { open, outOfReach = [] }: { open: readonly string[]; outOfReach?: readonly string[] },
): string[] {
  const inside = new Set(region.nodes);
  const stranded = outOfReach.filter((id) => inside.has(id));
  const reach = network.terms?.reach;
  const useful = stranded.length > 0 && reach !== undefined ? withinReach(network, stranded, reach) : inside;
  const isOpen = new Set(open);
  return network.nodes
    .filter((node) => useful.has(node.id) && isCandidate(node) && node.supply !== 0 && !isOpen.has(node.id))
    .map(({ id }) => id);
}
