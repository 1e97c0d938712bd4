import type { FlowEngine } from '../../flow/flow-engine';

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

/** The connected part of the engine's latest deficient set that holds `start`. Its nodes are marked in `placed`. */
export function partAround(engine: FlowEngine, start: number, placed: Uint8Array): number[] {
  const { first, to } = engine.graph;
  const part = [start];
  placed[start] = 1;
  for (const v of part) {
    for (let arc = first[v]; arc < first[v + 1]; arc++) {
      if (placed[to[arc]] || !engine.isDeficient(to[arc])) continue;
      placed[to[arc]] = 1;
      part.push(to[arc]);
    }
  }
  return part;
}

/** No flow can move between these parts of the deficient set, so each gives a cut of its own. */
export function deficientParts(engine: FlowEngine): number[][] {
  const placed = new Uint8Array(engine.problem.nodeCount);
  const parts: number[][] = [];
  for (const start of engine.deficientSet()) if (!placed[start]) parts.push(partAround(engine, start, placed));
  return parts;
}
