import type { Highs } from 'highs';
import type { Steps } from '../../task';
import type { Run } from '../run';
import { shrinkCore, type Core } from './core';
import { CutLoop } from './cut-loop';
import { neighbourhoodCuts } from './neighbourhood-cuts';
import { clusterHierarchy, RegionCounts } from '../../proof/regions';
import { TreeSearch } from '../../proof/tree-search';
import { fractionalCuts } from './fractional-bound';

/** Ruling out this share of a core's sites makes it worth reducing again. */
const WORTH_SHRINKING = 0.3;
/** Cutting gives way to branching when this many rounds close less than this share of the gap. */
const STALL = { rounds: 10, share: 0.01 };
const CHAINS = 10;

/** The root's duals, kept to rule out more sites whenever a cheaper placement turns up. */
class RootDuals {
  private bound = -Infinity;
  private reducedCost = new Float64Array();
  private ruledOutCount = 0;
  private cutoffSeen = Infinity;

  constructor(
    private readonly run: Run,
    private readonly loop: CutLoop,
  ) {}

  keep(bound: number): void {
    this.bound = bound;
    this.reducedCost = this.loop.relaxation.reducedCost.slice();
    this.cutoffSeen = Infinity;
  }

  /** Rules out what it can, and says whether the core is now worth shrinking. */
  ruleOutSites(): boolean {
    const { relaxation } = this.loop;
    const { cutoff } = this.run.incumbent;
    for (const site of cutoff < this.cutoffSeen ? relaxation.sites : []) {
      if (relaxation.ruledOut[site] || this.bound + this.reducedCost[site] <= cutoff) continue;
      relaxation.ruleOut(site);
      this.ruledOutCount++;
    }
    this.cutoffSeen = cutoff;
    return this.ruledOutCount > WORTH_SHRINKING * relaxation.sites.length;
  }
}

/** Cuts, then branches. True if there is no more to do; false if the core should be shrunk first. */
function* settle(run: Run, loop: CutLoop): Steps<boolean> {
  const { incumbent } = run;
  const duals = new RootDuals(run, loop);
  const bounds: number[] = [];
  for (;;) {
    const bound = loop.solve();
    if (bound === null) return true;
    incumbent.raiseBound(bound);
    if (incumbent.proven) return true;
    loop.shareGuidance();
    duals.keep(bound);
    if (duals.ruleOutSites()) return false;
    const earlier = bounds.at(-STALL.rounds) ?? -Infinity;
    bounds.push(bound);
    yield;
    loop.tidy();
    const added = [loop.recallCuts(), loop.addCapacityCuts(), yield* loop.addChainCuts(CHAINS)];
    // A few chains that find nothing say little about the other sites'.
    if (!added.includes(true)) added.push(yield* loop.addChainCuts(Infinity));
    if (added.includes(true) && bound - earlier >= STALL.share * (incumbent.cutoff - bound)) continue;
    const { problem, sites } = loop.relaxation;
    const costsAreEqual = sites.every((site) => problem.cost[site] === problem.cost[sites[0]]);
    const counts = new RegionCounts(loop.relaxation, clusterHierarchy(problem), costsAreEqual);
    return yield* new TreeSearch(incumbent, loop, counts, bound).steps(() => duals.ruleOutSites());
  }
}

/** Looks for a placement cheaper than the best known, and bounds what one could cost, until there can be none. */
export function* branchAndCut(run: Run, highs: Highs): Steps {
  const { incumbent } = run;
  const { reduction } = run;
  const cuts = [...neighbourhoodCuts(reduction), ...(yield* fractionalCuts(reduction))];
  for (let core: Core | null = { reduction, cuts }; core;) {
    const loop: CutLoop = new CutLoop(run, highs, core);
    const { relaxation } = loop;
    try {
      if (relaxation.sites.length === 0) {
        incumbent.offer(core.reduction.fixed);
        break;
      }
      if (yield* settle(run, loop)) return;
      core = shrinkCore({ ...core, cuts: loop.knownCuts }, relaxation.ruledOut, run.over);
    } finally {
      relaxation.program.dispose();
    }
  }
  incumbent.raiseBound(Infinity);
}
