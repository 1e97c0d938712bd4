import { counted, formatPercent } from './format';
import { fits, type Result } from './result';

export const describePeakLoad = (stretch: number | null): string =>
  stretch === null ? 'No capacity is enough' : formatPercent(stretch);

/** How far a placement that fits can be from the cheapest. */
export function describeGap(cost: number, lowerBound: number): string {
  if (cost <= lowerBound) return 'Optimal';
  return lowerBound > 0 ? `At most ${formatPercent(cost / lowerBound - 1)} above optimal` : 'No bound proven';
}

/** The one line that the window, the command line and the reports all show for a result. */
export function describeVerdict(result: Pick<Result, 'cost' | 'stretch' | 'lowerBound' | 'overloadedLinks'>): string {
  if (fits(result)) return describeGap(result.cost, result.lowerBound);
  if (result.stretch === null) return 'Does not fit: more link capacity would not help';
  const links = result.overloadedLinks ? ` on ${counted(result.overloadedLinks.length, 'link')}` : '';
  return `Does not fit: needs ${formatPercent(result.stretch - 1)} more capacity${links}`;
}
