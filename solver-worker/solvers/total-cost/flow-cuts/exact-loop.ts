import type { Highs } from 'highs';
import { LinearProgram } from '../../linear/linear-program';
import type { Program } from '../../linear/program';
import { Separator } from '../../proof/separator';
import type { CuttingPlanes } from '../../proof/tree-search';
import type { Steps } from '../../task';
import { totalCostOf } from '../instance';
import type { Run } from '../run';
import { FlowCutLoop } from '../../proof/flow-cut-loop';

const CUTS_FROM_POOL = 20;
const SEEDS = { most: 20, closedToo: false };
/** HiGHS cannot be paused, so a long solve is run in slices. */
const SLICE_SECONDS = 0.5;

/** The relaxation under the simplex method, whose exact answers a search tree needs. */
export class ExactLoop extends FlowCutLoop<LinearProgram> implements CuttingPlanes {
  private separator?: Separator;

  /** Takes over the cuts of `earlier`. */
  constructor(
    private readonly run: Run,
    highs: Highs,
    earlier: FlowCutLoop<Program>,
  ) {
    super(run.instance, run, earlier.costPerSite, (columns) => new LinearProgram(highs, columns));
    this.pool = [...earlier.pool];
    this.add(earlier.relaxation.activeCuts);
  }

  /** The first solve, which is long enough to share the thread. */
  *solveInTurns(): Steps<number | null> {
    for (; ; yield) {
      const bound = this.solveSlice();
      if (bound !== null || !this.relaxation.program.ranOutOfTime) return bound;
    }
  }

  solve(): number | null {
    for (;;) {
      const bound = this.solveSlice();
      if (bound !== null || !this.relaxation.program.ranOutOfTime || this.run.over()) return bound;
    }
  }

  recallCuts(): boolean {
    return this.addPooledCuts(CUTS_FROM_POOL);
  }

  *separate(isWhole: boolean): Steps<boolean> {
    if (yield* this.addReachCuts()) return true;
    if (isWhole) return !this.offerWholeAnswer() && this.cutOffWholeAnswer();
    return yield* this.addFlowCovers(this.relaxation.values, SEEDS);
  }

  sitesAbove(cutoff: number): number[] {
    const { relaxation } = this;
    return relaxation.sitesDearerThan(cutoff - relaxation.fixedCost - relaxation.bound);
  }

  shareGuidance(): void {
    const { sites, share } = this.relaxation;
    this.run.incumbent.guide(sites, (site) => share[site], false);
  }

  private solveSlice(): number | null {
    const solution = this.relaxation.program.solve(Math.min(SLICE_SECONDS, this.run.secondsLeft()));
    return solution && this.relaxation.take(solution);
  }

  /** False if it does not fit after all, as when a site that is all but closed still gives something. */
  private offerWholeAnswer(): boolean {
    const { instance, incumbent } = this.run;
    const { sites, share } = this.relaxation;
    const open = [...instance.required, ...sites.filter((site) => share[site] > 0.5)];
    const cost = totalCostOf(instance, open);
    incumbent.offer(open, cost);
    return cost < Infinity;
  }

  private cutOffWholeAnswer(): boolean {
    const { share, reducedCost, ruledOut } = this.relaxation;
    this.separator ??= new Separator(this.run.instance, this.run);
    const cuts = this.separator.separateCapacityCuts({ share: share.map(Math.round), reducedCost, ruledOut });
    return this.add(cuts.map((cut) => this.relaxation.rowOf(cut)));
  }
}
