/** Comparing scenarios that need not share a network. */
import { counted, formatNumber } from '../format';
import { subtract } from '../model/decimal';
import { costOf, isCandidate, isOneWay, type Network, type NetworkLink } from '../model/network';
import { diffNetworks, type NetworkDiff } from '../scenario/diff';

export const UNPROVEN_CHANGE = 'Not both are proven optimal, so some of the difference may come from the algorithms.';

/** Every network has a "Base", so a name that another network also uses needs its network's name too. */
export function labelAmong<Named extends { name: string; networkName: string }>(
  scenario: Named,
  all: readonly Named[],
): string {
  const ambiguous = all.some(({ name, networkName }) => name === scenario.name && networkName !== scenario.networkName);
  return ambiguous ? `${scenario.name} (${scenario.networkName})` : scenario.name;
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

/** Why the difference between two networks' costs would mean nothing; null if it means what it seems to. */
export function whyCostsDoNotCompare(one: Network, other: Network): string | null {
  for (const unit of ['money', 'period'] as const) {
    const [first, second] = [one.units?.[unit], other.units?.[unit]];
    if (first && second && first !== second) return `The costs are in different units: ${first} and ${second}.`;
  }
  const differIn = (test: (network: Network) => boolean): boolean => test(one) !== test(other);
  if (differIn(({ terms }) => terms?.transportRate !== undefined)) return 'Only one of the two costs counts transport.';
  const allCost = (cost: number) => (network: Network) =>
    network.nodes.every((node) => !isCandidate(node) || costOf(node) === cost);
  const countsOnly = (network: Network): boolean =>
    network.terms?.reach !== undefined &&
    network.terms.transportRate === undefined &&
    [0, 1].some((cost) => allCost(cost)(network));
  const differInKind = differIn(allCost(0)) || differIn(allCost(1));
  return differInKind && (countsOnly(one) || countsOnly(other)) ? 'The two goals count different things.' : null;
}

const signed = (value: number): string => `${value < 0 ? '−' : '+'}${formatNumber(Math.abs(value))}`;

/** "+250 (+12.5%)". */
export function describeCostChange(before: number, after: number): string {
  const change = subtract(after, before);
  // Totals under terms are summed in floating point.
  if (Math.abs(change) <= 1e-15 * before) return 'Same cost';
  const percent = before > 0 ? Math.round((change / before) * 1000) / 10 : 0;
  return percent === 0 ? signed(change) : `${signed(change)} (${signed(percent)}%)`;
}

/** What sites that every plan opens do and do not show. */
export function describeCommonSites(count: number, plans: string): string {
  if (count === 0) return `No site is open in ${plans}.`;
  return `${counted(count, 'site is', 'sites are')} open in ${plans}. That may be a tie: another plan as cheap could do without ${count === 1 ? 'it' : 'any of them'}.`;
}
