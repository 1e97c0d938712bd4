import type { Sheet } from '../../shared/map/sheet';
import { labelOf } from '../../shared/model/network';
import type { Hit } from './hit-test';

/** Without case and accents, so that "zurich" finds Zürich. */
export const folded = (text: string): string =>
  text
    .normalize('NFD')
    .replace(/\p{Mn}/gu, '')
    .toLowerCase();

const foldedNames = new WeakMap<Sheet, string[]>();

/** Nodes by name or id, the exact ones first and then by demand; then links by id, or by words from both ends' names. */
export function findItems(sheet: Sheet, query: string, most: number): Hit[] {
  const [typed, wanted] = [query.trim(), folded(query.trim())];
  if (wanted === '') return [];
  const { nodes, links } = sheet.network;
  if (!foldedNames.has(sheet))
    foldedNames.set(
      sheet,
      nodes.map((node) => folded(labelOf(node))),
    );
  const names = foldedNames.get(sheet)!;

  const tiers: Hit[][] = [[], [], [], [], []];
  const add = (tier: number, kind: Hit['kind'], index: number): unknown =>
    tiers[tier].length < most && tiers[tier].push({ kind, index });
  for (const v of sheet.byDemand) {
    if (names[v] === wanted || nodes[v].id === typed) add(0, 'nodes', v);
    else if (names[v].startsWith(wanted)) add(2, 'nodes', v);
    else if (names[v].includes(wanted) || nodes[v].id.toLowerCase().includes(wanted)) add(3, 'nodes', v);
  }
  const words = wanted.split(/[\s–→-]+/).filter(Boolean);
  links.forEach(({ id }, link) => {
    const joins = (word: string): boolean =>
      names[sheet.tail[link]].includes(word) || names[sheet.head[link]].includes(word);
    if (id === typed) add(1, 'links', link);
    else if (words.length > 0 && words.every(joins)) add(4, 'links', link);
  });
  return tiers.flat().slice(0, most);
}
