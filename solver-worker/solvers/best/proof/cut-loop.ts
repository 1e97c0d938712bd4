import type { Highs } from 'highs';
import { expand } from '../reduce/reduce';
import type { Steps } from '../../task';
import type { Run } from '../run';
import type { Core } from './core';
import { coverage, type Cut } from '../../proof/cut';
import { Relaxation } from './relaxation';
import { Separator } from '../../proof/separator';
import { shareGuidance } from './guidance';
import type { CuttingPlanes } from '../../proof/tree-search';

const MOST_POOLED_WEIGHTS = 400_000;
const CUTS_FROM_POOL = 10;
/** A pooled cut comes back once the answer gives it less than this share of its need. */
const BROKEN = 0.995;
/** Solves in a row with slack before a cut leaves the program. */
const IDLE_SOLVES = 6;
const CHAINS_IN_TREE = 4;

/** A core's relaxation, with the means to tighten it: a pool of earlier cuts, and the separator for new ones. */
export class CutLoop implements CuttingPlanes {
  readonly relaxation: Relaxation;
  readonly separator: Separator;
  private pool: Cut[] = [];

  constructor(
    private readonly run: Run,
    highs: Highs,
    readonly core: Core,
  ) {
    this.relaxation = new Relaxation(highs, core.reduction.problem);
    this.relaxation.addCuts(core.cuts);
    this.separator = new Separator(core.reduction, run);
  }

  get knownCuts(): Cut[] {
    return [...this.relaxation.activeCuts, ...this.pool];
  }

  /** A checked bound on the cost in the original problem; null if HiGHS gave none. */
  solve(): number | null {
    const bound = this.relaxation.solve(this.run.secondsLeft());
    return bound === null ? null : bound + this.core.reduction.fixedCost;
  }

  /** Moves idle cuts to the pool, which forgets the oldest. */
  tidy(): void {
    this.pool.push(...this.relaxation.dropIdleCuts(IDLE_SOLVES));
    let oldest = this.pool.length;
    let weights = 0;
    while (oldest > 0 && weights < MOST_POOLED_WEIGHTS) weights += this.pool[--oldest].sites.length;
    this.pool.splice(0, oldest);
  }

  /** Brings back the pooled cuts that the relaxation's answer breaks most. False if it breaks none. */
  recallCuts(): boolean {
    const broken = this.pool
      .map((cut) => ({ cut, covered: coverage(cut, this.relaxation.share) }))
      .filter(({ covered }) => covered < BROKEN)
      .sort((a, b) => a.covered - b.covered);
    const recalled = new Set(broken.slice(0, CUTS_FROM_POOL).map(({ cut }) => cut));
    if (recalled.size > 0) this.pool = this.pool.filter((cut) => !recalled.has(cut));
    return this.add([...recalled]);
  }

  /** Adds the cuts that the flow model implies. If the sites in use fit, that is a placement. */
  addCapacityCuts(): boolean {
    const cuts = this.separator.separateCapacityCuts(this.relaxation);
    const fitting = this.separator.fittingSupport();
    if (fitting) this.run.incumbent.offer(expand(this.core.reduction, fitting));
    return this.add(cuts);
  }

  *addChainCuts(chains: number): Steps<boolean> {
    return this.add(yield* this.separator.separateChains(this.relaxation, chains));
  }

  *separate(isWhole: boolean): Steps<boolean> {
    return this.addCapacityCuts() || (!isWhole && (yield* this.addChainCuts(CHAINS_IN_TREE)));
  }

  sitesAbove(cutoff: number): number[] {
    return this.relaxation.sitesDearerThan(cutoff - this.core.reduction.fixedCost - this.relaxation.bound);
  }

  shareGuidance(): void {
    shareGuidance(this.run.incumbent.board, this.core.reduction.origin, this.relaxation);
  }

  private add(cuts: Cut[]): boolean {
    this.relaxation.addCuts(cuts);
    return cuts.length > 0;
  }
}
