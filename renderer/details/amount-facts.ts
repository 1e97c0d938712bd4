import { formatNumber } from '../../shared/format';
import type { LinkAmount, NodeAmount } from '../../shared/model/fields';
import type { Network } from '../../shared/model/network';
import type { Units } from '../../shared/model/units';
import { formatAmount, formatDistance, formatMoney } from '../../shared/quantities';

type Amount = NodeAmount | LinkAmount;

const asFlow = (value: number, units?: Units): string => formatAmount(value, units, { period: true });

const formats: Record<Amount, (value: number, units?: Units) => string> = {
  demand: asFlow,
  supply: asFlow,
  capacity: asFlow,
  cost: (value, units) => formatMoney(value, units, { period: true }),
  handling: (value, units) => `${formatMoney(value, units)} a unit`,
  length: formatDistance,
  unitCost: formatNumber,
};

/** "64 km", "£500 a year". Null is unlimited, and a value that is not given has no line. */
export function amountFact(field: Amount, value: number | null | undefined, { units }: Network): string | undefined {
  if (value === undefined) return undefined;
  return value === null ? 'Unlimited' : formats[field](value, units);
}
