import { counted, formatNumber, formatPercent } from './format';
import { fits, type Infeasible, type Result } from './result';

/** A total is summed in floating point, so under terms a bound this near to it proves it optimal. */
const TOTAL_COST_TOLERANCE = 1e-6;

/** What a bound proves about the cost of a placement that fits. */
export function proveStanding(
  cost: number,
  lowerBound: number,
  underTerms: boolean,
): { optimal: boolean; gap: number | null } {
  const optimal = cost - lowerBound <= (underTerms ? TOTAL_COST_TOLERANCE * cost : 0);
  if (optimal) return { optimal, gap: 0 };
  return { optimal, gap: lowerBound > 0 ? cost / lowerBound - 1 : null };
}

/** A result's cost, which under terms is null where no flow meets the demand. */
export const formatCost = (cost: number | null): string => (cost === null ? 'Not priced' : formatNumber(cost));

export const describePeakLoad = (stretch: number | null): string =>
  stretch === null ? 'No capacity is enough' : formatPercent(stretch);

/** How far a placement that fits can be from the cheapest. */
export function describeGap(cost: number, lowerBound: number, underTerms: boolean = false): string {
  const { optimal, gap } = proveStanding(cost, lowerBound, underTerms);
  if (optimal) return 'Optimal';
  return gap === null ? 'No bound proven' : `At most ${formatPercent(gap)} above optimal`;
}

type Graded = Pick<Result, 'cost' | 'stretch' | 'lowerBound' | 'overloadedLinks' | 'fits' | 'violations'>;

/** The one line that the window, the command line and the reports all show for a result. */
export function describeVerdict(result: Graded): string {
  if (fits(result)) return describeGap(result.cost, result.lowerBound, result.fits !== undefined);
  const [violation] = result.violations ?? [];
  if (violation) return `Does not fit: ${violation[0].toLowerCase()}${violation.slice(1, -1)}`;
  if (result.stretch === null) return 'Does not fit: more link capacity would not help';
  const links = result.overloadedLinks ? ` on ${counted(result.overloadedLinks.length, 'link')}` : '';
  return `Does not fit: needs ${formatPercent(result.stretch - 1)} more capacity${links}`;
}

/** Why nothing fits, in a few words for a table's cell. */
export function describeNoFit(outcome: Pick<Infeasible, 'unmetDemand' | 'leastSites' | 'mostSites'>): string {
  if (outcome.leastSites !== undefined) return `Nothing fits: needs at least ${counted(outcome.leastSites, 'site')}`;
  if (outcome.mostSites !== undefined) return `Nothing fits: only ${counted(outcome.mostSites, 'site')} may open`;
  return `Nothing fits: ${formatNumber(outcome.unmetDemand)} unmet`;
}
