/**
 * One pass of the dynamic programme over a tree decomposition (sections 6.4 and 6.5 of the paper, over cuts in place
 * of flows). At each node the children's tables are joined, its links are added, and it is eliminated.
 * Invariant: the cheapest completion of the tables in hand costs at most the optimum, and exactly that without
 * rounding. Cost: for each join, pairs of states times (2^|bag| plus the states kept).
 */
import type { Meter } from '../budget';
import { NO_SITES, SiteSets } from '../site-sets';
import type { CostedSites } from '../tree/tree-programme';
import type { Bags } from './bags';
import { Join, optionsAt } from './join';
import { type Rounding, DominanceFilter } from './dominance-filter';
import { leastOver, lowestBit } from './subsets';
import { type Frame, Normaliser, type StateTable } from './table';

export interface PassOptions extends Rounding {
  /** Dearer placements are of no interest. */
  maxCost: number;
  /** An estimate of the optimum's cost per unit of demand. */
  rate?: number;
  progress?(fraction: number): void;
}

export interface PassResult {
  /** Null when even the relaxation has nothing within `maxCost`. */
  cheapest: CostedSites | null;
  /** Whether the cap on states forced a coarser rounding. */
  capped: boolean;
}

interface JoinStep {
  one: StateTable;
  other: StateTable;
  /** Whether the bag's own node is then eliminated. */
  eliminates: boolean;
}

const EMPTY_TABLE: StateTable = {
  scope: [],
  demand: 0,
  addedIn: [],
  addedOut: [],
  cost: [0],
  sites: [NO_SITES],
  deficits: new Float64Array(1),
};

const WORK = { perTable: 2000, perSubset: 20, perCombination: 80, perDeficit: 2, perDeficitAndNode: 0.25 };
const BYTES_PER_COMBINATION = 64;
/** The value of flow varies from place to place, so this many times more and less than the estimate is tried too. */
const RATE_SPREAD = 1.3;

export const runPass = (bags: Bags, options: PassOptions, meter: Meter): PassResult =>
  new Pass(bags, options, meter).run();

class Pass {
  private readonly sets: SiteSets;
  private readonly result: PassResult = { cheapest: null, capped: false };
  /** Tables waiting for their parent, with their size and the sum of their least costs. */
  private readonly stack: StateTable[] = [];
  private stackedBytes = 0;
  private stackedCost = 0;

  constructor(
    private readonly bags: Bags,
    private readonly options: PassOptions,
    private readonly meter: Meter,
  ) {
    this.sets = new SiteSets(bags.problem.nodeCount);
  }

  run(): PassResult {
    const { order, childCount } = this.bags;
    for (let step = 0; step < order.length; step++) {
      this.options.progress?.(step / order.length);
      const table = this.solveNode(order[step], childCount[order[step]]);
      if (table.cost.length === 0) return this.result;
      this.stack.push(table);
      this.account(table, 1);
      if (this.sets.needsSweep) {
        this.sets.sweep((replace) => this.stack.forEach((held) => (held.sites = held.sites.map(replace))));
      }
    }
    // One table is left for each separate part. Its scope is empty, so its cheapest state is the answer.
    const sites = this.stack.reduce((all, root) => this.sets.union(all, root.sites[0]), NO_SITES);
    return { ...this.result, cheapest: { sites: this.sets.list(sites), cost: this.stackedCost } };
  }

  private account(table: StateTable, sign: 1 | -1): StateTable {
    this.stackedBytes += sign * table.deficits.byteLength;
    this.stackedCost += sign * table.cost[0];
    return table;
  }

  /** Joins narrow tables first, and the last join is done together with the elimination. */
  private solveNode(v: number, childCount: number): StateTable {
    const children = this.stack.splice(this.stack.length - childCount);
    children.sort((a, b) => b.scope.length - a.scope.length || (a.scope[1] ?? 0) - (b.scope[1] ?? 0));
    const take = (): StateTable => (children.length > 0 ? this.account(children.pop()!, -1) : EMPTY_TABLE);
    let joined = take();
    while (children.length > 1 && joined.cost.length > 0) {
      joined = this.combine(v, { one: joined, other: take(), eliminates: false });
    }
    return this.combine(v, { one: joined, other: take(), eliminates: true });
  }

  private combine(v: number, step: JoinStep): StateTable {
    const { bags, meter, sets } = this;
    const { one, other, eliminates } = step;
    const bag = bags.bag(v);
    const joint = eliminates ? bag : bag.filter((u) => one.scope.includes(u) || other.scope.includes(u));
    const frame = this.frameOf(joint, step);
    const elimination = eliminates ? { options: optionsAt(bags.problem, v), entering: bags.entering(v) } : null;
    const join = new Join(one, other, joint, elimination);
    const size = 1 << frame.scope.length;

    // Give up before allocating what the budget cannot hold.
    const tableBytes = this.stackedBytes + one.deficits.byteLength + other.deficits.byteLength;
    const held = tableBytes + sets.bytes + bags.bytes + BYTES_PER_COMBINATION * join.combinationCount;
    meter.hold(held);
    meter.spend(WORK.perTable + WORK.perSubset * size + WORK.perCombination * join.combinationCount);

    const normaliser = new Normaliser(bags, frame);
    const bounds = {
      leastCuts: leastOver(bags.leastCuts(v), bag, frame.scope),
      ceiling: normaliser.ceiling,
      prices: frame.scope.map((u) => bags.price(u)),
    };
    const filter = new DominanceFilter(bounds, this.options, meter, held);
    this.offerCombinations(join, normaliser, filter);
    const states = filter.finish();
    this.result.capped ||= filter.capped;

    // Only the states that survive get their set of sites.
    const table: StateTable = { ...frame, cost: [], sites: [], deficits: new Float64Array(states.length * size) };
    states.forEach(({ cost, origin, merged }, index) => {
      table.cost.push(cost);
      table.sites.push(join.sites(origin).reduce((all, part) => sets.union(all, part)));
      table.deficits.set(merged, index * size);
    });
    return table;
  }

  private offerCombinations(join: Join, normaliser: Normaliser, filter: DominanceFilter): void {
    const { maxCost, maxStates, rate } = this.options;
    const { ceiling } = normaliser;
    // The tables on the stack will add at least their least costs.
    const combinations = join.byCost(maxCost - this.stackedCost);
    const mayBeCapped = combinations.length > maxStates;
    const reduced = rate && mayBeCapped ? reducedCosts(join, combinations, ceiling, rate) : [];
    const deficits = new Float64Array(ceiling.length);
    const work = deficits.length * (WORK.perDeficit + WORK.perDeficitAndNode * lowestBit(deficits.length));

    for (let index = 0; index < combinations.length; index++) {
      const combination = combinations[index];
      const cost = join.cost(combination);
      if (cost >= filter.cutoff) break;
      if (!join.fill(combination, deficits, 0)) continue;
      this.meter.spend(work);
      if (normaliser.normalise(deficits)) filter.offer(cost, combination, deficits, reduced[index] ?? 0);
    }
  }

  private frameOf(joint: number[], { one, other, eliminates }: JoinStep): Frame {
    const { bags } = this;
    const scope = eliminates ? joint.slice(1) : joint;
    const firstMember = bags.decomposition.start[joint[0]];
    const added = (side: 'addedIn' | 'addedOut', links: Float64Array): number[] =>
      scope.map((u, bit) => {
        const inOne = one.scope.indexOf(u);
        const inOther = other.scope.indexOf(u);
        const before = (inOne < 0 ? 0 : one[side][inOne]) + (inOther < 0 ? 0 : other[side][inOther]);
        return before + (eliminates ? links[firstMember + bit] : 0);
      });
    return {
      scope,
      demand: one.demand + other.demand + (eliminates ? bags.problem.demand[joint[0]] : 0),
      addedIn: added('addedIn', bags.toMember),
      addedOut: added('addedOut', bags.fromMember),
    };
  }
}

/**
 * With flow from outside priced at `rate`, by how much cost + rate * need exceeds its least value, in units of flow.
 * It only tells the filter where coarse rounding does least harm.
 */
function reducedCosts(join: Join, combinations: number[], ceiling: Float64Array, rate: number): number[] {
  const wholeScope = ceiling.length - 1;
  const mostNeed = ceiling[wholeScope];
  const deficits = new Float64Array(ceiling.length);
  const needs = combinations.map((combination) =>
    join.fill(combination, deficits, wholeScope) ? Math.min(mostNeed, deficits[wholeScope]) : mostNeed,
  );
  const reduced = combinations.map(() => Infinity);
  for (const price of [rate / RATE_SPREAD, rate, rate * RATE_SPREAD]) {
    const totals = combinations.map((combination, index) => join.cost(combination) + price * needs[index]);
    const least = totals.reduce((one, other) => Math.min(one, other), Infinity);
    totals.forEach((total, index) => (reduced[index] = Math.min(reduced[index], (total - least) / rate)));
  }
  return reduced;
}
