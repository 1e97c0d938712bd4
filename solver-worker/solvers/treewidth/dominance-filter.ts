/**
 * Dominance pruning and trimming of one table's states. It takes the place of the rounding of flows in section 6.5 of
 * Andreev et al., "Simultaneous Source Location".
 *
 * With h the deficits of a state, A dominates B if, for some set P of nodes of the scope,
 *
 *     cost(A) + price(P) <= cost(B)   and   h_A(X) - tolerance(X) <= h_B(X) for every subset X that misses P,
 *
 * since an unlimited site in X meets any deficit of X. The tolerance is delta times the capacity of the cut at X, so
 * delta 0 is exact. B is then merged into A, which takes h_B(X) wherever that is lower and X misses P.
 *
 * Invariant: whatever completes an offered state also completes a kept one, at no greater cost. So the table remains
 * a relaxation. Cost: O(states kept * 2^|scope|) for an offer, but most states are ruled out by a single entry.
 */
import type { Meter } from '../budget';
import { lowestBit } from './subsets';
import { deficitSum } from './table';

export interface Rounding {
  /** The share of a cut's capacity by which a state may be worse than one that it dominates. 0 is exact. */
  delta: number;
  /** A table that would have more states is rounded more coarsely. */
  maxStates: number;
}

/** What the filter needs to know about one scope. */
export interface ScopeBounds {
  /** For each subset, the least capacity of a cut that meets the scope in it. */
  leastCuts: Float64Array;
  /** For each subset, the most that the rest of the network can send into it. */
  ceiling: Float64Array;
  /** For each node, what an unlimited site there costs. */
  prices: number[];
}

export interface KeptState {
  cost: number;
  /** Identifies the choice to the caller. */
  origin: number;
  /** In units of flow, how far it is from the best trade between cost and need. */
  reducedCost: number;
  /** Its deficits as offered. */
  offered: Float64Array;
  /** `offered` less the tolerance. It ignores merges, so that their errors do not add up. */
  threshold: Float64Array;
  /** The pointwise minimum with all that was merged into it. */
  merged: Float64Array;
  /** The subset on which it last failed to dominate, and so the first to test next time. */
  witness: number;
  thresholdAtWitness: number;
}

/** While a table is over its cap, the coarseness grows geometrically, and the tolerances with it. */
const COARSENESS = {
  first: 0.03,
  growth: 1.25,
  /** Past this, a state that needs a site in some subset may dominate one that does not. */
  finiteDeficits: 0.5,
  /** Past this, any state dominates any dearer one. */
  total: 500,
};
/** What each unit of coarseness adds to delta, and to the tolerance for each unit of reduced cost. */
const DELTA_PER_COARSENESS = 0.1;
const REDUCED_COST_PER_COARSENESS = 2;
/** An infinite deficit then counts as the ceiling, plus the least cut over this. */
const PAST_CEILING_DIVISOR = 20;
/** The deficit of the whole scope is the net need, and an error there is flow from nowhere: it is rounded finer. */
const WHOLE_SCOPE_SHARE = 0.1;
/** A poor state must not become a good one by what is merged into it. */
const MOST_REDUCED_COST_SHARE = 0.6;

const ARRAYS_PER_STATE = 3;
const BYTES_PER_STATE = 600;
const WORK = { perThreshold: 50, perThresholdEntry: 3, perWitnessTest: 2, perFailure: 4, perEntryTested: 0.5 };
const NOT_DOMINATED = -1;

/** Keeps, of the states offered in order of cost, those that no earlier one dominates. */
export class DominanceFilter {
  /** Whether `maxStates` forced a coarser rounding. */
  capped = false;
  /** A move-to-front list, whose front is the end. */
  private kept: KeptState[] = [];
  private coarseness = 0;
  /** For each subset of nodes, the price of its cheapest site. */
  private readonly leastPrice: Float64Array;
  private readonly priceOfScope: number;
  /** The subset whose sites cost nothing. */
  private readonly freeNodes: number;
  private leastCost = Infinity;

  constructor(
    private readonly bounds: ScopeBounds,
    private readonly rounding: Rounding,
    private readonly meter: Meter,
    private readonly bytesHeld: number,
  ) {
    const { prices } = bounds;
    this.leastPrice = new Float64Array(1 << prices.length).fill(Infinity);
    for (let subset = 1; subset < this.leastPrice.length; subset++) {
      const rest = subset & (subset - 1);
      this.leastPrice[subset] = Math.min(this.leastPrice[rest], prices[lowestBit(subset)]);
    }
    this.priceOfScope = prices.reduce((sum, price) => sum + price, 0);
    this.freeNodes = prices.reduce((subset, price, bit) => (price === 0 ? subset | (1 << bit) : subset), 0);
  }

  /** From this cost on, the cheapest state dominates everything, by opening the whole scope. */
  get cutoff(): number {
    return this.leastCost + this.priceOfScope;
  }

  /** The deficits are copied if they are kept. */
  offer(cost: number, origin: number, deficits: Float64Array, reducedCost: number): void {
    if (this.mergeIfDominated(cost, deficits)) return;
    this.leastCost = Math.min(this.leastCost, cost);
    const stateBytes = ARRAYS_PER_STATE * deficits.byteLength + BYTES_PER_STATE;
    this.meter.hold(this.bytesHeld + (this.kept.length + 1) * stateBytes);

    // The three arrays stay one until they differ.
    const offered = deficits.slice();
    this.keep({
      cost,
      origin,
      reducedCost,
      offered,
      threshold: offered,
      merged: offered,
      witness: 0,
      thresholdAtWitness: -Infinity,
    });

    while (this.kept.length > this.rounding.maxStates) {
      this.capped = true;
      this.coarseness = Math.max(COARSENESS.first, COARSENESS.growth * this.coarseness);
      this.filterAgain();
    }
  }

  /** Cheapest first. */
  finish(): KeptState[] {
    if (this.kept.length > 1) this.filterAgain();
    return this.kept.sort((a, b) => a.cost - b.cost);
  }

  /** Among states of one cost, a later offer may have been the better; in order of their sums it comes first. */
  private filterAgain(): void {
    const ranked = this.kept.map((state) => ({ state, sum: deficitSum(state.offered, 0, state.offered.length) }));
    ranked.sort((a, b) => a.state.cost - b.state.cost || a.sum - b.sum);
    this.kept = [];
    for (const { state } of ranked) {
      if (!this.mergeIfDominated(state.cost, state.merged)) this.keep(state);
    }
  }

  /** Adds the state, with its threshold for the present coarseness. */
  private keep(state: KeptState): void {
    this.kept.push(state);
    const { coarseness } = this;
    const delta = this.rounding.delta + DELTA_PER_COARSENESS * coarseness;
    if (delta === 0) return;

    const { offered, reducedCost } = state;
    const { leastCuts, ceiling } = this.bounds;
    if (state.threshold === offered) state.threshold = new Float64Array(offered.length);
    const { threshold } = state;
    const wholeScope = offered.length - 1;
    this.meter.spend(WORK.perThreshold + WORK.perThresholdEntry * offered.length);

    for (let subset = 0; subset <= wholeScope; subset++) {
      let deficit = offered[subset];
      if (deficit === Infinity && coarseness > COARSENESS.finiteDeficits) {
        deficit = ceiling[subset] + leastCuts[subset] / PAST_CEILING_DIVISOR;
      }
      // A cut that fits carries the deficit, and is no smaller than the minimum cut.
      const capacity = Math.max(leastCuts[subset], Math.abs(deficit), 1);
      const tolerance =
        subset === wholeScope
          ? WHOLE_SCOPE_SHARE * delta * capacity + Math.min(coarseness, MOST_REDUCED_COST_SHARE) * reducedCost
          : delta * capacity + REDUCED_COST_PER_COARSENESS * coarseness * reducedCost;
      threshold[subset] = deficit === Infinity ? deficit : deficit - tolerance;
    }
    if (coarseness > COARSENESS.total) threshold.fill(-Infinity);
    state.thresholdAtWitness = threshold[state.witness];
  }

  private mergeIfDominated(cost: number, deficits: Float64Array): boolean {
    const { kept, leastPrice } = this;
    let index = kept.length - 1;
    for (; index >= 0; index--) {
      const state = kept[index];
      const saving = cost - state.cost;
      // Most states fail again where they failed last time.
      if (state.thresholdAtWitness > deficits[state.witness] && leastPrice[state.witness] > saving) continue;
      const opened = this.findHittingSet(state, deficits, saving);
      if (opened === NOT_DOMINATED) continue;

      // Without a tolerance the state is nowhere higher, and there is nothing to take.
      if (state.threshold !== state.offered) merge(state, deficits, opened);
      // Move to front: the next offer is likely to resemble this one.
      for (let later = index + 1; later < kept.length; later++) kept[later - 1] = kept[later];
      kept[kept.length - 1] = state;
      break;
    }
    this.meter.spend(WORK.perWitnessTest * (kept.length - index));
    return index >= 0;
  }

  /** The set P, found greedily: nodes within the price of `saving` that hit every subset where the state is too high. */
  private findHittingSet(state: KeptState, deficits: Float64Array, saving: number): number {
    const { leastPrice } = this;
    const { threshold } = state;
    let opened = this.freeNodes;
    // Any one of these would hit all the subsets found since the last node was opened.
    let choices = 0;
    for (let subset = 1; subset < threshold.length; subset++) {
      if (threshold[subset] <= deficits[subset] || subset & opened) continue;

      // Put off choosing for as long as one affordable node can hit them all.
      if (leastPrice[choices & subset] <= saving) {
        choices &= subset;
        continue;
      }
      if (choices !== 0) {
        saving -= leastPrice[choices];
        opened |= this.cheapestNode(choices);
      }
      choices = subset;
      if (leastPrice[subset] <= saving) continue;

      // No node of this subset is affordable.
      state.witness = subset;
      state.thresholdAtWitness = threshold[subset];
      this.meter.spend(WORK.perEntryTested * subset + WORK.perFailure);
      return NOT_DOMINATED;
    }
    this.meter.spend(threshold.length);
    return choices === 0 ? opened : opened | this.cheapestNode(choices);
  }

  /** As a subset of one. */
  private cheapestNode(subset: number): number {
    let rest = subset;
    while (this.leastPrice[rest & -rest] !== this.leastPrice[subset]) rest &= rest - 1;
    return rest & -rest;
  }
}

/** Takes the pointwise minimum, except on the subsets that an opened site looks after. */
function merge(state: KeptState, deficits: Float64Array, opened: number): void {
  let { merged } = state;
  for (let subset = 1; subset < deficits.length; subset++) {
    if (deficits[subset] >= merged[subset] || subset & opened) continue;
    if (merged === state.offered) {
      merged = merged.slice();
      state.merged = merged;
    }
    merged[subset] = deficits[subset];
  }
}
