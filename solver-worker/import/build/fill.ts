import type { GapSummary } from '../../../shared/import/preview';
import { counted, formatNumber } from '../../../shared/format';
import { add, multiply } from '../../../shared/model/decimal';
import type { Attributes } from '../../../shared/model/network';
import type { FilledField, FillRule } from '../../../shared/import/options';
import { badInput, listed, quoted } from '../reader';
import { MODULE_ATTRIBUTE } from '../table';
import type { Ledger } from './ledger';

interface Item {
  attributes?: Attributes;
}

export interface Gaps<Gap extends Item> {
  field: FilledField;
  items: Gap[];
  /** Every item of that kind, gaps included. */
  all: readonly Item[];
  /** The values that the files do give. */
  known(): number[];
  set(item: Gap, value: number | null): void;
}

const MOST_CATEGORIES = 30;

const attributeOf = ({ attributes }: Item, name: string): Attributes[string] | undefined =>
  attributes && Object.hasOwn(attributes, name) ? attributes[name] : undefined;

function medianOf(values: number[]): number | undefined {
  const sorted = Float64Array.from(values).sort();
  if (sorted.length === 0) return undefined;
  return multiply(add(sorted[(sorted.length - 1) >> 1], sorted[sorted.length >> 1]), 0.5);
}

function attributeNames(items: readonly Item[]): string[] {
  const names = new Set<string>();
  for (const { attributes } of items) for (const name in attributes) names.add(name);
  return [...names];
}

const shown = (value: number | null): string => (value === null ? 'unlimited' : formatNumber(value));

/** A rule's value for an item, or undefined where it has none, and the rule in words. */
function interpret(rule: FillRule, gaps: Omit<Gaps<Item>, 'set'>): [(item: Item) => number | null | undefined, string] {
  if (rule.kind === 'constant') return [() => rule.value, shown(rule.value)];
  if (rule.kind === 'median') {
    const median = medianOf(gaps.known());
    return [() => median, `the median of the others, ${shown(median ?? 0)}`];
  }
  if (rule.kind === 'module') {
    const moduleOf = (item: Item): number | undefined => {
      const offer = attributeOf(item, MODULE_ATTRIBUTE);
      return typeof offer === 'number' && offer >= 0 && gaps.field === 'capacity' ? offer : undefined;
    };
    return [moduleOf, 'the first module on offer'];
  }
  const names = attributeNames(gaps.all);
  const column =
    names.find((name) => name === rule.column) ??
    names.find((name) => name.toLowerCase() === rule.column.toLowerCase());
  if (column === undefined) {
    throw badInput(
      `No column ${quoted(rule.column)} to fill the ${gaps.field} by`,
      `there are ${listed(names, 40) || 'no spare columns'}.`,
    );
  }
  const values = new Map(rule.values);
  return [(item) => values.get(String(attributeOf(item, column) ?? '')), `a value for each ${quoted(column)}`];
}

/** Returns the items that no rule had a value for. */
export function fillGaps<Gap extends Item>(gaps: Gaps<Gap>, rules: readonly FillRule[], ledger: Ledger): Gap[] {
  let open = gaps.items;
  // All rules are interpreted first, so that a median is of the files' own values.
  for (const [valueFor, words] of open.length > 0 ? rules.map((rule) => interpret(rule, gaps)) : []) {
    const before = open.length;
    open = open.filter((item) => {
      const value = valueFor(item);
      if (value === null && gaps.field !== 'capacity')
        throw badInput(`The default ${gaps.field}`, 'it cannot be unlimited.');
      if (value !== undefined) gaps.set(item, value);
      return value === undefined;
    });
    const filled = counted(before - open.length, gaps.field === 'capacity' ? 'link' : 'node');
    if (open.length < before) ledger.warn(`The ${gaps.field} of ${filled} was filled in: ${words}.`);
    else if (before > 0) ledger.warn(`One of the rules for a missing ${gaps.field} had no value to give.`);
  }
  return open;
}

function categoriesOf(items: readonly Item[], column: string): GapSummary['categories'] {
  const counts = new Map<string, number>();
  for (const item of items) {
    const value = String(attributeOf(item, column) ?? '');
    if (counts.set(value, (counts.get(value) ?? 0) + 1).size > MOST_CATEGORIES) return [];
  }
  return [
    { column, values: [...counts].map(([value, count]) => ({ value, count })).sort((a, b) => b.count - a.count) },
  ];
}

/** Call before filling. */
export function summariseGaps<Gap extends Item>({ items, all, known }: Gaps<Gap>): Omit<GapSummary, 'filled'> {
  const names = attributeNames(items);
  return {
    count: items.length,
    total: all.length,
    median: items.length > 0 ? medianOf(known()) : undefined,
    hasModules: names.includes(MODULE_ATTRIBUTE),
    // A column of one value tells no gaps apart, so it comes last.
    categories: names
      .flatMap((name) => categoriesOf(items, name))
      .sort((a, b) => Number(a.values.length === 1) - Number(b.values.length === 1)),
  };
}
