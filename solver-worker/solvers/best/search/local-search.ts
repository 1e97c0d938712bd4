import { randomBelow, type Random } from '../../../random';
import type { FlowEngine } from '../../../flow/flow-engine';
import { NecessityTest } from '../../../flow/necessity';
import { optionalSites, costOfSites } from '../../../model/problem';
import { type Reduction } from '../reduce/reduce';
import { searchEngine } from '../../proof/search-engine';
import { Refill } from './refill';

/** Keeps a free site's gain for its cost finite. */
const FREE_BURDEN = 1e-6;
/** The chance of closing one more site before refilling. */
const WIDEN = 0.6;
/** The chance of settling for each site met on the way outwards from the need. */
const SETTLE = 0.15;

/**
 * A walk over placements that fit. A move closes a few neighbouring sites and refills from the deficient set.
 * The most that it may spend is known beforehand, so a hopeless refill ends early and is rolled back.
 */
export class LocalSearch {
  /** Of the optional sites. */
  cost = 0;
  private readonly engine: FlowEngine;
  private readonly refill: Refill;
  private readonly burden: Float64Array;
  private open: number[] = [];
  /** The nodes that moves keep to; null for all. */
  private window: Set<number> | null = null;

  constructor(
    reduction: Pick<Reduction, 'problem' | 'output'>,
    private readonly random: Random,
  ) {
    this.engine = searchEngine(reduction.problem);
    this.burden = reduction.problem.cost.map((cost) => cost || FREE_BURDEN);
    this.refill = new Refill(this.engine, reduction.output, this.burden, random);
  }

  /** The optional sites that are open. */
  get sites(): readonly number[] {
    return this.open;
  }

  /** Arcs looked at so far, for budgets that must be repeatable. */
  get work(): number {
    return this.engine.work;
  }

  /** From now on, moves weigh each site at its cost plus this. */
  handicap(extra: (site: number) => number): void {
    const { problem } = this.engine;
    for (const site of optionalSites(problem))
      this.burden[site] = (problem.cost[site] || FREE_BURDEN) + Math.max(0, extra(site));
  }

  /** Goes on from a placement that fits. */
  moveTo(sites: readonly number[]): void {
    const { engine } = this;
    const kept = new Set(sites);
    engine.commit();
    engine.openAll(sites);
    for (const site of this.open) if (!kept.has(site)) engine.close(site);
    this.open = [...sites];
    this.cost = costOfSites(engine.problem, sites);
  }

  /** Whether some site could simply be closed. */
  hasSpareSite(): boolean {
    const necessity = new NecessityTest(this.engine);
    const mark = this.engine.mark();
    const spare = this.open.some((site) => necessity.closeIfUnnecessary(site));
    this.engine.rollback(mark);
    return spare;
  }

  /**
   * Keeps moves to the nodes around one site until `leave` is called. In a large network a missing site is felt far
   * away, so each move would search all of it for a little spare capacity. Returns the number of sites inside.
   */
  enterWindow(nodeCount: number): { siteCount: number; leave(): void } {
    const { first, to } = this.engine.graph;
    const window = new Set([this.pickSite()]);
    const border: number[] = [];
    for (const v of window) {
      for (let arc = first[v]; arc < first[v + 1]; arc++) {
        if (window.size < nodeCount) window.add(to[arc]);
        else if (!window.has(to[arc])) border.push(arc);
      }
    }
    this.window = window;
    const thaw = this.engine.freeze(border);
    const leave = (): void => {
      this.window = null;
      thaw();
    };
    return { siteCount: this.open.filter((site) => window.has(site)).length, leave };
  }

  /** Tries one move that makes the placement at most `allowance` dearer. True if it was made. */
  move(allowance: number): boolean {
    const { engine, random, burden } = this;
    if (this.open.length === 0) return false;
    let budget = allowance;
    const mark = engine.mark();
    const closed: number[] = [];
    const opened: number[] = [];
    const first = this.pickSite();
    for (let site = first; site >= 0; site = engine.unmet > 0 && random() < WIDEN ? this.siteAroundNeed() : -1) {
      engine.close(site);
      closed.push(site);
      budget += burden[site];
    }
    while (engine.unmet > 0) {
      const site = this.refill.pick(budget, first);
      if (site < 0) {
        engine.rollback(mark);
        return false;
      }
      engine.open(site);
      opened.push(site);
      budget -= burden[site];
    }
    engine.commit();
    for (const site of closed) this.open.splice(this.open.indexOf(site), 1);
    for (const site of opened) this.open.push(site);
    this.cost += costOfSites(engine.problem, opened) - costOfSites(engine.problem, closed);
    return true;
  }

  private pickSite(): number {
    const { open, window } = this;
    let site = open[randomBelow(this.random, open.length)];
    for (let tries = open.length; window && !window.has(site) && tries > 0; tries--)
      site = open[randomBelow(this.random, open.length)];
    return site;
  }

  /** An optional site that feeds the deficient set, near ones first; -1 if there is none. */
  private siteAroundNeed(): number {
    const { engine } = this;
    const { first, to } = engine.graph;
    let found = -1;
    for (const v of engine.deficientSet()) {
      for (let arc = first[v]; arc < first[v + 1]; arc++) {
        if (!engine.isOpen(to[arc]) || engine.problem.required[to[arc]] || this.window?.has(to[arc]) === false)
          continue;
        found = to[arc];
        if (this.random() < SETTLE) return found;
      }
    }
    return found;
  }
}
