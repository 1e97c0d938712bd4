import type { Meter } from '../budget';
import { lowestBit } from './subsets';

export interface Rounding {
  /** The share of a cut's capacity by which a state may be worse than one that it absorbs. 0 is exact. */
  delta: number;
  /** A table that would have more states is rounded more coarsely. */
  maxStates: number;
}

/** What the sieve needs to know about the subsets of one scope. */
export interface Columns {
  /** The least capacity of a cut that meets the scope in each subset. */
  leastCuts: Float64Array;
  /** For each node, what an unlimited site there costs. */
  prices: number[];
}

export interface KeptState {
  cost: number;
  /** Identifies the choice to the caller. */
  origin: number;
  /** The entries as offered. Tests use these, so that the errors of many absorptions do not add up. */
  own: Float64Array;
  /** The pointwise minimum with all that it has absorbed. */
  low: Float64Array;
  /** The subset that last kept it from absorbing a state, and so the first to test next time. */
  witness: number;
}

const LEAST_FORCED_DELTA = 0.01;
/** Past this, any state absorbs any other. */
const LARGEST_DELTA = 8;

/**
 * Keeps, of the states offered in order of cost, those that no earlier one absorbs.
 * A absorbs B when it is nowhere higher than B by more than the tolerance, or only on subsets that hold one of a few
 * nodes of the scope whose sites A could buy with what it saves. A then takes B's entries where they are lower.
 * Invariant: whatever completes an offered state also completes a kept one, at no greater cost.
 */
export class Sieve {
  /** Whether any entry was lowered, which makes the table a relaxation. */
  relaxed = false;
  /** Whether `maxStates` forced a coarser rounding. */
  capped = false;
  /** Most recently useful last. */
  private kept: KeptState[] = [];
  private delta: number;
  private readonly limit: Float64Array;
  /** For each subset of nodes, the price of its cheapest site. */
  private readonly cheapest: Float64Array;
  private readonly wholePrice: number;
  private readonly free: number;
  private leastCost = Infinity;

  constructor(
    private readonly columns: Columns,
    private readonly rounding: Rounding,
    private readonly meter: Meter,
    private readonly bytesHeld: number,
  ) {
    const { prices } = columns;
    this.delta = rounding.delta;
    this.limit = new Float64Array(1 << prices.length);
    this.cheapest = new Float64Array(this.limit.length).fill(Infinity);
    for (let subset = 1; subset < this.cheapest.length; subset++) {
      this.cheapest[subset] = Math.min(this.cheapest[subset & (subset - 1)], prices[lowestBit(subset)]);
    }
    this.wholePrice = prices.reduce((sum, price) => sum + price, 0);
    this.free = prices.reduce((subset, price, bit) => (price === 0 ? subset | (1 << bit) : subset), 0);
  }

  /** From this cost on, the cheapest state and sites on the whole scope do as well as anything. */
  get uselessCost(): number {
    return this.leastCost + this.wholePrice;
  }

  /** The entries are copied if they are kept. */
  offer(cost: number, origin: number, entries: Float64Array): void {
    if (this.absorb(cost, entries)) return;
    this.leastCost = Math.min(this.leastCost, cost);
    this.meter.hold(this.bytesHeld + (this.kept.length + 1) * (2 * entries.byteLength + 400));
    const own = entries.slice();
    this.kept.push({ cost, origin, own, low: own, witness: 0 });
    while (this.kept.length > this.rounding.maxStates) {
      this.capped = true;
      this.delta = this.delta > LARGEST_DELTA ? Infinity : Math.max(LEAST_FORCED_DELTA, 1.3 * this.delta);
      this.siftAgain();
    }
  }

  /** Cheapest first. */
  finish(): KeptState[] {
    if (this.kept.length > 1) this.siftAgain();
    return this.kept.sort((a, b) => a.cost - b.cost);
  }

  /** Among states of one cost, a later offer may have been the better; in order of their sums it comes first. */
  private siftAgain(): void {
    const ranked = this.kept.map((state) => ({ state, height: height(state.own) }));
    ranked.sort((a, b) => a.state.cost - b.state.cost || a.height - b.height);
    this.kept = [];
    for (const { state } of ranked) if (!this.absorb(state.cost, state.low)) this.kept.push(state);
  }

  private absorb(cost: number, entries: Float64Array): boolean {
    const { kept, delta, cheapest, free } = this;
    const { leastCuts } = this.columns;
    const size = entries.length;
    let limit = entries;
    if (delta > 0 && kept.length > 0) {
      limit = this.limit;
      for (let subset = 0; subset < size; subset++) {
        limit[subset] = entries[subset] + delta * Math.max(leastCuts[subset], Math.abs(entries[subset]), 1);
      }
    }
    this.meter.spend(size + 2 * kept.length);
    for (let index = kept.length - 1; index >= 0; index--) {
      const state = kept[index];
      const { witness, own } = state;
      const saving = cost - state.cost;
      if (own[witness] > limit[witness] && cheapest[witness] > saving) continue;
      const bought = this.sitesToBuy(state, limit, saving);
      if (bought < 0) continue;
      if (delta > 0) this.lower(state, entries, bought | free);
      for (let later = index + 1; later < kept.length; later++) kept[later - 1] = kept[later];
      kept[kept.length - 1] = state;
      return true;
    }
    return false;
  }

  /** Nodes within the price of `saving` that meet every subset where the state is too high, found greedily; or -1. */
  private sitesToBuy(state: KeptState, limit: Float64Array, saving: number): number {
    const { cheapest } = this;
    const { own } = state;
    let bought = this.free;
    // Any one of these would meet all the subsets found since the last purchase.
    let choices = 0;
    for (let subset = 1; subset < own.length; subset++) {
      if (own[subset] <= limit[subset] || subset & bought) continue;
      if (cheapest[choices & subset] <= saving) {
        choices &= subset;
        continue;
      }
      if (choices !== 0) {
        saving -= cheapest[choices];
        bought |= this.cheapestNode(choices);
      }
      choices = subset;
      if (cheapest[subset] <= saving) continue;
      state.witness = subset;
      this.meter.spend(subset + 4);
      return -1;
    }
    this.meter.spend(own.length);
    return choices === 0 ? bought : bought | this.cheapestNode(choices);
  }

  private cheapestNode(subset: number): number {
    let rest = subset;
    while (this.cheapest[rest & -rest] !== this.cheapest[subset]) rest &= rest - 1;
    return rest & -rest;
  }

  private lower(state: KeptState, entries: Float64Array, bought: number): void {
    let { low } = state;
    for (let subset = 1; subset < entries.length; subset++) {
      if (entries[subset] >= low[subset] || subset & bought) continue;
      if (low === state.own) low = state.low = low.slice();
      low[subset] = entries[subset];
      this.relaxed = true;
    }
  }
}

/** Stands in for an infinite entry in a sum: large, yet leaving the finite ones some digits. */
const INFINITE_HEIGHT = 2 ** 44;

/** The sum of a state's entries, for trying the likely better states first. */
export function height(entries: Float64Array): number {
  let sum = 0;
  let infinite = 0;
  for (let subset = 0; subset < entries.length; subset++) {
    if (entries[subset] === Infinity) infinite++;
    else sum += entries[subset];
  }
  return sum + infinite * INFINITE_HEIGHT;
}
