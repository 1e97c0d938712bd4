/**
 * A narrow relaxation of a wide network. Going up a hierarchy, each cluster may keep only a few ports: nodes with
 * links that leave it. When it has more, the outer links of the two closest ports are moved to a new junction, which
 * each of the two reaches by the capacity that it gave up. Every flow of the network still runs, so the optimum can
 * only fall. With one port this is the tree embedding; with enough, the network itself. Width: at most twice the ports.
 */
import { createProblem, type LinkSpec, type NodeSpec, type Problem } from '../../model/problem';
import type { Meter } from '../budget';
import type { Hierarchy } from '../tree-embedding/hierarchy';
import { exactOrInfinite } from './bags';

export interface Bundled {
  /** The network's nodes keep their indices, and junctions follow. */
  relaxed: Problem;
  /** An order of elimination that follows the hierarchy. */
  order: Int32Array;
  /** The real sites behind a placement on `relaxed`: a site at a junction stands for sites at both of its ports. */
  realSites(sites: readonly number[]): number[];
}

/** A node or junction, with sums over the links attached to it that are still to be placed. */
interface Port {
  node: number;
  links: number;
  entering: number;
  leaving: number;
  /** The links' capacity, and their midpoints weighted by it. */
  mass: number;
  moment: number[];
}

const BYTES = { perNode: 600, perNodeAndAxis: 16, perLink: 200 };
const WORK = { perCluster: 300, perLink: 100 };

/** `axes` give each node a position: links that lie close together are bundled first. */
export function bundleLinks(
  problem: Problem,
  hierarchy: Hierarchy,
  axes: readonly Float64Array[],
  maxPorts: number,
  meter: Meter,
): Bundled {
  const { nodeCount, linkCount, tail, head, twoWay, capacity, demand, cost, supply, candidate, required } = problem;
  meter.hold((BYTES.perNode + BYTES.perNodeAndAxis * axes.length) * nodeCount + BYTES.perLink * linkCount);
  const nodes = Array.from(demand.keys(), (v): NodeSpec => {
    return { demand: demand[v], cost: cost[v], supply: supply[v], candidate: !!candidate[v], required: !!required[v] };
  });
  const links: LinkSpec[] = [];
  const order: number[] = [];
  const ports = nodes.map((_, node): Port => {
    return { node, links: 0, entering: 0, leaving: 0, mass: 0, moment: axes.map(() => 0) };
  });
  // A union-find: where each node's outer links are now attached.
  const movedTo = nodes.map((_, node) => node);
  // For each junction, its two ports.
  const behind: number[][] = [];

  const portOf = (v: number): Port => {
    while (movedTo[v] !== v) {
      // Path halving.
      movedTo[v] = movedTo[movedTo[v]];
      v = movedTo[v];
    }
    return ports[v];
  };
  const attach = (link: number, sign: 1 | -1): void => {
    const amount = sign * capacity[link];
    for (const v of [tail[link], head[link]]) {
      const port = portOf(v);
      port.links += sign;
      port.mass += amount;
      if (twoWay[link] || v === head[link]) port.entering = exactOrInfinite(port.entering + amount);
      if (twoWay[link] || v === tail[link]) port.leaving = exactOrInfinite(port.leaving + amount);
      for (let axis = 0; axis < axes.length; axis++) {
        const midpoint = (axes[axis][tail[link]] + axes[axis][head[link]]) / 2;
        port.moment[axis] += amount * midpoint;
      }
    }
  };
  const bundle = (one: Port, other: Port): Port => {
    const junction: Port = {
      node: nodes.length,
      links: one.links + other.links,
      entering: exactOrInfinite(one.entering + other.entering),
      leaving: exactOrInfinite(one.leaving + other.leaving),
      mass: one.mass + other.mass,
      moment: one.moment.map((sum, axis) => sum + other.moment[axis]),
    };
    // Sites at both ports do all that one at the junction would. Saying so lets the tables prune as at a real node.
    const both = [nodes[one.node], nodes[other.node]];
    const openable = both.every((node) => node.candidate && node.supply === Infinity);
    const price = both.reduce((sum, node) => sum + (node.required ? 0 : node.cost!), 0);
    nodes.push({ cost: price, supply: Infinity, candidate: openable });
    behind.push([one.node, other.node]);
    ports.push(junction);
    movedTo.push(junction.node);
    for (const { node, entering, leaving } of [one, other]) {
      movedTo[node] = junction.node;
      links.push({ tail: node, head: junction.node, capacity: leaving, twoWay: false });
      links.push({ tail: junction.node, head: node, capacity: entering, twoWay: false });
      order.push(node);
    }
    return junction;
  };

  // A link is placed in the smallest cluster that holds both its ends.
  const innerLinks = Array.from(hierarchy.parent, (): number[] => []);
  for (let link = 0; link < linkCount; link++) {
    if (tail[link] === head[link] || capacity[link] === 0) continue;
    innerLinks[hierarchy.commonCluster(tail[link], head[link])].push(link);
    attach(link, 1);
  }
  const portsOf = Array.from(hierarchy.parent, (_, cluster) => (cluster < nodeCount ? [ports[cluster]] : []));
  for (const cluster of hierarchy.order) {
    meter.spend(WORK.perCluster + WORK.perLink * innerLinks[cluster].length);
    for (const link of innerLinks[cluster]) {
      const from = portOf(tail[link]).node;
      const to = portOf(head[link]).node;
      links.push({ tail: from, head: to, capacity: capacity[link], twoWay: twoWay[link] === 1 });
      attach(link, -1);
    }

    // A port with no link left to place is eliminated. The others are bundled until few enough remain.
    for (const port of portsOf[cluster]) if (port.links === 0) order.push(port.node);
    let open = portsOf[cluster].filter((port) => port.links > 0);
    while (open.length > maxPorts) {
      meter.spend(axes.length * open.length ** 2);
      const [one, other] = closestPair(open);
      open = [...open.filter((port) => port !== one && port !== other), bundle(one, other)];
    }
    if (hierarchy.parent[cluster] >= 0) portsOf[hierarchy.parent[cluster]].push(...open);
  }

  const realSites = (sites: readonly number[]): number[] => {
    const reached = new Set(sites);
    // The loop also visits what it adds, and so follows junctions down to nodes.
    for (const site of reached) {
      if (site < nodeCount) continue;
      for (const port of behind[site - nodeCount]) reached.add(port);
    }
    return [...reached].filter((site) => site < nodeCount).sort((a, b) => a - b);
  };
  return { relaxed: createProblem(nodes, links), order: Int32Array.from(order), realSites };
}

/**
 * By Ward's criterion, m1 m2 / (m1 + m2) * |c1 - c2|^2 for masses m and centroids c: roughly the flow that a junction
 * would let across, times the resistance that it would bypass.
 */
function closestPair(ports: Port[]): Port[] {
  let closest = ports.slice(0, 2);
  let leastHarm = Infinity;
  ports.forEach((one, index) => {
    for (const other of ports.slice(0, index)) {
      let distance = 0;
      for (let axis = 0; axis < one.moment.length; axis++) {
        distance += (one.moment[axis] / one.mass - other.moment[axis] / other.mass) ** 2;
      }
      const harm = (distance * one.mass * other.mass) / (one.mass + other.mass);
      if (harm < leastHarm) {
        leastHarm = harm;
        closest = [one, other];
      }
    }
  });
  return closest;
}
