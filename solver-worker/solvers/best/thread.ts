import type { Highs } from 'highs';
import type { WorkBudget } from '../budget';
import type { SolveContext } from '../solver';
import { embeddingBound } from '../tree-embedding/solver';
import { solveForest } from '../tree/solver';
import { branchAndCut } from './proof/branch-and-cut';
import { boundLargeNetwork } from './proof/large-bound';
import { loadHighs } from '../linear/highs';
import { TreewidthProof } from './proof/narrow';
import { fractionalBound } from './proof/fractional-bound';
import { reduce, unreduced } from './reduce/reduce';
import { findFirstPlacement } from './search/first-placement';
import { Annealing } from './search/annealing';
import { randomOfThread } from './board';
import type { Incumbent } from './incumbent';
import { takeTurns, type Steps, type Task } from '../task';
import type { Run } from './run';

/** With more sites than this in a placement, branching closes nothing in any time that a planner would wait. */
const MOST_SITES_TO_BRANCH_ON = 200;
/** A step that cannot be paused is begun only with a second left for every this many nodes and links. */
const SIZE_PER_SECOND = 60_000;
/** The bound of a large network takes a while to get going. With less than a second for this size, a rough one comes first. */
const LEISURELY_SIZE_PER_SECOND = 8000;
/** Every thread after the first whose number leaves 1 when divided by this proves. */
const THREADS_PER_PROVER = 4;
/** Claims on a thread that has several things to do. */
const WEIGHT = { search: 4, stalledSearch: 1, proof: 5, treewidth: 6, wideTreewidth: 0.1 };
/** The search counts as gaining for this long after a cheaper placement, and for this share of the time so far. */
const GAINING = { seconds: 0.3, share: 0.3 };
/** After this long without a cheaper placement, even a wide network gets the treewidth bounds' full claim. */
const PATIENCE_SECONDS = 5;
/** Thread 0 waits this long before it loads HiGHS: small networks are solved by then, or thread 1 has arrived. */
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

const sizeOf = ({ problem }: Incumbent): number => problem.nodeCount + problem.linkCount;

function* boundFractionally({ incumbent, reduction }: Run): Steps {
  incumbent.raiseBound(reduction.fixedCost + (yield* fractionalBound(reduction)));
}

function* prove(run: Run, highs: Highs): Steps {
  const { incumbent, reduction } = run;
  incumbent.raiseBound(reduction.fixedCost);
  if (incumbent.sites.length - reduction.fixed.length > MOST_SITES_TO_BRANCH_ON) {
    if (sizeOf(incumbent) > LEISURELY_SIZE_PER_SECOND * run.secondsLeft()) yield* boundFractionally(run);
    yield* boundLargeNetwork(run);
  }
  yield* branchAndCut(run, highs);
}

/**
 * One thread's part in a run. Thread 1, and every fourth after it, proves; the others search.
 * Thread 0 leads: it also runs the exact algorithms for narrow networks, and proves whenever no other thread does.
 */
export class SolverThread {
  private readonly number: number;
  private readonly isAlone: boolean;
  private readonly leads: boolean;
  private readonly proves: boolean;

  constructor(
    private readonly incumbent: Incumbent,
    private readonly context: SolveContext,
    private readonly secondsLeft: () => number,
  ) {
    this.number = context.team?.thread ?? 0;
    this.isAlone = (context.team?.threads ?? 1) === 1;
    this.leads = this.number === 0;
    this.proves = this.number % THREADS_PER_PROVER === 1;
  }

  async run(): Promise<void> {
    const { incumbent, context, secondsLeft, over } = this;
    const { problem } = incumbent;
    const { seed } = context.parameters;
    const bounds = this.proves || this.isAlone;

    // A first placement, and a first bound.
    if (this.leads && this.solveIfForest()) return;
    if (this.leads) {
      if (context.start) findFirstPlacement(incumbent, context.start, this.within(SHARE.earlierPlacement).expired);
      findFirstPlacement(incumbent, [], this.within(SHARE.greedy).expired);
    }
    if (bounds && this.canAfford(SHARE.embedding)) {
      incumbent.raiseBound(embeddingBound(problem, 'bottom-up', seed, this.within(3 * SHARE.embedding))?.cost ?? 0);
    }
    if (over()) return;

    // Reduce the problem. By then the leading thread has usually posted a placement.
    const isThorough = this.canAfford(1);
    const { expired } = this.within(bounds ? SHARE.proofReduction : SHARE.searchReduction);
    const reduction = (isThorough && reduce(problem, expired)) || unreduced(problem);
    if (incumbent.cost === Infinity) findFirstPlacement(incumbent, [], this.within(SHARE.greedy).expired);
    if (over()) return;

    // Share the rest of the time between this thread's tasks.
    const random = randomOfThread(seed, this.number);
    const run: Run = { incumbent, reduction, random, memoryBytes: context.memoryBytes, secondsLeft, over };
    const tasks: Task[] = [];
    if (!this.proves) tasks.push(this.searchTask(run));
    if (this.leads && this.canAfford(1)) tasks.push(this.treewidthTask(run));
    if (this.leads || this.proves) tasks.push(this.proofTask(run, isThorough));
    await takeTurns(run, tasks);
  }

  private readonly over = (): boolean => {
    const { incumbent } = this;
    incumbent.sync();
    if (this.proves) incumbent.board.reportAssisting();
    return incumbent.proven || incumbent.board.finished || this.secondsLeft() <= 0;
  };

  /** A share of the time left. */
  private within(share: number): WorkBudget {
    const leftAfter = this.secondsLeft() * (1 - share);
    const expired = (): boolean => this.over() || this.secondsLeft() < leftAfter;
    return { expired, memoryBytes: this.context.memoryBytes, maxWork: Infinity };
  }

  /** Whether a step that cannot be paused fits into this share of the time left. */
  private canAfford(share: number): boolean {
    return sizeOf(this.incumbent) < SIZE_PER_SECOND * share * this.secondsLeft() && !this.over();
  }

  private solveIfForest(): boolean {
    const exact = solveForest(this.incumbent.problem, this.within(SHARE.forest));
    if (!exact) return false;
    this.incumbent.offer(exact.sites);
    this.incumbent.raiseBound(exact.cost);
    return true;
  }

  /** On a thread that also proves, it makes way once the proof has more to gain. */
  private searchTask(run: Run): Task {
    const { incumbent } = this;
    const started = performance.now();
    const makesWay = (): boolean => {
      if (!this.leads || incumbent.board.hasAssistant) return false;
      const patience = GAINING.seconds + (GAINING.share * (performance.now() - started)) / 1000;
      return incumbent.isBoundClimbing || incumbent.secondsWithoutGain > patience;
    };
    return {
      begin: () => new Annealing(run).steps(),
      weight: () => (makesWay() ? WEIGHT.stalledSearch : WEIGHT.search),
    };
  }

  private treewidthTask(run: Run): Task {
    const treewidth = new TreewidthProof(run);
    const isPromising = (): boolean => treewidth.narrow || this.incumbent.secondsWithoutGain > PATIENCE_SECONDS;
    return { begin: () => treewidth.steps(), weight: () => (isPromising() ? WEIGHT.treewidth : WEIGHT.wideTreewidth) };
  }

  private proofTask(run: Run, isThorough: boolean): Task {
    const from = performance.now() + 1000 * (this.isAlone ? HEAD_START_SECONDS.alone : HEAD_START_SECONDS.inTeam);
    const isNeeded = (): boolean => this.proves || (!this.incumbent.board.hasAssistant && performance.now() > from);
    return {
      begin: async () => (isThorough ? prove(run, await loadHighs()) : boundFractionally(run)),
      weight: () => (isNeeded() ? WEIGHT.proof : 0),
    };
  }
}
