import { MinHeap } from '../../../flow/heap';
import type { Lane, Steps } from '../task';
import { BranchHistory, DIRECTIONS, limitFor, type Direction } from './branching';
import type { CutLoop } from './cut-loop';
import { shareGuidance } from './guidance';
import { RegionCounts, type Limit, type RegionCount } from './regions';

interface Branch {
  parent: Branch | null;
  /** On top of the parent's. */
  limits: Limit[];
  bound: number;
  madeBy?: { region: RegionCount; up: Direction };
}

interface Choice {
  region: RegionCount;
  /** Per direction: how far the bound should rise, and the bound that is proven. */
  rise: number[];
  bound: number[];
}

const SEPARATION_ROUNDS = 2;
const CHAINS = 4;
/** For one branch. One whose answer is whole but does not fit gets ten times as many, as it cannot be split. */
const MOST_SOLVES = 30;
/** Untried regions whose two branches are solved before one is chosen. */
const TRIALS = 6;
/** A child is taken next, while the basis is warm, if its bound is within this share of the gap. */
const PLUNGE = 0.3;

/** Branch and cut over the counts of sites in regions, lowest bound first. Every pruning rests on a checked bound. */
export class TreeSearch {
  private readonly counts: RegionCounts;
  private readonly history: BranchHistory;
  private readonly waiting = new Map<number, Branch>();
  private readonly byBound = new MinHeap();
  private queued = 0;
  /** The least bound of the branches that could be neither settled nor split. */
  private unsettled = Infinity;
  private readonly leastRise: number;

  constructor(
    private readonly lane: Lane,
    private readonly loop: CutLoop,
    rootBound: number,
  ) {
    this.counts = new RegionCounts(loop.relaxation);
    this.history = new BranchHistory(this.counts.clusterCount);
    this.leastRise = 1e-3 * (lane.standings.cost - rootBound);
    this.enqueue({ parent: null, limits: [], bound: rootBound });
  }

  /** Runs until no branch is left (true), or `restart` asks for a fresh start on a smaller core (false). */
  *steps(restart: () => boolean): Steps<boolean> {
    const { standings } = this.lane;
    for (let next: Branch | undefined; next || this.byBound.size > 0; yield) {
      if (restart()) return false;
      const children = yield* this.split(next ?? this.dequeue());
      const lowest = Math.min(this.byBound.topKey, ...children.map((child) => child.bound));
      next = children.find((child) => child.bound <= lowest + PLUNGE * (standings.cost - lowest));
      for (const child of children) if (child !== next) this.enqueue(child);
      standings.raiseBound(Math.min(lowest, this.unsettled));
    }
    return true;
  }

  /** The branch's children that may still hold a better placement, the likelier first. */
  private *split(branch: Branch): Steps<Branch[]> {
    const { standings } = this.lane;
    if (branch.bound > standings.cutoff) return [];
    const limits: Limit[] = [];
    for (let above: Branch | null = branch; above; above = above.parent)
      for (const limit of above.limits) limits.push(limit);
    this.counts.impose(limits);
    this.counts.dropUnusedRows();
    this.loop.tidy();
    const regions = yield* this.tighten(branch);
    if (branch.bound > standings.cutoff) return [];
    if (regions.length === 0) {
      this.unsettled = Math.min(this.unsettled, branch.bound);
      return [];
    }
    shareGuidance(standings.board, this.loop.core.reduction.origin, this.loop.relaxation);
    for (const limit of this.limitsFromReducedCosts()) {
      branch.limits.push(limit);
      limits.push(limit);
    }
    const { region, rise, bound } = yield* this.choose(regions, limits, branch.bound);
    return DIRECTIONS.filter((up) => bound[up] <= standings.cutoff)
      .sort((a, b) => rise[a] - rise[b])
      .map((up) => ({ parent: branch, limits: [limitFor(region, up)], bound: bound[up], madeBy: { region, up } }));
  }

  /** Raises the branch's bound with cuts, and returns the regions left to branch on. */
  private *tighten(branch: Branch): Steps<RegionCount[]> {
    const { loop, lane } = this;
    for (let [solves, rounds] = [0, 0]; ; solves++) {
      const bound = loop.solve();
      if (bound === null) return [];
      if (solves === 0 && branch.madeBy && branch.parent) this.record(branch.madeBy, branch.parent.bound, bound);
      branch.bound = Math.max(branch.bound, bound);
      if (branch.bound > lane.standings.cutoff) return [];
      yield;
      if (solves < MOST_SOLVES && loop.recallCuts()) continue;
      const regions = this.counts.fractional();
      if (regions.length > 0 && rounds++ >= SEPARATION_ROUNDS) return regions;
      if (regions.length === 0 && solves >= 10 * MOST_SOLVES) return [];
      if (!loop.addVolumeCuts() && (regions.length === 0 || !(yield* loop.addChainCuts(CHAINS)))) return regions;
    }
  }

  /** Sites that the latest duals show no better placement in this branch can open. */
  private limitsFromReducedCosts(): Limit[] {
    const { relaxation, core } = this.loop;
    const slack = this.lane.standings.cutoff - core.reduction.fixedCost - relaxation.bound;
    return relaxation.sitesDearerThan(slack).map((cluster) => ({ cluster, least: 0, most: 0 }));
  }

  private *choose(regions: RegionCount[], limits: Limit[], bound: number): Steps<Choice> {
    const { history, leastRise, lane } = this;
    const score = ({ rise }: Choice): number => (rise[0] + leastRise) * (rise[1] + leastRise);
    const choices = regions
      .map((region) => ({
        region,
        rise: DIRECTIONS.map((up) => history.expectedRise(region, up)),
        bound: [bound, bound],
      }))
      .sort((a, b) => score(b) - score(a));
    let best: Choice | undefined;
    let trials = this.queued < 4 ? 4 * TRIALS : TRIALS;
    for (const choice of choices.slice(0, 2 * trials)) {
      if (!history.knows(choice.region)) {
        if (trials-- <= 0) continue;
        for (const up of DIRECTIONS) {
          this.counts.impose([...limits, limitFor(choice.region, up)]);
          choice.bound[up] = Math.max(bound, this.loop.solve() ?? bound);
          choice.rise[up] = this.record({ region: choice.region, up }, bound, choice.bound[up]);
          yield;
        }
        if (Math.max(...choice.bound) > lane.standings.cutoff) return choice;
      }
      if (!best || score(choice) > score(best)) best = choice;
    }
    return best ?? choices[0];
  }

  private record({ region, up }: NonNullable<Branch['madeBy']>, before: number, after: number): number {
    const rise = Math.max(0, Math.min(after, this.lane.standings.cost) - before);
    this.history.record(region, up, rise);
    return rise;
  }

  private enqueue(branch: Branch): void {
    this.waiting.set(++this.queued, branch);
    this.byBound.push(branch.bound, this.queued);
  }

  private dequeue(): Branch {
    const number = this.byBound.pop();
    const branch = this.waiting.get(number) as Branch;
    this.waiting.delete(number);
    return branch;
  }
}
