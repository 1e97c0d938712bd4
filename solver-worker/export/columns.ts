/** A network as two flat tables, which every writer starts from. */
import { suggestsField } from '../import/mapping/headers';
import { ATTRIBUTE_PREFIX } from '../import/table';
import type { AttributeValue, NetworkLink, NetworkNode } from '../../shared/model/network';

export const NODE_FIELDS = [
  'id',
  'label',
  'demand',
  'cost',
  'candidate',
  'required',
  'supply',
  'lon',
  'lat',
  'x',
  'y',
] as const;
export const LINK_FIELDS = ['id', 'source', 'target', 'capacity', 'directed', 'unitCost'] as const;

export interface ExportColumn<Item> {
  name: string;
  /** Null is an unlimited capacity. */
  valueOf(item: Item): AttributeValue | null | undefined;
}

/** Whether an attribute's name would be taken for something else when read back. */
export type NameTest = (name: string, role: 'nodes' | 'links') => boolean;

/** For formats whose columns are guessed on import. */
export const couldBeGuessed: NameTest = (name, role) =>
  suggestsField(name, role) || (role === 'links' && /^(direction|lanes)$/i.test(name));

/** The fields that are written as the attributes of the same name, which an import promotes again. */
const PROMOTED = ['length', 'handling'];

function attributeOf(item: NetworkNode | NetworkLink, name: string): AttributeValue | undefined {
  const promoted =
    name === 'length' ? (item as NetworkLink).length : name === 'handling' ? (item as NetworkNode).handling : undefined;
  return promoted ?? (item.attributes && Object.hasOwn(item.attributes, name) ? item.attributes[name] : undefined);
}

function columnsOf<Item extends NetworkNode | NetworkLink>(
  items: readonly Item[],
  fields: readonly (keyof Item & string)[],
  always: readonly string[],
  isTaken: (name: string) => boolean,
): ExportColumn<Item>[] {
  const names = new Set<string>();
  for (const { attributes } of items) for (const name in attributes) names.add(name);
  for (const name of PROMOTED) if (items.some((item) => attributeOf(item, name) !== undefined)) names.add(name);
  const used = fields.filter((field) => always.includes(field) || items.some((item) => item[field] !== undefined));
  return [
    ...used.map((field) => ({
      name: field,
      valueOf: (item: Item) => item[field] as AttributeValue | null | undefined,
    })),
    ...[...names].map((name) => ({
      name: isTaken(name) || name.startsWith(ATTRIBUTE_PREFIX) ? ATTRIBUTE_PREFIX + name : name,
      valueOf: (item: Item) => attributeOf(item, name),
    })),
  ];
}

export const nodeColumns = (nodes: readonly NetworkNode[], isTaken: NameTest): ExportColumn<NetworkNode>[] =>
  columnsOf(nodes, NODE_FIELDS, ['id'], (name) => isTaken(name, 'nodes'));

export const linkColumns = (links: readonly NetworkLink[], isTaken: NameTest): ExportColumn<NetworkLink>[] =>
  columnsOf(links, LINK_FIELDS, ['id', 'source', 'target', 'capacity'], (name) => isTaken(name, 'links'));
