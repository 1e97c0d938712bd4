import { WORK_PER_SECOND, type Budget } from '../../budget';
import { repairPlacement } from '../../greedy';
import { BoundSearch } from '../../treewidth/bound-search';
import { expand } from '../reduce/reduce';
import type { Lane, Steps } from '../task';

/** Up to this width the treewidth algorithm is usually the quickest proof. */
const NARROW = 7;
const DECOMPOSITION_WORK = 2e6;
const FIRST_WORK = 0.03 * WORK_PER_SECOND;

/** The treewidth algorithm on the reduced problem: exact where it is narrow, and ever finer bounds where it is wide. */
export class TreewidthProof {
  /** Unknown counts as narrow, so that it is found out early. */
  narrow = true;

  constructor(private readonly lane: Lane) {}

  *steps(): Steps {
    const { standings, reduction, memoryBytes, over, random } = this.lane;
    const { problem, fixedCost } = reduction;
    const size = problem.nodeCount + problem.linkCount;
    const budget = (maxWork: number): Budget => ({ expired: over, memoryBytes: memoryBytes / 2, maxWork });
    const search = new BoundSearch(problem, Math.floor(random() * 2 ** 32), budget(DECOMPOSITION_WORK));
    this.narrow = search.width <= NARROW;
    yield;
    // A step cannot be paused, so one that runs out of work is begun again with more.
    for (let work = FIRST_WORK + 1000 * size; !over(); yield) {
      const step = search.step(standings.cost - fixedCost, budget(work));
      if (!step) {
        work *= 3;
        continue;
      }
      const sites = step.fits ? step.sites : step.sites && repairPlacement(problem, step.sites);
      if (sites) standings.offer(expand(reduction, sites));
      standings.raiseBound(fixedCost + step.lowerBound);
    }
  }
}
