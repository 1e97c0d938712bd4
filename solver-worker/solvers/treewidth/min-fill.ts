/**
 * Tree decomposition by min-fill elimination, restarted with noise on the fill score.
 * Nodes of degree 2 or less go first and once only, since no order does better with them; the restarts share the rest.
 */
import { type Random, seededRandom } from '../../random';
import type { Problem } from '../../model/problem';
import type { Budget } from '../budget';
import { type PairGraph, pairGraph } from '../pair-graph';
import { type Decomposition, decomposeInOrder } from './decomposition';
import { EliminationGraph } from './elimination-graph';
import { Tournament } from './tournament';

type Shape = Pick<PairGraph, 'nodeCount' | 'first' | 'neighbour'>;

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
const FILL_COUNT_STEPS = 1.5e7;
const STEPS = { least: 6e7, perNode: 2500, most: 3e8 };
const RESTART_STEPS = 2.5e7;
const RESTARTS_PER_NODE = 6;

/** Links count as drawn, whatever their capacity. When the budget ends early, the nodes left over share one bag. */
export const decompose = (problem: Problem, seed: number, budget: Budget): Decomposition =>
  decomposeGraph(pairGraph(problem), seededRandom(seed), budget);

export function decomposeGraph(graph: PairGraph, random: Random, budget: Budget): Decomposition {
  if (stepsToCountFill(graph) > FILL_COUNT_STEPS + 10 * graph.nodeCount)
    return decomposeInOrder(graph, Int32Array.from(graph.first.keys()).subarray(0, -1), 0);
  const { fringe, core, shape } = peelFringe(graph);
  const maxSteps = Math.min(STEPS.least + STEPS.perNode * core.length, STEPS.most, budget.maxWork / WORK_PER_STEP);
  let steps = 0;
  const eliminate = (noise: number, prefix: number[], rival: Attempt | null): Attempt | null => {
    const remaining = new EliminationGraph(shape);
    const exhausted = (): boolean =>
      steps + remaining.work > maxSteps || remaining.bytes > budget.memoryBytes || budget.expired();
    const attempt = eliminateByFill(remaining, noise, prefix, rival, random, exhausted);
    steps += remaining.work;
    return attempt;
  };

  let best = eliminate(0, [], null)!;
  for (let restart = 0; restart < RESTARTS_PER_NODE * core.length && best.width > 3; restart++) {
    if (steps > Math.min(maxSteps / 3, RESTART_STEPS) || budget.expired()) break;
    // Most restarts keep the beginning of the best order, and so search around it.
    const prefix = restart % 3 === 0 ? [] : best.order.slice(0, Math.floor(random() * best.eliminated));
    best = eliminate(0.1 + random(), prefix, best) ?? best;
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
  const core: number[] = [];
  const indexInCore = new Int32Array(graph.nodeCount);
  for (let v = 0; v < graph.nodeCount; v++) if (!remaining.removed[v]) indexInCore[v] = core.push(v) - 1;
  const first = new Int32Array(core.length + 1);
  const neighbour: number[] = [];
  core.forEach((v, index) => {
    for (const u of remaining.neighbours(v)) neighbour.push(indexInCore[u]);
    first[index + 1] = neighbour.length;
  });
  return { fringe, core, shape: { nodeCount: core.length, first, neighbour: Int32Array.from(neighbour) } };
}

/** Null as soon as it cannot beat `rival`. */
function eliminateByFill(
  remaining: EliminationGraph,
  noise: number,
  prefix: number[],
  rival: Attempt | null,
  random: Random,
  exhausted: () => boolean,
): Attempt | null {
  const { fill, degree, removed } = remaining;
  const size = degree.length;
  const score = (v: number): number => (fill[v] + degree[v] / (degree[v] + 8)) * (1 + noise * random());
  const attempt: Attempt = { order: [], eliminated: 0, width: 0, entries: 0 };
  const queue = new Tournament(size);
  for (; attempt.eliminated < size; attempt.eliminated++) {
    const step = attempt.eliminated;
    if (step === prefix.length) for (let v = 0; v < size; v++) if (!removed[v]) queue.set(v, score(v));
    const v = step < prefix.length ? prefix[step] : queue.least;
    if ((step % 64 === 0 || degree[v] > 64) && exhausted()) break;
    attempt.width = Math.max(attempt.width, degree[v]);
    attempt.entries += 2 ** Math.min(degree[v], 500);
    if (rival && (attempt.width - rival.width || attempt.entries - rival.entries) > 0) return null;
    attempt.order.push(v);
    const changed = remaining.eliminate(v);
    if (step < prefix.length) continue;
    queue.set(v, Infinity);
    for (const u of changed) queue.set(u, score(u));
    remaining.work += STEPS_PER_UPDATE * changed.length;
  }
  if (attempt.eliminated === size) return attempt;
  if (rival) return null;
  const left = Array.from(degree.keys()).filter((v) => !removed[v]);
  attempt.order = attempt.order.concat(left.sort((a, b) => degree[a] - degree[b]));
  attempt.width = Math.max(attempt.width, left.length - 1);
  return attempt;
}
