import type { Graph } from './graph';
import type { Journal } from './journal';

/** Balls start this small, and grow by this factor: a bottleneck near the root is then found without looking far beyond it. */
const FIRST_REACH = 32;
const GROWTH = 1.4;

const OUTWARDS = true;
const INWARDS = false;
const NO_FENCE = 0;

/**
 * Moves as much flow as it can between one root and many targets, looking no further than it must.
 * Each round grows a breadth-first ball until it holds enough targets, then sends a blocking flow outwards through
 * it, serving every target on the way. A round costs the size of its ball, and nothing recurses.
 * The journal's first entries are the residual room of each arc.
 */
export class Augmenter {
  /** Arcs looked at so far: a measure of work that does not depend on the clock. */
  work = 0;
  /** Nodes of the last ball, nearest first. */
  readonly ball: Int32Array;
  /** Size of the last ball if it held no target, so that no residual arc leaves it; otherwise 0. */
  sealed = 0;
  /** Rank of each node in the ball, offset by `base`, so that older ranks need no clearing. */
  private readonly rank: Int32Array;
  private base = 1;
  private size = 0;
  private readonly cursor: Int32Array;
  private readonly path: Int32Array;
  private readonly offered: Float64Array;
  private readonly taken: Float64Array;

  constructor(
    private readonly graph: Graph,
    private readonly journal: Journal,
    /** Per node. See `send`. */
    private readonly zone: Int32Array,
    /** Called as a target takes its share, to take it off `wanted`. */
    private readonly settle: (node: number, amount: number, wanted: Float64Array) => void,
  ) {
    const nodeCount = graph.first.length - 1;
    this.ball = new Int32Array(nodeCount);
    this.rank = new Int32Array(nodeCount);
    this.cursor = new Int32Array(nodeCount);
    this.path = new Int32Array(nodeCount);
    this.offered = new Float64Array(nodeCount);
    this.taken = new Float64Array(nodeCount);
  }

  /**
   * Moves up to `limit` from the root to the targets, and returns the amount. `wanted` is what each node can still take.
   * With a `fence`, only nodes whose zone equals it are entered.
   */
  send(root: number, limit: number, wanted: Float64Array, fence: number = NO_FENCE): number {
    return this.run(root, limit, OUTWARDS, wanted, fence);
  }

  /** The same towards the root, from the nodes that can still give `spare`. */
  fetch(root: number, limit: number, spare: Float64Array): number {
    return this.run(root, limit, INWARDS, spare, NO_FENCE);
  }

  private run(root: number, limit: number, outwards: boolean, wanted: Float64Array, fence: number): number {
    let moved = 0;
    this.sealed = 0;
    for (let reach = FIRST_REACH; moved < limit; reach = Math.max(reach, Math.ceil(GROWTH * this.size))) {
      if (!this.growBall(root, limit - moved, reach, outwards, wanted, fence)) {
        this.sealed = this.size;
        break;
      }
      this.dropDeadEnds(outwards, wanted);
      moved += this.sendThroughBall(root, limit - moved, outwards, wanted);
    }
    return moved;
  }

  private growBall(
    root: number,
    limit: number,
    reach: number,
    outwards: boolean,
    wanted: Float64Array,
    fence: number,
  ): boolean {
    const { first, to, mate } = this.graph;
    const { ball, rank, cursor, zone } = this;
    const room = this.journal.values;
    this.base += this.size;
    if (this.base > 2 ** 30) {
      rank.fill(0);
      this.base = 1;
    }
    const base = this.base;
    let found = wanted[root];
    let atRoot = found;
    for (let arc = first[root]; arc < first[root + 1]; arc++) {
      if (fence === NO_FENCE || zone[to[arc]] === fence) atRoot += room[outwards ? arc : mate[arc]];
    }
    const enough = Math.min(limit, atRoot);
    let size = 1;
    let work = 0;
    ball[0] = root;
    rank[root] = base;
    cursor[root] = first[root];
    for (let next = 0; next < size && found < enough && (found === 0 || size < reach); next++) {
      const v = ball[next];
      const end = first[v + 1];
      work += end - first[v];
      for (let arc = first[v]; arc < end; arc++) {
        const u = to[arc];
        if (rank[u] >= base) continue;
        const free = room[outwards ? arc : mate[arc]];
        if (free === 0 || (fence !== NO_FENCE && zone[u] !== fence)) continue;
        rank[u] = base + size;
        ball[size++] = u;
        cursor[u] = first[u];
        const want = wanted[u];
        found += want < free ? want : free;
      }
    }
    this.size = size;
    this.work += work + 1;
    return found > 0;
  }

  /** Most of a ball leads to no target. One pass from the outside in finds that far sooner than backtracking does. */
  private dropDeadEnds(outwards: boolean, wanted: Float64Array): void {
    const { first, to, mate } = this.graph;
    const { ball, rank, cursor } = this;
    const room = this.journal.values;
    let work = 0;
    for (let at = this.size - 1; at > 0; at--) {
      const v = ball[at];
      if (wanted[v] > 0) continue;
      const own = rank[v];
      const end = first[v + 1];
      let arc = first[v];
      while (arc < end && (rank[to[arc]] <= own || room[outwards ? arc : mate[arc]] === 0)) arc++;
      work += arc - first[v];
      cursor[v] = arc;
      if (arc === end) rank[v] = 0;
    }
    this.work += work;
  }

  /** Depth first along arcs to higher ranks. Each node is offered an amount, and reports how much was taken. */
  private sendThroughBall(root: number, limit: number, outwards: boolean, wanted: Float64Array): number {
    const { first, to, mate } = this.graph;
    const { rank, cursor, path, offered, taken, journal } = this;
    const room = journal.values;
    let depth = 0;
    let v = root;
    let entering = true;
    let work = 0;
    path[0] = root;
    offered[0] = limit;
    for (;;) {
      if (entering) {
        const share = Math.min(offered[depth], wanted[v]);
        if (share > 0) this.settle(v, share, wanted);
        taken[depth] = share;
      }
      const left = offered[depth] - taken[depth];
      const end = first[v + 1];
      let arc = cursor[v];
      if (left > 0) {
        const own = rank[v];
        while (arc < end && (rank[to[arc]] <= own || room[outwards ? arc : mate[arc]] === 0)) arc++;
        work += arc - cursor[v] + 1;
        cursor[v] = arc;
      }
      entering = left > 0 && arc < end;
      if (entering) {
        v = path[++depth] = to[arc];
        offered[depth] = Math.min(left, room[outwards ? arc : mate[arc]]);
        continue;
      }
      const amount = taken[depth];
      if (depth === 0) {
        this.work += work;
        return amount;
      }
      v = path[--depth];
      if (amount > 0) {
        const used = outwards ? cursor[v] : mate[cursor[v]];
        journal.set(used, room[used] - amount);
        journal.set(mate[used], room[mate[used]] + amount);
        taken[depth] += amount;
      }
      if (left > 0) cursor[v]++;
    }
  }
}
