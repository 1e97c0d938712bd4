import { bundledGraphOf } from '../../flow/graph';
import { createProblem, type LinkSpec, type NodeSpec } from '../../model/problem';
import type { Hierarchy } from '../tree-embedding/hierarchy';
import type { CoveringModel } from './separator';

/**
 * A part of the network with its neighbours, which stand for the rest as sites that are already open.
 * That only makes the part easier to serve, so a cut that holds in it holds in the whole.
 */
export interface District extends CoveringModel {
  /** Each node's number in the whole network. The district's own come first. */
  nodes: number[];
}

/** The largest clusters that are small enough, with runs of little ones put together. */
export function partition(hierarchy: Hierarchy, mostNodes: number): number[][] {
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

export function districtOf({ problem, output }: CoveringModel, own: number[]): District {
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
    const candidate = problem.candidate[v] === 1;
    const required = problem.required[v] === 1;
    return { demand: problem.demand[v], cost: problem.cost[v], supply: problem.supply[v], candidate, required };
  });
  // Flow may cross the district on its way to the rest of the demand, so that must not be clamped away.
  const rest = problem.totalDemand - own.reduce((sum, v) => sum + problem.demand[v], 0);
  return {
    problem: createProblem([...specs, { demand: rest, cost: 0, required: true }], links),
    output: Float64Array.from([...nodes.map((v) => output[v]), 0]),
    nodes,
  };
}
