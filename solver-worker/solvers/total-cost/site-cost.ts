/** Where only sites cost anything, `best` for site cost alone is the stronger method. */
import type { Problem } from '../../model/problem';
import { Board, boardBytes, type Posting } from '../best/board';
import { bestSolver } from '../best/solver';
import type { SolveContext } from '../solver';
import { costOfOpening, type Instance } from './instance';
import type { Run } from './run';
import { withLeastSites } from './search/first-placement';

/** The share of the time that it gets while its placement breaks the limits on the number of sites. */
const SHARE_IF_MISCOUNTED = 0.3;

/** Runs it on this thread until `stop`, and shows each new placement and bound to `watch`, in the problem's whole units. */
export async function solveBySiteCost(
  problem: Problem,
  context: SolveContext,
  watch: (posting: Posting) => void,
  stop: () => boolean,
): Promise<void> {
  const memory = new SharedArrayBuffer(boardBytes(problem.nodeCount));
  const board = new Board(memory, problem.nodeCount);
  const secondsLeft = (): number => (stop() ? 0 : context.secondsLeft());
  await bestSolver.solve(problem, {
    ...context,
    team: { thread: 0, threads: 1, board: memory },
    secondsLeft,
    expired: () => secondsLeft() <= 0,
    progress: () => undefined,
    improved: () => watch(board.read(0, Infinity) as Posting),
  });
}

export const onlyCountsSites = ({ pricesTransport, mustMeetAll, coverage }: Instance): boolean =>
  mustMeetAll && !pricesTransport && !coverage;

/** Without the limits on their number, the cheapest sites give a bound, and often keep those limits anyway. */
export async function solveIgnoringCounts(run: Run, context: SolveContext): Promise<void> {
  const { instance, incumbent } = run;
  const { problem, pricing, candidates } = instance;
  const priced = candidates.filter((site) => problem.cost[site] > 0);
  const moneyPerUnit = priced.reduce(
    (least, site) => Math.min(least, pricing.siteCost[site] / problem.cost[site]),
    Infinity,
  );
  const leftAfter = run.secondsLeft() * (1 - SHARE_IF_MISCOUNTED);
  let miscounted = false;
  const watch = ({ sites: found, lowerBound }: Posting): void => {
    const sites = withLeastSites(instance, found);
    miscounted = found.length < pricing.minSites || found.length > pricing.maxSites;
    if (sites.length <= pricing.maxSites) incumbent.offer(sites, costOfOpening(instance, sites));
    if (lowerBound > 0) incumbent.raiseBound(lowerBound * moneyPerUnit * (1 - 4 * Number.EPSILON));
  };
  await solveBySiteCost(problem, context, watch, () => run.over() || (miscounted && run.secondsLeft() < leftAfter));
}
