import { formatNumber } from '../../shared/format';
import { amountFields, type LinkAmount, type NodeAmount } from '../../shared/model/fields';
import type { Network } from '../../shared/model/network';

/** "64 km", "£500/year". Null is unlimited, and a value that is not given has no line. */
export function amountFact(
  field: NodeAmount | LinkAmount,
  value: number | null | undefined,
  { units }: Network,
): string | undefined {
  if (value === undefined) return undefined;
  if (value === null) return 'Unlimited';
  const unit = amountFields[field].unit(units) ?? '';
  const [, sign, rest] = /^(\p{Sc})(.*)$/u.exec(unit) ?? [];
  return sign ? `${sign}${formatNumber(value)}${rest}` : `${formatNumber(value)} ${unit}`.trim();
}
