import { randomBelow, type Random } from '../../../../shared/random';
import type { FlowEngine } from '../../../flow/flow-engine';
import { NecessityTest } from '../../../flow/necessity';
import { costOfSites } from '../../../model/problem';
import { optionalSites, searchEngine, type Reduction } from '../reduce/reduce';
import { Refill } from './refill';
const E = process.env;
const HOT = +(E.HOT ?? 0.08),
  COLD = +(E.COLD ?? 0.01),
  ALPHA = +(E.ALPHA ?? 0.3),
  K2 = +(E.K2 ?? 0.5),
  SWEEPS = +(E.SWEEPS ?? 20);

/** Keeps a free site's gain for its cost finite. */
const FREE_BURDEN = 1e-6;

/**
 * Simulated annealing over placements that fit. A move closes a few neighbouring sites and refills from the deficient
 * set. The most that it may spend is drawn beforehand, so a hopeless refill ends early and is rolled back.
 */
export class LocalSearch {
  cost = 0;
  moves = 0;
  private readonly engine: FlowEngine;
  private readonly refill: Refill;
  private readonly burden: Float64Array;
  private open: number[] = [];
  private cooling = { start: 0, length: 0 };

  constructor(
    reduction: Pick<Reduction, 'problem' | 'reach'>,
    private readonly random: Random,
  ) {
    this.engine = searchEngine(reduction.problem);
    this.burden = reduction.problem.cost.map((cost) => cost || FREE_BURDEN);
    this.refill = new Refill(this.engine, reduction.reach, this.burden, random);
  }

  get sites(): readonly number[] {
    return this.open;
  }

  guide(reducedCost: ArrayLike<number>): void {
    const { problem } = this.engine;
    for (const site of optionalSites(problem))
      this.burden[site] = problem.cost[site] + ALPHA * Math.max(0, reducedCost[site]);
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

  /** Tries one move that makes the placement at most `allowance` dearer. True if it was made. */
  move(allowance: number = -this.temperature() * Math.log(1 - this.random())): boolean {
    const { engine, random, burden } = this;
    if (this.open.length === 0) return false;
    this.moves++;
    let budget = allowance;
    const mark = engine.mark();
    const closed: number[] = [];
    const opened: number[] = [];
    const first = this.open[randomBelow(random, this.open.length)];
    for (let site = first; site >= 0; site = engine.unmet > 0 && random() < K2 ? this.siteAroundNeed() : -1) {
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

  /** Cools again and again, each time more slowly, in step with what a site costs. */
  private temperature(): number {
    let { start, length } = this.cooling;
    if (this.moves > start + length) {
      [start, length] = [this.moves, Math.max(1.5 * length, SWEEPS * this.open.length)];
      this.cooling = { start, length };
    }
    return (this.cost / this.open.length) * HOT * (COLD / HOT) ** ((this.moves - start) / length);
  }

  /** An open site that feeds the deficient set, near ones first; -1 if there is none. */
  private siteAroundNeed(): number {
    const { engine } = this;
    const { first, to } = engine.graph;
    const region = engine.deficientSet();
    let found = -1;
    const feeds = (site: number): boolean => engine.isOpen(site) && !engine.problem.required[site];
    for (let index = 0; index < region.length; index++) {
      const v = region[index];
      for (let arc = first[v]; arc < first[v + 1]; arc++) {
        if (!feeds(to[arc])) continue;
        found = to[arc];
        if (this.random() < 0.15) return found;
      }
    }
    return found;
  }
}
