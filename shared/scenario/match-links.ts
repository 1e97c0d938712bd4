/** Which link of a newer file is which of an older one. Ids cannot say: links without any are numbered by row. */
import { isOneWay, type Network, type NetworkLink } from '../model/network';

export interface LinkMatches {
  /** From an old id to the new one. */
  newIds: Map<string, string>;
  /** Old links that were paired with one of several between the same ends, by their order alone. */
  guessed: Set<string>;
}

/** As the importer numbers them, and as a column of row numbers would. */
export const isRowNumber = (id: string): boolean => /^\d+(-\d+)?$/.test(id);

/** Undefined for a link that this way of telling cannot speak of. */
type Trait = (link: NetworkLink, network: Network) => unknown[] | undefined;

const attributesOf = (link: NetworkLink): unknown[] => Object.entries(link.attributes ?? {}).sort();
const ends = (link: NetworkLink, network: Network): unknown[] =>
  isOneWay(network, link) ? [link.source, link.target] : [[link.source, link.target].sort()];
const inOrder: Trait = ({ source, target }) => [source, target];

/** Links that agree in one of these are interchangeable. */
const SURE: Trait[] = [
  (link) => (isRowNumber(link.id) ? undefined : [[link.source, link.target].sort(), link.id]),
  (link, network) => [ends(link, network), link.capacity, link.length, link.unitCost, attributesOf(link)],
];
/** These pair two links only where no third agrees too. */
const LIKELY: Trait[] = [
  (link, network) => [ends(link, network), attributesOf(link)],
  (link, network) => [ends(link, network), link.capacity],
  ends,
  // A link that has become one-way, or two-way.
  inOrder,
];
const ownId: Trait = ({ id }) => (isRowNumber(id) ? undefined : [id]);

function groupBy(links: Iterable<NetworkLink>, network: Network, trait: Trait): Map<string, NetworkLink[]> {
  const groups = new Map<string, NetworkLink[]>();
  for (const link of links) {
    const key = JSON.stringify(trait(link, network)) as string | undefined;
    if (key === undefined) continue;
    const group = groups.get(key);
    if (group) group.push(link);
    else groups.set(key, [link]);
  }
  return groups;
}

/** By their ends; parallel links by id, figures and attributes; last, by an id of the planner's own. O(links). */
export function matchLinks(before: Network, after: Network): LinkMatches {
  const matches: LinkMatches = { newIds: new Map(), guessed: new Set() };
  const [oldLinks, newLinks] = [new Set(before.links), new Set(after.links)];

  function pairBy(trait: Trait, several: 'pair' | 'wait' | 'guess'): void {
    const offered = groupBy(newLinks, after, trait);
    for (const [key, olds] of groupBy(oldLinks, before, trait)) {
      const news = offered.get(key) ?? [];
      if (several === 'wait' && olds.length + news.length > 2) continue;
      olds.slice(0, news.length).forEach((old, position) => {
        matches.newIds.set(old.id, news[position].id);
        if (several === 'guess') matches.guessed.add(old.id);
        oldLinks.delete(old);
        newLinks.delete(news[position]);
      });
    }
  }

  for (const trait of SURE) pairBy(trait, 'pair');
  for (const trait of LIKELY) pairBy(trait, 'wait');
  pairBy(ends, 'guess');
  pairBy(ownId, 'pair');
  return matches;
}
