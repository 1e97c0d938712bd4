import { Board, boardBytes, type Posting } from '../best/board';
import type { SolveContext } from '../solver';
import { Incumbent } from './incumbent';
import { createInstance } from './instance';
import type { Run } from './run';
import { firstPlacement, withLeastSites } from './search/first-placement';
import { solveBySiteCost } from './site-cost';
import { improveAndProve, offerFirst } from './thread';

/** Once the limit is proven too low, this long is left to find out by how much. */
const SECONDS_FOR_EXACT_NUMBER = 2;

/** The same search, on an instance where each site costs 1 and nothing else costs anything. */
async function countUnderReach(run: Run, watch: (posting: Posting) => void, stop: () => boolean): Promise<void> {
  const { problem, pricing } = run.instance;
  const instance = createInstance(problem, {
    ...pricing,
    siteCost: Float64Array.from(problem.candidate),
    handling: new Float64Array(problem.nodeCount),
    linkPrice: new Float64Array(problem.linkCount),
    minSites: 0,
    maxSites: Infinity,
  });
  const board = new Board(new ArrayBuffer(boardBytes(problem.nodeCount)), problem.nodeCount);
  const incumbent = new Incumbent(instance, board, { number: 0, count: 1 }, watch);
  const counting: Run = { ...run, instance, incumbent, over: () => incumbent.proven || stop() };
  const sites = firstPlacement(instance, [], stop);
  offerFirst(counting, sites);
  await improveAndProve(counting, sites);
}

/**
 * Minimises the number of sites, where all demand must be met, until a placement within `maxSites` can be offered or
 * none can exist. Returns a proven least number.
 */
export async function findFewestSites(run: Run, context: SolveContext): Promise<number> {
  const { instance, incumbent } = run;
  const { problem, pricing } = instance;
  let leastSites = 0;
  let deadline = Infinity;
  const watch = ({ sites, lowerBound }: Posting): void => {
    leastSites = Math.floor(lowerBound);
    if (leastSites > pricing.maxSites)
      deadline = Math.min(deadline, performance.now() + 1000 * SECONDS_FOR_EXACT_NUMBER);
    if (sites.length > pricing.maxSites || incumbent.cost < Infinity) return;
    offerFirst(run, withLeastSites(instance, sites));
  };
  const stop = (): boolean => run.over() || incumbent.cost < Infinity || performance.now() > deadline;
  if (instance.coverage) await countUnderReach(run, watch, stop);
  else await solveBySiteCost({ ...problem, cost: Float64Array.from(problem.candidate) }, context, watch, stop);
  return leastSites;
}
