/**
 * A network as flat arrays, indexed as its `nodes` and `links` are. Never mutated.
 * Invariant: amounts and costs are whole numbers, and `totalDemand` and the sum of all costs are at most 2^52, so
 * sums of them are exact. Capacities can add up to more: clamp such a sum at `totalDemand` as it grows.
 */
export interface Problem {
  nodeCount: number;
  linkCount: number;
  demand: Float64Array;
  cost: Float64Array;
  /** Infinity when unlimited or at least the total demand. */
  supply: Float64Array;
  candidate: Uint8Array;
  /** Implies candidate. */
  required: Uint8Array;
  tail: Int32Array;
  head: Int32Array;
  twoWay: Uint8Array;
  /** At most `totalDemand`, which no link ever needs to exceed. */
  capacity: Float64Array;
  totalDemand: number;
}

export interface NodeSpec {
  demand?: number;
  cost?: number;
  supply?: number;
  candidate?: boolean;
  required?: boolean;
}

export interface LinkSpec {
  tail: number;
  head: number;
  capacity: number;
  twoWay: boolean;
}

/** Builds a problem from whole numbers, establishing the clamps that `Problem` promises. */
export function createProblem(nodes: readonly NodeSpec[], links: readonly LinkSpec[]): Problem {
  const nodeCount = nodes.length;
  const linkCount = links.length;
  const problem: Problem = {
    nodeCount,
    linkCount,
    demand: new Float64Array(nodeCount),
    cost: new Float64Array(nodeCount),
    supply: new Float64Array(nodeCount),
    candidate: new Uint8Array(nodeCount),
    required: new Uint8Array(nodeCount),
    tail: new Int32Array(linkCount),
    head: new Int32Array(linkCount),
    twoWay: new Uint8Array(linkCount),
    capacity: new Float64Array(linkCount),
    totalDemand: nodes.reduce((sum, node) => sum + (node.demand ?? 0), 0),
  };
  nodes.forEach(({ demand = 0, cost = 1, supply = Infinity, candidate = true, required = false }, v) => {
    problem.demand[v] = demand;
    problem.cost[v] = cost;
    problem.supply[v] = supply < problem.totalDemand ? supply : Infinity;
    problem.candidate[v] = +candidate;
    problem.required[v] = +required;
  });
  links.forEach(({ tail, head, capacity, twoWay }, link) => {
    problem.tail[link] = tail;
    problem.head[link] = head;
    problem.twoWay[link] = +twoWay;
    problem.capacity[link] = Math.min(capacity, problem.totalDemand);
  });
  return problem;
}

/** The indices at which `flags` is set, in order. */
export function flagged(flags: Uint8Array): number[] {
  const indices: number[] = [];
  for (let index = 0; index < flags.length; index++) if (flags[index]) indices.push(index);
  return indices;
}

export const optionalSites = (problem: Problem): number[] =>
  flagged(problem.candidate).filter((site) => !problem.required[site]);

export function costOfSites(problem: Problem, sites: Iterable<number>): number {
  let cost = 0;
  for (const site of sites) cost += problem.cost[site];
  return cost;
}

export const hasSupplyLimits = (problem: Problem): boolean =>
  problem.supply.some((supply, v) => supply !== Infinity && problem.candidate[v] === 1);
