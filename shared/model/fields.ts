/** The model's amounts: how each is named, read and written. Rules, comparisons and exports all go by this table. */
import {
  costOf,
  demandOf,
  distanceOf,
  handlingOf,
  tariffOf,
  type Attributes,
  type Network,
  type NetworkLink,
  type NetworkNode,
} from './network';
import { isRate, type Units } from './units';

export interface AmountField<Item> {
  label: string;
  /** What it is counted in, from the network's units. Undefined where they do not say. */
  unit(units?: Units): string | undefined;
  /** For a planner, where the label does not say it. */
  meaning?: string;
  canBeUnlimited?: boolean;
  /** Shown as a blank, not as its default, where it is not given. */
  optional?: boolean;
  /** The value in force, with its default. Null is unlimited. */
  of(item: Item): number | null;
  /** A copy of the item with another value. Null leaves it blank: unlimited where it can be, or else its default. */
  with(item: Item, value: number | null): Item;
}

/** Null leaves the field out. */
const setting =
  <Item extends object>(field: keyof Item) =>
  (item: Item, value: number | null): Item => {
    const next = { ...item, [field]: value };
    if (value === null) delete next[field];
    return next;
  };

/** Whether a link's unit cost says nothing of its own: it repeats the length, or is a drawn link's 1. */
function costRepeatsLength({ unitCost, length, attributes = {} }: NetworkLink): boolean {
  if (unitCost === undefined) return false;
  if (length !== undefined) return unitCost === length;
  const isItsLength = ([name, value]: [string, unknown]): boolean => value === unitCost && /length|dist/i.test(name);
  return unitCost === 1 || Object.entries(attributes).some(isItsLength);
}

export function withLength(link: NetworkLink, length: number | null): NetworkLink {
  if (length === null && link.length === undefined) return link;
  const next = setting<NetworkLink>('length')(link, length);
  return costRepeatsLength(link) ? setting<NetworkLink>('unitCost')(next, length) : next;
}

const eachPeriod =
  (kind: 'amount' | 'money') =>
  (units: Units = {}): string | undefined =>
    units[kind] && units.period && !isRate(units[kind]) ? `${units[kind]}/${units.period}` : units[kind];

export type NodeAmount = 'demand' | 'cost' | 'supply' | 'handling';
export type LinkAmount = 'capacity' | 'unitCost' | 'length';

export const nodeAmounts: Record<NodeAmount, AmountField<NetworkNode>> = {
  demand: { label: 'Demand', unit: eachPeriod('amount'), of: demandOf, with: setting('demand') },
  cost: { label: 'Site cost', unit: eachPeriod('money'), of: costOf, with: setting('cost') },
  supply: {
    label: 'Supply',
    meaning: 'The most that a site here can give, its own demand included.',
    unit: eachPeriod('amount'),
    canBeUnlimited: true,
    of: (node) => node.supply ?? null,
    with: setting('supply'),
  },
  handling: {
    label: 'Handling',
    meaning: 'A cost for each unit that a site here gives. It counts once transport is priced.',
    optional: true,
    unit: (units) => units?.money && `${units.money}/unit`,
    of: handlingOf,
    with: setting('handling'),
  },
};

export const linkAmounts: Record<LinkAmount, AmountField<NetworkLink>> = {
  capacity: {
    label: 'Capacity',
    unit: eachPeriod('amount'),
    canBeUnlimited: true,
    of: (link) => link.capacity,
    with: (link, capacity) => ({ ...link, capacity }),
  },
  // Money only at a transport rate of 1, so it has no unit of its own.
  unitCost: {
    label: 'Unit cost',
    meaning: 'If given, the transport rate multiplies this in place of the length.',
    optional: true,
    unit: () => undefined,
    of: tariffOf,
    with: setting('unitCost'),
  },
  length: {
    label: 'Length',
    meaning: 'For transport cost and the distance limit.',
    optional: true,
    unit: (units) => units?.distance,
    of: distanceOf,
    with: withLength,
  },
};

export const nodeAmountNames = Object.keys(nodeAmounts) as NodeAmount[];
export const linkAmountNames = Object.keys(linkAmounts) as LinkAmount[];
export const isLinkAmount = (field: string): field is LinkAmount => Object.hasOwn(linkAmounts, field);
export const amountFields = { ...nodeAmounts, ...linkAmounts };

/** `length` and `handling` are legal attributes too. One that is an amount is the field, and is moved there in place. */
export function promoteAttribute<Name extends 'length' | 'handling'>(
  item: { attributes?: Attributes } & { [field in Name]?: number },
  name: Name,
): void {
  const value = item.attributes?.[name];
  if (typeof value !== 'number' || !(value >= 0 && value < Infinity)) return;
  Object.assign(item, { [name]: value });
  delete item.attributes?.[name];
  if (Object.keys(item.attributes ?? {}).length === 0) delete item.attributes;
}

/** In place, so only for a network that is still being built or decoded. */
export function promoteAttributes({ nodes, links }: Network): void {
  for (const node of nodes) promoteAttribute(node, 'handling');
  for (const link of links) promoteAttribute(link, 'length');
}
