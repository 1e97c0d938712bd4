/**
 * A hierarchy by agglomerative clustering. With w the weight of the links between two clusters, and b that of a
 * cluster's boundary, it keeps merging the pair with the highest
 *
 *     (w / b(u) + w / b(v)) / (|u| + |v|)^SIZE_EXPONENT.
 *
 * Cost: O(m log^2 n), since the cluster with fewer neighbours moves into the other.
 */
import { MinHeap } from '../../flow/heap';
import type { Problem } from '../../model/problem';
import type { Meter } from '../budget';
import { Hierarchy } from './hierarchy';

/** Demand counts a little as boundary, and size a little against a merger, which keeps the hierarchy balanced. */
const DEMAND_SHARE = 0.5;
const SIZE_EXPONENT = 0.1;
/** A hub's pairs are scored again only when they come up this much out of date, or a star would take O(n^2). */
const STALENESS = 0.97;
const HUB_DEGREE = 32;
const WORK_PER_PAIR = 60;
const BYTES = { perNode: 300, perLink: 150 };

export function mergeBottomUp(problem: Problem, weight: Float64Array, meter: Meter): Hierarchy {
  const { nodeCount, linkCount, tail, head } = problem;
  meter.hold(BYTES.perNode * nodeCount + BYTES.perLink * linkCount);
  // A cluster is filed under one of its nodes until it merges into one with more neighbours.
  const shared = Array.from({ length: nodeCount }, () => new Map<number, number>());
  const boundary = problem.demand.map((demand) => DEMAND_SHARE * demand);
  const size = new Int32Array(nodeCount).fill(1);
  const clusterOf = Int32Array.from(shared.keys());
  const parent = new Int32Array(2 * nodeCount).fill(-1);
  let clusterCount = nodeCount;

  const share = (u: number, v: number, added: number): void => {
    const sum = (shared[u].get(v) ?? 0) + added;
    shared[u].set(v, sum);
    shared[v].set(u, sum);
  };
  for (let link = 0; link < linkCount; link++) {
    if (tail[link] === head[link] || weight[link] === 0) continue;
    share(tail[link], head[link], weight[link]);
    boundary[tail[link]] += weight[link];
    boundary[head[link]] += weight[link];
  }

  const heap = new MinHeap();
  // The heap holds positions in this list of pairs.
  const ends: number[] = [];
  const score = (u: number, v: number, common: number): number =>
    (common / Math.max(common, boundary[u]) + common / Math.max(common, boundary[v])) /
    (size[u] + size[v]) ** SIZE_EXPONENT;
  const offer = (u: number, v: number, common: number): void => {
    heap.push(-score(u, v, common), ends.length);
    ends.push(u, v);
  };
  for (let u = 0; u < nodeCount; u++) {
    for (const [v, common] of shared[u]) if (u < v) offer(u, v, common);
  }

  while (heap.size > 0) {
    meter.spend(WORK_PER_PAIR);
    const queuedScore = -heap.topKey;
    const pair = heap.pop();
    const one = ends[pair];
    const other = ends[pair + 1];

    // Skip a pair that has merged away, and queue again one whose score has fallen.
    const common = shared[one].get(other);
    if (common === undefined) continue;
    const current = score(one, other, common);
    if (current < STALENESS * queuedScore) {
      heap.push(-current, pair);
      continue;
    }

    // Move the links of the one with fewer neighbours.
    const kept = shared[one].size > shared[other].size ? one : other;
    const gone = kept === one ? other : one;
    shared[gone].delete(kept);
    shared[kept].delete(gone);
    boundary[kept] += boundary[gone] - 2 * common;
    size[kept] += size[gone];
    for (const [neighbour, moved] of shared[gone]) {
      shared[neighbour].delete(gone);
      share(kept, neighbour, moved);
    }
    const rescored = shared[kept].size <= HUB_DEGREE ? shared[kept] : shared[gone];
    for (const neighbour of rescored.keys()) offer(kept, neighbour, shared[kept].get(neighbour)!);
    shared[gone].clear();

    const merged = clusterCount++;
    parent[clusterOf[gone]] = merged;
    parent[clusterOf[kept]] = merged;
    clusterOf[kept] = merged;
  }
  return new Hierarchy(nodeCount, parent.slice(0, clusterCount));
}
