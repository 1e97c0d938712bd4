/** A large tree of which a part is on show. The window and the reports lay it out alike. */
import { cluster, hierarchy } from 'd3-hierarchy';

/** What is on show: an item, and for each item that is unfolded, how many of its children. */
export interface Folding {
  top: number;
  unfolded: ReadonlyMap<number, number>;
}

export interface PlacedItem {
  item: number;
  /** From 0 at the top item to 1 at the tips. */
  across: number;
  /** Tips have a row each; an unfolded item lies amid its children. */
  row: number;
  parent: PlacedItem | null;
  /** A `rest` stands for those children of `item` that are not on show. */
  kind: 'unfolded' | 'folded' | 'leaf' | 'rest';
  hiddenChildren: number;
}

export interface OutlineLayout {
  /** Parents first, and from top to bottom. */
  items: PlacedItem[];
  rows: number;
  levels: number;
}

const CHILDREN_AT_A_TIME = 5;
const MOST_LEVELS_AT_FIRST = 7;
/** An item that is brought into view from far below gets this many of its ancestors above it. */
const LEVELS_OF_CONTEXT = 3;

export class Outline {
  /** -1 at the root, which is item 0. Every other item comes after its parent. */
  readonly parent: Int32Array;
  /** Heaviest first. */
  readonly children: number[][];
  /** Of each item with all below it. */
  readonly weight: Float64Array;

  constructor(items: readonly { parent: number | null }[], ownWeight: (item: number) => number) {
    this.parent = Int32Array.from(items, ({ parent }) => parent ?? -1);
    this.children = items.map(() => []);
    this.weight = this.totals(ownWeight);
    for (let item = 1; item < items.length; item++) this.children[this.parent[item]].push(item);
    for (const siblings of this.children) siblings.sort((a, b) => this.weight[b] - this.weight[a]);
  }

  /** For each item, the sum over it and all below it. */
  totals(own: (item: number) => number): Float64Array {
    const totals = new Float64Array(this.parent.length);
    for (let item = totals.length - 1; item >= 0; item--) {
      totals[item] += own(item);
      if (item > 0) totals[this.parent[item]] += totals[item];
    }
    return totals;
  }

  /** The item and all below it. */
  subtree(top: number): number[] {
    const items = [top];
    for (const item of items) for (const child of this.children[item]) items.push(child);
    return items;
  }

  /** Unfolds the heaviest items below `top` for as long as the tips fit in `rows`. */
  startAt(top: number, rows: number): Folding {
    const unfolded = new Map<number, number>();
    const folded = [{ item: top, level: 0 }];
    let rowsUsed = 1;
    while (folded.length > 0) {
      folded.sort((a, b) => this.weight[a.item] - this.weight[b.item]);
      const { item, level } = folded.pop()!;
      const children = this.children[item];
      const shown = this.shownOf(item, CHILDREN_AT_A_TIME);
      const rowsAdded = shown + (shown < children.length ? 1 : 0) - 1;
      if (shown === 0 || level >= MOST_LEVELS_AT_FIRST || (level > 0 && rowsUsed + rowsAdded > rows)) continue;
      rowsUsed += rowsAdded;
      unfolded.set(item, shown);
      for (const child of children.slice(0, shown)) folded.push({ item: child, level: level + 1 });
    }
    return { top, unfolded };
  }

  /** Shows the item's children, or more of them. */
  unfold({ top, unfolded }: Folding, item: number): Folding {
    const shown = this.shownOf(item, 2 * (unfolded.get(item) ?? 0) + CHILDREN_AT_A_TIME);
    return { top, unfolded: new Map(unfolded).set(item, shown) };
  }

  fold({ top, unfolded }: Folding, item: number): Folding {
    const others = new Map(unfolded);
    others.delete(item);
    return { top, unfolded: others };
  }

  /** Unfolds the way to an item. If that is long or leads elsewhere, starts again from just above it. */
  reveal(folding: Folding, item: number, rows: number): Folding {
    const way = [item];
    while (way[0] !== folding.top && way[0] !== 0 && way.length <= 2 * MOST_LEVELS_AT_FIRST) {
      way.unshift(this.parent[way[0]]);
    }
    const isNear = way[0] === folding.top;
    const steps = isNear ? way : way.slice(-LEVELS_OF_CONTEXT - 1);
    const unfolded = new Map((isNear ? folding : this.startAt(steps[0], rows)).unfolded);
    for (const child of steps.slice(1)) {
      const above = this.parent[child];
      const siblings = this.children[above];
      const shown = unfolded.get(above) ?? this.shownOf(above, CHILDREN_AT_A_TIME);
      const place = siblings.indexOf(child);
      // It moves up beside those on show, or a hub would have to list thousands to reach it.
      if (place >= shown) siblings.splice(shown, 0, ...siblings.splice(place, 1));
      unfolded.set(above, place >= shown ? shown + 1 : shown);
    }
    return { top: steps[0], unfolded };
  }

  /** A dendrogram from left to right. */
  layOut({ top, unfolded }: Folding): OutlineLayout {
    type Shown = Pick<PlacedItem, 'item' | 'kind' | 'hiddenChildren'>;
    const shownAs = (item: number): Shown => {
      const hiddenChildren = this.children[item].length - (unfolded.get(item) ?? 0);
      if (this.children[item].length === 0) return { item, kind: 'leaf', hiddenChildren };
      return { item, kind: unfolded.has(item) ? 'unfolded' : 'folded', hiddenChildren };
    };
    const below = ({ item, kind, hiddenChildren }: Shown): Shown[] => {
      if (kind !== 'unfolded') return [];
      const children = this.children[item].slice(0, unfolded.get(item)).map(shownAs);
      return hiddenChildren > 0 ? [...children, { item, kind: 'rest', hiddenChildren }] : children;
    };
    const root = hierarchy(shownAs(top), below);
    const rows = root.leaves().length;
    const dendrogram = cluster<Shown>()
      .size([rows, 1])
      .separation(() => 1);
    const placed = new Map<object | null, PlacedItem>();
    dendrogram(root).eachBefore((node) => {
      const across = root.height === 0 ? 0 : node.y;
      placed.set(node, { ...node.data, across, row: node.x - 0.5, parent: placed.get(node.parent) ?? null });
    });
    return { items: Array.from(placed.values()), rows, levels: root.height };
  }

  /** "1 more" would take the row that the child itself needs. */
  private shownOf(item: number, wanted: number): number {
    const { length } = this.children[item];
    return length <= wanted + 1 ? length : wanted;
  }
}

/** How an item of an outline reads, in the window and on paper. */
export interface ItemLook {
  /** Beside a tip, and as any item's accessible name. */
  label: string;
  /** Inside its mark. */
  figure: string;
  /** A filled mark. */
  strong: boolean;
}
