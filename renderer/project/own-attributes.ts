import type { Attributes } from '../../shared/model/network';

const KEPT_FIELDS = ['handling', 'length', 'unitCost'] as const;

export type Attributed = { attributes?: Attributes } & Partial<Record<(typeof KEPT_FIELDS)[number], number>>;

/** An import keeps these fields under their own headings too, for rules to select on. Figures that never vary prove nothing. */
export function repeatsAField(items: readonly Attributed[], name: string): boolean {
  const repeats = KEPT_FIELDS.find((field) => items.every((item) => item.attributes?.[name] === item[field]));
  const first = repeats && items.find((item) => item[repeats] !== undefined)?.[repeats];
  return repeats !== undefined && items.some((item) => (item[repeats] ?? first) !== first);
}

/** Those of one of the items that say something of their own. */
export const ownAttributes = ({ attributes = {} }: Attributed, items: readonly Attributed[]): Attributes =>
  Object.fromEntries(Object.entries(attributes).filter(([name]) => !repeatsAField(items, name)));
