/**
 * The join and forget steps of a dynamic programme over a tree decomposition, on deficits h. For each subset X:
 *
 *     join:       h(X) = h_one(X) + h_other(X), each on the part of X in its own scope
 *     forget v:   h'(X) = max(h(X) - entering(X), h(X + v) - entering(X + v) + demand(v) - supply(v))
 *
 * where `entering` is the capacity of v's links into the set, and the supply is 0 if v stays closed.
 */
import type { Problem } from '../../model/problem';
import { NO_SITES, type SiteSet } from '../site-sets';
import { projection } from './subsets';
import { deficitSum, type StateTable } from './table';

/** What can be done with a node as it is eliminated. */
export interface SiteOption {
  cost: number;
  /** Its demand less its supply: -Infinity for an unlimited site. */
  deficit: number;
  sites: SiteSet;
}

export function optionsAt({ candidate, required, cost, demand, supply }: Problem, v: number): SiteOption[] {
  const closed = { cost: 0, deficit: demand[v], sites: NO_SITES };
  const open = { cost: cost[v], deficit: demand[v] - supply[v], sites: v };
  if (!candidate[v]) return [closed];
  return required[v] ? [open] : [closed, open];
}

/** The first node of a join's scope leaves it: its options, and the capacity that its links add to each subset. */
export interface Elimination {
  options: SiteOption[];
  entering: Float64Array;
}

const NO_OPTIONS: SiteOption[] = [{ cost: 0, deficit: 0, sites: NO_SITES }];

/**
 * All combinations of a state from each of two tables, and an option for the node eliminated if there is one.
 * A combination is a number: (first state * states of the other table + second state) * options + option.
 */
export class Join {
  readonly combinationCount: number;
  private readonly options: SiteOption[];
  private readonly inOne: Int32Array;
  private readonly inOther: Int32Array;

  constructor(
    private readonly one: StateTable,
    private readonly other: StateTable,
    scope: number[],
    private readonly elimination: Elimination | null,
  ) {
    this.options = elimination?.options ?? NO_OPTIONS;
    this.combinationCount = one.cost.length * other.cost.length * this.options.length;
    this.inOne = projection(scope, one.scope);
    this.inOther = projection(scope, other.scope);
  }

  cost(combination: number): number {
    const below = this.one.cost[this.first(combination)] + this.other.cost[this.second(combination)];
    return below + this.option(combination).cost;
  }

  sites(combination: number): SiteSet[] {
    const { one, other } = this;
    return [one.sites[this.first(combination)], other.sites[this.second(combination)], this.option(combination).sites];
  }

  /** The combinations within `maxCost`, cheapest first. */
  byCost(maxCost: number): number[] {
    const firstMeans = meanDeficits(this.one);
    const secondMeans = meanDeficits(this.other);
    const affordable: number[] = [];
    const costs: number[] = [];
    const means: number[] = [];
    for (let combination = 0; combination < this.combinationCount; combination++) {
      const cost = this.cost(combination);
      costs.push(cost);
      means.push(firstMeans[this.first(combination)] + secondMeans[this.second(combination)]);
      if (cost <= maxCost) affordable.push(combination);
    }
    // Among equal costs, the likely dominant first: those that open the node, then those with low deficits.
    const optionCount = this.options.length;
    return affordable.sort(
      (a, b) => costs[a] - costs[b] || (b % optionCount) - (a % optionCount) || means[a] - means[b],
    );
  }

  /** Writes a combination's deficits from subset `from` on. False when a set of eliminated nodes alone is deficient. */
  fill(combination: number, deficits: Float64Array, from: number): boolean {
    const { inOne, inOther } = this;
    const one = this.one.deficits;
    const other = this.other.deficits;
    const oneAt = this.first(combination) << this.one.scope.length;
    const otherAt = this.second(combination) << this.other.scope.length;
    if (!this.elimination) {
      for (let subset = from; subset < deficits.length; subset++) {
        deficits[subset] = one[oneAt + inOne[subset]] + other[otherAt + inOther[subset]];
      }
      return true;
    }

    const { entering } = this.elimination;
    const ownDeficit = this.option(combination).deficit;
    for (let others = from; others < deficits.length; others++) {
      // The eliminated node is bit 0 of the joint scope.
      const without = 2 * others;
      let deficit = one[oneAt + inOne[without]] + other[otherAt + inOther[without]] - entering[without];
      // No set that holds an unlimited site is deficient.
      if (ownDeficit > -Infinity) {
        const within = without + 1;
        const below = one[oneAt + inOne[within]] + other[otherAt + inOther[within]];
        const withOwn = below + (ownDeficit - entering[within]);
        if (withOwn > deficit) deficit = withOwn;
      }
      if (others === 0 && deficit > 0) return false;
      deficits[others] = deficit;
    }
    return true;
  }

  private first(combination: number): number {
    return (combination / (this.options.length * this.other.cost.length)) | 0;
  }

  private second(combination: number): number {
    return ((combination / this.options.length) | 0) % this.other.cost.length;
  }

  private option(combination: number): SiteOption {
    return this.options[combination % this.options.length];
  }
}

function meanDeficits({ scope, cost, deficits }: StateTable): number[] {
  const size = 1 << scope.length;
  return cost.map((_, state) => deficitSum(deficits, state * size, size) / size);
}
