import type { AttributeValue } from '../../shared/model/network';
import { repeatsAField, type Attributed } from '../project/own-attributes';
import type { Column } from './column';
import { widthFor } from './cells';

const MOST_COLUMNS = 60;

/** One column for each imported attribute that says something of its own. One that was cleared is empty text. */
export function attributeColumns(items: readonly Attributed[]): Column[] {
  const allNumbers = new Map<string, boolean>();
  for (const { attributes } of items) {
    for (const name in attributes) {
      const isNumber = typeof attributes[name] === 'number' || attributes[name] === '';
      allNumbers.set(name, allNumbers.get(name) !== false && isNumber);
    }
  }
  for (const name of allNumbers.keys()) if (repeatsAField(items, name)) allNumbers.delete(name);
  return Array.from(allNumbers, ([name, numeric]): Column => {
    const value = (item: number): AttributeValue | undefined => {
      const { attributes } = items[item];
      return attributes && Object.hasOwn(attributes, name) && attributes[name] !== '' ? attributes[name] : undefined;
    };
    // Not grouped or rounded: a number may be a year or a postcode.
    return {
      label: name,
      width: widthFor(numeric ? 70 : 100, 1, () => name),
      numeric,
      value,
      text: (item) => String(value(item) ?? ''),
    };
  }).slice(0, MOST_COLUMNS);
}
