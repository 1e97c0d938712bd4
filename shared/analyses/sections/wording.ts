import { counted, formatNumber } from '../../format';
import { namesIn, type ItemNames } from '../../item-names';
import { inFull, onScreen, type Lister } from '../../lists';
import { demandOf, type Network } from '../../model/network';
import { objectiveOf, type Objective } from '../../objective';
import { formatAmount, formatDistance, formatShare } from '../../quantities';
import type { Change, Rule } from '../../scenario/rule';
import type { Section } from '../section';
import type { AnalysedPlacement, FailureLoss, OutOfReach, Region } from '../types';

export type SectionBody = Omit<Section, 'question' | 'title'>;

export interface Setting {
  /** What a total measures. Money, unless a goal says otherwise. */
  objective?: Objective;
  list?: Lister;
}

/** How the answers about one placement name things and write figures. */
export interface Wording {
  network: Network;
  placement: AnalysedPlacement;
  objective: Objective;
  names: ItemNames;
  list: Lister;
  /** A list of sites. `most` is for the screen. */
  sites(ids: readonly string[], most?: number): string;
  /** Those of `nodes` that have demand. `count` is the number of nodes, where only the first are given. */
  places(nodes: readonly string[], count?: number): string;
  /** What sites cost. */
  money(value: number): string;
  /** A plan's total, or a change in it. */
  total(value: number): string;
  amount(value: number): string;
  /** An amount that could not otherwise be told from money: "18 of demand", "18 pallets a year". */
  demand(value: number): string;
  distance(value: number): string;
}

/** Beyond this, "all 44 places" says more than their names. */
const MOST_NAMED_OF_ALL = 10;

export function wordingOf(placement: AnalysedPlacement, network: Network, setting: Setting): Wording {
  const { objective = objectiveOf(network, []), list = onScreen } = setting;
  const { units } = network;
  const names = namesIn(network);
  let customers: Set<string> | undefined;
  return {
    network,
    placement,
    objective,
    names,
    list,
    sites: (ids, most) => list(ids, names.node, { noun: 'site', most }),
    places(nodes, count = nodes.length) {
      const all = (customers ??= new Set(network.nodes.filter(demandOf).map(({ id }) => id)));
      const wanting = count === nodes.length ? nodes.filter((id) => all.has(id)) : [];
      if (list !== inFull && wanting.length === all.size && all.size > MOST_NAMED_OF_ALL) {
        return `all ${counted(all.size, 'place')}`;
      }
      return list(wanting.length > 0 ? wanting : nodes, names.node, { noun: 'place', count: wanting.length || count });
    },
    money: (value) => (objective.kind === 'money' ? objective.format(value) : formatNumber(value)),
    total: (value) => objective.format(value, { short: units?.money !== undefined, period: true }),
    amount: (value) => formatAmount(value, units),
    demand: (value) =>
      units?.amount ? formatAmount(value, units, { period: true }) : `${formatNumber(value)} of demand`,
    distance: (value) => formatDistance(value, units),
  };
}

/** "adds £12,000 a year", "saves £300", "changes nothing". */
export function describeChange(extraCost: number, { total, objective }: Wording): string {
  const size = total(Math.abs(extraCost));
  if (extraCost === 0) return objective.kind === 'money' ? 'costs the same' : 'does as well';
  if (objective.kind === 'uncovered') return `covers ${size} ${extraCost > 0 ? 'less' : 'more'}`;
  return `${extraCost > 0 ? 'adds' : 'saves'} ${size}`;
}

export const failureName = ({ kind, id }: FailureLoss, names: ItemNames): string =>
  kind === 'site' ? `the site at ${names.node(id)}` : `the link ${names.link(id)}`;

export const siteName = ({ site, required }: { site: string; required: boolean }, names: ItemNames): string =>
  `${names.node(site)}${required ? ' (always open)' : ''}`;

/** Rounded down to a tenth of a percent, so that room to grow never reads better than it is. */
export const percentDown = (fraction: number): string => `${formatNumber(Math.floor(fraction * 1000 + 1e-9) / 10)}%`;

export const servedShare = (served: number, total: number): string => formatShare(total > 0 ? served / total : 1);

export const lostShare = (lost: number, { totalDemand }: AnalysedPlacement): string =>
  formatShare(totalDemand > 0 ? Math.max(0, lost) / totalDemand : 0);

function describeRegion(region: Region, { places, amount }: Wording): string {
  const { nodes, nodeCount, linkCount, supplyInside } = region;
  const sources = sentences(
    supplyInside > 0 && `the sites there can supply only ${amount(supplyInside)}`,
    linkCount > 0 && `only ${amount(region.capacityIn)} can enter over ${counted(linkCount, 'link')}`,
  );
  const demand = `Demand at ${places(nodes, nodeCount)} is ${amount(region.demand)}`;
  return `${demand}, but ${sources.join(', and ') || 'no link leads in'}.`;
}

/** Where demand is lost, and to what. */
export interface Loss extends OutOfReach {
  region?: Region | null;
}

export function explainLoss({ region, outOfReach = [], outOfReachCount }: Loss, wording: Wording): string[] {
  const limit = wording.distance(wording.network.terms?.reach ?? 0);
  return sentences(
    outOfReach.length > 0 &&
      `No other open site lies within ${limit} of ${wording.places(outOfReach, outOfReachCount)}.`,
    region && describeRegion(region, wording),
  );
}

export const nodesHit = ({ region, outOfReach = [] }: Loss): string[] => [
  ...new Set(outOfReach.concat(region?.nodes ?? [])),
];

/** Those who may go short. In a region, the planner chooses which of them do. */
export function placesHit(loss: Loss, { places }: Wording): string {
  const nodes = nodesHit(loss);
  // Two lists that are cut short may overlap, so the longer one's count is all that is known.
  const count = Math.max(nodes.length, loss.region?.nodeCount ?? 0, loss.outOfReachCount ?? 0);
  return count > 0 ? places(nodes, count) : '';
}

export const ruleFor = (ids: string[], change: Change): Rule => ({
  select: { kind: 'ids', ids },
  change,
  enabled: true,
});

/** Goes after a superlative, which holds only for the sites that there was time for. */
export const ofThoseTried = (tried: number, { placement }: Wording): string =>
  tried < placement.sources.length ? ' of those tried' : '';

/** The sentences whose condition held. */
export const sentences = (...parts: (string | false | null | undefined)[]): string[] =>
  parts.filter((part): part is string => Boolean(part));

export const alreadyShort = ({ placement: { unmetDemand, fits }, amount }: Wording): string | false =>
  unmetDemand > 0 &&
  `${fits ? '' : 'This placement does not fit. '}Losses are counted on top of the ${amount(unmetDemand)} unmet already.`;
