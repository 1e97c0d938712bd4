import type { Highs } from 'highs';
import { seededRandom } from '../../random';
import type { Budget } from '../budget';
import type { SolveContext } from '../solver';
import { embeddingBound } from '../tree-embedding/solver';
import { solveForest } from '../tree/solver';
import { branchAndCut } from './proof/branch-and-cut';
import { boundByDistricts } from './proof/districts';
import { loadHighs } from './proof/highs';
import { TreewidthProof } from './proof/narrow';
import { volumePrices } from './proof/volume';
import { reduce, unreduced } from './reduce/reduce';
import { findFirstPlacement } from './search/first-placement';
import { improve } from './search/improve';
import type { Standings } from './standings';
import { takeTurns, type Lane, type Steps, type Task } from './task';

/** With more sites than this in a placement, branching closes nothing in any time that a planner would wait. */
const MOST_SITES_TO_BRANCH_ON = 200;
/** A step that cannot be paused is begun only with a second left for every this many nodes and links. */
const SIZE_PER_SECOND = 60_000;
/** Claims on a thread that has several things to do. */
const WEIGHT = { search: 4, proof: 5, treewidth: 6, wideTreewidth: 0.1 };
/** After this long without a cheaper placement, even a wide network gets the treewidth bounds' full claim. */
const PATIENCE_SECONDS = 5;
/** Lane 0 waits this long before it loads HiGHS: small networks are solved by then, or lane 1 has arrived. */
const HEAD_START_SECONDS = { alone: 0.1, inTeam: 0.5 };
/** The most that each first step may take, as a share of the time left. */
const SHARE = {
  forest: 0.6,
  earlierPlacement: 0.1,
  greedy: 0.7,
  embedding: 0.03,
  proofReduction: 0.3,
  searchReduction: 0.05,
};

function* boundByVolume({ standings, reduction }: Lane): Steps {
  standings.raiseBound(reduction.fixedCost + (yield* volumePrices(reduction)).bound);
}

function* prove(lane: Lane, highs: Highs): Steps {
  const { standings, reduction } = lane;
  standings.raiseBound(reduction.fixedCost);
  if (standings.sites.length - reduction.fixed.length > MOST_SITES_TO_BRANCH_ON) yield* boundByDistricts(lane, highs);
  yield* branchAndCut(lane, highs);
}

/**
 * One thread's part in a run. Lane 1, and every fourth after it, proves; the others search.
 * Lane 0 also runs the exact algorithms for narrow networks, and proves whenever no other lane does.
 */
export async function runLane(standings: Standings, context: SolveContext, secondsLeft: () => number): Promise<void> {
  const { problem, board } = standings;
  const { lane: number = 0, lanes = 1 } = context.team ?? {};
  const { memoryBytes } = context;
  const { seed } = context.parameters;
  const [leads, proves] = [number === 0, number % 4 === 1];
  const over = (): boolean => {
    standings.sync();
    if (proves) board.reportAssisting();
    return standings.proven || board.finished || secondsLeft() <= 0;
  };
  const within = (share: number): Budget => {
    const leftAfter = secondsLeft() * (1 - share);
    return { expired: () => over() || secondsLeft() < leftAfter, memoryBytes, maxWork: Infinity };
  };
  const affordable = (share = 1): boolean =>
    problem.nodeCount + problem.linkCount < SIZE_PER_SECOND * share * secondsLeft() && !over();

  if (leads) {
    const exact = solveForest(problem, within(SHARE.forest));
    if (exact) {
      standings.offer(exact.sites);
      return standings.raiseBound(exact.cost);
    }
    if (context.start) findFirstPlacement(standings, context.start, within(SHARE.earlierPlacement).expired);
    findFirstPlacement(standings, [], within(SHARE.greedy).expired);
  }
  const bounds = proves || lanes === 1;
  if (bounds && affordable(SHARE.embedding)) {
    standings.raiseBound(embeddingBound(problem, 'bottom-up', seed, within(3 * SHARE.embedding))?.cost ?? 0);
  }
  if (over()) return;
  const thorough = affordable();
  const { expired } = within(bounds ? SHARE.proofReduction : SHARE.searchReduction);
  const reduction = (thorough && reduce(problem, expired)) || unreduced(problem);
  if (standings.cost === Infinity) findFirstPlacement(standings, [], within(SHARE.greedy).expired);
  if (over()) return;

  const random = seededRandom(seed + 7919 * number);
  const lane: Lane = { standings, reduction, random, memoryBytes, secondsLeft, over };
  const tasks: Task[] = proves ? [] : [{ begin: () => improve(lane), weight: () => WEIGHT.search }];
  if (leads && affordable()) {
    const treewidth = new TreewidthProof(lane);
    const promising = (): boolean => treewidth.narrow || standings.secondsWithoutGain > PATIENCE_SECONDS;
    tasks.push({
      begin: () => treewidth.steps(),
      weight: () => (promising() ? WEIGHT.treewidth : WEIGHT.wideTreewidth),
    });
  }
  if (leads || proves) {
    const begin = async (): Promise<Steps> => (thorough ? prove(lane, await loadHighs()) : boundByVolume(lane));
    const provesFrom = performance.now() + 1000 * (lanes > 1 ? HEAD_START_SECONDS.inTeam : HEAD_START_SECONDS.alone);
    const needed = (): boolean => proves || (!board.hasAssistant && performance.now() > provesFrom);
    tasks.push({ begin, weight: () => (needed() ? WEIGHT.proof : 0) });
  }
  await takeTurns(lane, tasks);
}
