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

/** Keeps merging the two clusters that share the largest part of their boundaries, by link `weight`. O(m log^2 n). */
export function mergeBottomUp(problem: Problem, weight: Float64Array, meter: Meter): Hierarchy {
  const { nodeCount, linkCount, tail, head } = problem;
  meter.hold(300 * nodeCount + 150 * linkCount);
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
  const ends: number[] = [];
  const score = (u: number, v: number, common: number): number =>
    (common / Math.max(common, boundary[u]) + common / Math.max(common, boundary[v])) /
    (size[u] + size[v]) ** SIZE_EXPONENT;
  const offer = (u: number, v: number, common: number): void => heap.push(-score(u, v, common), ends.push(u, v) - 2);
  shared.forEach((around, u) => around.forEach((common, v) => u < v && offer(u, v, common)));

  while (heap.size > 0) {
    meter.spend(WORK_PER_PAIR);
    const queuedScore = -heap.topKey;
    const pair = heap.pop();
    const common = shared[ends[pair]].get(ends[pair + 1]);
    if (common === undefined) continue;
    const current = score(ends[pair], ends[pair + 1], common);
    if (current < STALENESS * queuedScore) {
      heap.push(-current, pair);
      continue;
    }
    const swap = +(shared[ends[pair]].size > shared[ends[pair + 1]].size);
    const gone = ends[pair + swap];
    const kept = ends[pair + 1 - swap];
    shared[gone].delete(kept);
    shared[kept].delete(gone);
    boundary[kept] += boundary[gone] - 2 * common;
    size[kept] += size[gone];
    shared[gone].forEach((moved, other) => {
      shared[other].delete(gone);
      share(kept, other, moved);
    });
    if (shared[kept].size <= HUB_DEGREE) shared[kept].forEach((sum, other) => offer(kept, other, sum));
    else shared[gone].forEach((_, other) => offer(kept, other, shared[kept].get(other)!));
    shared[gone].clear();
    parent[clusterOf[gone]] = parent[clusterOf[kept]] = clusterCount;
    clusterOf[kept] = clusterCount++;
  }
  return new Hierarchy(nodeCount, parent.slice(0, clusterCount));
}
