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
  /** The most that the rest of the network can send into each subset. */
  ceiling: Float64Array;
  /** For each node, what an unlimited site there costs. */
  prices: number[];
}

export interface KeptState {
  cost: number;
  /** Identifies the choice to the caller. */
  origin: number;
  /** In units of flow, how far it is from being a good choice. */
  waste: number;
  /** The entries as offered. */
  own: Float64Array;
  /** The lowest entries that it may absorb. They follow from `own`, so the errors of many absorptions do not add up. */
  reach: Float64Array;
  /** The pointwise minimum with all that it has absorbed. */
  low: Float64Array;
  /** The subset that last kept it from absorbing a state, and so the first to test next time. */
  witness: number;
  reachAtWitness: number;
}

const LEAST_FORCE = 0.03;
/** Past this, any state absorbs any other. */
const LARGEST_FORCE = 500;
const FORCED_DELTA = 0.1;
/** From this force on, a state that needs a site in some subset may absorb one that does not. */
const GREAT_FORCE = 0.5;
/** The entry for the whole scope is the net need, and an error there is flow from nowhere: it is rounded finer. */
const WHOLE_SHARE = 0.1;
/** A wasteful state must not become a good one by what it absorbs. */
const MOST_WASTE_SHARE = 0.6;

/**
 * Keeps, of the states offered in order of cost, those that no earlier one absorbs.
 * A absorbs B when it is nowhere higher than B by more than the tolerance, or only on subsets that hold one of a few
 * nodes of the scope whose sites A could buy with what it saves. A then takes B's entries where they are lower.
 * Invariant: whatever completes an offered state also completes a kept one, at no greater cost.
 */
export class Sieve {
  /** Whether `maxStates` forced a coarser rounding. */
  capped = false;
  /** Most recently useful last. */
  private kept: KeptState[] = [];
  /** Rises from 0 for as long as there are too many states. */
  private force = 0;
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
    this.cheapest = new Float64Array(1 << prices.length).fill(Infinity);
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
  offer(cost: number, origin: number, entries: Float64Array, waste: number): void {
    if (this.absorb(cost, entries)) return;
    this.leastCost = Math.min(this.leastCost, cost);
    this.meter.hold(this.bytesHeld + (this.kept.length + 1) * (3 * entries.byteLength + 600));
    const own = entries.slice();
    this.keep({ cost, origin, waste, own, reach: own, low: own, witness: 0, reachAtWitness: -Infinity });
    while (this.kept.length > this.rounding.maxStates) {
      this.capped = true;
      this.force = Math.max(LEAST_FORCE, 1.25 * this.force);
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
    const ranked = this.kept.map((state) => ({ state, height: height(state.own, 0, state.own.length) }));
    ranked.sort((a, b) => a.state.cost - b.state.cost || a.height - b.height);
    this.kept = [];
    for (const { state } of ranked) if (!this.absorb(state.cost, state.low)) this.keep(state);
  }

  private keep(state: KeptState): void {
    this.kept.push(state);
    const { force } = this;
    const delta = this.rounding.delta + FORCED_DELTA * force;
    if (delta === 0) return;
    const { own, waste } = state;
    const { leastCuts, ceiling } = this.columns;
    if (state.reach === own) state.reach = new Float64Array(own.length);
    const { reach } = state;
    const whole = own.length - 1;
    this.meter.spend(50 + 3 * own.length);
    for (let subset = 0; subset <= whole; subset++) {
      const entry =
        force > GREAT_FORCE && own[subset] === Infinity ? ceiling[subset] + leastCuts[subset] / 20 : own[subset];
      const capacity = Math.max(leastCuts[subset], Math.abs(entry), 1);
      const tolerance =
        subset === whole
          ? WHOLE_SHARE * delta * capacity + Math.min(force, MOST_WASTE_SHARE) * waste
          : delta * capacity + 2 * force * waste;
      reach[subset] = entry === Infinity ? entry : entry - tolerance;
    }
    if (force > LARGEST_FORCE) reach.fill(-Infinity);
    state.reachAtWitness = reach[state.witness];
  }

  private absorb(cost: number, entries: Float64Array): boolean {
    const { kept, cheapest } = this;
    let index = kept.length - 1;
    for (; index >= 0; index--) {
      const state = kept[index];
      const saving = cost - state.cost;
      if (state.reachAtWitness > entries[state.witness] && cheapest[state.witness] > saving) continue;
      const bought = this.sitesToBuy(state, entries, saving);
      if (bought < 0) continue;
      if (state.reach !== state.own) this.lower(state, entries, bought);
      for (let later = index + 1; later < kept.length; later++) kept[later - 1] = kept[later];
      kept[kept.length - 1] = state;
      break;
    }
    this.meter.spend(2 * (kept.length - index));
    return index >= 0;
  }

  /** Nodes within the price of `saving` that meet every subset where the state is too high, found greedily; or -1. */
  private sitesToBuy(state: KeptState, entries: Float64Array, saving: number): number {
    const { cheapest } = this;
    const { reach } = state;
    let bought = this.free;
    // Any one of these would meet all the subsets found since the last purchase.
    let choices = 0;
    for (let subset = 1; subset < reach.length; subset++) {
      if (reach[subset] <= entries[subset] || subset & bought) continue;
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
      state.reachAtWitness = reach[subset];
      this.meter.spend(subset / 2 + 4);
      return -1;
    }
    this.meter.spend(reach.length);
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
    }
  }
}

/** Stands in for an infinite entry in a sum: large, yet leaving the finite ones some digits. */
const INFINITE_HEIGHT = 2 ** 44;

/** The sum of a state's entries, for trying the likely better states first. */
export function height(entries: Float64Array, from: number, size: number): number {
  let sum = 0;
  let infinite = 0;
  for (let at = from; at < from + size; at++) {
    if (entries[at] === Infinity) infinite++;
    else sum += entries[at];
  }
  return sum + infinite * INFINITE_HEIGHT;
}
