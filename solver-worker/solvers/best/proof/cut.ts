/** In every placement that fits, the weights of the open sites add up to at least `need`. All are whole numbers. */
export interface Cut {
  sites: number[];
  weights: number[];
  need: number;
}

/** What a divisor leaves of the need: a whole divisor, where it leaves nothing. */
const remainderOf = (need: number, divisor: number): number => need % divisor || divisor;

/**
 * Mixed-integer rounding. Sites open whole, so a need of two and a bit divisors takes three sites of that weight.
 * With the need itself as divisor nothing changes.
 */
export function roundedWeight(weight: number, need: number, divisor: number): number {
  const remainder = remainderOf(need, divisor);
  const rest = weight % divisor;
  return remainder * ((weight - rest) / divisor) + Math.min(remainder, rest);
}

export const roundedNeed = (need: number, divisor: number): number => roundedWeight(need, need, divisor);

export const roundCut = ({ sites, weights, need }: Cut, divisor: number): Cut => ({
  sites,
  weights: weights.map((weight) => roundedWeight(weight, need, divisor)),
  need: roundedNeed(need, divisor),
});

/** The share of its need that fractionally open sites give a cut. */
export function coverage({ sites, weights, need }: Cut, share: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < sites.length; index++) sum += share[sites[index]] * weights[index];
  return sum / need;
}
