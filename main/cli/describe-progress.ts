import type { Objective } from '../../shared/objective';
import type { Progress } from '../../shared/result';

/** The best so far is told only where it is known what it measures. */
export function describeProgress({ message, fraction, point }: Progress, objective?: Objective): string {
  if (!point || !objective) return fraction === undefined ? message : `${message}: ${Math.floor(fraction * 100)}%`;
  const { kind, label, format } = objective;
  const measure = kind === 'sites' ? '' : `${label.toLowerCase()} `;
  return `${message}: ${measure}${format(point.cost)}, bound ${format(point.lowerBound, { round: 'down' })}`;
}
