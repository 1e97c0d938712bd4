import type { NetworkLink, NetworkNode } from '../../shared/model/network';

export type Position = Pick<NetworkNode, 'lon' | 'lat' | 'x' | 'y'>;

/** What a dialog is adding to the network, or correcting in it. */
export type NodeDraft = { kind: 'new-node'; position: Position } | { kind: 'node'; node: NetworkNode };
export type LinkDraft = { kind: 'new-link'; source: string; target: string } | { kind: 'link'; link: NetworkLink };

/** `wanted`, or "wanted 2", "wanted 3"... if an item has that id. */
export function unusedId(wanted: string, items: readonly { id: string }[]): string {
  const taken = new Set(items.map(({ id }) => id));
  let id = wanted;
  for (let copy = 2; taken.has(id); copy++) id = `${wanted} ${copy}`;
  return id;
}
