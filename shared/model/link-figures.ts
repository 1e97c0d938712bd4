import { counted } from '../format';
import type { Network } from './network';

/** What a transport rate multiplies. A unit cost that repeats the length, or is a drawn link's 1, is none of its own. */
export function pricedBy({ links }: Pick<Network, 'links'>): 'unitCost' | 'length' | 'hops' {
  if (links.some(({ unitCost, length }) => unitCost !== undefined && unitCost !== (length ?? 1))) return 'unitCost';
  return links.some(({ length }) => length !== undefined) ? 'length' : 'hops';
}

/** Whether distances are lengths. Otherwise they are unit costs or hops, and have no unit. */
export const hasLengths = ({ links }: Pick<Network, 'links'>): boolean =>
  links.some(({ length }) => length !== undefined);

/** What the network says about moving goods, and no transport rate prices, as a sentence; null if there is nothing. */
export function describeUnpriced(network: Pick<Network, 'terms' | 'nodes' | 'links'>): string | null {
  if (network.terms?.transportRate !== undefined) return null;
  const figures = [
    { unitCost: 'links’ unit costs', length: 'links’ lengths', hops: '' }[pricedBy(network)],
    network.nodes.some(({ handling }) => handling) && 'sites’ handling costs',
  ].filter(Boolean);
  if (figures.length === 0) return null;
  return `Nothing prices the ${figures.join(' or the ')}, so a far site costs no more than a near one.`;
}

/** Why the terms may not mean on this network what the planner thinks, as sentences. */
export function doubtsAboutLinks({ terms = {}, links }: Pick<Network, 'terms' | 'links'>): string[] {
  const uses = [terms.transportRate !== undefined && 'transport', terms.reach !== undefined && 'the distance limit'];
  const use = uses.filter(Boolean).join(' and ');
  const bare = links.filter((link) => link.length === undefined && link.unitCost === undefined).length;
  if (use === '' || bare === 0) return [];
  if (bare === links.length) return [`No link has a length or a unit cost, so each counts as one hop for ${use}.`];
  const lacking = `${counted(bare, 'link has', 'links have')} no length or unit cost, though the others do`;
  return [`${lacking}. Each counts as 1 for ${use}.`];
}

/** With no lengths, a distance is a unit cost or a count of links, and worth showing only against a limit. */
export const showsDistances = (network: Network): boolean => hasLengths(network) || network.terms?.reach !== undefined;

/** Without one, every peak load is 0 and says nothing. */
export const hasLimitedLinks = ({ links }: Pick<Network, 'links'>): boolean =>
  links.some(({ capacity }) => capacity !== null);
