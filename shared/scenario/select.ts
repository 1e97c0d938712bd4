import {
  costOf,
  demandOf,
  isCandidate,
  isOneWay,
  labelOf,
  type AttributeValue,
  type Attributes,
  type Network,
  type NetworkLink,
  type NetworkNode,
} from '../model/network';
import type { Comparison } from './rule';

/** Undefined when the item has no such value. Unlimited amounts read as Infinity. */
export type Reader<Item> = (item: Item) => AttributeValue | undefined;

const attributeReader =
  (name: string): Reader<{ attributes?: Attributes }> =>
  ({ attributes }) =>
    attributes && Object.hasOwn(attributes, name) ? attributes[name] : undefined;

// Either is an attribute where it is not a number.
const otherHandling = attributeReader('handling');
const otherLength = attributeReader('length');

const nodeFields = new Map<string, Reader<NetworkNode>>([
  ['id', (node) => node.id],
  ['label', labelOf],
  ['demand', demandOf],
  ['cost', costOf],
  ['supply', (node) => node.supply ?? Infinity],
  ['handling', (node) => node.handling ?? otherHandling(node)],
  ['candidate', isCandidate],
  ['required', (node) => node.required === true],
  ['lon', (node) => node.lon],
  ['lat', (node) => node.lat],
  ['x', (node) => node.x],
  ['y', (node) => node.y],
]);

const linkFields = (network: Network): Map<string, Reader<NetworkLink>> =>
  new Map<string, Reader<NetworkLink>>([
    ['id', (link) => link.id],
    ['source', (link) => link.source],
    ['target', (link) => link.target],
    ['capacity', (link) => link.capacity ?? Infinity],
    ['unitCost', (link) => link.unitCost ?? 1],
    ['length', (link) => link.length ?? otherLength(link)],
    ['directed', (link) => isOneWay(network, link)],
  ]);

export const nodeReader = (name: string): Reader<NetworkNode> => nodeFields.get(name) ?? attributeReader(name);

export const linkReader = (network: Network, name: string): Reader<NetworkLink> =>
  linkFields(network).get(name) ?? attributeReader(name);

/** What a rule can select on: the imported attributes, then the model's own fields. */
export function selectableAttributes(network: Network, target: 'node' | 'link'): string[] {
  const names = new Set<string>();
  for (const item of target === 'node' ? network.nodes : network.links) {
    for (const name in item.attributes) names.add(name);
  }
  for (const name of (target === 'node' ? nodeFields : linkFields(network)).keys()) names.add(name);
  return Array.from(names);
}

const asText = (value: AttributeValue): string => String(value).trim().toLowerCase();

function asNumber(value: AttributeValue): number {
  if (typeof value === 'number') return value;
  return typeof value === 'string' && value.trim() !== '' ? Number(value) : NaN;
}

/** Text that is not how an amount is written, though `Number` may read it: "01", "1E3", "0x1F". */
const isCode = (value: AttributeValue): boolean =>
  typeof value !== 'number' && !/^-?((0|[1-9]\d*)(\.\d*)?|\.\d+)$/.test(asText(value));

/**
 * The test of a "where" selection. Text ignores case and outer spaces. A number equals its text ("1" is 1), but two
 * texts must match as text, so that postcode "01" is not "1". If `exact`, neither is "01" the number 1. A missing value
 * only passes "is not".
 */
export function comparer(
  comparison: Comparison,
  wanted: AttributeValue,
  exact: boolean = false,
): (value: AttributeValue | undefined) => boolean {
  const [wantedText, wantedNumber] = [asText(wanted), asNumber(wanted)];

  const equals = (value: AttributeValue): boolean =>
    (typeof value === 'number' || typeof wanted === 'number') && !(exact && (isCode(value) || isCode(wanted)))
      ? asNumber(value) === wantedNumber
      : asText(value) === wantedText;

  /** NaN, which passes no test, between a number and a word. */
  const order = (value: AttributeValue): number => {
    const number = asNumber(value);
    if (!Number.isNaN(number) || !Number.isNaN(wantedNumber)) return number - wantedNumber;
    const text = asText(value);
    return text === wantedText ? 0 : text < wantedText ? -1 : 1;
  };

  const tests: Record<Comparison, (value: AttributeValue) => boolean> = {
    '=': equals,
    '!=': (value) => !equals(value),
    '<': (value) => order(value) < 0,
    '<=': (value) => order(value) <= 0,
    '>': (value) => order(value) > 0,
    '>=': (value) => order(value) >= 0,
    contains: (value) => asText(value).includes(wantedText),
  };
  const test = tests[comparison];
  return (value) => (value === undefined ? comparison === '!=' : test(value));
}
