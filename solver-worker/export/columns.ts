/** A network as two flat tables, which every writer starts from. */
import { linkAmountNames, nodeAmountNames } from '../../shared/model/fields';
import type { AttributeValue, NetworkLink, NetworkNode } from '../../shared/model/network';
import { suggestsField } from '../import/mapping/headers';
import { ATTRIBUTE_PREFIX } from '../import/table';

/** The amounts that later releases add come last, so that columns stay where scripts expect them. */
const withAmounts = <Name extends string>(first: readonly Name[], amounts: readonly Name[]): Name[] => [
  ...new Set([...first, ...amounts]),
];

export const NODE_FIELDS = withAmounts<keyof NetworkNode>(
  ['id', 'label', 'demand', 'cost', 'candidate', 'required', 'supply', 'lon', 'lat', 'x', 'y'],
  nodeAmountNames,
);
export const LINK_FIELDS = withAmounts<keyof NetworkLink>(
  ['id', 'source', 'target', 'capacity', 'directed'],
  linkAmountNames,
);

export interface ExportColumn<Item> {
  name: string;
  /** Null is an unlimited capacity. */
  valueOf(item: Item): AttributeValue | null | undefined;
}

/** Whether an attribute's name would be taken for something else when read back. */
export type NameTest = (name: string, role: 'nodes' | 'links') => boolean;

/** For formats whose columns are guessed on import. */
export const couldBeGuessed: NameTest = (name, role) =>
  suggestsField(name, role) || (role === 'links' && /^(direction|dir|lanes)$/i.test(name));

/** These are legal attributes too, where they are no amounts. Field and attribute share a column, which an import parts again. */
export const SHARED_NAMES = ['length', 'handling'];

const attributeOf = ({ attributes }: NetworkNode | NetworkLink, name: string): AttributeValue | undefined =>
  attributes && Object.hasOwn(attributes, name) ? attributes[name] : undefined;

function columnsOf<Item extends NetworkNode | NetworkLink>(
  items: readonly Item[],
  fields: readonly (keyof Item & string)[],
  always: readonly string[],
  isTaken: (name: string) => boolean,
): ExportColumn<Item>[] {
  const names = new Set<string>();
  for (const { attributes } of items) for (const name in attributes) names.add(name);
  const shared = fields.filter((field) => SHARED_NAMES.includes(field) && names.delete(field));
  const used = fields.filter(
    (field) => always.includes(field) || shared.includes(field) || items.some((item) => item[field] !== undefined),
  );
  return [
    ...used.map((field) => ({
      name: field,
      valueOf: (item: Item) =>
        (shared.includes(field) ? (item[field] ?? attributeOf(item, field)) : item[field]) as
          AttributeValue | null | undefined,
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
