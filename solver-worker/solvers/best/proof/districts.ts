import type { Highs } from 'highs';
import { bundledGraphOf } from '../../../flow/graph';
import { createProblem, type LinkSpec, type NodeSpec, type Problem } from '../../../model/problem';
import type { Reduction } from '../reduce/reduce';
import type { Lane, Steps } from '../task';
import type { Cut } from './cut';
import { shareGuidance } from './guidance';
import { clusterHierarchy } from './regions';
import { Relaxation } from './relaxation';
import { Separator } from './separator';
import { volumePrices } from './volume';

/** Smaller districts lose more at their borders, and larger ones take longer for each node. */
const DISTRICT_NODES = 2500;
const FIRST_ROUNDS = 2;
/** A pass that adds a smaller share than this is the last. Poor prices can make the sum negative. */
const WORTH_ANOTHER_PASS = 1e-4;

/** A part of the network with its neighbours, which stand for the rest as sites that are already open. */
interface District {
  problem: Problem;
  reach: Float64Array;
  /** Each node's number in the whole network. The district's own come first. */
  nodes: number[];
  ownCount: number;
  cuts: Cut[];
  bound: number;
}

/** The largest clusters that are small enough, with runs of little ones put together. */
function partition(problem: Problem, mostNodes: number): number[][] {
  const hierarchy = clusterHierarchy(problem);
  const small = (cluster: number): boolean => cluster >= 0 && hierarchy.nodesOf(cluster).length <= mostNodes;
  const parts: number[][] = [[]];
  for (const cluster of hierarchy.order) {
    if (!small(cluster) || small(hierarchy.parent[cluster])) continue;
    const nodes = hierarchy.nodesOf(cluster);
    if (parts[parts.length - 1].length + nodes.length > mostNodes) parts.push([]);
    for (const v of nodes) parts[parts.length - 1].push(v);
  }
  return parts;
}

function districtOf({ problem, reach }: Reduction, own: number[]): District {
  const { first, to, mate, capacity } = bundledGraphOf(problem);
  const index = new Map(own.map((v, at) => [v, at]));
  const links: LinkSpec[] = [];
  own.forEach((v, tail) => {
    for (let arc = first[v]; arc < first[v + 1]; arc++) {
      const head = index.get(to[arc]) ?? index.size;
      index.set(to[arc], head);
      links.push({ tail, head, capacity: capacity[arc], twoWay: false });
      if (head >= own.length) links.push({ tail: head, head: tail, capacity: capacity[mate[arc]], twoWay: false });
    }
  });
  const nodes = [...index.keys()];
  const specs = nodes.map((v, at): NodeSpec => {
    if (at >= own.length) return { cost: 0, required: true };
    const [candidate, required] = [problem.candidate[v] === 1, problem.required[v] === 1];
    return { demand: problem.demand[v], cost: problem.cost[v], supply: problem.supply[v], candidate, required };
  });
  // Flow may cross the district on its way to the rest of the demand, so that must not be clamped away.
  const rest = problem.totalDemand - own.reduce((sum, v) => sum + problem.demand[v], 0);
  return {
    problem: createProblem([...specs, { demand: rest, cost: 0, required: true }], links),
    reach: Float64Array.from([...nodes.map((v) => reach[v]), 0]),
    nodes,
    ownCount: own.length,
    cuts: [],
    bound: -Infinity,
  };
}

/** What a unit costs on each pair of the district that crosses its border: the importer pays, the exporter is paid. */
function borderPrices({ problem, nodes, ownCount }: District, price: Float64Array): Float64Array {
  const { forward, to, mate } = bundledGraphOf(problem);
  return Float64Array.from(forward, (arc) => {
    const [from, into] = [to[mate[arc]], to[arc]];
    return ((+(from >= ownCount) - +(into >= ownCount)) * (price[nodes[from]] + price[nodes[into]])) / 2;
  });
}

function* tighten(lane: Lane, highs: Highs, district: District, price: Float64Array, rounds: number): Steps {
  const relaxation = new Relaxation(highs, district, borderPrices(district, price));
  try {
    const separator = new Separator(district, lane, { longestChain: 8, exactGains: 20 });
    relaxation.addCuts(district.cuts);
    for (let round = 0; ; round++) {
      const bound = relaxation.solve(lane.secondsLeft());
      if (bound === null) return;
      district.bound = Math.max(district.bound, bound);
      relaxation.dropIdleCuts(2);
      if (round === rounds) break;
      relaxation.addCuts(yield* separator.separateChains(relaxation, Infinity));
    }
    district.cuts = relaxation.activeCuts;
    shareGuidance(
      lane.standings.board,
      district.nodes.map((v) => lane.reduction.origin[v]),
      relaxation,
    );
  } finally {
    relaxation.program.dispose();
  }
}

/**
 * A bound for networks too large to branch on. Districts trade flow across their borders at fixed prices, and each
 * is relaxed and cut by itself. In any real placement the payments cancel, so the districts' bounds add up to a bound
 * whatever the prices are. Passes over all districts get longer, and each district's gain counts at once.
 */
export function* boundByDistricts(lane: Lane, highs: Highs, mostNodes: number = DISTRICT_NODES): Steps {
  const { standings, reduction } = lane;
  const { bound, price } = yield* volumePrices(reduction);
  standings.raiseBound(reduction.fixedCost + bound);
  const districts: District[] = [];
  for (const own of partition(reduction.problem, mostNodes)) yield void districts.push(districtOf(reduction, own));
  for (let [rounds, before] = [FIRST_ROUNDS, -Infinity]; ; rounds++) {
    let total = -Infinity;
    for (const district of districts) {
      yield* tighten(lane, highs, district, price, rounds);
      total = districts.reduce((sum, other) => sum + other.bound - 1e-12 * Math.abs(other.bound), 0);
      standings.raiseBound(reduction.fixedCost + total);
      yield;
    }
    if (!(total - before > WORTH_ANOTHER_PASS * Math.abs(total))) return;
    before = total;
  }
}
