/**
 * A hierarchy in the manner of Räcke: each cluster is split along a sparse cut, with its nodes weighed by the capacity
 * of their links that leave it, so that what remains together links its boundary well.
 *
 *     sparsity(S) = weight of the cut / (1 + min(mass(S), mass(rest)))
 *
 * Cuts are found by greedy graph growing, then refined by moving single nodes. That earns no bound on stretch.
 * Cost: O(m log^2 n), since a large cluster must split into parts of at least an eighth.
 */
import { type Random, randomBelow } from '../../random';
import { type Graph, graphOf } from '../../flow/graph';
import { MinHeap } from '../../flow/heap';
import type { Problem } from '../../model/problem';
import type { Meter } from '../budget';
import { Hierarchy } from './hierarchy';

/** A little weight for inner links, so that nodes without boundary or demand still count. */
const INNER_SHARE = 0.02;
/** From this many nodes on, each side of a cut gets at least this share of them. */
const BALANCE = { fromNodes: 64, leastShare: 1 / 8 };
const SWEEPS = 3;
const IMPROVING_PASSES = 3;
const WORK_PER_ARC = 12;

export function splitTopDown(problem: Problem, weight: Float64Array, random: Random, meter: Meter): Hierarchy {
  const { nodeCount } = problem;
  const cutter = new Cutter(problem, weight, random, meter);
  const parent = new Int32Array(Math.max(0, 2 * nodeCount - 1)).fill(-1);
  const pending = nodeCount > 0 ? [{ nodes: Array.from(problem.demand.keys()), above: -1 }] : [];
  let cluster = nodeCount;
  while (pending.length > 0) {
    const { nodes, above } = pending.pop()!;
    if (nodes.length === 1) {
      parent[nodes[0]] = above;
      continue;
    }
    parent[cluster] = above;
    for (const part of cutter.split(nodes, cluster)) pending.push({ nodes: part, above: cluster });
    cluster++;
  }
  return new Hierarchy(nodeCount, parent);
}

/** One side of a cut through the cluster in hand. */
interface Side {
  cut: number;
  mass: number;
  size: number;
}

class Cutter {
  private readonly graph: Graph;
  private readonly arcWeight: Float64Array;
  /** Per node: the last cluster that it was split in, its weight there, and the weight of its links within it. */
  private readonly clusterOf: Int32Array;
  private readonly mass: Float64Array;
  private readonly inner: Float64Array;
  /** Per node: whether it is on the side being grown, and the weight of its links to that side. */
  private readonly inside: Uint8Array;
  private readonly attached: Float64Array;
  private readonly heap = new MinHeap();
  private nodes: number[] = [];
  private totalMass = 0;

  constructor(
    private readonly problem: Problem,
    weight: Float64Array,
    private readonly random: Random,
    private readonly meter: Meter,
  ) {
    this.graph = graphOf(problem);
    this.arcWeight = Float64Array.from(this.graph.link, (link) => weight[link]);
    this.clusterOf = new Int32Array(problem.nodeCount);
    this.mass = new Float64Array(problem.nodeCount);
    this.inner = new Float64Array(problem.nodeCount);
    this.inside = new Uint8Array(problem.nodeCount);
    this.attached = new Float64Array(problem.nodeCount);
  }

  /** Two parts, neither empty. */
  split(nodes: number[], cluster: number): number[][] {
    if (nodes.length === 2) return [[nodes[0]], [nodes[1]]];
    this.weigh(nodes, cluster);
    let best = { region: nodes.slice(0, nodes.length >> 1), sparsity: Infinity };
    let start = nodes[randomBelow(this.random, nodes.length)];
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      const { order, size, sparsity } = this.sweep(start);
      if (sparsity < best.sparsity) best = { region: order.slice(0, size), sparsity };
      // The node reached last lies far out, which makes a good next start.
      start = sweep % 2 === 0 ? order[order.length - 1] : nodes[randomBelow(this.random, nodes.length)];
    }
    this.improve(best.region);
    return [nodes.filter((v) => this.inside[v]), nodes.filter((v) => !this.inside[v])];
  }

  private weigh(nodes: number[], cluster: number): void {
    const { first, to } = this.graph;
    const { clusterOf, mass, inner, arcWeight } = this;
    this.nodes = nodes;
    this.totalMass = 0;
    for (const v of nodes) clusterOf[v] = cluster;
    for (const v of nodes) {
      let leaving = 0;
      inner[v] = 0;
      for (let arc = first[v]; arc < first[v + 1]; arc++) {
        if (clusterOf[to[arc]] === cluster) inner[v] += arcWeight[arc];
        else leaving += arcWeight[arc];
      }
      mass[v] = leaving + this.problem.demand[v] + INNER_SHARE * inner[v];
      this.totalMass += mass[v];
      this.meter.spend((SWEEPS + 1) * WORK_PER_ARC * (1 + first[v + 1] - first[v]));
    }
  }

  /** Infinite for a side too small or too large to be allowed. */
  private sparsity(cut: number, mass: number, size: number): number {
    const count = this.nodes.length;
    if (Math.min(size, count - size) < (count < BALANCE.fromNodes ? 1 : count * BALANCE.leastShare)) return Infinity;
    return Math.max(0, cut) / (1 + Math.max(0, Math.min(mass, this.totalMass - mass)));
  }

  private emptySide(): Side {
    for (const v of this.nodes) {
      this.inside[v] = 0;
      this.attached[v] = 0;
    }
    return { cut: 0, mass: 0, size: 0 };
  }

  /** Moves v across the cut. Its neighbours outside join `frontier`, by how much they are attached. */
  private move(v: number, side: Side, frontier?: MinHeap): void {
    const { first, to } = this.graph;
    const { inside, attached, inner, clusterOf, arcWeight } = this;
    const sign = inside[v] ? -1 : 1;
    inside[v] ^= 1;
    side.cut += sign * (inner[v] - 2 * attached[v]);
    side.mass += sign * this.mass[v];
    side.size += sign;
    for (let arc = first[v]; arc < first[v + 1]; arc++) {
      const u = to[arc];
      if (clusterOf[u] !== clusterOf[v] || arcWeight[arc] === 0) continue;
      attached[u] += sign * arcWeight[arc];
      if (frontier && !inside[u]) frontier.push(-attached[u] / inner[u], u);
    }
  }

  /** Grows a side from `start` to the whole cluster, and returns the order with its sparsest beginning. */
  private sweep(start: number): { order: number[]; size: number; sparsity: number } {
    const { heap, inside, nodes } = this;
    const side = this.emptySide();
    const best = { order: [] as number[], size: 0, sparsity: Infinity };
    heap.clear();
    heap.push(0, start);
    let unreached = 0;
    while (side.size < nodes.length) {
      // The heap runs dry where the cluster is not connected.
      const v = heap.size > 0 ? heap.pop() : nodes[unreached++];
      if (inside[v]) continue;
      this.move(v, side, heap);
      best.order.push(v);
      const sparsity = this.sparsity(side.cut, side.mass, side.size);
      if (sparsity >= best.sparsity) continue;
      best.sparsity = sparsity;
      best.size = side.size;
    }
    return best;
  }

  /** Leaves in `inside` the region, after moving every node whose move makes the cut sparser. */
  private improve(region: number[]): void {
    const { inside, inner, attached, mass } = this;
    const side = this.emptySide();
    for (const v of region) this.move(v, side);
    let moved = true;
    for (let pass = 0; pass < IMPROVING_PASSES && moved; pass++) {
      moved = false;
      for (const v of this.nodes) {
        const sign = inside[v] ? -1 : 1;
        const cut = side.cut + sign * (inner[v] - 2 * attached[v]);
        const after = this.sparsity(cut, side.mass + sign * mass[v], side.size + sign);
        if (after >= this.sparsity(side.cut, side.mass, side.size)) continue;
        this.move(v, side);
        moved = true;
      }
    }
  }
}
