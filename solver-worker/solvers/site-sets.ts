/** A handle on a set of sites: `NO_SITES`, a node's own index for that site alone, or a union made by `SiteSets`. */
export type SiteSet = number;

export const NO_SITES: SiteSet = -1;

const FIRST_CAPACITY = 1024;
const FIRST_SWEEP = 2 ** 20;

/**
 * The choices behind the states of a dynamic programme, as unions that share their parts: O(1) for each state.
 * Invariant: a union is stored after both its parts, so one backward pass finds all that are still in use.
 */
export class SiteSets {
  private parts = new Int32Array(2 * FIRST_CAPACITY);
  private count = 0;
  private sweepAt = FIRST_SWEEP;

  constructor(private readonly nodeCount: number) {}

  get bytes(): number {
    return this.parts.byteLength;
  }

  /** The two sets must be disjoint. */
  union(one: SiteSet, other: SiteSet): SiteSet {
    if (one === NO_SITES) return other;
    if (other === NO_SITES) return one;
    if (2 * this.count === this.parts.length) {
      const grown = new Int32Array(2 * this.parts.length);
      grown.set(this.parts);
      this.parts = grown;
    }
    this.parts[2 * this.count] = one;
    this.parts[2 * this.count + 1] = other;
    return this.nodeCount + this.count++;
  }

  /** In ascending order. */
  list(set: SiteSet): number[] {
    const sites: number[] = [];
    const pending = set === NO_SITES ? [] : [set];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      const union = next - this.nodeCount;
      if (union < 0) sites.push(next);
      else pending.push(this.parts[2 * union], this.parts[2 * union + 1]);
    }
    return sites.sort((a, b) => a - b);
  }

  get needsSweep(): boolean {
    return this.count >= this.sweepAt;
  }

  /** Frees unused unions. `replaceHandles` must pass every handle still held through the function it is given. */
  sweep(replaceHandles: (replace: (set: SiteSet) => SiteSet) => void): void {
    const { parts, nodeCount } = this;
    const moved = new Int32Array(this.count);
    let held = 0;
    const mark = (set: SiteSet): SiteSet => {
      if (set >= nodeCount) moved[set - nodeCount] = 1;
      held++;
      return set;
    };
    const renumber = (set: SiteSet): SiteSet => (set < nodeCount ? set : moved[set - nodeCount]);

    replaceHandles(mark);
    for (let union = this.count - 1; union >= 0; union--) {
      if (!moved[union]) continue;
      mark(parts[2 * union]);
      mark(parts[2 * union + 1]);
    }
    let kept = 0;
    for (let union = 0; union < this.count; union++) {
      if (!moved[union]) continue;
      parts[2 * kept] = renumber(parts[2 * union]);
      parts[2 * kept + 1] = renumber(parts[2 * union + 1]);
      moved[union] = nodeCount + kept++;
    }
    replaceHandles(renumber);
    this.count = kept;
    this.sweepAt = kept + Math.max(FIRST_SWEEP, held);
  }
}
