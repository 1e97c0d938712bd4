import type { Problem } from '../../model/problem';
import type { Meter } from '../budget';
import type { PairGraph } from '../pair-graph';
import { postorder } from '../tree/rooted-forest';
import type { Decomposition } from './decomposition';
import { leastOver, projection, subsetSums } from './subsets';

/** Beyond this, one table's entries could not be indexed, let alone stored. */
const MAX_BAG = 26;
const WORK = { perSubset: 20, perBag: 200 };

/**
 * What the tables need to know about a decomposed network, whatever the rounding.
 * A link is added when the sooner of its ends is eliminated, so it is stored with that node's later neighbours.
 */
export class Bags {
  readonly order: Int32Array;
  readonly childCount: Int32Array;
  /** Aligned with the decomposition's `members`: capacity from the bag's own node to that member, and back. */
  readonly toMember: Float64Array;
  readonly fromMember: Float64Array;
  /** All capacity into and out of each node; Infinity where the sum would not be exact. */
  readonly totalIn: Float64Array;
  readonly totalOut: Float64Array;
  private readonly cutStart: Float64Array;
  private readonly cuts: Float64Array;

  constructor(
    readonly problem: Problem,
    graph: PairGraph,
    readonly decomposition: Decomposition,
    meter: Meter,
  ) {
    const { nodeCount, first, neighbour, inward, outward } = graph;
    const { start, end, members, parent, width } = decomposition;
    this.cutStart = new Float64Array(nodeCount + 1);
    for (let v = 0; v < nodeCount; v++) this.cutStart[v + 1] = this.cutStart[v] + 2 ** (1 + end[v] - start[v]);
    meter.hold(width < MAX_BAG ? Float64Array.BYTES_PER_ELEMENT * this.cutStart[nodeCount] : Infinity);
    meter.spend(WORK.perSubset * this.cutStart[nodeCount]);
    this.cuts = new Float64Array(this.cutStart[nodeCount]);

    const { order, childCount } = postorder(parent);
    this.order = order;
    this.childCount = childCount;

    // Store each link with the end that is eliminated sooner.
    this.toMember = new Float64Array(members.length);
    this.fromMember = new Float64Array(members.length);
    this.totalIn = new Float64Array(nodeCount);
    this.totalOut = new Float64Array(nodeCount);
    for (let v = 0; v < nodeCount; v++) {
      for (let entry = first[v]; entry < first[v + 1]; entry++) {
        this.totalIn[v] = exactOrInfinite(this.totalIn[v] + inward[entry]);
        this.totalOut[v] = exactOrInfinite(this.totalOut[v] + outward[entry]);
        for (let member = start[v]; member < end[v]; member++) {
          if (members[member] !== neighbour[entry]) continue;
          this.toMember[member] = outward[entry];
          this.fromMember[member] = inward[entry];
        }
      }
    }
    this.findLeastCuts(meter);
  }

  get bytes(): number {
    return this.cuts.byteLength;
  }

  /** The node itself first, then its later neighbours. */
  bag(v: number): number[] {
    const { start, end, members } = this.decomposition;
    const bag = [v];
    for (let member = start[v]; member < end[v]; member++) bag.push(members[member]);
    return bag;
  }

  /** What an unlimited site at v costs beyond what must be paid anyway; Infinity where there can be none. */
  price(v: number): number {
    const { candidate, required, supply, cost } = this.problem;
    if (!candidate[v] || supply[v] < Infinity) return Infinity;
    return required[v] ? 0 : cost[v];
  }

  /** For each subset of v's bag, the capacity that enters it over the links stored with v. */
  entering(v: number): Float64Array {
    const { start, end } = this.decomposition;
    const sent = subsetSums(this.toMember.subarray(start[v], end[v]));
    const received = subsetSums(this.fromMember.subarray(start[v], end[v]));
    const entering = new Float64Array(2 * sent.length);
    for (let others = 0; others < sent.length; others++) {
      // With v outside the set its links to the members enter it; with v inside, those from the rest of the bag do.
      entering[2 * others] = Math.min(this.problem.totalDemand, sent[others]);
      entering[2 * others + 1] = Math.min(this.problem.totalDemand, received[sent.length - 1 - others]);
    }
    return entering;
  }

  /** For each subset of v's bag, the least capacity entering any set of nodes that meets the bag in that subset. */
  leastCuts(v: number): Float64Array {
    return this.cuts.subarray(this.cutStart[v], this.cutStart[v + 1]);
  }

  /** Minimum cuts by one pass up the decomposition and one down. They only scale the rounding, so need not be exact. */
  private findLeastCuts(meter: Meter): void {
    const { parent } = this.decomposition;
    const withoutOwn = (cuts: Float64Array, others: number): number => Math.min(cuts[2 * others], cuts[2 * others + 1]);

    // Upwards: the least cut over the links stored in v's subtree.
    for (const v of this.order) {
      meter.spend(WORK.perBag);
      const cuts = this.leastCuts(v);
      const entering = this.entering(v);
      for (let subset = 0; subset < cuts.length; subset++) cuts[subset] += entering[subset];
      if (parent[v] < 0) continue;
      const above = this.leastCuts(parent[v]);
      const indices = projection(this.bag(parent[v]), this.bag(v).slice(1));
      for (let subset = 0; subset < above.length; subset++) above[subset] += withoutOwn(cuts, indices[subset]);
    }

    // Downwards: add what the rest of the network must contribute, which is the parent's cut less v's own part.
    for (let step = this.order.length - 1; step >= 0; step--) {
      meter.spend(WORK.perBag);
      const v = this.order[step];
      if (parent[v] < 0) continue;
      const cuts = this.leastCuts(v);
      const whole = leastOver(this.leastCuts(parent[v]), this.bag(parent[v]), this.bag(v).slice(1));
      for (let others = 0; others < whole.length; others++) {
        const outside = whole[others] - withoutOwn(cuts, others);
        cuts[2 * others] += outside;
        cuts[2 * others + 1] += outside;
      }
    }
  }
}

export const exactOrInfinite = (sum: number): number => (sum > Number.MAX_SAFE_INTEGER ? Infinity : sum);
