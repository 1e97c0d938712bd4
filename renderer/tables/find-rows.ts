/** Which row of a table a pasted line speaks of. */
import { folded } from '../map/find-items';
import { exactText, unescaped } from './cells';
import type { GridTable } from './column';

export const keyOf = (texts: readonly string[]): string =>
  texts.map((text) => folded(unescaped(text)).replace(/\s+/g, ' ')).join('\t');

/** Gives the rows that these key cells name: one cell for a name or an id, two for a link's ends. */
export type RowFinder = (texts: readonly string[]) => readonly number[];

/** The keys of a row, the surest first. */
function keysOf(table: GridTable, by: 'id' | 'name' | 'ends', item: number): string[][][] {
  const id = [table.idOf(item)];
  if (by === 'id') return [[id]];
  if (by === 'name')
    return [
      [
        [
          exactText(
            table.columns.find(({ key }) => key === 'name')!,
            item,
          ),
        ],
      ],
      [id],
    ];
  const { source, target, twoWay } = table.endsOf!(item);
  const pairs = source.flatMap((from) => target.map((to) => [from, to]));
  return [pairs, twoWay ? pairs.map(([from, to]) => [to, from]) : []];
}

/** Case, accents and spacing count only where they tell rows apart. O(rows) to build. */
export function rowFinder(table: GridTable, by: 'id' | 'name' | 'ends'): RowFinder {
  const exactly = (texts: readonly string[]): string => texts.map(unescaped).join('\t');
  const indexBy = (spell: typeof keyOf): Map<string, number[]>[] => {
    const ranks: Map<string, number[]>[] = [];
    for (const item of table.items) {
      keysOf(table, by, item).forEach((keys, rank) => {
        const rows = (ranks[rank] ??= new Map<string, number[]>());
        for (const key of new Set(keys.map(spell))) {
          const namesakes = rows.get(key);
          if (namesakes) namesakes.push(item);
          else rows.set(key, [item]);
        }
      });
    }
    return ranks;
  };
  const lookUp = (ranks: Map<string, number[]>[], key: string): number[] | undefined =>
    ranks.find((rows) => rows.has(key))?.get(key);

  const exact = indexBy(exactly);
  let loose: typeof exact | undefined;
  return (texts) => lookUp(exact, exactly(texts)) ?? lookUp((loose ??= indexBy(keyOf)), keyOf(texts)) ?? [];
}
