import type { PairGraph } from '../pair-graph';

/** A pair takes two slots, so the hash table starts at most a third full, and grows when it is half full. */
const SLOTS = { least: 16, perPairAtFirst: 6, leastPerPair: 4 };
const HASH_MULTIPLIERS = { low: 0x9e3779b1, high: 0x85ebca6b };
const WORK_PER_LINK = 4;

/** A set of unordered pairs of nodes, by linear probing. A hub's adjacency can then be tested in O(1). */
class PairSet {
  private slots: Int32Array;
  private size = 0;

  constructor(expected: number) {
    const wanted = SLOTS.perPairAtFirst * expected + SLOTS.least;
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(wanted))).fill(-1);
  }

  get bytes(): number {
    return this.slots.byteLength;
  }

  has(a: number, b: number): boolean {
    return this.slots[a < b ? this.find(a, b) : this.find(b, a)] >= 0;
  }

  /** The pair must be new. */
  add(a: number, b: number): void {
    this.size++;
    if (SLOTS.leastPerPair * this.size > this.slots.length) this.grow();
    this.put(Math.min(a, b), Math.max(a, b));
  }

  private put(low: number, high: number): void {
    const slot = this.find(low, high);
    this.slots[slot] = low;
    this.slots[slot + 1] = high;
  }

  private find(low: number, high: number): number {
    const { slots } = this;
    const mask = slots.length - 2;
    const hash = Math.imul(low, HASH_MULTIPLIERS.low) ^ Math.imul(high, HASH_MULTIPLIERS.high);
    let slot = (hash ^ (hash >>> 15)) & mask;
    while (slots[slot] >= 0 && (slots[slot] !== low || slots[slot + 1] !== high)) slot = (slot + 2) & mask;
    return slot;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length).fill(-1);
    for (let slot = 0; slot < old.length; slot += 2) if (old[slot] >= 0) this.put(old[slot], old[slot + 1]);
  }
}

/**
 * A graph under elimination: removing a node makes its neighbours a clique.
 * Invariant: fill[v] is the number of unlinked pairs among v's neighbours. Lists may still hold removed nodes.
 */
export class EliminationGraph {
  readonly degree: Int32Array;
  readonly fill: Float64Array;
  readonly removed: Uint8Array;
  work = 0;
  private readonly lists: number[][] = [];
  private readonly pairs: PairSet;
  private readonly changedAt: Int32Array;
  private changed: number[] = [];
  private clock = 1;

  constructor({ nodeCount, first, neighbour }: Pick<PairGraph, 'nodeCount' | 'first' | 'neighbour'>) {
    this.degree = new Int32Array(nodeCount);
    this.fill = new Float64Array(nodeCount);
    this.removed = new Uint8Array(nodeCount);
    this.changedAt = new Int32Array(nodeCount);
    this.pairs = new PairSet(neighbour.length / 2);
    for (let v = 0; v < nodeCount; v++) this.lists.push([]);
    for (let v = 0; v < nodeCount; v++) {
      for (let entry = first[v]; entry < first[v + 1]; entry++) {
        if (neighbour[entry] < v) this.link(v, neighbour[entry]);
      }
    }
  }

  get bytes(): number {
    return 2 * this.pairs.bytes;
  }

  neighbours(v: number): number[] {
    const list = this.lists[v];
    if (list.length > this.degree[v]) this.lists[v] = list.filter((u) => !this.removed[u]);
    return this.lists[v];
  }

  /** Returns the remaining nodes whose fill or degree changed. */
  eliminate(v: number): number[] {
    const { degree, fill } = this;
    const around = this.neighbours(v);
    this.clock++;
    this.changed = [];
    this.changedAt[v] = this.clock;

    // Add the fill edges.
    for (let i = 1; i < around.length && fill[v] > 0; i++) {
      this.work += i;
      for (let j = 0; j < i; j++) if (!this.pairs.has(around[i], around[j])) this.link(around[i], around[j]);
    }

    // Each neighbour loses the unlinked pairs that v made with its nodes outside the clique.
    this.removed[v] = 1;
    for (const u of around) {
      fill[u] -= degree[u] - around.length;
      degree[u]--;
      this.touch(u);
    }
    this.work += around.length + this.changed.length;
    return this.changed;
  }

  private link(a: number, b: number): void {
    const { degree, fill, pairs } = this;
    const shorter = this.neighbours(degree[a] < degree[b] ? a : b);
    const other = degree[a] < degree[b] ? b : a;
    // For each common neighbour, the new edge links one of its pairs.
    let common = 0;
    for (const u of shorter) {
      if (!pairs.has(u, other)) continue;
      common++;
      fill[u]--;
      this.touch(u);
    }
    this.work += shorter.length + WORK_PER_LINK;

    // Each end gains an unlinked pair for every neighbour that the other lacks.
    fill[a] += degree[a] - common;
    fill[b] += degree[b] - common;
    degree[a]++;
    degree[b]++;
    this.lists[a].push(b);
    this.lists[b].push(a);
    pairs.add(a, b);
  }

  private touch(v: number): void {
    if (this.changedAt[v] === this.clock) return;
    this.changedAt[v] = this.clock;
    this.changed.push(v);
  }
}
