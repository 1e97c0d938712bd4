import type { Network } from '../../shared/model/network';
import { randomBelow, seededRandom } from '../../solver-worker/random';
import { createProblem, flagged, type Problem } from '../../solver-worker/model/problem';
import { resolveParameters } from '../../shared/algorithms/parameters';
import type { SolveContext, Solver } from '../../solver-worker/solvers/solver';
import { unmetByCuts } from './exhaustive';

export interface ProblemShape {
  maxNodes?: number;
  /** Links form a forest, though some may be parallel. */
  forest?: boolean;
  /** Equal costs, unlimited supply, every node a candidate and none required. */
  plain?: boolean;
  twoWay?: boolean;
}

/** A small problem. Each awkward feature is switched on for about half of the seeds, and is then drawn often. */
export function randomProblem(seed: number, shape: ProblemShape = {}): Problem {
  const random = seededRandom(seed);
  const below = (limit: number) => randomBelow(random, limit);
  const feature = (chance: number, allowed = !shape.plain) => {
    const on = random() < 0.5 && allowed;
    return () => on && random() < chance;
  };
  const [priced, free, limited, forbidden, required] = [1, 0.2, 0.5, 0.3, 0.12].map((chance) => feature(chance));
  const [oneWay, unlimited] = [feature(0.6, !shape.twoWay), feature(0.15, true)];
  const nodeCount = 1 + Math.max(below(shape.maxNodes ?? 8), below(shape.maxNodes ?? 8));
  const nodes = Array.from({ length: nodeCount }, () => {
    const candidate = !forbidden();
    return {
      demand: random() < 0.2 ? 0 : 1 + below(8),
      cost: free() ? 0 : priced() ? 1 + below(9) : 1,
      supply: limited() ? below(20) : Infinity,
      candidate,
      required: candidate && required(),
    };
  });
  const ends: number[][] = [];
  for (let v = 1; v < nodeCount; v++) if (random() < 0.9) ends.push([below(v), v]);
  for (let extra = below(nodeCount + 2); extra > 0; extra--) {
    if (!shape.forest) ends.push([below(nodeCount), below(nodeCount)]);
    else if (ends.length > 0 && random() < 0.3) ends.push(ends[below(ends.length)]);
  }
  const widest = 4 + below(16);
  const links = ends.map((pair) => {
    const [tail, head] = random() < 0.5 ? pair : [pair[1], pair[0]];
    return { tail, head, capacity: unlimited() ? Infinity : below(widest), twoWay: !oneWay() };
  });
  return createProblem(nodes, links);
}

/** The first `count` random problems in which some placement fits. */
export function feasibleProblems(count: number, shape: ProblemShape = {}) {
  const found: { seed: number; problem: Problem }[] = [];
  for (let seed = 1; found.length < count; seed++) {
    const problem = randomProblem(seed, shape);
    if (unmetByCuts(problem, flagged(problem.candidate)) === 0) found.push({ seed, problem });
  }
  return found;
}

/** The problem as a network with nodes "n0", "n1"... and links "l0", "l1"..., its amounts divided by `divisor`. */
export function toNetwork(problem: Problem, divisor = 1): Network {
  return {
    name: 'Random',
    directed: false,
    nodes: Array.from(problem.demand, (demand, v) => ({
      id: `n${v}`,
      demand: demand / divisor,
      cost: problem.cost[v],
      candidate: problem.candidate[v] === 1,
      required: problem.required[v] === 1,
      ...(problem.supply[v] < Infinity && { supply: problem.supply[v] / divisor }),
    })),
    links: Array.from(problem.capacity, (capacity, link) => ({
      id: `l${link}`,
      source: `n${problem.tail[link]}`,
      target: `n${problem.head[link]}`,
      capacity: capacity / divisor,
      directed: !problem.twoWay[link],
    })),
  };
}

/** A context whose clock never runs out, unless `overrides` say otherwise. */
export function testContext(solver: Solver, parameters = {}, overrides: Partial<SolveContext> = {}): SolveContext {
  return {
    parameters: resolveParameters(solver, parameters),
    expired: () => false,
    secondsLeft: () => 3600,
    memoryBytes: 2 ** 30,
    progress: () => undefined,
    improved: () => undefined,
    nodeName: (node) => `n${node}`,
    ...overrides,
  };
}
