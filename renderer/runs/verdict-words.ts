/** The notice at the top of a result. */
import { counted, formatAsTyped } from '../../shared/format';
import type { Network } from '../../shared/model/network';
import { withoutTermKeys, type Terms } from '../../shared/model/terms';
import type { Objective } from '../../shared/objective';
import { doubtsAboutPlan } from '../../shared/plan-doubts';
import { formatAmount } from '../../shared/quantities';
import type { Infeasible, Placement, PlacementCheck } from '../../shared/result';
import { describeStanding, proveStanding } from '../../shared/verdict';

const NOTHING_BETTER: Record<Objective['kind'], string> = {
  money: 'no cheaper placement can do it',
  sites: 'fewer sites cannot do it',
  uncovered: 'no placement covers more',
  score: 'no placement scores better',
};

function describeBound(bound: number, { kind, format }: Objective): string {
  const least = format(bound, { round: 'down' });
  if (kind === 'sites') return `It takes at least ${least}.`;
  if (kind === 'uncovered') return `Any placement leaves at least ${least} uncovered.`;
  return `Nothing that fits ${kind === 'money' ? 'costs' : 'scores'} less than ${least}.`;
}

/** For a placement that fits. Where the network looks misread, the doubt comes first and the notice is no longer green. */
export function describeFit(
  { sources, cost }: Placement,
  bound: number,
  network: Network,
  objective: Objective,
): { tone: 'good' | 'warn'; title: string; text: string } {
  const standing = proveStanding(cost, bound);
  const title = standing.gap === null ? 'Fits' : describeStanding(standing);
  const doubts = doubtsAboutPlan(network, sources);
  if (doubts.length > 0) return { tone: 'warn', title: `${title}, but check the data`, text: doubts.join(' ') };

  const mayLeaveUnserved = network.terms?.unmetPenalty !== undefined;
  if (standing.optimal) {
    const alone = objective.kind === 'uncovered' ? 'No placement covers more.' : 'No placement does better.';
    const text = mayLeaveUnserved ? alone : `Every demand is met, and ${NOTHING_BETTER[objective.kind]}.`;
    return { tone: 'good', title, text };
  }
  const proof = bound > 0 ? describeBound(bound, objective) : 'This run does not prove how near to optimal it is.';
  return { tone: 'good', title, text: mayLeaveUnserved ? proof : `Every demand is met. ${proof}` };
}

/** "4 pallets of the demand". */
export const someOfTheDemand = (amount: number, { units }: Network): string =>
  `${formatAmount(amount, units, { round: 'up' })} of the demand`;

/** Why sites that were picked by hand do not fit. */
export function describeMisfit({ violations = [], regions, unmetDemand }: PlacementCheck, network: Network): string {
  const shortfall = `${someOfTheDemand(unmetDemand, network)} goes unmet.`;
  return withoutTermKeys([...violations, ...(regions.length > 0 ? [shortfall] : [])].join(' '));
}

export interface NoFit {
  title: string;
  text: string;
  /** The terms to try next, where a term is at fault. */
  remedy?: { label: string; terms: Terms };
}

/** Names the term at fault, if one is, and what would do. */
export function describeNoFit(outcome: Infeasible, network: Network): NoFit {
  const { reason, leastSites, mostSites, leastReach } = outcome;
  const { terms = {}, units } = network;
  const text = withoutTermKeys(reason ?? '');
  const both = (count: number): Terms =>
    terms.minSites === terms.maxSites ? { minSites: count, maxSites: count } : {};

  if (leastSites !== undefined) {
    const remedy = {
      label: `Try ${counted(leastSites, 'site')}`,
      terms: { ...both(leastSites), maxSites: leastSites },
    };
    return { title: 'Too few sites are allowed', text, remedy };
  }
  if (mostSites !== undefined) {
    const remedy = { label: `Try ${counted(mostSites, 'site')}`, terms: { ...both(mostSites), minSites: mostSites } };
    return { title: 'Too many sites are asked for', text, remedy: mostSites > 0 ? remedy : undefined };
  }
  if (leastReach !== undefined) {
    const label = `Try a limit of ${formatAsTyped(leastReach)} ${units?.distance ?? ''}`.trim();
    return { title: 'The distance limit is too short', text, remedy: { label, terms: { reach: leastReach } } };
  }
  const shortfall = `Even with every possible site open, ${someOfTheDemand(outcome.unmetDemand, network)} goes unmet.`;
  return { title: 'No placement can fit', text: `${shortfall} ${text}`.trim() };
}
