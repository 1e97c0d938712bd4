import { costOfSites, type Problem } from '../../solver-worker/model/problem';

// The reference for every solver. It looks at each set of nodes and computes no flow, so it suits up to ~12 nodes.

const members = (problem: Problem, set: number) => [...problem.demand.keys()].filter((v) => (set >> v) & 1);

/** For each set of nodes, as a bit mask: its demand and the capacity that enters it. */
function cutTable(problem: Problem, capacity: ArrayLike<number> = problem.capacity) {
  return Array.from({ length: 1 << problem.nodeCount }, (_, set) => {
    let entering = 0;
    for (let link = 0; link < problem.linkCount; link++) {
      const [tail, head] = [(set >> problem.tail[link]) & 1, (set >> problem.head[link]) & 1];
      if (tail !== head && (head || problem.twoWay[link])) entering += capacity[link];
    }
    return { set, entering, demand: members(problem, set).reduce((sum, v) => sum + problem.demand[v], 0) };
  });
}

const supplyIn = (problem: Problem, sites: readonly number[], set: number) =>
  sites.reduce((sum, site) => ((set >> site) & 1 ? sum + problem.supply[site] : sum), 0);

export function unmetByCuts(problem: Problem, sites: readonly number[], capacity?: ArrayLike<number>): number {
  const lacks = cutTable(problem, capacity).map((cut) => cut.demand - cut.entering - supplyIn(problem, sites, cut.set));
  return Math.max(...lacks);
}

/** The exact least factor; Infinity if none helps. */
export function stretchByCuts(problem: Problem, sites: readonly number[]): number {
  const factors = cutTable(problem).map(({ set, demand, entering }) => {
    const wanted = demand - supplyIn(problem, sites, set);
    return wanted > 0 ? wanted / entering : 0;
  });
  return Math.max(...factors);
}

/** Every placement that fits and respects required and forbidden sites, cheapest first. */
export function allPlacements(problem: Problem): { sites: number[]; cost: number }[] {
  const deficient = cutTable(problem).filter(({ demand, entering }) => demand > entering);
  const placements = [];
  for (let open = 0; open < 1 << problem.nodeCount; open++) {
    if (problem.candidate.some((may, v) => ((open >> v) & 1 ? !may : problem.required[v]))) continue;
    const sites = members(problem, open);
    if (deficient.every(({ set, demand, entering }) => demand <= entering + supplyIn(problem, sites, set))) {
      placements.push({ sites, cost: costOfSites(problem, sites) });
    }
  }
  return placements.sort((a, b) => a.cost - b.cost);
}

/** Infinity if nothing fits. */
export const optimalCost = (problem: Problem): number => allPlacements(problem)[0]?.cost ?? Infinity;
