import { dearestTotal } from '../../model/pricing';
import type { Instance } from './instance';
import { greatestCommonDivisor } from '../common-divisor';

const MOST_DECIMALS = 6;
/** With more steps than this in a total, rounding error could be mistaken for one. */
const MOST_STEPS = 1e9;

const commonDivisor = (values: Float64Array, start: number): number =>
  values.reduce((divisor, value) => (value < Infinity ? greatestCommonDivisor(value, divisor) : divisor), start);

/**
 * A step of which every placement's total is a multiple, so that a bound may be rounded up to one; 0 if there is none.
 * Some cheapest flow is made of multiples of the amounts' common divisor, so it is enough that such a parcel's prices
 * and the site costs are multiples of the step.
 */
export function totalCostStep({ problem, pricing }: Instance): number {
  const parcel = [problem.demand, problem.supply, problem.capacity].reduce((all, some) => commonDivisor(some, all), 0);
  const prices = [pricing.linkPrice, pricing.handling, Float64Array.of(pricing.penalty)];
  const money = [
    pricing.siteCost,
    ...prices.map((some) => some.map((price) => (price < Infinity ? price * parcel : 0))),
  ];
  for (let decimals = 0; decimals <= MOST_DECIMALS; decimals++) {
    const scale = 10 ** decimals;
    const isWhole = (value: number): boolean =>
      Math.abs(value * scale - Math.round(value * scale)) <= 1e-15 * value * scale;
    if (!money.every((some) => some.every(isWhole))) continue;
    const wholes = money.map((some) => some.map((value) => Math.round(value * scale)));
    const step = wholes.reduce((all, some) => commonDivisor(some, all), 0) / scale;
    return dearestTotal(pricing, problem.totalDemand) <= MOST_STEPS * step ? step : 0;
  }
  return 0;
}
