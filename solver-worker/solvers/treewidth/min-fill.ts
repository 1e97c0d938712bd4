/**
 * Tree decomposition by the min-fill heuristic: always eliminate the node whose neighbours lack the fewest edges to be
 * a clique. Restarts multiply each score by noise. Nodes of degree 2 or less go first and once only, since no order
 * does better with them (the twig and series rules); the restarts share the core that is left.
 */
import { type Random, seededRandom } from '../../random';
import type { Problem } from '../../model/problem';
import type { WorkBudget } from '../budget';
import { type PairGraph, pairGraph } from '../pair-graph';
import { type Decomposition, decomposeInOrder } from './decomposition';
import { EliminationGraph } from './elimination-graph';
import { Tournament } from './tournament';

type Shape = Pick<PairGraph, 'nodeCount' | 'first' | 'neighbour'>;

interface EliminationSettings {
  /** Each score is raised by up to this share, at random. */
  noise: number;
  /** These go first, whatever their scores. */
  prefix: number[];
  /** The best order so far. */
  incumbent: Attempt | null;
}

interface Attempt {
  order: number[];
  /** How many of `order` were really eliminated; the rest share a bag. */
  eliminated: number;
  width: number;
  /** The entries that tables over all bags would have, which breaks ties in width. */
  entries: number;
}

/** One step of elimination is a hash look-up, dearer than the steps that budgets count. */
const WORK_PER_STEP = 3;
const STEPS_PER_UPDATE = 4;
const FILL_COUNT_STEPS = { least: 1.5e7, perNode: 10 };
const STEPS = { least: 6e7, perNode: 2500, most: 3e8 };
const RESTARTS = { perNode: 6, mostSteps: 2.5e7, leastNoise: 0.1, afreshEvery: 3 };
/** Restarts end once the steps allowed, divided by this, are used. */
const RESTART_STEPS_DIVISOR = 3;
/** No node of the core has a lower degree, so no order is narrower. */
const LEAST_CORE_WIDTH = 3;
/** Ties in fill go to the lower degree, through a term below 1 that is a half at this degree. */
const TIE_DEGREE = 8;
/** The budget is read once in this many eliminations, and before any of a higher degree. */
const BUDGET_CHECK_EVERY = 64;
/** Keeps a sum of powers of two finite. */
const MOST_EXPONENT = 500;

/** Links count as drawn, whatever their capacity. When the budget ends early, the nodes left over share one bag. */
export const decompose = (problem: Problem, seed: number, budget: WorkBudget): Decomposition =>
  decomposeGraph(pairGraph(problem), seededRandom(seed), budget);

export function decomposeGraph(graph: PairGraph, random: Random, budget: WorkBudget): Decomposition {
  if (stepsToCountFill(graph) > FILL_COUNT_STEPS.least + FILL_COUNT_STEPS.perNode * graph.nodeCount) {
    const anyOrder = Int32Array.from({ length: graph.nodeCount }, (_, v) => v);
    return decomposeInOrder(graph, anyOrder, 0);
  }

  const { fringe, core, shape } = peelFringe(graph);
  const maxSteps = Math.min(STEPS.least + STEPS.perNode * core.length, STEPS.most, budget.maxWork / WORK_PER_STEP);
  let steps = 0;
  const eliminate = (settings: EliminationSettings): Attempt | null => {
    const remaining = new EliminationGraph(shape);
    const exhausted = (): boolean =>
      steps + remaining.work > maxSteps || remaining.bytes > budget.memoryBytes || budget.expired();
    const attempt = eliminateByFill(remaining, settings, random, exhausted);
    steps += remaining.work;
    return attempt;
  };

  let best = eliminate({ noise: 0, prefix: [], incumbent: null })!;
  const restartSteps = Math.min(maxSteps / RESTART_STEPS_DIVISOR, RESTARTS.mostSteps);
  for (let restart = 0; restart < RESTARTS.perNode * core.length && best.width > LEAST_CORE_WIDTH; restart++) {
    if (steps > restartSteps || budget.expired()) break;
    // Most restarts keep the beginning of the best order, and so search around it.
    const keptCount = restart % RESTARTS.afreshEvery === 0 ? 0 : Math.floor(random() * best.eliminated);
    const prefix = best.order.slice(0, keptCount);
    best = eliminate({ noise: RESTARTS.leastNoise + random(), prefix, incumbent: best }) ?? best;
  }
  const order = Int32Array.from(fringe.concat(best.order.map((v) => core[v])));
  return decomposeInOrder(graph, order, fringe.length + best.eliminated);
}

/** A graph for which even this is too much is so dense that one bag for all is about as good as any. */
function stepsToCountFill({ nodeCount, first, neighbour }: Shape): number {
  const degree = (v: number): number => first[v + 1] - first[v];
  let steps = 0;
  for (let v = 0; v < nodeCount; v++) {
    for (let entry = first[v]; entry < first[v + 1]; entry++)
      steps += Math.min(degree(v), degree(neighbour[entry])) / 4;
  }
  return steps;
}

/** Leaves before nodes of degree 2, so that a forest comes out at width 1. */
function peelFringe(graph: PairGraph): { fringe: number[]; core: number[]; shape: Shape } {
  const remaining = new EliminationGraph(graph);
  const fringe: number[] = [];
  for (const maxDegree of [1, 2]) {
    const pending = Array.from({ length: graph.nodeCount }, (_, v) => v).reverse();
    for (let v = pending.pop(); v !== undefined; v = pending.pop()) {
      if (remaining.removed[v] || remaining.degree[v] > maxDegree) continue;
      fringe.push(v);
      for (const u of remaining.neighbours(v)) pending.push(u);
      remaining.eliminate(v);
    }
  }

  // Number the core from 0, with the fill that peeling added.
  const core: number[] = [];
  const indexInCore = new Int32Array(graph.nodeCount);
  for (let v = 0; v < graph.nodeCount; v++) {
    if (remaining.removed[v]) continue;
    indexInCore[v] = core.length;
    core.push(v);
  }
  const first = new Int32Array(core.length + 1);
  const neighbour: number[] = [];
  core.forEach((v, index) => {
    for (const u of remaining.neighbours(v)) neighbour.push(indexInCore[u]);
    first[index + 1] = neighbour.length;
  });
  return { fringe, core, shape: { nodeCount: core.length, first, neighbour: Int32Array.from(neighbour) } };
}

/** Null as soon as it cannot beat the incumbent. */
function eliminateByFill(
  remaining: EliminationGraph,
  { noise, prefix, incumbent }: EliminationSettings,
  random: Random,
  exhausted: () => boolean,
): Attempt | null {
  const { fill, degree, removed } = remaining;
  const size = degree.length;
  const score = (v: number): number => (fill[v] + degree[v] / (degree[v] + TIE_DEGREE)) * (1 + noise * random());
  const attempt: Attempt = { order: [], eliminated: 0, width: 0, entries: 0 };
  const queue = new Tournament(size);
  for (; attempt.eliminated < size; attempt.eliminated++) {
    const step = attempt.eliminated;
    // Scores are only needed once the prefix is through.
    if (step === prefix.length) {
      for (let v = 0; v < size; v++) if (!removed[v]) queue.set(v, score(v));
    }
    const v = step < prefix.length ? prefix[step] : queue.least;
    if ((step % BUDGET_CHECK_EVERY === 0 || degree[v] > BUDGET_CHECK_EVERY) && exhausted()) break;

    attempt.width = Math.max(attempt.width, degree[v]);
    attempt.entries += 2 ** Math.min(degree[v], MOST_EXPONENT);
    if (incumbent && (attempt.width - incumbent.width || attempt.entries - incumbent.entries) > 0) return null;
    attempt.order.push(v);
    const changed = remaining.eliminate(v);
    if (step < prefix.length) continue;
    queue.set(v, Infinity);
    for (const u of changed) queue.set(u, score(u));
    remaining.work += STEPS_PER_UPDATE * changed.length;
  }
  if (attempt.eliminated === size) return attempt;
  if (incumbent) return null;

  // The budget has run out on the first order, so the nodes left share one bag.
  const left = Array.from(degree.keys()).filter((v) => !removed[v]);
  attempt.order = attempt.order.concat(left.sort((a, b) => degree[a] - degree[b]));
  attempt.width = Math.max(attempt.width, left.length - 1);
  return attempt;
}
