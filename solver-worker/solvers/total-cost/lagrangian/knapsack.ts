import type { SiteChoice } from './site-choice';

/** A search that takes more steps than this gives the linear relaxation's bound instead. */
const MOST_STEPS = 1000;
const NO_SITE = -1;

/**
 * Sites whose supplies add up to at least `need`: a 0-1 knapsack, by the expanding-core branch and bound of Pisinger
 * (1995). Sites are ranked by reduced cost for a unit of supply, and the search starts from the longest prefix that falls
 * short. A set that falls short takes on later sites, and one that does not gives up earlier ones.
 */
export class ChoiceBySupply implements SiteChoice {
  /** The free sites that have supply. Ranks change little between calls, so an insertion sort keeps them. */
  private readonly ranked: Int32Array;
  private readonly idle: number[];
  /** By rank. */
  private readonly ratio: Float64Array;
  private readonly cost: Float64Array;
  private readonly size: Float64Array;
  /** Per site. */
  private readonly rankOf: Int32Array;

  /** The prefix that the search starts from. */
  private prefix = { length: 0, cost: 0, surplus: 0 };
  private bound = 0;

  /** The search: the ranks that depart from the prefix, now and in the best set, and the cost to beat. */
  private readonly path: Int32Array;
  private bestPath = new Int32Array();
  private toBeat = 0;
  private tolerance = 0;
  private held = NO_SITE;
  private stepsLeft = 0;

  constructor(
    free: readonly number[],
    private readonly supply: Float64Array,
    private readonly need: number,
  ) {
    this.ranked = Int32Array.from(free.filter((site) => supply[site] > 0));
    this.idle = free.filter((site) => supply[site] === 0);
    this.ratio = new Float64Array(this.ranked.length);
    this.cost = new Float64Array(this.ranked.length);
    this.size = new Float64Array(this.ranked.length);
    this.path = new Int32Array(this.ranked.length);
    this.rankOf = new Int32Array(supply.length).fill(NO_SITE);
  }

  choose(reduced: Float64Array, chosen: Uint8Array, tolerance: number): number {
    const { ranked, ratio, cost, size } = this;
    this.rank(reduced);

    // The prefix takes every site that gains, and then those that leave it short.
    const prefix = (this.prefix = { length: 0, cost: 0, surplus: -this.need });
    for (const site of this.idle) {
      chosen[site] = +(reduced[site] < 0);
      prefix.cost += Math.min(0, reduced[site]);
    }
    while (prefix.length < ranked.length && (cost[prefix.length] < 0 || prefix.surplus + size[prefix.length] < 0)) {
      prefix.cost += cost[prefix.length];
      prefix.surplus += size[prefix.length++];
    }
    for (let rank = 0; rank < ranked.length; rank++) chosen[ranked[rank]] = +(rank < prefix.length);
    if (prefix.surplus >= 0) return (this.bound = prefix.cost);
    if (prefix.length === ranked.length) return Infinity;

    this.held = NO_SITE;
    this.toBeat = Infinity;
    this.tolerance = tolerance;
    const isExact = this.searchFrom(prefix.cost, prefix.surplus);
    for (const rank of this.bestPath) chosen[ranked[rank]] ^= 1;
    const linearBound = prefix.cost - prefix.surplus * ratio[prefix.length];
    return (this.bound = isExact ? Math.max(linearBound, this.toBeat) : linearBound);
  }

  risesIfFlipped(site: number, slack: number, reduced: Float64Array, chosen: Uint8Array): boolean {
    const { prefix } = this;
    const rank = this.rankOf[site];
    if (rank === NO_SITE) return Math.abs(reduced[site]) >= slack;
    const change = 1 - chosen[site] - +(rank < prefix.length);
    const wanted = this.bound + slack;
    this.held = rank;
    this.toBeat = wanted;
    // Any set that beats it settles the question.
    this.tolerance = Infinity;
    const isExact = this.searchFrom(prefix.cost + change * this.cost[rank], prefix.surplus + change * this.size[rank]);
    return isExact && this.toBeat === wanted;
  }

  private rank(reduced: Float64Array): void {
    const { ranked, ratio, supply } = this;
    for (let sorted = 0; sorted < ranked.length; sorted++) {
      const site = ranked[sorted];
      const key = reduced[site] / supply[site];
      let rank = sorted;
      for (; rank > 0 && ratio[rank - 1] > key; rank--) {
        ratio[rank] = ratio[rank - 1];
        ranked[rank] = ranked[rank - 1];
      }
      ratio[rank] = key;
      ranked[rank] = site;
    }
    for (let rank = 0; rank < ranked.length; rank++) {
      this.cost[rank] = reduced[ranked[rank]];
      this.size[rank] = supply[ranked[rank]];
      this.rankOf[ranked[rank]] = rank;
    }
  }

  /** False if it ran out of steps. */
  private searchFrom(cost: number, surplus: number): boolean {
    this.stepsLeft = MOST_STEPS;
    this.search(0, cost, surplus, this.prefix.length - 1, this.prefix.length);
    return this.stepsLeft >= 0;
  }

  /** Ranks up to `removable` may still leave the set, and those from `addable` may join it. */
  private search(depth: number, spent: number, surplus: number, removable: number, addable: number): void {
    const { ratio, cost, size, path } = this;
    if (surplus < 0) {
      for (let rank = addable; rank < ratio.length && spent - surplus * ratio[rank] < this.toBeat; rank++) {
        if (rank === this.held) continue;
        if (--this.stepsLeft < 0) return;
        path[depth] = rank;
        this.search(depth + 1, spent + cost[rank], surplus + size[rank], removable, rank + 1);
      }
      return;
    }
    if (spent < this.toBeat) {
      this.toBeat = spent - this.tolerance;
      this.bestPath = path.slice(0, depth);
    }
    for (let rank = removable; rank >= 0 && cost[rank] > 0 && spent - surplus * ratio[rank] < this.toBeat; rank--) {
      if (rank === this.held) continue;
      if (--this.stepsLeft < 0) return;
      path[depth] = rank;
      this.search(depth + 1, spent - cost[rank], surplus - size[rank], rank - 1, addable);
    }
  }
}
