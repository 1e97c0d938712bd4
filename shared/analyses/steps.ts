/** Steps of a series: networks that differ a little, solved one after another. */
import { proveStanding } from '../verdict';
import type { PricedPlacement, Step } from './types';

export type SolvedStep = Extract<Step, { status: 'solved' }>;

/** `placement` fits, and no placement that does costs less than `bound`. */
export function solvedStep({ sources, cost, costs, service, unmetDemand }: PricedPlacement, bound: number): SolvedStep {
  const lowerBound = Math.min(bound, cost);
  const standing = proveStanding(cost, lowerBound);
  const underTerms = costs && { costs, service, ...(unmetDemand !== undefined && { unmetDemand }) };
  return { status: 'solved', sources, cost, ...underTerms, lowerBound, ...standing };
}

export const isFinished = (step: Step): boolean =>
  step.status === 'solved' ? !step.rushed : step.status === 'infeasible';

export const MOST_STEPS = 50;

/** Numbers of sites, both included. */
export interface SiteRange {
  from: number;
  to: number;
}

/** Numbers tried on either side of the plan's own, unless a range is given. */
const COUNTS_EACH_SIDE = 4;
/** With this many sites, one more or less hardly shows, and the steps are two apart; and so on. */
const SITES_PER_STRIDE = 20;

/** The numbers of sites to try, rising. Beyond the first they are left out where there are too few `candidates`. */
export function siteCountsToTry(own: number, candidates: number, range?: SiteRange): number[] {
  const stride = range
    ? Math.ceil((Math.min(range.to, candidates) - range.from + 1) / MOST_STEPS)
    : Math.floor(own / SITES_PER_STRIDE) + 1;
  const { from, to } = range ?? { from: own - COUNTS_EACH_SIDE * stride, to: own + COUNTS_EACH_SIDE * stride };
  const counts = [from];
  for (let count = from + stride; stride > 0 && count <= Math.min(to, candidates); count += stride) counts.push(count);
  return counts.filter((count) => range || count >= Math.min(1, own));
}
