/** One placement for several scenarios under terms: the least total in the first, among those that fit them all. */
import type { Model } from '../model/model';
import { randomBelow } from '../random';
import { PricedFlow, unpriced } from './priced-flow';
import type { Deadline, Effort } from './study';

/** Restarts without a gain after which the search ends. */
const PATIENCE = 40;
const SHAKEN_SITES = 3;
/** With more candidates, trying every placement would only use up the time. */
const MOST_SITES_TO_TRY_ALL = 60;
/** A smaller share of the total is rounding error. */
const NOISE = 1e-11;

export interface SiteLimits {
  minSites: number;
  maxSites: number;
}

/** Compared in this order: the shares of demand left short, the sites beyond the limits, and the total. */
type Score = readonly [shortfall: number, excess: number, total: number];

function isBetter(score: Score, than: Score): boolean {
  if (score[0] !== than[0]) return score[0] < than[0];
  return score[1] !== than[1] ? score[1] < than[1] : score[2] < than[2] * (1 - NOISE);
}

/** A scenario with no terms pays for its sites only. */
function flowIn({ problem, pricing, money }: Model): PricedFlow {
  return new PricedFlow(problem, pricing ?? { ...unpriced(problem), siteCost: problem.cost.map(money) });
}

/** Iterated local search over openings, closings and swaps, with a warm flow for each scenario that can fall short. */
class JointSearch {
  private readonly flows: PricedFlow[];
  private readonly optional: number[];

  constructor(
    models: readonly Model[],
    private readonly limits: SiteLimits,
    private readonly expired: Deadline,
  ) {
    this.flows = models.filter(({ pricing }, at) => at === 0 || !(pricing && pricing.penalty < Infinity)).map(flowIn);
    const { candidates, problem } = this.flows[0].instance;
    this.optional = candidates.filter((site) => !problem.required[site]);
  }

  get sites(): number[] {
    return [...this.flows[0].sites];
  }

  get score(): Score {
    const [first] = this.flows;
    const { minSites, maxSites } = this.limits;
    const short = this.flows.filter((flow) => flow.fallsShort);
    const shortfall = short.reduce((sum, flow) => sum + flow.unmet / flow.instance.problem.totalDemand, 0);
    return [shortfall, Math.max(0, minSites - first.sites.length, first.sites.length - maxSites), first.total];
  }

  moveTo(sites: readonly number[]): void {
    for (const flow of this.flows) flow.moveTo(sites, () => false);
  }

  shake(random: Effort['random']): void {
    for (let shaken = 0; shaken < SHAKEN_SITES && this.optional.length > 0; shaken++) {
      const open = this.openSites();
      const from = shaken === 0 && open.length > 0 ? open : this.optional;
      this.toggle(from[randomBelow(random, from.length)]);
    }
  }

  /** Takes every move that is better, until a whole round has none. */
  descend(): void {
    for (let improved = true; improved && !this.expired();) {
      improved = false;
      for (const site of this.optional) {
        if (this.expired()) return;
        const before = this.score;
        const undo = this.save();
        const relieved = this.toggle(site);
        if (!isBetter(this.score, before) && this.flows[0].isOpen(site)) this.closeBestOf(site, relieved);
        if (isBetter(this.score, before)) improved = true;
        else undo();
        for (const flow of this.flows) flow.commit();
      }
    }
  }

  /**
   * Moves to a placement that meets every demand with few enough sites. Opening a site never leaves more unmet, so it
   * closes sites in every way that falls short nowhere. Undefined if time runs out before it has tried them all.
   */
  findAnyFit(): boolean | undefined {
    const { optional } = this;
    if (optional.length > MOST_SITES_TO_TRY_ALL) return undefined;
    this.moveTo(this.flows[0].instance.candidates);
    const closeFrom = (start: number): boolean | undefined => {
      if (this.flows.some((flow) => flow.fallsShort)) return false;
      const surplus = this.flows[0].sites.length - this.limits.maxSites;
      if (surplus <= 0) return true;
      for (let next = start; next <= optional.length - surplus; next++) {
        if (this.expired()) return undefined;
        const undo = this.save();
        this.toggle(optional[next]);
        const found = closeFrom(next + 1);
        if (found !== false) return found;
        undo();
      }
      return false;
    };
    const found = closeFrom(0);
    for (const flow of this.flows) flow.commit();
    return found;
  }

  private openSites(): number[] {
    return this.flows[0].sites.filter((site) => !this.flows[0].instance.problem.required[site]);
  }

  /** Completes a swap. Where `opened` took over no site's work, it may still have taken over its reach. */
  private closeBestOf(opened: number, relieved: ReadonlySet<number>): void {
    const others = this.openSites().filter((site) => site !== opened && (relieved.size === 0 || relieved.has(site)));
    let best: { site: number; score: Score } | undefined;
    for (const site of others) {
      if (this.expired()) break;
      const undo = this.save();
      this.toggle(site);
      if (!best || isBetter(this.score, best.score)) best = { site, score: this.score };
      undo();
    }
    if (best) this.toggle(best.site);
  }

  /** Returns the sites that now give less in some scenario. */
  private toggle(site: number): Set<number> {
    const relieved = new Set<number>();
    for (const flow of this.flows) {
      const point = flow.save();
      flow.toggle(site);
      flow.settle(() => false);
      for (const [other, relief] of flow.reliefSince(point)) if (relief > 0) relieved.add(other);
    }
    return relieved;
  }

  private save(): () => void {
    const points = this.flows.map((flow) => flow.save());
    return () => this.flows.forEach((flow, at) => flow.rollBack(points[at]));
  }
}

/** From each of `starts` in turn. Ends early at a total of `lowerBound`. Where that finds nothing that fits, it tries every placement. */
export function searchJointly(
  models: readonly Model[],
  { starts, lowerBound, ...limits }: SiteLimits & { starts: Iterable<number[]>; lowerBound: number },
  effort: Effort,
): number[] | 'none exists' | 'none found' {
  const expired = effort.search();
  const search = new JointSearch(models, limits, expired);
  let best: { sites: number[]; score: Score } = { sites: [], score: [Infinity, 0, 0] };
  const isDone = (): boolean => expired() || !isBetter([0, 0, lowerBound], best.score);
  const keepIfBetter = (): boolean => {
    const better = isBetter(search.score, best.score);
    if (better) best = { sites: search.sites, score: search.score };
    return better;
  };

  for (const start of starts) {
    search.moveTo(start);
    keepIfBetter();
    if (isDone()) break;
    search.descend();
    keepIfBetter();
  }
  for (let idle = 0; idle < PATIENCE && !isDone(); idle++) {
    search.moveTo(best.sites);
    search.shake(effort.random);
    search.descend();
    if (keepIfBetter()) idle = 0;
  }
  if (best.score[0] === 0 && best.score[1] === 0) return best.sites;
  const found = search.findAnyFit();
  if (!found) return found === false ? 'none exists' : 'none found';
  search.descend();
  return search.score[1] === 0 ? search.sites : 'none found';
}
