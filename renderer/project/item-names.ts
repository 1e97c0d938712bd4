import { positionsOf } from '../../shared/model/item-list';
import { labelOf, type Network } from '../../shared/model/network';
import { linkName } from '../../shared/scenario/describe';

export interface ItemNames {
  node(id: string): string;
  link(id: string): string;
}

const known = new WeakMap<Network, ItemNames>();

/** What planners call a network's nodes and links. An id that it does not have stands for itself. */
export function namesIn(network: Network): ItemNames {
  let names = known.get(network);
  if (names) return names;
  const node = (id: string): string => labelOf(network.nodes[positionsOf(network.nodes).get(id) ?? -1] ?? { id });
  const link = (id: string): string => {
    const position = positionsOf(network.links).get(id);
    return position === undefined ? id : linkName(network, network.links[position], node);
  };
  known.set(network, (names = { node, link }));
  return names;
}
