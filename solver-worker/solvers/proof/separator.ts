import { shuffle, type Random } from '../../random';
import type { FlowEngine } from '../../flow/flow-engine';
import { searchEngine } from './search-engine';
import { optionalSites, type Problem } from '../../model/problem';
import type { Steps } from '../task';
import { coverage, deficientParts, roundCut, roundedNeed, roundedWeight, type Cut } from './cut';

/** A smaller share is the linear program's noise. */
const LEAST_SHARE = 1e-6;
/** In sites: a smaller violation is not worth a row. */
const LEAST_VIOLATION = 0.01;
/** Rounding by a divisor that goes into the need more often than this gains next to nothing. */
const MOST_PARTS = 30;
/** Scoring a chain takes a flow for each of its sites, so it is scored only when it has grown by this factor. */
const GROWTH_BETWEEN_LOOKS = 1.2;
/** A site that is in this many of a round's cuts starts no chain of its own, which would find the same again. */
const MOST_CUTS_PER_SITE = 2;

/** A cut is broken if the shares give it less than this part of its need. */
const BROKEN = 1 - 1e-4;
/** Keeps a site with a tiny share from always being the next in a chain. */
const SHARE_OFFSET = 0.02;
const NO_SITE = -1;

const isBroken = (cut: Cut, { share }: Fractional): boolean => cut.need > 0 && coverage(cut, share) < BROKEN;

export interface CoveringModel {
  problem: Problem;
  /** Per node: the most that a site there can add to what the required sites give. */
  output: Float64Array;
}

export interface ChainEffort {
  longestChain: number;
  /** For one cut: how many closed sites get their gain from a flow. The others get a cheap upper bound. */
  exactGains: number;
}

export interface Searcher {
  random: Random;
  over(): boolean;
}

/** The relaxation's answer, per node. */
export interface Fractional {
  share: Float64Array;
  reducedCost: Float64Array;
  /** 1 where no better placement can have a site. */
  ruledOut: Uint8Array;
}

/**
 * Separates submodular covering cuts (Wolsey 1982). Take a set S of sites as open, and let it leave L(S) unmet. Gain is
 * submodular, so in every placement that fits,
 *
 *     sum over sites i outside S of gain(i | S) y_i >= L(S).
 *
 * Here S is all partly open sites but for a chain of neighbours, closed one at a time. The cut is read off where the
 * chain's shares fall shortest, and strengthened by mixed-integer rounding.
 */
export class Separator {
  private readonly engine: FlowEngine;
  private partial?: FlowEngine;
  private readonly sites: number[];
  private readonly weight: Float64Array;

  constructor(
    private readonly model: CoveringModel,
    private readonly searcher: Searcher,
    private readonly effort: ChainEffort = { longestChain: 25, exactGains: 30 },
  ) {
    this.engine = searchEngine(model.problem);
    this.sites = optionalSites(model.problem);
    this.weight = new Float64Array(model.problem.nodeCount);
  }

  /** The sites that the last point opened at all, if they fit. */
  fittingSupport(): number[] | null {
    return this.engine.unmet === 0 ? this.engine.openSites() : null;
  }

  /** Tries chains from up to `chains` different sites. */
  *separateChains(point: Fractional, chains: number): Steps<Cut[]> {
    const { engine } = this;
    const support = this.openSupport(point);
    if (engine.unmet > 0) return this.cutsOfParts(engine, point);
    const cuts: Cut[] = [];
    const given = engine.given.slice();
    const used = new Uint8Array(given.length);
    const whole = (site: number): number => +(point.share[site] > 1 - LEAST_SHARE);
    // Fractional sites start first, in random order.
    const starts = shuffle([...support], this.searcher.random).sort((a, b) => whole(a) - whole(b));
    for (const start of starts) {
      if (used[start] >= MOST_CUTS_PER_SITE) continue;
      if (chains-- <= 0) break;
      yield;
      const mark = engine.mark();
      const cut = this.followChain(start, support, given, point);
      engine.rollback(mark);
      engine.commit();
      if (!cut || !isBroken(cut, point)) continue;
      cuts.push(cut);
      for (const site of cut.sites) used[site]++;
    }
    return cuts;
  }

  /** The flow model's cuts: one for each region that starves if sites give only their share of their output. */
  separateCapacityCuts(point: Fractional): Cut[] {
    const { problem, output } = this.model;
    const support = this.openSupport(point);
    if (this.engine.unmet > 0) return this.cutsOfParts(this.engine, point);
    const partial = (this.partial ??= searchEngine(problem));
    const mark = partial.mark();
    for (const site of support) partial.open(site, Math.ceil(output[site] * point.share[site]));
    const cuts = this.cutsOfParts(partial, point);
    partial.rollback(mark);
    return cuts;
  }

  private openSupport({ share }: Fractional): number[] {
    const { engine } = this;
    const support = this.sites.filter((site) => share[site] > LEAST_SHARE);
    engine.openAll(support);
    for (const site of this.sites) if (share[site] <= LEAST_SHARE) engine.close(site);
    return support;
  }

  /** A cut for each part of `starved`'s deficient set, with the partly open sites in that part closed. */
  private cutsOfParts(starved: FlowEngine, point: Fractional): Cut[] {
    const { engine } = this;
    const cuts: Cut[] = [];
    for (const part of deficientParts(starved)) {
      if (this.searcher.over()) break;
      const mark = engine.mark();
      const inside = part.filter((v) => point.share[v] > LEAST_SHARE);
      for (const site of inside) engine.close(site);
      const cut = this.readCut(point, starved === engine && inside.length === 0 ? part : undefined);
      const gains = inside.map((site) => cut.weights[cut.sites.indexOf(site)] ?? 0);
      const { divisor } = bestRounding(
        gains,
        inside.map((site) => point.share[site]),
        cut.need,
      );
      const rounded = divisor > 0 ? roundCut(cut, divisor) : cut;
      if (isBroken(rounded, point)) cuts.push(rounded);
      engine.rollback(mark);
      engine.commit();
    }
    return cuts;
  }

  private followChain(start: number, support: number[], given: Float64Array, point: Fractional): Cut | null {
    const { engine } = this;
    const chain: number[] = [];
    let best = { violation: LEAST_VIOLATION, divisor: 0, mark: 0 };
    let nextLook = 1;
    while (chain.length < this.effort.longestChain) {
      const site = chain.length === 0 ? start : this.nextInChain(support, given, point);
      if (site === NO_SITE) break;
      chain.push(site);
      engine.close(site);
      if (engine.unmet === 0 || chain.length < nextLook) continue;
      nextLook = chain.length * GROWTH_BETWEEN_LOOKS;

      // Only the chain's sites have a share, so their gains alone decide the violation.
      engine.deficientSet();
      const gains = chain.map((member) => engine.gain(member));
      const shares = chain.map((member) => point.share[member]);
      const rounding = bestRounding(gains, shares, engine.unmet);
      if (rounding.violation > best.violation) best = { ...rounding, mark: engine.mark() };
    }
    if (best.divisor === 0) return null;
    engine.rollback(best.mark);
    return roundCut(this.readCut(point), best.divisor);
  }

  /** The open site that does most, for its share, to make up for those closed; NO_SITE if none does anything. */
  private nextInChain(support: number[], givenBefore: Float64Array, { share }: Fractional): number {
    const { engine } = this;
    const { first, to, capacity } = engine.graph;
    if (engine.unmet > 0) engine.deficientSet();
    let next = NO_SITE;
    let most = 0;
    for (const site of support) {
      if (!engine.isOpen(site)) continue;
      // What it has taken over from them, and what it can still send into the deficient set.
      let feeding = engine.unmet > 0 && !engine.isDeficient(site) ? 0 : engine.given[site] - givenBefore[site];
      for (let arc = first[site]; arc < first[site + 1] && engine.unmet > 0; arc++) {
        if (engine.isDeficient(to[arc])) feeding += capacity[arc];
      }
      const score = (feeding * (0.5 + this.searcher.random())) / (share[site] + SHARE_OFFSET);
      if (score <= most) continue;
      next = site;
      most = score;
    }
    return next;
  }

  /** Exact gains for the sites that the relaxation likes best, and cheap upper bounds for the others. */
  private readCut({ share, reducedCost, ruledOut }: Fractional, part?: number[]): Cut {
    const { engine, weight } = this;
    const sites: number[] = [];
    const region = engine.deficientSet();
    const need = part ? part.reduce((sum, v) => sum + engine.need[v], 0) : engine.unmet;

    // First a cheap bound for every site that could gain.
    for (const site of part ?? region) {
      if (!engine.problem.candidate[site] || engine.isOpen(site) || ruledOut[site]) continue;
      weight[site] = Math.min(this.model.output[site], engine.gainBound(site));
      sites.push(site);
    }

    // Then exact gains, each of which also bounds the sites behind its minimum cut.
    const liking = (site: number): number => (share[site] > LEAST_SHARE ? -1 : reducedCost[site]);
    sites.sort((a, b) => liking(a) - liking(b));
    let exactLeft = this.effort.exactGains;
    for (const site of sites) {
      if ((liking(site) > -1 && exactLeft-- <= 0) || this.searcher.over()) break;
      const gain = (weight[site] = engine.gain(site));
      for (const covered of engine.coveredByLastGain()) weight[covered] = Math.min(weight[covered], gain);
    }
    const useful = sites.filter((site) => weight[site] > 0);
    return { sites: useful, weights: useful.map((site) => Math.min(need, weight[site])), need };
  }
}

/** The divisor whose rounding leaves the shares furthest short, measured in sites. */
function bestRounding(gains: number[], shares: number[], need: number): { violation: number; divisor: number } {
  let best = { violation: 0, divisor: 0 };
  for (const divisor of [need, ...gains, Math.ceil(need / 2), Math.ceil(need / 3), Math.ceil(need / 4)]) {
    if (divisor * MOST_PARTS < need) continue;
    let given = 0;
    let largest = 1;
    gains.forEach((gain, index) => {
      const weight = roundedWeight(gain, need, divisor);
      given += weight * shares[index];
      largest = Math.max(largest, weight);
    });
    const violation = (roundedNeed(need, divisor) - given) / largest;
    if (violation > best.violation) best = { violation, divisor };
  }
  return best;
}
