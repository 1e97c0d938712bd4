import { watch } from 'vue';
import { useSelectionStore } from '../stores/selection';

/** Calls back with the index of each node that the planner picks on the map. */
export function onNodePicked(nodeIndex: () => ReadonlyMap<string, number>, picked: (node: number) => void): void {
  const selection = useSelectionStore();
  watch(
    () => selection.selected.nodes,
    (ids) => {
      const node = ids.length === 1 ? nodeIndex().get(ids[0]) : undefined;
      if (node !== undefined) picked(node);
    },
  );
}
