/** Comparing scenarios that need not share a network. */
import { counted } from '../format';
import { subtract } from '../model/decimal';
import { isOneWay, type Network, type NetworkLink } from '../model/network';
import { diffNetworks, type NetworkDiff } from '../scenario/diff';
import type { Objective } from '../objective';
import { formatShare } from '../quantities';

export const UNPROVEN_CHANGE = 'Not both are proven optimal, so some of the difference may come from the algorithms.';

/** Every network has a "Base", so a name that another network also uses needs its network's name too. */
export function labelAmong<Named extends { name: string; networkName: string }>(
  scenario: Named,
  all: readonly Named[],
): string {
  const rivals = all.filter(({ name, networkName }) => name === scenario.name && networkName !== scenario.networkName);
  if (rivals.length === 0) return scenario.name;
  // A network added under a name that was taken is "North (its project)", and the project alone says enough.
  const original = rivals.find(({ networkName }) => scenario.networkName.startsWith(`${networkName} (`));
  const byProject = original && scenario.networkName.slice(original.networkName.length);
  const isTaken = rivals.some(
    ({ networkName }) => byProject && (networkName.endsWith(byProject) || ` (${networkName})` === byProject),
  );
  return scenario.name + (byProject && !isTaken ? byProject : ` (${scenario.networkName})`);
}

/**
 * `after`, with each link under the id of its counterpart in `before`. Links without ids of their own are numbered by
 * row, so an id counts only where the ends agree too; the others are matched by their ends.
 */
function withLinksAligned(before: Network, after: Network): Network {
  const endsOf = (network: Network, link: NetworkLink): string => {
    const ends = [link.source, link.target];
    return JSON.stringify(isOneWay(network, link) ? ends : ['both ways', ...ends.sort()]);
  };
  const endsBefore = new Map(before.links.map((link) => [link.id, endsOf(before, link)]));
  const agreed = new Set(
    after.links.flatMap((link) => (endsBefore.get(link.id) === endsOf(after, link) ? link.id : [])),
  );
  const spareIds = new Map<string, string[]>();
  for (const [id, ends] of [...endsBefore].reverse()) {
    if (agreed.has(id)) continue;
    if (!spareIds.has(ends)) spareIds.set(ends, []);
    spareIds.get(ends)!.push(id);
  }
  const links = after.links.map((link) => {
    if (agreed.has(link.id)) return link;
    // No id holds a line break, so a new link cannot pass for an old one.
    return { ...link, id: spareIds.get(endsOf(after, link))?.pop() ?? `${link.id}\n` };
  });
  return { ...after, links };
}

/** What differs in the data. Nodes are matched by id. */
export const diffAcrossNetworks = (before: Network, after: Network): NetworkDiff =>
  diffNetworks(before, withLinksAligned(before, after));

export function shareNoNode(one: Network, other: Network): boolean {
  const ids = new Set(one.nodes.map(({ id }) => id));
  return !other.nodes.some(({ id }) => ids.has(id));
}

/** A network as a scenario has made it, and what its cost measures. */
export interface Costed {
  network: Pick<Network, 'terms'>;
  objective: Objective;
}

/** Why the difference between two costs would mean nothing; null if it means what it seems to. */
export function whyCostsDoNotCompare(one: Costed, other: Costed): string | null {
  const { kind } = one.objective;
  if (kind !== other.objective.kind) return 'The two goals count different things.';
  if (kind === 'sites') return null;
  for (const unit of [kind === 'uncovered' ? 'amount' : 'money', 'period'] as const) {
    const first = one.objective.units?.[unit];
    const second = other.objective.units?.[unit];
    if (first && second && first !== second) return `They are in different units: ${first} and ${second}.`;
  }
  const countsTransport = ({ network }: Costed): boolean => network.terms?.transportRate !== undefined;
  return countsTransport(one) === countsTransport(other) ? null : 'Only one of the two costs counts transport.';
}

/** Totals under terms are right to one part in 10^9. */
const SAME_TOTAL = 1e-9;
/** A smaller difference is never told as more than rounding. */
const LEAST_CHANGE = 0.0005;

/** `after` less `before`, or 0 where only the rounding of a total tells them apart. */
function costChange(before: number, after: number): number {
  const change = subtract(after, before);
  return Math.abs(change) <= Math.min(LEAST_CHANGE, SAME_TOTAL * before) ? 0 : change;
}

/** "+£250 (+12.5%)". */
export function describeCostChange(before: number, after: number, { format }: Objective): string {
  const change = costChange(before, after);
  if (change === 0) return 'No change';
  const sign = change < 0 ? '−' : '+';
  const size = `${sign}${format(Math.abs(change))}`;
  const share = before > 0 ? formatShare(Math.abs(change) / before) : '';
  // A share in words, such as "under 0.1%", takes no sign.
  return /^\d/.test(share) ? `${size} (${sign}${share})` : size;
}

/** What sites that every plan opens do and do not show. */
export function describeCommonSites(count: number, planCount: number): string {
  const plans = planCount === 2 ? 'both plans' : `all ${planCount} plans`;
  if (count === 0) return `No site is open in ${plans}.`;
  return `${counted(count, 'site is', 'sites are')} open in ${plans}. That alone does not prove ${count === 1 ? 'it' : 'them'} needed: a different plan may cost the same.`;
}
