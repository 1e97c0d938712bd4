import { formatPercent } from '../../shared/format';
import type { Result } from '../../shared/result';

/** For a placement that does not fit: "Needs 8% more capacity on these 3 links". */
export function describeOverload({
  stretch,
  overloadedLinks = [],
}: Pick<Result, 'stretch' | 'overloadedLinks'>): string {
  if (stretch === null) return 'Some demand is beyond these sites, however wide the links';
  const need = `Needs ${formatPercent(stretch - 1)} more capacity`;
  const { length } = overloadedLinks;
  return length === 0 ? need : `${need} on ${length === 1 ? 'this link' : `these ${length} links`}`;
}
