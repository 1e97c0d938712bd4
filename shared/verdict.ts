import { counted, formatNumber, formatPercent } from './format';
import type { Units } from './model/units';
import { formatAmount } from './quantities';
import { fits, isInfeasible, type Infeasible, type Outcome, type Result } from './result';

/** A total is summed in floating point, so under terms a bound this near to it proves it optimal. */
const TOTAL_COST_TOLERANCE = 1e-6;
const LEAST_SHOWN_GAP = 0.001;

/** What a bound proves about the cost of a placement. The gap is null if it does not fit, or there is no bound. */
export interface Standing {
  optimal: boolean;
  gap: number | null;
}

export const UNPROVEN: Standing = { optimal: false, gap: null };

/**
 * The one rule for "optimal" and the gap, for a placement that fits. `underTerms` is only for a solver's own bound: one
 * that comes through `provenBy` has had the tolerance already.
 */
export function proveStanding(cost: number, lowerBound: number, underTerms: boolean = false): Standing {
  const optimal = cost - lowerBound <= (underTerms ? TOTAL_COST_TOLERANCE * cost : 0);
  if (optimal) return { optimal, gap: 0 };
  return { optimal, gap: lowerBound > 0 ? cost / lowerBound - 1 : null };
}

type Proof = Pick<Result, 'cost' | 'lowerBound' | 'optimal'>;

/**
 * The bound that a result lends to other placements on the same inputs. One that the verifier called optimal lends its
 * cost, so that whatever is graded against it agrees with that verdict.
 */
export const provenBy = ({ cost, lowerBound, optimal }: Proof): number => (optimal ? (cost ?? lowerBound) : lowerBound);

export const boundOf = (outcome: Outcome): number => (isInfeasible(outcome) ? 0 : provenBy(outcome));

/** A run's placement that fits: its own, or else its repair. */
export function fittingSites(outcome: Outcome): string[] | undefined {
  if (isInfeasible(outcome)) return undefined;
  return fits(outcome) ? outcome.sources : outcome.repaired?.sources;
}

/** A result's standing once other runs on the same inputs have proven `bound`. It keeps its own unless that is more. */
export function standingWith(result: Proof & Pick<Result, 'gap' | 'stretch' | 'fits'>, bound: number): Standing {
  if (!fits(result)) return UNPROVEN;
  if (result.optimal || bound <= result.lowerBound) return { optimal: result.optimal, gap: result.gap ?? null };
  return proveStanding(result.cost, bound);
}

/** Rounded up, so that a gap which is not closed never reads as 0%. */
export const shownGap = (gap: number): number => (gap > 0 ? Math.max(gap, LEAST_SHOWN_GAP) : 0);

export function describeStanding({ optimal, gap }: Partial<Standing>): string {
  if (optimal) return 'Optimal';
  return typeof gap === 'number' ? `At most ${formatPercent(shownGap(gap))} above optimal` : 'No bound proven';
}

/** A result's cost, which under terms is null where no flow meets the demand. */
export const formatCost = (cost: number | null, format: (cost: number) => string = formatNumber): string =>
  cost === null ? 'Not priced' : format(cost);

export const describePeakLoad = (stretch: number | null): string =>
  stretch === null ? 'No capacity is enough' : formatPercent(stretch);

/** For the best so far, which has no standing of its own until the verifier has seen it. */
export function describeGap(cost: number, lowerBound: number, underTerms: boolean = false): string {
  return describeStanding(proveStanding(cost, lowerBound, underTerms));
}

type Graded = Pick<Result, 'optimal' | 'gap' | 'stretch' | 'overloadedLinks' | 'fits' | 'violations'>;

/** The one line that the window, the command line and the reports all show for a result. */
export function describeVerdict(result: Graded): string {
  if (fits(result)) return describeStanding(result);
  const [violation] = result.violations ?? [];
  if (violation) return `Does not fit: ${violation[0].toLowerCase()}${violation.slice(1, -1)}`;
  if (result.stretch === null) return 'Does not fit: more link capacity would not help';
  const links = result.overloadedLinks ? ` on ${counted(result.overloadedLinks.length, 'link')}` : '';
  return `Does not fit: needs ${formatPercent(result.stretch - 1)} more capacity${links}`;
}

/** Why nothing fits, in a few words for a table's cell. */
export function describeNoFit(
  outcome: Pick<Infeasible, 'unmetDemand' | 'leastSites' | 'mostSites'>,
  units?: Units,
): string {
  if (outcome.leastSites !== undefined) return `Nothing fits: needs at least ${counted(outcome.leastSites, 'site')}`;
  if (outcome.mostSites !== undefined) return `Nothing fits: only ${counted(outcome.mostSites, 'site')} may open`;
  return `Nothing fits: ${formatAmount(outcome.unmetDemand, units, { round: 'up' })} unmet`;
}
