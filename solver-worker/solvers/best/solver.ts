import { bestInfo } from '../../../shared/algorithms/catalogue';
import { counted } from '../../../shared/format';
import { seededRandom } from '../../random';
import type { Problem } from '../../model/problem';
import { withoutIdleFreeSites } from '../free-sites';
import { closeUnnecessary, engineWith } from '../greedy';
import type { Solution, SolveContext, Solver } from '../solver';
import { Board, boardBytes, MOST_LANES } from './board';
import { runLane } from './lane';
import { findAlternatives } from './search/alternatives';
import { Standings } from './standings';

/** The end of the run is kept for tidying and for alternatives: this share of the limit, and no more than this. */
const FINISH = { share: 0.03, seconds: 0.15 };
/** A proof that comes early leaves more: this share of the time that it took, and no more than this. */
const AFTER_PROOF = { share: 0.2, seconds: 1 };
/** Beyond this many nodes and links for each second kept, even setting up a flow would overrun it. */
const FINISHABLE_SIZE_PER_SECOND = 400_000;

/** Testing every site takes about a second for this many nodes and links. The search ends that much sooner, within a share of the limit. */
const CLOSING = { sizePerSecond: 60_000, share: 0.4 };
/** The test may run this far past the limit, and this long after Stop. */
const CLOSING_SECONDS = { pastLimit: 0.25, afterStop: 5 };

const UNTESTED =
  'Time ran out before every site had been tested, so some may be unnecessary. A longer time limit would close them.';

/** Moves swap sites near each other, and can leave one further off with nothing to do. False if time ran out. */
function closeUnnecessarySites(standings: Standings, seconds: number): boolean {
  const deadline = performance.now() + 1000 * seconds;
  const engine = engineWith(standings.problem, standings.sites);
  let cutShort = false;
  closeUnnecessary(engine, () => (cutShort = performance.now() > deadline));
  standings.offer(engine.openSites());
  return !cutShort;
}

function describeGuarantee({ proven, lowerBound }: Standings): string | null {
  if (proven) return 'Fits within every capacity, and no placement that fits costs less.';
  return lowerBound > 0
    ? 'Fits within every capacity, and no placement that fits costs less than the bound shown.'
    : null;
}

/** Closes the free sites that the reductions opened to no purpose, and looks for alternatives. */
function finish(problem: Problem, standings: Standings, seed: number, seconds: number): number[][] {
  const deadline = performance.now() + 1000 * seconds;
  const expired = (): boolean => performance.now() > deadline;
  const sites = withoutIdleFreeSites(problem, [...standings.sites], expired);
  standings.offer(sites);
  if (problem.nodeCount + problem.linkCount > FINISHABLE_SIZE_PER_SECOND * seconds) return [sites];
  const alternatives = findAlternatives(problem, sites, seededRandom(seed), expired);
  const { cost } = standings;
  for (const other of alternatives) standings.offer(other);
  // The wander may have chanced on something cheaper, which is then first among the alternatives.
  return standings.cost < cost ? [...alternatives, sites].slice(0, alternatives.length + 1) : [sites, ...alternatives];
}

async function solve(problem: Problem, context: SolveContext): Promise<Solution> {
  const { lane = 0, lanes = 1, board: memory = new ArrayBuffer(boardBytes(problem.nodeCount)) } = context.team ?? {};
  const board = new Board(memory, problem.nodeCount);
  const standings = new Standings(problem, board, lane, Math.min(lanes, MOST_LANES), ({ cost, lowerBound, sites }) => {
    if (lane > 0) return;
    context.improved({ cost, lowerBound });
    context.progress(`Best so far: ${counted(sites.length, 'site')}`);
  });
  const { seed, timeLimit } = context.parameters;
  const started = performance.now();
  const kept = Math.min(FINISH.share * timeLimit, FINISH.seconds);
  const closing = Math.min(CLOSING.share * timeLimit, (problem.nodeCount + problem.linkCount) / CLOSING.sizePerSecond);
  try {
    if (lane < MOST_LANES) await runLane(standings, context, () => context.secondsLeft() - kept - closing);
  } finally {
    if (lane === 0) board.finish();
  }
  const forClosing = Math.max(context.secondsLeft(), Math.min(closing, CLOSING_SECONDS.afterStop));
  const allTested =
    lane > 0 || standings.proven || closeUnnecessarySites(standings, forClosing + CLOSING_SECONDS.pastLimit);
  const spare = Math.min(
    context.secondsLeft(),
    AFTER_PROOF.seconds,
    (AFTER_PROOF.share * (performance.now() - started)) / 1000,
  );
  const [sites, ...alternatives] =
    lane === 0 ? finish(problem, standings, seed, Math.max(kept, spare)) : [[...standings.sites]];
  const notes = allTested ? [] : [UNTESTED];
  return { sites, alternatives, lowerBound: standings.lowerBound, guarantee: describeGuarantee(standings), notes };
}

export const bestSolver: Solver = {
  ...bestInfo,
  solve,
};
