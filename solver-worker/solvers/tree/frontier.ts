import type { Meter } from '../budget';
import type { SiteSet, SiteSets } from '../site-sets';

/**
 * The Pareto frontier of the choices of sites in a part of a tree, as flat triples: cost, flow needed from outside
 * (negative for a surplus), and the sites. Invariant: from one triple to the next, cost rises and need falls, strictly.
 */
export type Frontier = number[];

export const COST = 0;
export const NEED = 1;
export const SITES = 2;
export const STRIDE = 3;

/** Which sums are of use. Needs below `minNeed` are all as good as `minNeed`. */
export interface UsefulRange {
  maxCost: number;
  minNeed: number;
  maxNeed: number;
}

export const leastNeed = (frontier: Frontier): number => frontier[frontier.length - STRIDE + NEED];

/** Two buffers, each with two doubles and two indices. */
const BYTES_PER_SUM = 2 * (2 * Float64Array.BYTES_PER_ELEMENT + 2 * Int32Array.BYTES_PER_ELEMENT);
const FIRST_CAPACITY = 64;

/** Sums under construction, with the positions of the two triples that each came from. */
class Sums {
  length = 0;
  readonly cost: Float64Array;
  readonly need: Float64Array;
  readonly inLong: Int32Array;
  readonly inShort: Int32Array;

  constructor(readonly capacity: number) {
    this.cost = new Float64Array(capacity);
    this.need = new Float64Array(capacity);
    this.inLong = new Int32Array(capacity);
    this.inShort = new Int32Array(capacity);
  }
}

/** Minkowski sums of frontiers, by merging shifted copies as in the Nemhauser-Ullmann method for knapsack. */
export class FrontierAdder {
  private sums = new Sums(FIRST_CAPACITY);
  private spare = new Sums(FIRST_CAPACITY);

  constructor(
    private readonly sets: SiteSets,
    private readonly meter: Meter,
  ) {}

  /** The frontier of all pairs of one choice from each. Cost: the shorter length times the length of the result. */
  add(one: Frontier, other: Frontier, range: UsefulRange): Frontier {
    const long = one.length < other.length ? other : one;
    const short = one.length < other.length ? one : other;
    this.sums.length = 0;
    for (let at = 0; at < short.length && short[at + COST] + long[COST] <= range.maxCost; at += STRIDE) {
      this.mergeShifted(long, short, at, range);
    }
    const { length, cost, need, inLong, inShort } = this.sums;
    const total: Frontier = [];
    for (let sum = 0; sum < length; sum++) {
      total.push(cost[sum], need[sum], this.sets.union(long[inLong[sum] + SITES], short[inShort[sum] + SITES]));
    }
    return total;
  }

  /** Merges into the sums so far every triple of `long` plus the one at `shift` in `short`. */
  private mergeShifted(long: Frontier, short: Frontier, shift: number, range: UsefulRange): void {
    const old = this.sums;
    const most = old.length + long.length / STRIDE;
    this.meter.spend(2 * most);
    if (this.spare.capacity < most) {
      this.meter.hold(2 * most * BYTES_PER_SUM);
      this.spare = new Sums(2 * most);
    }
    const merged = this.spare;
    const { maxCost, minNeed } = range;
    const addedCost = short[shift + COST];
    const addedNeed = short[shift + NEED];
    let length = 0;
    let lowest = range.maxNeed + 1;
    let sum = 0;
    let at = 0;
    while (lowest > minNeed) {
      // Take the cheaper head of the two lists.
      const oldCost = sum < old.length ? old.cost[sum] : Infinity;
      const newCost = at < long.length ? long[at + COST] + addedCost : Infinity;
      const takesOld = oldCost <= newCost;
      const cost = takesOld ? oldCost : newCost;
      if (cost > maxCost || cost === Infinity) break;
      const need = takesOld ? old.need[sum] : Math.max(minNeed, long[at + NEED] + addedNeed);

      // Keep it unless it is dominated. It replaces a last sum of the same cost.
      if (need < lowest) {
        if (length > 0 && merged.cost[length - 1] === cost) length--;
        merged.cost[length] = cost;
        merged.need[length] = need;
        merged.inLong[length] = takesOld ? old.inLong[sum] : at;
        merged.inShort[length] = takesOld ? old.inShort[sum] : shift;
        length++;
        lowest = need;
      }
      if (takesOld) sum++;
      else at += STRIDE;
    }
    merged.length = length;
    this.sums = merged;
    this.spare = old;
  }
}

/** Appends a choice that needs no more than any other, dropping those that it dominates. */
export function appendBest(frontier: Frontier, cost: number, need: number, sites: SiteSet): void {
  while (frontier.length > 0 && frontier[frontier.length - STRIDE + COST] >= cost) frontier.length -= STRIDE;
  if (frontier.length === 0 || need < leastNeed(frontier)) frontier.push(cost, need, sites);
}

/**
 * Shortens a frontier to about `most` choices by crediting each that stays with the need of the dearer ones dropped
 * after it. That only relaxes, so the optimum over the result is still a lower bound.
 */
export function thin(frontier: Frontier, most: number): Frontier {
  if (frontier.length <= most * STRIDE) return frontier;
  const step = (frontier[NEED] - leastNeed(frontier)) / most;
  const kept: Frontier = [];
  let trueNeed = Infinity;
  for (let at = 0; at < frontier.length; at += STRIDE) {
    const need = frontier[at + NEED];
    if (trueNeed - need < step) {
      kept[kept.length - STRIDE + NEED] = need;
    } else {
      kept.push(frontier[at + COST], need, frontier[at + SITES]);
      trueNeed = need;
    }
  }
  return kept;
}
