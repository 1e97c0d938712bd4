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
  /** Shapes the routing shown, not the choice of sites; 1 if absent. */
  unitCost?: number;
  attributes?: Attributes;
}

/** A checked network: ids are unique, every link ends at nodes, and no amount is negative. Never mutated. */
export interface Network {
  name: string;
  description?: string;
  directed: boolean;
  nodes: NetworkNode[];
  links: NetworkLink[];
}

export const demandOf = (node: NetworkNode): number => node.demand ?? 0;
export const costOf = (node: NetworkNode): number => node.cost ?? 1;
export const labelOf = (node: NetworkNode): string => node.label ?? node.id;
export const isCandidate = (node: NetworkNode): boolean => node.candidate !== false;
export const isOneWay = (network: Network, link: NetworkLink): boolean => link.directed ?? network.directed;

export function indexById(items: readonly { id: string }[]): Map<string, number> {
  const index = new Map<string, number>();
  items.forEach((item, position) => index.set(item.id, position));
  return index;
}
