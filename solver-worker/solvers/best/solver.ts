import { bestInfo } from '../../../shared/algorithms/catalogue';
import { counted } from '../../../shared/format';
import { seededRandom } from '../../random';
import type { Problem } from '../../model/problem';
import { withoutIdleFreeSites } from '../free-sites';
import { closeUnnecessary, engineWith } from '../greedy';
import type { Solution, SolveContext, Solver } from '../solver';
import { Board, boardBytes, MOST_THREADS } from './board';
import { SolverThread } from './thread';
import { findAlternatives } from './search/alternatives';
import { Incumbent } from './incumbent';
import { isTooLargeToFinish, secondsToFinish } from './finish-time';

/** A proof that comes early leaves more: this share of the time that it took, and no more than this. */
const AFTER_PROOF = { share: 0.2, seconds: 1 };

/** Testing every site takes about a second for this many nodes and links. The search ends that much sooner, within a share of the limit. */
const CLOSING = { sizePerSecond: 60_000, share: 0.4 };
/** The test may run this far past the limit, and this long after Stop. */
const CLOSING_SECONDS = { pastLimit: 0.25, afterStop: 5 };

const UNTESTED =
  'Time ran out before every site had been tested, so some may be unnecessary. A longer time limit would close them.';

/** Moves swap sites near each other, and can leave one further off with nothing to do. False if time ran out. */
function closeUnnecessarySites(incumbent: Incumbent, seconds: number): boolean {
  const deadline = performance.now() + 1000 * seconds;
  const engine = engineWith(incumbent.problem, incumbent.sites);
  let cutShort = false;
  closeUnnecessary(engine, () => (cutShort = performance.now() > deadline));
  incumbent.offer(engine.openSites());
  return !cutShort;
}

function describeGuarantee({ proven, lowerBound }: Incumbent): string | null {
  if (proven) return 'Fits within every capacity, and no placement that fits costs less.';
  return lowerBound > 0
    ? 'Fits within every capacity, and no placement that fits costs less than the bound shown.'
    : null;
}

/** Closes the free sites that the reductions opened to no purpose, and looks for alternatives. */
function finish(problem: Problem, incumbent: Incumbent, seed: number, seconds: number): number[][] {
  const deadline = performance.now() + 1000 * seconds;
  const expired = (): boolean => performance.now() > deadline;
  const sites = withoutIdleFreeSites(problem, [...incumbent.sites], expired);
  incumbent.offer(sites);
  if (isTooLargeToFinish(problem, seconds)) return [sites];
  const alternatives = findAlternatives(problem, sites, seededRandom(seed), expired);
  const { cost } = incumbent;
  for (const other of alternatives) incumbent.offer(other);
  // The wander may have chanced on something cheaper, which is then first among the alternatives.
  return incumbent.cost < cost ? [...alternatives, sites].slice(0, alternatives.length + 1) : [sites, ...alternatives];
}

async function solve(problem: Problem, context: SolveContext): Promise<Solution> {
  const {
    thread = 0,
    threads = 1,
    board: memory = new ArrayBuffer(boardBytes(problem.nodeCount)),
  } = context.team ?? {};
  const board = new Board(memory, problem.nodeCount);
  const incumbent = new Incumbent(
    problem,
    board,
    thread,
    Math.min(threads, MOST_THREADS),
    ({ cost, lowerBound, sites }) => {
      if (thread > 0) return;
      context.improved({ cost, lowerBound });
      context.progress(`Best so far: ${counted(sites.length, 'site')}`);
    },
  );
  const { seed, timeLimit } = context.parameters;
  const started = performance.now();
  const kept = secondsToFinish(timeLimit);
  const closing = Math.min(CLOSING.share * timeLimit, (problem.nodeCount + problem.linkCount) / CLOSING.sizePerSecond);
  try {
    if (thread < MOST_THREADS)
      await new SolverThread(incumbent, context, () => context.secondsLeft() - kept - closing).run();
  } finally {
    if (thread === 0) board.finish();
  }
  const forClosing = Math.max(context.secondsLeft(), Math.min(closing, CLOSING_SECONDS.afterStop));
  const allTested =
    thread > 0 || incumbent.proven || closeUnnecessarySites(incumbent, forClosing + CLOSING_SECONDS.pastLimit);
  const spare = Math.min(
    context.secondsLeft(),
    AFTER_PROOF.seconds,
    (AFTER_PROOF.share * (performance.now() - started)) / 1000,
  );
  const [sites, ...alternatives] =
    thread === 0 ? finish(problem, incumbent, seed, Math.max(kept, spare)) : [[...incumbent.sites]];
  const notes = allTested ? [] : [UNTESTED];
  return { sites, alternatives, lowerBound: incumbent.lowerBound, guarantee: describeGuarantee(incumbent), notes };
}

export const bestSolver: Solver = {
  ...bestInfo,
  solve,
};
