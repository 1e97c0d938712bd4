import type { Terms } from './terms';
import type { Units } from './units';

export type AttributeValue = string | number | boolean;

/** Imported columns that the model has no field for. Keys are users' text, so read them with Object.hasOwn. */
export type Attributes = Record<string, AttributeValue>;

export interface NetworkNode {
  id: string;
  label?: string;
  /** 0 if absent. */
  demand?: number;
  /** Price of opening a site here; 1 if absent. */
  cost?: number;
  /** False: no site may open here. */
  candidate?: boolean;
  /** True: always open, and its cost counts. */
  required?: boolean;
  /** Most that a site here can give, its own demand included; unlimited if absent. */
  supply?: number;
  /** Money for each unit that a site here gives; it counts under a transport rate. 0 if absent. */
  handling?: number;
  lon?: number;
  lat?: number;
  x?: number;
  y?: number;
  attributes?: Attributes;
}

export interface NetworkLink {
  id: string;
  source: string;
  target: string;
  /** Null is unlimited. A two-way link carries up to this in either direction. */
  capacity: number | null;
  /** Overrides the network's `directed`. */
  directed?: boolean;
  /** See `tariffOf`. With no terms it only shapes the routing shown, and is 1 if absent. */
  unitCost?: number;
  /** See `distanceOf`. */
  length?: number;
  attributes?: Attributes;
}

/** A checked network: ids are unique, every link ends at nodes, and no amount is negative. Never mutated. */
export interface Network {
  name: string;
  description?: string;
  directed: boolean;
  terms?: Terms;
  units?: Units;
  nodes: NetworkNode[];
  links: NetworkLink[];
}

export const demandOf = (node: NetworkNode): number => node.demand ?? 0;
export const costOf = (node: NetworkNode): number => node.cost ?? 1;
export const handlingOf = (node: NetworkNode): number => node.handling ?? 0;
export const labelOf = (node: NetworkNode): string => node.label ?? node.id;
export const isCandidate = (node: NetworkNode): boolean => node.candidate !== false;
export const isOneWay = (network: Network, link: NetworkLink): boolean => link.directed ?? network.directed;
/** What the transport rate multiplies, for a unit on this link. The fallback to 1 counts hops. */
export const tariffOf = (link: NetworkLink): number => link.unitCost ?? link.length ?? 1;
/** How far the link goes, for the distance limit. The fallback to 1 counts hops. */
export const distanceOf = (link: NetworkLink): number => link.length ?? link.unitCost ?? 1;

export function indexById(items: readonly { id: string }[]): Map<string, number> {
  const index = new Map<string, number>();
  items.forEach((item, position) => index.set(item.id, position));
  return index;
}
