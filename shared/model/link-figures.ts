import { counted } from '../format';
import type { Network } from './network';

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
