import type { Highs } from 'highs';
import { seededRandom } from '../../../shared/random';
import { hasSupplyLimits } from '../../model/problem';
import { WORK_PER_SECOND } from '../budget';
import type { SolveContext } from '../solver';
import { embeddingBound } from '../tree-embedding/solver';
import { solveForest } from '../tree/solver';
import { branchAndCut } from './proof/branch-and-cut';
import { boundByDistricts } from './proof/districts';
import { loadHighs } from './proof/highs';
import { TreewidthProof } from './proof/narrow';
import { reduce, type Reduction } from './reduce/reduce';
import { findFirstPlacement } from './search/first-placement';
import { improve } from './search/improve';
import type { Standings } from './standings';
import { takeTurns, type Lane, type Steps, type Task } from './task';
const E = process.env;

/** With more sites than this in a placement, branching closes nothing in any time that a planner would wait. */
const MOST_SITES_TO_BRANCH_ON = +(E.MSB ?? 200);
/** The steps that cannot be paused get through about this many nodes and links in a second. */
const SIZE_PER_SECOND = 150_000;

function* prove(lane: Lane, highs: Highs): Steps {
  const { standings, reduction } = lane;
  standings.raiseBound(reduction.fixedCost);
  if (standings.sites.length - reduction.fixed.length > MOST_SITES_TO_BRANCH_ON) yield* boundByDistricts(lane, highs);
  yield* branchAndCut(lane, highs);
}

/** One thread's part in a run. Lane 1 proves; lane 0 searches, and proves too when lane 1 is not there. */
export async function runLane(standings: Standings, context: SolveContext, secondsLeft: () => number): Promise<void> {
  const { problem, board } = standings;
  const number = context.team?.lane ?? 0;
  const { memoryBytes } = context;
  const proves = number % 4 === 1;
  const over = (): boolean => {
    standings.sync();
    if (proves) board.reportProving();
    return standings.proven || board.finished || secondsLeft() <= 0;
  };
  /** Ends a step once it has had this share of the time that is left now. */
  const within = (share: number): (() => boolean) => {
    const leftAfter = secondsLeft() * (1 - share);
    return () => over() || secondsLeft() < leftAfter;
  };
  const affordable = (): boolean => problem.nodeCount + problem.linkCount < SIZE_PER_SECOND * secondsLeft() && !over();

  if (number === 0) {
    const exact = solveForest(problem, { expired: within(0.6), memoryBytes, maxWork: Infinity });
    if (exact) {
      standings.offer(exact.sites);
      return standings.raiseBound(exact.cost);
    }
    if (context.start) findFirstPlacement(standings, context.start, within(0.1));
    findFirstPlacement(standings, [], within(0.3));
  }
  if (!affordable()) return;
  const reduction = reduce(problem, within(proves ? 0.3 : +(E.RS ?? 0.05))) as Reduction;
  if (standings.cost === Infinity) findFirstPlacement(standings, [], within(0.3));
  if (over()) return;
  const random = seededRandom(context.parameters.seed + 7919 * number);
  const lane: Lane = { standings, reduction, random, memoryBytes, secondsLeft, over };
  const treewidth = new TreewidthProof(lane);
  const highs = await loadHighs();
  const only = E.ONLY;
  const tasks: Task[] = [];
  if (!proves) tasks.push({ steps: improve(lane), weight: () => (only && only !== 's' ? 0 : 4) });
  if (number === 0 && affordable())
    tasks.push({ steps: treewidth.steps(), weight: () => (only ? 0 : treewidth.narrow ? 6 : 0.3) });
  if (proves || number === 0)
    tasks.push({ steps: prove(lane, highs), weight: () => (only === 's' ? 0 : proves || !board.hasProver ? 5 : 0) });
  takeTurns(lane, tasks);
}
