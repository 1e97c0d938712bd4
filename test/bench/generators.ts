import type { Network, NetworkLink, NetworkNode } from '../../shared/model/network';
import { randomBelow, seededRandom } from '../../solver-worker/random';

/** Collects a network whose figures are all drawn from one seed. Priced sites cost 50 to 150, others 1. */
function draft(name: string, seed: number, priced: boolean, directed = false) {
  const random = seededRandom(seed);
  const between = (least: number, most: number) => least + randomBelow(random, most - least + 1);
  const network: Network = { name, directed, nodes: [], links: [] };
  const node = (fields: Partial<NetworkNode>) =>
    network.nodes.push({ id: String(network.nodes.length), cost: priced ? between(50, 150) : 1, ...fields }) - 1;
  const link = (source: number, target: number, capacity: NetworkLink['capacity']) =>
    network.links.push({ id: String(network.links.length), source: String(source), target: String(target), capacity });
  return { random, between, network, node, link };
}

function grid(
  { random, network, node, link },
  nodeCount: number,
  demand: () => number,
  capacity: () => number,
): Network {
  const side = Math.ceil(Math.sqrt(nodeCount));
  for (let v = 0; v < nodeCount; v++) {
    node({ demand: demand(), x: v % side, y: Math.floor(v / side) });
    if (v % side > 0 && random() < 0.8) link(v - 1, v, capacity());
    if (v >= side && random() < 0.8) link(v - side, v, capacity());
  }
  return network;
}

/** A square grid that lacks a fifth of its links. Its figures are even, so spare capacity is felt from far away. */
export function mesh(nodeCount: number, seed = 1, priced = true): Network {
  const drafted = draft(`mesh-${nodeCount}`, seed, priced);
  return grid(
    drafted,
    nodeCount,
    () => drafted.between(1, 10),
    () => drafted.between(5, 40),
  );
}

/** The same grid with four standard link sizes, and many small demands beside a few large ones. */
export function unevenMesh(nodeCount: number, seed = 1, priced = true): Network {
  const drafted = draft(`uneven-mesh-${nodeCount}`, seed, priced);
  const demand = () => Math.floor(-15 * Math.log(1 - drafted.random()));
  return grid(drafted, nodeCount, demand, () => [10, 25, 40, 100][drafted.between(0, 3)]);
}

/** Each node hangs from one of the fifty before it. */
export function tree(nodeCount: number, seed = 1, priced = true): Network {
  const { between, network, node, link } = draft(`tree-${nodeCount}`, seed, priced);
  for (let v = 0; v < nodeCount; v++) {
    node({ demand: between(1, 10) });
    if (v > 0) link(between(Math.max(0, v - 50), v - 1), v, between(5, 60));
  }
  return network;
}

/** A partial k-tree, so its treewidth is at most `width`. */
export function narrow(nodeCount: number, width: number, seed = 1, priced = true): Network {
  const { random, between, network, node, link } = draft(`width${width}-${nodeCount}`, seed, priced);
  const cliques = [Array.from({ length: width }, () => node({ demand: between(1, 10) }))];
  while (network.nodes.length < nodeCount) {
    const clique = cliques[between(Math.max(0, cliques.length - 10), cliques.length - 1)];
    const v = node({ demand: between(1, 10) });
    for (const u of clique) if (random() < 0.8) link(u, v, between(2, 20));
    const left = between(0, width - 1);
    cliques.push(clique.map((u, at) => (at === left ? v : u)));
  }
  return network;
}

/** Towns scattered on a plane, each joined to its nearest earlier ones, the oldest by the widest links. */
export function backbone(nodeCount: number, seed = 1, priced = true): Network {
  const { random, between, network, node, link } = draft(`backbone-${nodeCount}`, seed, priced);
  for (let v = 0; v < nodeCount; v++) {
    const [x, y] = [between(0, 10_000), between(0, 10_000)];
    const nearest = network.nodes
      .map((town, u) => ({ u, distance: Math.hypot(town.x - x, town.y - y) }))
      .sort((a, b) => a.distance - b.distance);
    node({ demand: Math.ceil(10 * random() ** 3 * between(1, 5)), x, y });
    const widest = v < nodeCount / 10 ? 200 : 60;
    for (const { u } of nearest.slice(0, random() < 0.5 ? 2 : 1)) link(u, v, between(10, widest));
  }
  return network;
}

/** A street grid of one-way links, with a wide avenue every fifth block and demand at a quarter of the crossings. */
export function streets(nodeCount: number, seed = 1, priced = true): Network {
  const { random, between, network, node, link } = draft(`streets-${nodeCount}`, seed, priced, true);
  const side = Math.ceil(Math.sqrt(nodeCount));
  const street = (from: number, to: number, line: number) => {
    const avenue = line % 5 === 0;
    const capacity = avenue ? between(150, 400) : between(10, 60);
    if (avenue || random() < 0.75) link(from, to, capacity);
    if (avenue || random() < 0.75) link(to, from, capacity);
  };
  for (let v = 0; v < nodeCount; v++) {
    const [x, y] = [v % side, Math.floor(v / side)];
    node({ demand: random() < 0.25 ? between(10, 70) : 0, x, y });
    if (x > 0) street(v - 1, v, y);
    if (y > 0) street(v - side, v, x);
  }
  return network;
}

/** Set cover as theorem 3.2 of the paper puts it: each of the elements lies in about 2% of the sets. */
export function cover(elements: number, sets: number, seed = 1): Network {
  const { between, network, node, link } = draft(`cover-${elements}x${sets}`, seed, false, true);
  for (let set = 0; set < sets; set++) node({ cost: between(1, 100) });
  for (let element = 0; element < elements; element++) {
    const v = node({ demand: 1, candidate: false });
    for (const set of new Set(Array.from({ length: Math.ceil(sets / 50) }, () => between(0, sets - 1))))
      link(set, v, 1);
  }
  return network;
}

/** The comparison's own networks, for readers who have no folder of others. */
export const generatedNetworks = (): Network[] => [
  backbone(300),
  backbone(1500, 2, false),
  cover(200, 1500),
  mesh(400, 1, false),
  unevenMesh(2500),
  narrow(400, 3),
  streets(400),
  streets(1600, 2, false),
  tree(5000),
];
