import { formatNumber } from '../../shared/format';
import { subtract } from '../../shared/model/decimal';

export const UNPROVEN_CHANGE = 'Not both are proven optimal, so some of the difference may come from the algorithms.';

const signed = (value: number): string => `${value < 0 ? '−' : '+'}${formatNumber(Math.abs(value))}`;

/** "+250 (+12.5%)". */
export function describeCostChange(before: number, after: number): string {
  const change = subtract(after, before);
  if (change === 0) return 'Same cost';
  const percent = before > 0 ? Math.round((change / before) * 1000) / 10 : 0;
  return percent === 0 ? signed(change) : `${signed(change)} (${signed(percent)}%)`;
}
