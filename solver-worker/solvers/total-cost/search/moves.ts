import { PathSearch } from '../../../flow/path-search';
import { NONE } from '../../../flow/network-simplex';
import { randomBelow } from '../../../random';
import type { PlacementFlow, PlacementSavepoint } from '../placement-flow';
import type { Run } from '../run';
import { SavingBound } from '../saving-bound';

/** Candidates that count as near a node. */
const NEAR = 16;
/** After an opening, this many of the sites that it relieved most are tried closed. */
const CLOSINGS_TRIED = 3;
/** A site that keeps more than this share of its work is not worth trying closed, unless it is the first in line. */
const MOST_WORK_KEPT = 0.7;
/** After a closing, up to this many sites open, each the most promising of so many drawn. */
const REOPENINGS = 3;
const DRAWS = 4;

/** Random compound moves on a warm flow. Each leaves the flow settled, and says whether its sites are as many as allowed. */
export class Moves {
  private readonly paths: PathSearch;
  private readonly nearest: (number[] | undefined)[] = [];
  private readonly bound: SavingBound;

  constructor(
    private readonly run: Pick<Run, 'instance' | 'random' | 'over'>,
    private readonly flow: PlacementFlow,
    /** Sites that a relaxation opens in part. */
    private readonly favoured: readonly number[] = [],
  ) {
    const { problem, pricing } = run.instance;
    const weight = pricing.linkPrice.some((price) => price > 0) ? pricing.linkPrice : pricing.length;
    this.paths = new PathSearch(problem, weight, 'backward');
    this.bound = new SavingBound(flow);
  }

  makeOne(): boolean {
    return this.run.random() < 0.5 ? this.openThenClose() : this.closeThenOpen();
  }

  /** Opens a site, and closes those that it makes not worth keeping: an addition, a swap or a merger. */
  private openThenClose(): boolean {
    const { flow } = this;
    const { problem, pricing } = this.run.instance;
    const site = this.drawClosedSite();
    if (site === NONE) return false;
    const point = flow.save();
    if (!this.toggle(site)) return false;

    const relieved = [...flow.reliefSince(point)]
      .filter(([other, relief]) => relief > 0 && !problem.required[other])
      .map(([other, relief]) => ({ other, kept: flow.givenBy(other) / (flow.givenBy(other) + relief) }))
      .sort((a, b) => a.kept - b.kept)
      .filter(({ kept }, rank) => rank === 0 || (rank < CLOSINGS_TRIED && kept < MOST_WORK_KEPT))
      .map(({ other }) => other);
    if (flow.sites.length > pricing.maxSites) {
      // A site is also worth moving to where it relieves nobody, so sometimes any other makes way.
      const other = relieved.length > 0 && this.run.random() < 0.7 ? relieved.shift() : this.drawOpenSite();
      if (other === undefined || other === NONE || other === site || !this.toggle(other)) return false;
    }
    for (const other of relieved) {
      if (flow.isOpen(other) && flow.sites.length > pricing.minSites) this.toggleIfCheaper(other);
    }
    return true;
  }

  /** Closes a site, and opens others where it is missed: a drop, a swap or a split. */
  private closeThenOpen(): boolean {
    const { flow } = this;
    const { minSites, maxSites } = this.run.instance.pricing;
    const site = this.drawOpenSite();
    if (site === NONE) return false;
    const point = flow.save();
    if (!this.toggle(site)) return false;
    for (let round = 0; round < REOPENINGS && flow.sites.length < maxSites; round++) {
      const needed = flow.sites.length < minSites;
      const other = this.promisingSite(point, site, needed);
      if (other === NONE || !(needed ? this.toggle(other) : this.toggleIfCheaper(other))) break;
    }
    return flow.sites.length >= minSites && !this.run.over();
  }

  private promisingSite(point: PlacementSavepoint, closed: number, needed: boolean): number {
    const { flow, run } = this;
    const hurt = flow.hurtSince(point);
    const starved = flow.unmet > point.unmet ? hurt.filter((v) => flow.isStarved(v)) : [];
    const places = starved.length > 0 ? starved : hurt;
    let best = NONE;
    let bestScore = needed ? -Infinity : 0;
    for (let draw = 0; draw < DRAWS && places.length > 0; draw++) {
      const site = this.drawNear(this.drawFrom(places));
      if (site === NONE || site === closed || site === best) continue;
      const saving = this.bound.of(site);
      const cost = run.instance.pricing.siteCost[site];
      // Where demand must be met, every site that can meet it seems to save as much, and its cost decides.
      const score = flow.fallsShort ? saving / (cost || Number.EPSILON) : saving - cost;
      if (score <= bestScore) continue;
      bestScore = score;
      best = site;
    }
    return best;
  }

  private toggle(site: number): boolean {
    this.flow.toggle(site);
    return this.flow.settle(this.run.over);
  }

  private toggleIfCheaper(site: number): boolean {
    const point = this.flow.save();
    if (this.toggle(site) && this.flow.riseSince(point) <= 0) return true;
    this.flow.rollBack(point);
    return false;
  }

  private drawFrom(items: readonly number[]): number {
    return items.length > 0 ? items[randomBelow(this.run.random, items.length)] : NONE;
  }

  private drawOpenSite(): number {
    const site = this.drawFrom(this.flow.sites);
    return site === NONE || this.run.instance.problem.required[site] ? NONE : site;
  }

  private drawClosedSite(): number {
    const { candidates, customers } = this.run.instance;
    const dice = this.run.random();
    let site = NONE;
    if (dice < 0.4) site = this.drawFrom(this.favoured);
    if (site === NONE && dice < 0.7) site = this.drawNear(this.drawFrom(this.flow.sites));
    if (site === NONE && dice < 0.9) site = this.drawNear(this.drawFrom(customers));
    if (site === NONE) site = this.drawFrom(candidates);
    return site === NONE || this.flow.isOpen(site) ? NONE : site;
  }

  /** A closed candidate that can deliver to `node`, the nearer the likelier. */
  private drawNear(node: number): number {
    if (node === NONE) return NONE;
    const { coverage, problem } = this.run.instance;
    const outOfReach = coverage && problem.demand[node] > 0 && this.flow.coveredBy[node] === 0;
    const near = outOfReach ? coverage.sitesOf(node) : (this.nearest[node] ??= this.findNearest(node));
    const dice = this.run.random();
    const site = near[Math.floor((outOfReach ? dice : dice * dice) * near.length)] ?? NONE;
    return site === NONE || this.flow.isOpen(site) ? NONE : site;
  }

  private findNearest(node: number): number[] {
    const { candidate } = this.run.instance.problem;
    const near: number[] = [];
    this.paths.run([node], Infinity, (v) => candidate[v] === 1 && near.push(v) === NEAR);
    return near;
  }
}
