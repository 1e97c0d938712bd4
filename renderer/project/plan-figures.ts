/** What the result says about a routing: costs by part, throughput, distances, loads and split customers. */
import { costPartLabels } from '../../shared/cost-parts';
import { formatPercent } from '../../shared/format';
import type { Deliveries, Routing } from '../../shared/map-view';
import { hasLengths, hasLimitedLinks, pricedBy, showsDistances } from '../../shared/model/link-figures';
import { demandOf, labelOf, type Network } from '../../shared/model/network';
import { hasTerms } from '../../shared/model/terms';
import { formatAmount, formatDistance, formatShare } from '../../shared/quantities';
import type { CostParts } from '../../shared/result';
import { namesIn } from '../../shared/item-names';
import { inReadingOrder } from '../ui/reading-order';

export interface Fact {
  label: string;
  value: string;
  /** Where it is found: a delivery or a link. */
  where?: string;
  help?: string;
}

/** The parts that are not 0. `series` keeps each its colour from plan to plan. */
export function costShares(costs: CostParts): { label: string; cost: number; share: number; series: number }[] {
  const total = costs.sites + costs.transport + costs.handling + costs.unmet;
  return Object.entries(costPartLabels).flatMap(([part, label], position) => {
    const cost = costs[part as keyof CostParts];
    return cost > 0 ? { label, cost, share: cost / total, series: position + 1 } : [];
  });
}

/** The customers that several sites serve. Rows come by customer. */
export const splitCustomers = ({ customer }: Deliveries): Set<number> =>
  new Set(customer.filter((v, row) => v === customer[row - 1]));

function largestAt(values: Float64Array): number {
  return values.reduce((most, value, position) => (value > values[most] ? position : most), 0);
}

export function describeDistance(distance: number, network: Network): string {
  if (hasLengths(network)) return formatDistance(distance, network.units);
  return formatDistance(distance, pricedBy(network) === 'hops' ? { distance: distance === 1 ? 'link' : 'links' } : {});
}

export function serviceFacts({ service, deliveries, unmet }: Routing, network: Network): Fact[] {
  const { nodes, units, terms } = network;
  const facts: Fact[] = [];
  if (terms?.unmetPenalty !== undefined) {
    const demand = nodes.reduce((total, node) => total + demandOf(node), 0);
    const served = demand - unmet.reduce((total, amount) => total + amount, 0);
    const where = `${formatAmount(served)} of ${formatAmount(demand, units, { period: true })}`;
    if (demand > 0) facts.push({ label: 'Demand served', value: formatShare(served / demand), where });
  }
  if (!showsDistances(network) || deliveries.site.length === 0) return facts;

  // A row gives the mean of its routes, so the furthest row need not hold the longest route.
  const row = largestAt(deliveries.distance);
  const isLongest = service.longest > 0 && deliveries.distance[row] >= service.longest * (1 - 1e-9);
  const ends = `${labelOf(nodes[deliveries.site[row]])} to ${labelOf(nodes[deliveries.customer[row]])}`;
  facts.push(
    { label: 'Mean distance', value: describeDistance(service.mean, network), help: 'Weighted by amount.' },
    {
      label: 'Longest distance',
      value: describeDistance(service.longest, network),
      where: isLongest ? ends : undefined,
    },
  );
  if (service.beyondReach) {
    facts.push({
      label: 'From beyond the limit',
      value: formatAmount(service.beyondReach, units),
      help: 'A site is within the limit, but supply, price or capacity brings this from further away.',
    });
  }
  return facts;
}

/** Under terms the cheapest flow may fill a link further than any routing must, so the two are named apart. */
export function loadFacts({ linkLoad, stretch }: Routing, network: Network): Fact[] {
  if (!hasTerms(network.terms) || !hasLimitedLinks(network) || stretch === null) return [];
  const fullest = largestAt(linkLoad);
  return [
    {
      label: 'Fullest link, as routed',
      value: formatPercent(linkLoad[fullest]),
      where: linkLoad[fullest] > 0 ? inReadingOrder(namesIn(network).link(network.links[fullest].id)) : undefined,
      help: 'In the flow on the map, which is the cheapest one.',
    },
    {
      label: 'Least load possible',
      value: formatPercent(stretch),
      help: 'How full the fullest link must be, however the flow is routed. Up to 100% fits.',
    },
  ];
}
