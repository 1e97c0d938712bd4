import type { Steps } from '../task';
import { BranchQueue } from './branch-queue';
import { DIRECTIONS, DOWN, PseudoCosts, UP, type Branching } from './pseudo-costs';
import { branchingOn, limitFor, type Limit, type RegionCount, type RegionCounts } from './regions';

/** The incumbent, as far as a search tree needs it. */
export interface Target {
  cost: number;
  /** A bound above this leaves no room for a better placement. */
  cutoff: number;
  raiseBound(bound: number): void;
}

/** A linear relaxation, and the means to tighten it. */
export interface CuttingPlanes {
  /** A checked bound on the whole cost; null if there is none. */
  solve(): number | null;
  /** Takes idle cuts out of the program. */
  tidy(): void;
  /** Brings back cuts that were taken out and are broken again. False if there are none. */
  recallCuts(): boolean;
  /** Adds new cuts; false if it finds none. If the answer `isWhole` and fits, it is offered as a placement. */
  separate(isWhole: boolean): Steps<boolean>;
  /** Reduced-cost fixing: the sites that would lift the latest bound above `cutoff`. */
  sitesAbove(cutoff: number): number[];
  shareGuidance(): void;
}

interface Branch {
  parent: Branch | null;
  /** On top of the parent's. */
  limits: Limit[];
  bound: number;
  madeBy?: Branching;
}

interface Choice {
  region: RegionCount;
  /** Per direction: how far the bound should rise, and the bound that is proven. */
  rise: number[];
  bound: number[];
}

const SEPARATION_ROUNDS = 2;
/** For one branch. One whose answer is whole but does not fit gets more, as it cannot be split. */
const MOST_SOLVES = { fractional: 30, whole: 300 };
/** Strong branching: regions without pseudo-costs whose two sides are solved before one is chosen. */
const TRIALS = { nearRoot: 24, later: 6 };
const BRANCHES_NEAR_ROOT = 4;
/** A child is taken next, while the basis is warm, if its bound is within this share of the gap. */
const PLUNGE = 0.3;
/** As a share of the root's gap: keeps a product of rises from vanishing with one of them. */
const LEAST_RISE = 1e-3;

/** Branch and cut over the counts of sites in regions, lowest bound first. Every pruning rests on a checked bound. */
export class TreeSearch {
  private readonly pseudoCosts: PseudoCosts;
  private readonly waiting = new BranchQueue<Branch>();
  /** The least bound of the branches that could be neither settled nor split. */
  private unsettled = Infinity;
  private readonly leastRise: number;

  constructor(
    private readonly incumbent: Target,
    private readonly planes: CuttingPlanes,
    private readonly counts: RegionCounts,
    rootBound: number,
  ) {
    this.leastRise = LEAST_RISE * (incumbent.cost - rootBound);
    this.pseudoCosts = new PseudoCosts(counts.clusterCount, this.leastRise);
    this.waiting.push({ parent: null, limits: [], bound: rootBound });
  }

  /** Runs until no branch is left (true), or `restart` asks for a fresh start on a smaller core (false). */
  *steps(restart: () => boolean): Steps<boolean> {
    const { incumbent, waiting } = this;
    for (let next: Branch | undefined; next || !waiting.isEmpty; yield) {
      if (restart()) return false;
      const children = yield* this.split(next ?? waiting.pop());
      const lowest = Math.min(waiting.lowestBound, ...children.map((child) => child.bound));
      next = children.find((child) => child.bound <= lowest + PLUNGE * (incumbent.cost - lowest));
      for (const child of children) if (child !== next) waiting.push(child);
      incumbent.raiseBound(Math.min(lowest, this.unsettled));
    }
    return true;
  }

  /** The branch's children that may still hold a better placement, the likelier first. */
  private *split(branch: Branch): Steps<Branch[]> {
    const { incumbent, planes, counts } = this;
    if (branch.bound > incumbent.cutoff) return [];

    // Make the program this branch's, and tighten it.
    const limits: Limit[] = [];
    for (let above: Branch | null = branch; above; above = above.parent) {
      for (const limit of above.limits) limits.push(limit);
    }
    counts.impose(limits);
    counts.dropUnusedRows();
    planes.tidy();
    const regions = yield* this.tighten(branch);
    if (branch.bound > incumbent.cutoff) return [];
    if (regions.length === 0) {
      this.unsettled = Math.min(this.unsettled, branch.bound);
      return [];
    }
    planes.shareGuidance();

    // Close the sites that no better placement in the branch can open.
    for (const site of planes.sitesAbove(incumbent.cutoff)) {
      const closed = { cluster: site, least: 0, most: 0 };
      branch.limits.push(closed);
      limits.push(closed);
    }

    const { region, rise, bound } = yield* this.choose(regions, limits, branch.bound);
    return DIRECTIONS.filter((up) => bound[up] <= incumbent.cutoff)
      .sort((a, b) => rise[a] - rise[b])
      .map((up) => ({
        parent: branch,
        limits: [limitFor(region, up)],
        bound: bound[up],
        madeBy: branchingOn(region, up),
      }));
  }

  /** Raises the branch's bound with cuts, and returns the regions left to branch on. */
  private *tighten(branch: Branch): Steps<RegionCount[]> {
    const { planes, incumbent } = this;
    let rounds = 0;
    for (let solves = 0; ; solves++) {
      const bound = planes.solve();
      if (bound === null) return [];
      if (solves === 0 && branch.madeBy && branch.parent) this.record(branch.madeBy, branch.parent.bound, bound);
      branch.bound = Math.max(branch.bound, bound);
      if (branch.bound > incumbent.cutoff) return [];
      yield;
      if (solves < MOST_SOLVES.fractional && planes.recallCuts()) continue;
      const regions = this.counts.fractional();
      const isWhole = regions.length === 0;
      if (isWhole ? solves >= MOST_SOLVES.whole : rounds++ >= SEPARATION_ROUNDS) return regions;
      if (!(yield* planes.separate(isWhole))) return regions;
    }
  }

  /** Pseudo-cost branching by the product rule, with strong branching where there are none yet. */
  private *choose(regions: RegionCount[], limits: Limit[], bound: number): Steps<Choice> {
    const { pseudoCosts, leastRise } = this;
    const score = ({ rise }: Choice): number => (rise[DOWN] + leastRise) * (rise[UP] + leastRise);
    const choices = regions
      .map((region) => ({
        region,
        rise: DIRECTIONS.map((up) => pseudoCosts.expectedRise(branchingOn(region, up))),
        bound: [bound, bound],
      }))
      .sort((a, b) => score(b) - score(a));
    let best: Choice | undefined;
    let trials = this.waiting.pushed < BRANCHES_NEAR_ROOT ? TRIALS.nearRoot : TRIALS.later;
    for (const choice of choices.slice(0, 2 * trials)) {
      if (!pseudoCosts.knows(choice.region.cluster)) {
        if (trials-- <= 0) continue;
        for (const up of DIRECTIONS) {
          this.counts.impose([...limits, limitFor(choice.region, up)]);
          choice.bound[up] = Math.max(bound, this.planes.solve() ?? bound);
          choice.rise[up] = this.record(branchingOn(choice.region, up), bound, choice.bound[up]);
          yield;
        }
        if (Math.max(...choice.bound) > this.incumbent.cutoff) return choice;
      }
      if (!best || score(choice) > score(best)) best = choice;
    }
    return best ?? choices[0];
  }

  private record(branching: Branching, before: number, after: number): number {
    const rise = Math.max(0, Math.min(after, this.incumbent.cost) - before);
    this.pseudoCosts.record(branching, rise);
    return rise;
  }
}
