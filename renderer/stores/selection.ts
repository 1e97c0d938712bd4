import { defineStore } from 'pinia';
import { shallowRef } from 'vue';

/** Kept apart, because a link may have the same id as a node. */
export interface Items {
  nodes: readonly string[];
  links: readonly string[];
}

const NOTHING: Items = { nodes: [], links: [] };
const complete = ({ nodes = [], links = [] }: Partial<Items>): Items => ({ nodes, links });

/** What the map, the tables and the details panel point at together. Each value is replaced whole. */
export const useSelectionStore = defineStore('selection', () => {
  const selected = shallowRef(NOTHING);
  /** What a panel is talking about: a starved region, say. */
  const highlighted = shallowRef<Items | null>(null);
  /** The map brings these into view whenever this changes. */
  const revealed = shallowRef<Items | null>(null);

  function select(items: Partial<Items>): void {
    selected.value = complete(items);
  }

  function toggle(kind: keyof Items, id: string): void {
    const ids = selected.value[kind];
    selected.value = {
      ...selected.value,
      [kind]: ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id],
    };
  }

  function highlight(items: Partial<Items> | null): void {
    highlighted.value = items && complete(items);
  }

  function reveal(items: Partial<Items>): void {
    revealed.value = complete(items);
  }

  function clear(): void {
    selected.value = NOTHING;
    highlighted.value = null;
  }

  return { selected, highlighted, revealed, select, toggle, highlight, reveal, clear };
});
