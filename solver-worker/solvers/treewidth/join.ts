import type { Problem } from '../../model/problem';
import { NO_SITES, type SiteSet } from '../site-sets';
import { height } from './sieve';
import { projection } from './subsets';
import type { Table } from './table';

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
 * All the ways to take a state from each of two tables, and an option for the node eliminated if there is one.
 * A way is a number: (first state * states of the other table + second state) * options + option.
 */
export class Join {
  readonly wayCount: number;
  private readonly options: SiteOption[];
  private readonly inOne: Int32Array;
  private readonly inOther: Int32Array;

  constructor(
    private readonly one: Table,
    private readonly other: Table,
    scope: number[],
    private readonly elimination: Elimination | null,
  ) {
    this.options = elimination?.options ?? NO_OPTIONS;
    this.wayCount = one.cost.length * other.cost.length * this.options.length;
    this.inOne = projection(scope, one.scope);
    this.inOther = projection(scope, other.scope);
  }

  cost(way: number): number {
    return this.one.cost[this.first(way)] + this.other.cost[this.second(way)] + this.option(way).cost;
  }

  sites(way: number): SiteSet[] {
    return [this.one.sites[this.first(way)], this.other.sites[this.second(way)], this.option(way).sites];
  }

  /** The ways within `maxCost`, cheapest first; among equal costs, the likely best first. */
  waysByCost(maxCost: number): number[] {
    const [firstHeights, secondHeights] = [meanHeights(this.one), meanHeights(this.other)];
    const ways: number[] = [];
    const costs: number[] = [];
    const heights: number[] = [];
    for (let way = 0; way < this.wayCount; way++) {
      const cost = this.cost(way);
      costs.push(cost);
      heights.push(firstHeights[this.first(way)] + secondHeights[this.second(way)]);
      if (cost <= maxCost) ways.push(way);
    }
    const optionCount = this.options.length;
    return ways.sort((a, b) => costs[a] - costs[b] || (b % optionCount) - (a % optionCount) || heights[a] - heights[b]);
  }

  /** Writes a way's entries from subset `from` on. False when a set of eliminated nodes alone is deficient. */
  fill(way: number, entries: Float64Array, from: number): boolean {
    const { inOne, inOther } = this;
    const one = this.one.entries;
    const other = this.other.entries;
    const oneAt = this.first(way) << this.one.scope.length;
    const otherAt = this.second(way) << this.other.scope.length;
    if (!this.elimination) {
      for (let subset = from; subset < entries.length; subset++) {
        entries[subset] = one[oneAt + inOne[subset]] + other[otherAt + inOther[subset]];
      }
      return true;
    }
    // Each subset of the other nodes takes the larger deficit: without the eliminated node, or with it.
    const { entering } = this.elimination;
    const ownDeficit = this.option(way).deficit;
    for (let others = from, subset = 2 * from; others < entries.length; others++, subset += 2) {
      let deficit = one[oneAt + inOne[subset]] + other[otherAt + inOther[subset]] - entering[subset];
      if (ownDeficit > -Infinity) {
        const below = one[oneAt + inOne[subset + 1]] + other[otherAt + inOther[subset + 1]];
        const withOwn = below + (ownDeficit - entering[subset + 1]);
        if (withOwn > deficit) deficit = withOwn;
      }
      if (others === 0 && deficit > 0) return false;
      entries[others] = deficit;
    }
    return true;
  }

  private first(way: number): number {
    return (way / (this.options.length * this.other.cost.length)) | 0;
  }

  private second(way: number): number {
    return ((way / this.options.length) | 0) % this.other.cost.length;
  }

  private option(way: number): SiteOption {
    return this.options[way % this.options.length];
  }
}

function meanHeights({ scope, cost, entries }: Table): number[] {
  const size = 1 << scope.length;
  return cost.map((_, state) => height(entries, state * size, size) / size);
}
