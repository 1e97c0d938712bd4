import type { SiteSet } from '../site-sets';
import { type Bags, exactOrInfinite } from './bags';
import { lowestBit, subsetSums } from './subsets';

/** What a table has taken account of, whichever sites are chosen. */
export interface Frame {
  /** The nodes not yet eliminated that it depends on, soonest eliminated first. */
  scope: number[];
  /** The demand of the nodes that it has eliminated. */
  demand: number;
  /** For each node of the scope, the capacity of the links added that enter it, and that leave it. */
  addedIn: number[];
  addedOut: number[];
}

/**
 * The worthwhile choices of sites among some eliminated nodes, cheapest first. Each state has one entry for every
 * subset X of the scope: the largest deficit (demand, less limited supply, less entering capacity) of any set made of
 * X and eliminated nodes without an unlimited site, counting only eliminated nodes and the links added.
 */
export interface StateTable extends Frame {
  cost: number[];
  sites: SiteSet[];
  /** State s has the deficits from s * 2^|scope| on. */
  deficits: Float64Array;
}

/** Puts states into a normal form that allows exactly the same completions, so that more of them compare. */
export class Normaliser {
  /** The subset of the scope that can hold an unlimited site. */
  readonly openable: number;
  /** Above this, the rest of the network cannot cover a deficit. */
  readonly ceiling: Float64Array;
  /** Below this, no remaining demand can turn a surplus into a deficit. */
  private readonly floor: number;
  /** The most that each node of the scope can pass on: its own demand and its remaining links. */
  private readonly outlet: number[];

  constructor(bags: Bags, frame: Frame) {
    const { demand, candidate, supply } = bags.problem;
    const { scope } = frame;
    const stillToAdd = (total: number, added: number): number => (total === Infinity ? Infinity : total - added);
    const limitedSupply = (v: number): number => (candidate[v] && supply[v] < Infinity ? supply[v] : 0);
    this.floor = frame.demand - bags.problem.totalDemand;
    this.openable = scope.reduce((subset, v, bit) => (bags.price(v) < Infinity ? subset | (1 << bit) : subset), 0);
    this.outlet = scope.map((v, bit) => exactOrInfinite(stillToAdd(bags.totalOut[v], frame.addedOut[bit]) + demand[v]));

    // ceiling(X) = capacity still to enter the nodes of X + their limited supply - capacity inside X - demand of X.
    const inflow = subsetSums(
      scope.map((v, bit) => stillToAdd(bags.totalIn[v], frame.addedIn[bit]) + limitedSupply(v)),
    );
    const ownDemand = subsetSums(scope.map((v) => demand[v]));
    const inner = innerCapacity(bags, scope);
    this.ceiling = inflow.map((sum, subset) =>
      sum > Number.MAX_SAFE_INTEGER ? Infinity : sum - inner[subset] - ownDemand[subset],
    );
  }

  /** False when no completion can fit. An infinite entry says that its subset must hold an unlimited site. */
  normalise(deficits: Float64Array): boolean {
    const { ceiling, floor, outlet } = this;
    const size = ceiling.length;
    // Clamp each deficit to the range in which its value matters.
    for (let subset = 0; subset < size; subset++) {
      if (deficits[subset] > ceiling[subset]) {
        if ((subset & this.openable) === 0) return false;
        deficits[subset] = Infinity;
      } else if (deficits[subset] < floor) deficits[subset] = floor;
    }
    // Surplus at a node beyond what it can pass on is of no use: h(X + v) >= h(X) - outlet(v).
    for (let bit = 0; bit < outlet.length; bit++) {
      const half = 1 << bit;
      const most = outlet[bit];
      if (most === Infinity) continue;
      for (let block = 0; block < size; block += 2 * half) {
        for (let without = block; without < block + half; without++) {
          const implied = deficits[without] - most;
          if (implied > deficits[without + half]) deficits[without + half] = implied;
        }
      }
    }
    return true;
  }
}

/** For each subset of the scope, the capacity of the links inside it, both ways. */
function innerCapacity(bags: Bags, scope: number[]): Float64Array {
  const { start, end, members } = bags.decomposition;
  const inner = new Float64Array(1 << scope.length);
  const toLater = scope.map((v, bit) => {
    const capacities = new Array<number>(scope.length - bit - 1).fill(0);
    for (let member = start[v]; member < end[v]; member++) {
      const later = scope.indexOf(members[member]);
      if (later >= 0) capacities[later - bit - 1] = bags.toMember[member] + bags.fromMember[member];
    }
    return subsetSums(capacities);
  });
  for (let subset = 1; subset < inner.length; subset++) {
    const bit = lowestBit(subset);
    inner[subset] = inner[subset & (subset - 1)] + toLater[bit][subset >> (bit + 1)];
  }
  return inner;
}

/** Stands in for an infinite deficit in a sum: large, yet leaving the finite ones some digits. */
const NEARLY_INFINITE = 2 ** 44;

/** For trying the likely dominant states first. */
export function deficitSum(deficits: Float64Array, from: number, size: number): number {
  let sum = 0;
  let infiniteCount = 0;
  for (let at = from; at < from + size; at++) {
    if (deficits[at] === Infinity) infiniteCount++;
    else sum += deficits[at];
  }
  return sum + infiniteCount * NEARLY_INFINITE;
}
