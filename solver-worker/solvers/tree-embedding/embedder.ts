import type { Random } from '../../random';
import type { Problem } from '../../model/problem';
import { type Cut, MaxFlow } from '../../verify/max-flow';
import { peakLoad } from '../../verify/peak-load';
import type { Meter } from '../budget';
import { type CostedSites, solveRootedForest } from '../tree/tree-programme';
import { mergeBottomUp } from './bottom-up';
import { boundaryForest, type Hierarchy } from './hierarchy';
import { followSpanningForest } from './spanning';
import { splitTopDown } from './top-down';

/** The optimum of a relaxed network: no placement that fits costs less, and it is optimal if it fits. */
export interface Relaxation extends CostedSites {
  /** Its peak load on the real network; Infinity when no capacity is enough. */
  stretch: number;
}

export type Construction = 'top-down' | 'bottom-up' | 'spanning';

const MAX_CHOICES = 500;
const WORK_PER_FLOW_ITEM = 150;
/** One update takes at most this much of a link's weight, and all together leave at least this much. */
const DEEPEST_DISCOUNT = 0.5;
const LEAST_WEIGHT_SHARE = 0.01;
/** A weight is multiplied by (1 - noise) / load^exponent, with both drawn afresh so that the trees keep varying. */
const DISCOUNT = { mostNoise: 0.25, leastExponent: 0.5 };

/** Adds the stretch, by max-flow on `problem`. */
export function measure(problem: Problem, placement: CostedSites, meter: Meter): Relaxation {
  meter.work += WORK_PER_FLOW_ITEM * (problem.nodeCount + problem.linkCount);
  return { ...placement, stretch: peakLoad(problem, placement.sites).stretch ?? Infinity };
}

/** The regions that `sites` leave short even with every capacity multiplied by `tolerated`. */
export function cutsOverloaded(problem: Problem, sites: readonly number[], tolerated: number, meter: Meter): Cut[] {
  meter.work += WORK_PER_FLOW_ITEM * (problem.nodeCount + problem.linkCount);
  const flow = new MaxFlow(problem, sites);
  problem.capacity.forEach((capacity, link) => flow.widen(link, Math.floor(capacity * tolerated)));
  flow.solve();
  return flow.cuts();
}

/**
 * Embeds one network in tree after tree, with multiplicative weights: the links of the cuts that a relaxed placement
 * overloads lose weight, so later hierarchies tend to make those cuts clusters. Weights only shape the trees:
 * capacities are always the real ones.
 */
export class Embedder {
  readonly weight: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly random: Random,
  ) {
    this.weight = new Float64Array(problem.linkCount);
    this.restart(0);
  }

  /** Forgets all updates. Each weight is its link's capacity, both ways added, raised by up to `noise` at random. */
  restart(noise: number): void {
    const { capacity, twoWay } = this.problem;
    capacity.forEach((amount, link) => (this.weight[link] = amount * (1 + twoWay[link]) * (1 + noise * this.random())));
  }

  hierarchy(construction: Construction, meter: Meter): Hierarchy {
    if (construction === 'spanning') return followSpanningForest(this.problem, this.weight, meter);
    return construction === 'top-down'
      ? splitTopDown(this.problem, this.weight, this.random, meter)
      : mergeBottomUp(this.problem, this.weight, meter);
  }

  /** Some placement must fit the network. */
  solve(construction: Construction, meter: Meter): Relaxation & { hierarchy: Hierarchy } {
    const hierarchy = this.hierarchy(construction, meter);
    const forest = boundaryForest(this.problem, hierarchy);
    const cheapest = solveRootedForest(this.problem, forest, meter, { maxChoices: MAX_CHOICES });
    return { ...measure(this.problem, cheapest!, meter), hierarchy };
  }

  /** Discounts the cuts that `sites` load beyond `tolerated`, the more the worse they are. */
  reweigh(sites: readonly number[], tolerated: number, meter: Meter): void {
    const { problem, weight } = this;
    for (const { links, shortfall } of cutsOverloaded(problem, sites, tolerated, meter)) {
      const load = tolerated + shortfall / links.reduce((sum, link) => sum + problem.capacity[link], 0);
      const noise = DISCOUNT.mostNoise * this.random();
      const exponent = DISCOUNT.leastExponent + this.random();
      const discount = Math.max(DEEPEST_DISCOUNT, (1 - noise) / load ** exponent);
      for (const link of links) {
        weight[link] = Math.max(weight[link] * discount, problem.capacity[link] * LEAST_WEIGHT_SHARE);
      }
    }
  }
}
