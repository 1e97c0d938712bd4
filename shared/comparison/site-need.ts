import { fits, isInfeasible, type Outcome } from '../result';
import { proveStanding } from '../verdict';

/** What is proven about one site of a scenario's plan. */
export type SiteNeed =
  /** A rule or the data keeps it open. */
  | { kind: 'required' }
  /** Nothing fits without it. */
  | { kind: 'indispensable' }
  /** Every plan without it costs at least `extra` more than the one found, so every cheapest plan opens it. */
  | { kind: 'needed'; extra: number }
  /** A plan without it costs no more. */
  | { kind: 'tie' }
  | { kind: 'unsettled' };

/** From the cost of a plan that fits, and the outcome of solving the same scenario with one of its sites forbidden. */
export function judgeNeed(cost: number, without: Outcome): SiteNeed {
  if (isInfeasible(without)) return { kind: 'indispensable' };
  const isAbove = (higher: number): boolean => !proveStanding(higher, cost, without.fits !== undefined).optimal;
  if (fits(without) && !isAbove(without.cost)) return { kind: 'tie' };
  return isAbove(without.lowerBound) ? { kind: 'needed', extra: without.lowerBound - cost } : { kind: 'unsettled' };
}
