import { randomBelow } from '../../../random';
import { WORK_PER_SECOND, type WorkBudget } from '../../budget';
import { repairPlacement } from '../../greedy';
import { BoundSearch } from '../../treewidth/bound-search';
import { expand } from '../reduce/reduce';
import type { Steps } from '../../task';
import type { Run } from '../run';

/** Up to this width the treewidth algorithm is usually the quickest proof. */
const NARROW = 7;
/** A quick decomposition tells whether the network is narrow; a wide one repays a better. */
const DECOMPOSITION_WORK = { quick: 2e6, thorough: 6e7 };
/** On wide networks with more nodes and links than this, its bounds stay behind those of the cuts. */
const MOST_WIDE_SIZE = 15_000;
const FIRST_WORK = 0.03 * WORK_PER_SECOND;

/** The treewidth algorithm on the reduced problem: exact where it is narrow, and ever finer bounds where it is wide. */
export class TreewidthProof {
  /** Unknown counts as narrow, so that it is found out early. */
  narrow = true;

  constructor(private readonly run: Run) {}

  *steps(): Steps {
    const { incumbent, reduction, memoryBytes, over, random } = this.run;
    const { problem, fixedCost } = reduction;
    const size = problem.nodeCount + problem.linkCount;
    const budget = (maxWork: number): WorkBudget => ({ expired: over, memoryBytes: memoryBytes / 2, maxWork });
    const decomposed = (work: number): BoundSearch =>
      new BoundSearch(problem, randomBelow(random, 2 ** 32), budget(work));
    let search = decomposed(DECOMPOSITION_WORK.quick);
    this.narrow = search.width <= NARROW;
    yield;
    if (!this.narrow) {
      if (size > MOST_WIDE_SIZE) return;
      search = decomposed(DECOMPOSITION_WORK.thorough);
      yield;
    }
    // A step cannot be paused, so one that runs out of work is begun again with more.
    for (let work = FIRST_WORK + 1000 * size; !over(); yield) {
      const step = search.step(incumbent.cost - fixedCost, budget(work));
      if (!step) {
        work *= 3;
        continue;
      }
      const sites = step.fits ? step.sites : step.sites && repairPlacement(problem, step.sites);
      if (sites) incumbent.offer(expand(reduction, sites));
      incumbent.raiseBound(fixedCost + step.lowerBound);
    }
  }
}
