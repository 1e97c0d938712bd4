/** Branch and bound on the Lagrangian relaxation, lowest bound first, in the manner of Görtz and Klose (2012). */
import { BranchQueue } from '../../proof/branch-queue';
import { DIRECTIONS, DOWN, PseudoCosts, UP, type Branching, type Direction } from '../../proof/pseudo-costs';
import type { Steps } from '../../task';
import type { Run } from '../run';
import { buildAssignmentTable, type AssignmentTable } from './assignment-table';
import { CLOSED, FREE, LagrangianRelaxation, OPEN } from './relaxation';
import { PlacementTrials } from './rounding';
import { VolumeAscent, type Ascent } from './volume';

interface Branch {
  /** Per site: FREE, OPEN or CLOSED. */
  decisions: Uint8Array;
  /** The parent's best, to start from. */
  multipliers: Float32Array;
  bound: number;
  madeBy?: Branching;
}

/** After the least number, a round of ascent is followed by another while it closes `worthwhile` of the gap. */
interface Effort extends Ascent {
  steps: number;
  worthwhile: number;
  rounds: { least: number; most: number };
  /** The share of the gap that the choice of sites may give away. */
  tolerance: number;
}

const AT_ROOT: Effort = {
  steps: 50,
  worthwhile: 0.005,
  rounds: { least: 8, most: 60 },
  tolerance: 0,
  stepFactor: 0.1,
  newestWeight: 0.1,
  patience: 20,
};
const IN_TREE: Effort = {
  steps: 20,
  worthwhile: 0.15,
  rounds: { least: 1, most: 8 },
  tolerance: 0.02,
  stepFactor: 0.7,
  newestWeight: 0.3,
  patience: 4,
};
/** The ascent aims this far past the incumbent, as a share of the gap, or it would slow down just short of pruning. */
const OVERSHOOT = 0.5;
/** A wider gap, as a share of the bound, says more about the incumbent than about how far the bound can rise. */
const WIDEST_GAP = 0.05;
/** The most of its time that the search spends on pricing rounded solutions. */
const ROUNDING_SHARE = 0.1;
/** The likelier child is taken next if its bound is within this share of the gap from the lowest. */
const PLUNGE = 0.3;
/** A site that is chosen this often is tried open first. */
const LIKELY_OPEN = 0.3;
/** Keeps the distance of a branching above 0. */
const LEAST_DISTANCE = 0.01;
/** Of a waiting branch, apart from its arrays. */
const BRANCH_BYTES = 400;

class LagrangianSearch {
  private readonly relaxation: LagrangianRelaxation;
  private readonly ascent: VolumeAscent;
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
    this.ascent = new VolumeAscent(this.relaxation);
    this.trials = new PlacementTrials(run, table);
    this.waiting = new BranchQueue(
      run.memoryBytes / 4 / (BRANCH_BYTES + siteCount + 4 * this.relaxation.weight.length),
    );
    this.pseudoCosts = new PseudoCosts(siteCount, Number.EPSILON);
  }

  *steps(): Steps {
    const { incumbent } = this.run;
    let children = yield* this.split(this.root(), AT_ROOT);
    for (;;) {
      const lowest = Math.min(this.waiting.lowestBound, ...children.map((child) => child.bound));
      incumbent.raiseBound(lowest);
      if (lowest === Infinity) return;
      const plunges = children.length > 0 && children[0].bound <= lowest + PLUNGE * (incumbent.cost - lowest);
      const next = plunges ? children.shift() : undefined;
      for (const child of children.reverse()) this.waiting.push(child);
      children = yield* this.split(next ?? this.waiting.pop(), IN_TREE);
    }
  }

  /** Each customer starts at the price of its second cheapest site. */
  private root(): Branch {
    const { problem, candidates } = this.run.instance;
    const { first, price, otherwise } = this.relaxation.table;
    const multipliers = new Float32Array(this.relaxation.weight.length);
    otherwise.forEach((most, customer) => {
      const pair = Math.min(first[customer] + 1, first[customer + 1] - 1);
      if (pair >= first[customer]) multipliers[customer] = price[pair];
      else if (most < Infinity) multipliers[customer] = most;
    });
    return {
      decisions: Uint8Array.from(candidates, (v) => (problem.required[v] ? OPEN : FREE)),
      multipliers,
      bound: 0,
    };
  }

  /** The branch's children that may still hold a better placement, the likelier first. */
  private *split(branch: Branch, effort: Effort): Steps<Branch[]> {
    const { relaxation, ascent, pseudoCosts } = this;
    const { incumbent } = this.run;
    const { decisions, madeBy, bound: inherited } = branch;
    if (inherited >= incumbent.cutoff) return [];
    ascent.multipliers.set(branch.multipliers);
    yield* this.tighten(branch, effort);
    if (madeBy) pseudoCosts.record(madeBy, Math.min(branch.bound, incumbent.cost) - inherited);
    if (branch.bound >= incumbent.cutoff) return [];

    const free = relaxation.free.filter((site) => decisions[site] === FREE);
    if (free.length === 0) {
      this.trials.try(decisions.map((decision) => +(decision === OPEN)));
      return [];
    }

    // Branch on the site whose weaker side should raise the bound most.
    const scores = free.map((site) =>
      Math.min(...DIRECTIONS.map((up) => pseudoCosts.expectedRise(this.branching(site, up)))),
    );
    const site = free[scores.reduce((best, score, at) => (score > scores[best] ? at : best), 0)];
    const multipliers = Float32Array.from(ascent.multipliers);
    const directions: Direction[] = ascent.share[site] >= LIKELY_OPEN ? [UP, DOWN] : [DOWN, UP];
    return directions.map((up) => {
      const child = {
        decisions: decisions.slice(),
        multipliers,
        bound: branch.bound,
        madeBy: this.branching(site, up),
      };
      child.decisions[site] = up ? OPEN : CLOSED;
      return child;
    });
  }

  /** The distance is weighed by what the site gains, so that large sites are tried before small ones. */
  private branching(site: number, up: Direction): Branching {
    const { cost, reducedCost } = this.relaxation;
    const share = this.ascent.share[site];
    const gain = Math.abs(cost[site] - reducedCost[site]) || Number.EPSILON;
    return { item: site, up, distance: gain * (LEAST_DISTANCE + (up ? 1 - share : share)) };
  }

  /** Raises the branch's bound, and decides the sites that it can. */
  private *tighten(branch: Branch, effort: Effort): Steps {
    const { relaxation, ascent } = this;
    const { incumbent } = this.run;
    for (let round = 1; round <= effort.rounds.most; round++) {
      relaxation.focus(branch.decisions, ascent.multipliers);
      relaxation.tolerance = effort.tolerance * (incumbent.cutoff - branch.bound);
      if (round === 1) ascent.begin(effort);
      const before = ascent.bound;
      const gap = Math.min(incumbent.cost - before, before > 0 ? WIDEST_GAP * before : Infinity);
      const target = before + (1 + OVERSHOOT) * gap;
      for (let step = 0; step < effort.steps && ascent.bound < incumbent.cutoff && ascent.step(target); step++) yield;
      branch.bound = Math.max(branch.bound, ascent.bound);
      if (branch.bound >= incumbent.cutoff) return;

      // Back at the best multipliers, look for placements and for sites that cannot go the other way.
      const bound = relaxation.solve(ascent.multipliers);
      if (effort === AT_ROOT) incumbent.raiseBound(branch.bound);
      if (round >= effort.rounds.least) {
        this.shareGuidance(effort === AT_ROOT);
        this.guess();
      }
      if (branch.bound >= incumbent.cutoff) return;
      this.fixByReducedCost(branch.decisions, incumbent.cutoff - bound);
      if (round >= effort.rounds.least && ascent.bound - before < effort.worthwhile * gap) return;
    }
  }

  private guess(): void {
    const canAfford = (): boolean =>
      this.guesses && this.trials.milliseconds <= ROUNDING_SHARE * (performance.now() - this.started);
    if (canAfford()) this.trials.tryRounding(this.ascent.share);
    if (canAfford()) this.trials.try(this.relaxation.chosen);
  }

  private fixByReducedCost(decisions: Uint8Array, slack: number): void {
    const { relaxation } = this;
    for (const site of relaxation.free) {
      if (!relaxation.risesIfFlipped(site, slack)) continue;
      decisions[site] = relaxation.chosen[site] ? OPEN : CLOSED;
      this.ascent.share[site] = relaxation.chosen[site];
    }
  }

  private shareGuidance(isRoot: boolean): void {
    const { incumbent, instance } = this.run;
    incumbent.guide(instance.candidates, (_, site) => this.ascent.share[site], isRoot);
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
