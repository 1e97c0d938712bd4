/** Branch and bound on the Lagrangian relaxation, lowest bound first, in the manner of Görtz and Klose (2012). */
import { BranchQueue } from '../../proof/branch-queue';
import { DIRECTIONS, DOWN, PseudoCosts, UP, type Branching, type Direction } from '../../proof/pseudo-costs';
import type { Steps } from '../../task';
import type { Run } from '../run';
import { buildAssignmentTable, type AssignmentTable } from './assignment-table';
import { CLOSED, FREE, OPEN } from './decisions';
import { DualAscent, type Subproblem } from './dual-ascent';
import type { SavedPoint } from './point';
import { LagrangianRelaxation } from './relaxation';
import { PlacementTrials } from './rounding';

/** It begins with its parent's figures and point. */
interface Branch extends Subproblem {
  point: SavedPoint;
  madeBy?: Branching;
}

/** Strong branching tries at most so many sites without pseudo-costs, from among so many likeliest. */
const STRONG_BRANCHING = { trials: 4, among: 8 };
/** As a share of the gap: keeps a product of rises from vanishing with one of them. */
const LEAST_RISE = 0.01;
/** A share this near to 0 or 1 counts as whole. It also keeps the distance of a branching above 0. */
const NEARLY_WHOLE = 0.01;
/** The most of its time that the search spends on pricing rounded solutions. */
const ROUNDING_SHARE = 0.1;
/** The likelier child is taken next if its bound is within this share of the gap from the lowest. */
const PLUNGE = 0.3;
/** A site that is open this far is tried open first. */
const LIKELY_OPEN = 0.3;
/** Of a waiting branch, apart from its arrays. */
const BRANCH_BYTES = 600;

class LagrangianSearch {
  private readonly relaxation: LagrangianRelaxation;
  private readonly ascent: DualAscent;
  private readonly trials: PlacementTrials;
  private readonly waiting: BranchQueue<Branch>;
  private readonly pseudoCosts: PseudoCosts;
  private readonly started = performance.now();

  constructor(
    private readonly run: Run,
    table: AssignmentTable,
    private readonly guesses: boolean,
  ) {
    const siteCount = run.instance.candidates.length;
    this.relaxation = new LagrangianRelaxation(run.instance, table);
    this.ascent = new DualAscent(this.relaxation, run.incumbent);
    this.trials = new PlacementTrials(run, table);
    this.waiting = new BranchQueue(run.memoryBytes / 4 / (BRANCH_BYTES + siteCount + this.ascent.point.savedBytes));
    this.pseudoCosts = new PseudoCosts(siteCount, Number.EPSILON);
  }

  *steps(): Steps {
    const { incumbent } = this.run;
    let children = yield* this.split(this.root());
    for (;;) {
      const lowest = Math.min(this.waiting.lowestBound, ...children.map((child) => child.bound));
      incumbent.raiseBound(lowest);
      if (lowest === Infinity) return;
      const plunges = children.length > 0 && children[0].bound <= lowest + PLUNGE * (incumbent.cost - lowest);
      const next = plunges ? children.shift() : undefined;
      for (const child of children.reverse()) this.waiting.push(child);
      children = yield* this.split(next ?? this.waiting.pop());
    }
  }

  private root(): Branch {
    const { problem, candidates } = this.run.instance;
    const decisions = Uint8Array.from(candidates, (v) => (problem.required[v] ? OPEN : FREE));
    return { decisions, bound: 0, point: this.ascent.point.save(), estimate: 0 };
  }

  /** The branch's children that may still hold a better placement, the likelier first. */
  private *split(branch: Branch): Steps<Branch[]> {
    const { incumbent } = this.run;
    const { point } = this.ascent;
    const { decisions, madeBy, estimate: inherited } = branch;
    if (branch.bound >= incumbent.cutoff) return [];
    const isRoot = madeBy === undefined;
    point.restore(branch.point);
    const latestBound = yield* this.ascent.tighten(branch, isRoot);
    if (madeBy) this.pseudoCosts.record(madeBy, branch.estimate - inherited);
    if (branch.bound >= incumbent.cutoff) return [];

    incumbent.guide(this.run.instance.candidates, (_, site) => point.share[site], isRoot);
    this.guess();
    if (branch.bound >= incumbent.cutoff) return [];
    this.fixByReducedCost(decisions, incumbent.cutoff - latestBound);
    const free = this.relaxation.free.filter((site) => decisions[site] === FREE);
    if (free.length === 0) {
      this.trials.try(decisions.map((decision) => +(decision === OPEN)));
      return [];
    }

    branch.point = point.save();
    const sides = yield* this.chooseSite(branch, free);
    return sides.map((side) => {
      const child = { ...branch, decisions: decisions.slice(), madeBy: side };
      child.decisions[side.item] = side.up ? OPEN : CLOSED;
      return child;
    });
  }

  /** Pseudo-cost branching by the product rule, with strong branching where there are none yet. The likelier side is first. */
  private *chooseSite(branch: Branch, free: readonly number[]): Steps<Branching[]> {
    const { pseudoCosts } = this;
    const { share } = this.ascent.point;
    const leastRise = LEAST_RISE * (this.run.incumbent.cost - branch.estimate);
    const scoreOf = (rises: number[]): number => (rises[0] + leastRise) * (rises[1] + leastRise);
    const fractional = free.filter((site) => share[site] > NEARLY_WHOLE && share[site] < 1 - NEARLY_WHOLE);
    const choices = (fractional.length > 0 ? fractional : free)
      .map((site) => {
        const directions: readonly Direction[] = share[site] >= LIKELY_OPEN ? [UP, DOWN] : DIRECTIONS;
        const sides = directions.map((up) => this.branching(site, up));
        return { site, sides, score: scoreOf(sides.map((side) => pseudoCosts.expectedRise(side))) };
      })
      .sort((a, b) => b.score - a.score);
    const untried = choices
      .slice(0, Math.min(fractional.length, STRONG_BRANCHING.among))
      .filter(({ site }) => !pseudoCosts.knows(site));
    for (const choice of untried.slice(0, STRONG_BRANCHING.trials)) {
      choice.score = scoreOf(choice.sides.map((side) => this.tryBranching(branch, side)));
      yield;
    }
    return choices.reduce((best, choice) => (choice.score > best.score ? choice : best)).sides;
  }

  /** The distance is weighed by what the site gains, so that large sites are tried before small ones. */
  private branching(site: number, up: Direction): Branching {
    const share = this.ascent.point.share[site];
    const gain = this.relaxation.gain[site] || Number.EPSILON;
    return { item: site, up, distance: gain * (NEARLY_WHOLE + (up ? 1 - share : share)) };
  }

  /** How far the estimate rises on that side. */
  private tryBranching({ decisions, point, estimate }: Branch, side: Branching): number {
    this.ascent.point.restore(point);
    decisions[side.item] = side.up ? OPEN : CLOSED;
    const onThatSide = this.ascent.estimate(decisions);
    decisions[side.item] = FREE;
    const rise = Math.max(0, onThatSide - estimate);
    this.pseudoCosts.record(side, rise);
    return rise;
  }

  private guess(): void {
    const canAfford = (): boolean =>
      this.guesses && this.trials.milliseconds <= ROUNDING_SHARE * (performance.now() - this.started);
    if (canAfford()) this.trials.tryRounding(this.ascent.point.share);
    if (canAfford()) this.trials.try(this.relaxation.chosen);
  }

  private fixByReducedCost(decisions: Uint8Array, slack: number): void {
    const { relaxation } = this;
    for (const site of relaxation.free) {
      if (relaxation.risesIfFlipped(site, slack)) decisions[site] = relaxation.chosen[site] ? OPEN : CLOSED;
    }
  }
}

export interface LagrangianOptions {
  /** False prices only the placements at the leaves. */
  guesses?: boolean;
  mostPairs?: number;
}

/** Looks for a placement cheaper than the incumbent, which must exist, and bounds what one could cost. */
export function* proveByLagrangian(run: Run, { guesses = true, mostPairs }: LagrangianOptions = {}): Steps {
  const table = yield* buildAssignmentTable(run.instance, mostPairs);
  yield* new LagrangianSearch(run, table, guesses).steps();
}
