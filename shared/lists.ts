import { counted, formatNumber } from './format';
import { listNames } from './scenario/describe';

/**
 * On `screen` a list gives its first few names. An export never breaks one off: a `page` gives all the names or, where
 * they would swamp it, their number; a `workbook` gives them all.
 */
export type Medium = 'screen' | 'page' | 'workbook';

const MOST_ON_A_PAGE = { names: 25, characters: 420 };
const MOST_ON_SCREEN = 3;

export interface ListOptions {
  /** What is listed, in the singular. */
  noun: string;
  /** How many there are, where `items` holds only the first of them. */
  count?: number;
  /** On screen. */
  most?: number;
  /** Where a page's reader finds them all. */
  where?: string;
}

export type Lister = <Item>(items: readonly Item[], name: (item: Item) => string, options: ListOptions) => string;

export const listerFor =
  (medium: Medium): Lister =>
  (items, name, { noun, count = items.length, most = MOST_ON_SCREEN, where = 'in the workbook' }) => {
    const elsewhere = `${counted(count, noun)} (named ${where})`;
    if (medium === 'page' && count > MOST_ON_A_PAGE.names) return elsewhere;
    const shown = medium === 'screen' ? most : Infinity;
    if (count > items.length) {
      const names = items.slice(0, shown).map((item) => name(item));
      return `${names.join(', ')} and ${formatNumber(count - names.length)} more`;
    }
    const text = listNames(items, name, shown);
    return medium === 'page' && text.length > MOST_ON_A_PAGE.characters ? elsewhere : text;
  };
