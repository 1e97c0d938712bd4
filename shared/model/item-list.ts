import { indexById } from './network';

type Identified = readonly { id: string }[];

/** Lists with the same ids in the same order share one entry, whose index is made when it is first wanted. */
const indexes = new WeakMap<Identified, { index?: ReadonlyMap<string, number> }>();

function entryOf(items: Identified): { index?: ReadonlyMap<string, number> } {
  if (!indexes.has(items)) indexes.set(items, {});
  return indexes.get(items)!;
}

/** `indexById` for a list that is never mutated. It is made once, and outlasts edits that add and remove nothing. */
export const positionsOf = (items: Identified): ReadonlyMap<string, number> =>
  (entryOf(items).index ??= indexById(items));

/**
 * Nodes or links while edits or rules work on them. One that is taken out leaves a gap, so positions stay valid.
 * Cost: O(1) for each change, and one flat copy of the list.
 */
export class ItemList<Item extends { id: string }> {
  private copy?: (Item | undefined)[];
  private readonly appended = new Map<string, number>();
  private hasGaps = false;

  constructor(private readonly original: Item[]) {}

  get slots(): readonly (Item | undefined)[] {
    return this.copy ?? this.original;
  }

  /** -1 if there is none, or it was taken out. */
  find(id: string): number {
    const position = this.appended.get(id) ?? positionsOf(this.original).get(id);
    return position !== undefined && this.slots[position] ? position : -1;
  }

  /** Undefined takes the item out. Any other must keep its id. */
  set(position: number, item: Item | undefined): void {
    (this.copy ??= this.original.slice())[position] = item;
    if (!item) this.hasGaps = true;
  }

  append(item: Item): void {
    this.appended.set(item.id, this.slots.length);
    this.set(this.slots.length, item);
  }

  /** The original list itself if nothing has changed. */
  remaining(): Item[] {
    if (!this.copy) return this.original;
    if (this.hasGaps) return this.copy.filter((item) => item !== undefined);
    const items = this.copy as Item[];
    if (this.appended.size === 0) indexes.set(items, entryOf(this.original));
    return items;
  }
}
