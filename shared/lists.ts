import { formatNumber } from './format';
import { listNames } from './scenario/describe';

const MOST_ON_SCREEN = 3;

export interface ListOptions {
  /** What is listed, in the singular. */
  noun: string;
  /** How many there are, where `items` holds only the first of them. */
  count?: number;
  /** On screen. */
  most?: number;
  /** The sentence gives their number itself. */
  isCounted?: boolean;
  /** Where a page's reader finds them all already. */
  where?: string;
}

/** How a list of names is written. The pages of a report have a way of their own. */
export type Lister = <Item>(items: readonly Item[], name: (item: Item) => string, options: ListOptions) => string;

/** The first few names. */
export const onScreen: Lister = (items, name, { count = items.length, most = MOST_ON_SCREEN }) => {
  if (count === items.length) return listNames(items, name, most);
  const names = items.slice(0, most).map((item) => name(item));
  return `${names.join(', ')} and ${formatNumber(count - names.length)} more`;
};

/** Every name that there is. */
export const inFull: Lister = (items, name, options) => onScreen(items, name, { ...options, most: Infinity });
