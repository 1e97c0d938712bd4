import type { Bag } from '../../shared/explain/explanation';
import type { Model } from '../model/model';
import { nodeIds } from '../model/sites';
import { laterNeighbours, type Decomposition } from '../solvers/treewidth/decomposition';

/**
 * The decomposition as one tree, rooted at a widest bag, without the bags that a neighbour contains. Separate parts
 * of the network hang from the root. Cost: the total size of the bags that are left.
 */
export function listBags(model: Model, decomposition: Decomposition): Bag[] {
  const { order, parent, start, end } = decomposition;
  const sizeOf = (v: number): number => 1 + end[v] - start[v];

  // A node's later neighbours all lie in its parent's bag. If they are all of it, the node's bag stands for both.
  const keptFor = Int32Array.from(parent.keys());
  for (const v of order) {
    const above = parent[v];
    if (above >= 0 && keptFor[above] === above && sizeOf(v) - 1 === sizeOf(above)) keptFor[above] = keptFor[v];
  }
  const neighbours = Array.from(parent, (): number[] => []);
  for (const v of order) {
    if (parent[v] < 0 || keptFor[v] === keptFor[parent[v]]) continue;
    neighbours[keptFor[v]].push(keptFor[parent[v]]);
    neighbours[keptFor[parent[v]]].push(keptFor[v]);
  }

  const widestFirst = Array.from(order).filter((v) => keptFor[v] === v);
  widestFirst.sort((a, b) => sizeOf(b) - sizeOf(a));
  const bags: Bag[] = [];
  const listed = new Uint8Array(parent.length);
  for (const root of widestFirst) {
    if (listed[root]) continue;
    const pending = [{ v: root, above: bags.length === 0 ? null : 0 }];
    for (const { v, above } of pending) {
      listed[v] = 1;
      const nodes = nodeIds(model, [v, ...laterNeighbours(decomposition, v)]);
      const bag = bags.push({ parent: above, nodes }) - 1;
      for (const next of neighbours[v]) if (!listed[next]) pending.push({ v: next, above: bag });
    }
  }
  return bags;
}
