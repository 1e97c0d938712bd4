/** Networks whose links are lanes on offer, most of which no plan uses. Drawn whole, they would hide the map. */
import { demandOf, isOneWay, tariffOf, type Network } from '../model/network';
import type { LinkEnds } from './topology';

/** Real roads and cables never come to this many links for each node. */
const LINKS_PER_NODE = 8;
/** A smaller network with a link between every two nodes still reads well. */
const LEAST_NODES_IN_A_MATRIX = 8;
const NEAREST_LANES = 3;

/** Whether customers have a choice of lanes straight from sites, or the links come from a matrix of all pairs. */
export function isLaneNetwork(network: Network, { tail, head }: LinkEnds): boolean {
  const { nodes, links } = network;
  const pairs = (nodes.length * (nodes.length - 1)) / 2;
  if (nodes.length >= LEAST_NODES_IN_A_MATRIX && links.length >= Math.min(pairs, LINKS_PER_NODE * nodes.length)) {
    return true;
  }
  const isCustomer = nodes.map((node) => demandOf(node) > 0);
  const customers = isCustomer.filter(Boolean).length;
  if (customers === 0 || links.length < 2 * customers) return false;
  if (links.every((link) => isOneWay(network, link))) {
    const sends = new Uint8Array(nodes.length);
    for (const from of tail) sends[from] = 1;
    return head.every((to) => !sends[to]);
  }
  const everyPair = links.length >= customers * (nodes.length - customers);
  return everyPair && tail.every((from, link) => isCustomer[from] !== isCustomer[head[link]]);
}

/** Each node's few cheapest lanes, which say where it lies. All of them together say nothing. Cost: O(m). */
export function nearestLanes({ nodes, links }: Network, { tail, head }: LinkEnds): LinkEnds {
  const nearest = nodes.map((): number[] => []);
  const byTariff = (one: number, other: number): number => tariffOf(links[one]) - tariffOf(links[other]);
  links.forEach((_, link) => {
    for (const kept of [nearest[tail[link]], nearest[head[link]]]) {
      if (kept.length === NEAREST_LANES && byTariff(link, kept[NEAREST_LANES - 1]) >= 0) continue;
      kept.push(link);
      kept.sort(byTariff).splice(NEAREST_LANES);
    }
  });
  const kept = Int32Array.from(new Set(nearest.flat()));
  return { tail: kept.map((link) => tail[link]), head: kept.map((link) => head[link]) };
}
