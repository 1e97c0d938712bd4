/**
 * One pass of the dynamic programme over a tree decomposition (sections 6.4 and 6.5 of the paper, over cuts in place
 * of flows). At each node the children's tables are joined, its links are added, and it is eliminated.
 * Invariant: the cheapest completion of the tables in hand costs at most the optimum, and exactly that if no sieve
 * has relaxed. Cost: for each join, pairs of states times (2^|bag| plus the states kept).
 */
import type { Problem } from '../../model/problem';
import type { Meter } from '../budget';
import { NO_SITES, type SiteSet, SiteSets } from '../site-sets';
import type { CostedSites } from '../tree/tree-programme';
import type { Bags } from './bags';
import { height, type Rounding, Sieve } from './sieve';
import { leastOver, projection } from './subsets';
import { type Frame, Normaliser, type Table } from './table';

export interface PassOptions extends Rounding {
  /** Dearer placements are of no interest. */
  maxCost: number;
  progress?(fraction: number): void;
}

export interface PassResult {
  /** Null when even the relaxation has nothing within `maxCost`. */
  cheapest: CostedSites | null;
  /** Whether rounding changed anything, and whether the cap on states did. */
  relaxed: boolean;
  capped: boolean;
  mostStates: number;
}

const EMPTY_TABLE: Table = {
  scope: [],
  demand: 0,
  addedIn: [],
  addedOut: [],
  cost: [0],
  sites: [NO_SITES],
  entries: new Float64Array(1),
};

/** What can be done with a node as it is eliminated. */
interface SiteOption {
  cost: number;
  supply: number;
  sites: SiteSet;
}

const CLOSED: SiteOption = { cost: 0, supply: 0, sites: NO_SITES };

function optionsAt({ candidate, required, cost, supply }: Problem, v: number): SiteOption[] {
  const open = { cost: cost[v], supply: supply[v], sites: v };
  if (!candidate[v]) return [CLOSED];
  return required[v] ? [open] : [CLOSED, open];
}

const WORK_PER_TABLE = 2000;
const BYTES_PER_PAIR = 40;

export const runPass = (bags: Bags, options: PassOptions, meter: Meter): PassResult =>
  new Pass(bags, options, meter).run();

class Pass {
  private readonly sets: SiteSets;
  private readonly result: PassResult = { cheapest: null, relaxed: false, capped: false, mostStates: 1 };
  /** Tables waiting for their parent, with their size and the sum of their least costs. */
  private readonly stack: Table[] = [];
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
      this.account(table, 1);
      this.stack.push(table);
      if (this.sets.needsSweep) {
        this.sets.sweep((replace) => this.stack.forEach((held) => (held.sites = held.sites.map(replace))));
      }
    }
    const sites = this.stack.reduce((all, root) => this.sets.union(all, root.sites[0]), NO_SITES);
    return { ...this.result, cheapest: { sites: this.sets.list(sites), cost: this.stackedCost } };
  }

  private account(table: Table, sign: 1 | -1): Table {
    this.stackedBytes += sign * table.entries.byteLength;
    this.stackedCost += sign * table.cost[0];
    return table;
  }

  /** Joins narrow tables first, and the last join is done together with the elimination. */
  private solveNode(v: number, childCount: number): Table {
    const children = this.stack.splice(this.stack.length - childCount);
    children.sort((a, b) => b.scope.length - a.scope.length || (a.scope[1] ?? 0) - (b.scope[1] ?? 0));
    const take = (): Table => (children.length > 0 ? this.account(children.pop()!, -1) : EMPTY_TABLE);
    let joined = take();
    while (children.length > 1 && joined.cost.length > 0) joined = this.combine(v, joined, take(), false);
    return this.combine(v, joined, take(), true);
  }

  private combine(v: number, one: Table, other: Table, eliminates: boolean): Table {
    const { bags, meter, sets } = this;
    const bag = bags.bag(v);
    const joint = eliminates ? bag : bag.filter((u) => one.scope.includes(u) || other.scope.includes(u));
    const frame = this.frameOf(joint, one, other, eliminates);
    const options = eliminates ? optionsAt(bags.problem, v) : [CLOSED];
    const size = 1 << frame.scope.length;
    meter.spend(WORK_PER_TABLE + 20 * size);

    const normaliser = new Normaliser(bags, frame);
    const columns = {
      leastCuts: leastOver(bags.leastCuts(v), bag, frame.scope),
      prices: frame.scope.map((u) => bags.price(u)),
    };
    const held = this.stackedBytes + one.entries.byteLength + other.entries.byteLength + sets.bytes + bags.bytes;
    const sieve = new Sieve(columns, this.options, meter, held);
    const inOne = projection(joint, one.scope);
    const inOther = projection(joint, other.scope);
    const entering = eliminates ? bags.entering(v) : null;
    const entries = new Float64Array(size);

    const pairs = this.pairsByCost(one, other, options, held);
    for (const pair of pairs.order) {
      if (pairs.cost[pair] >= sieve.uselessCost) break;
      const first = one.entries.subarray(pairs.first[pair] << one.scope.length);
      const second = other.entries.subarray(pairs.second[pair] << other.scope.length);
      if (entering) {
        const ownDeficit = bags.problem.demand[v] - options[pairs.option[pair]].supply;
        if (!eliminate(first, inOne, second, inOther, entering, ownDeficit, entries)) continue;
      } else {
        for (let subset = 0; subset < size; subset++) entries[subset] = first[inOne[subset]] + second[inOther[subset]];
      }
      meter.spend(20 + size * (3 + frame.scope.length / 2));
      if (normaliser.normalise(entries)) sieve.offer(pairs.cost[pair], pair, entries);
    }

    const states = sieve.finish();
    this.result.relaxed ||= sieve.relaxed;
    this.result.capped ||= sieve.capped;
    this.result.mostStates = Math.max(this.result.mostStates, states.length);
    const table: Table = { ...frame, cost: [], sites: [], entries: new Float64Array(states.length * size) };
    states.forEach(({ cost, origin, low }, index) => {
      const below = sets.union(one.sites[pairs.first[origin]], other.sites[pairs.second[origin]]);
      table.cost.push(cost);
      table.sites.push(sets.union(below, options[pairs.option[origin]].sites));
      table.entries.set(low, index * size);
    });
    return table;
  }

  private frameOf(joint: number[], one: Frame, other: Frame, eliminates: boolean): Frame {
    const { bags } = this;
    const scope = eliminates ? joint.slice(1) : joint;
    const firstMember = bags.decomposition.start[joint[0]];
    const added = (side: 'addedIn' | 'addedOut', links: Float64Array): number[] =>
      scope.map((u, bit) => {
        const [inOne, inOther] = [one.scope.indexOf(u), other.scope.indexOf(u)];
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

  /** Every affordable choice of a state from each table and an option; among equal costs, the likely best first. */
  private pairsByCost(one: Table, other: Table, options: SiteOption[], held: number): Pairs {
    const maxCost = this.options.maxCost - this.stackedCost;
    const most = one.cost.length * other.cost.length * options.length;
    this.meter.hold(held + most * BYTES_PER_PAIR);
    this.meter.spend(most * (4 + 2 * Math.log2(most + 1)));
    const pairs: Pairs = { order: [], cost: [], first: [], second: [], option: [] };
    const [firstHeights, secondHeights] = [meanHeights(one), meanHeights(other)];
    const heights: number[] = [];
    options.forEach((option, optionIndex) => {
      one.cost.forEach((firstCost, first) => {
        for (let second = 0; second < other.cost.length; second++) {
          const cost = option.cost + firstCost + other.cost[second];
          if (cost > maxCost) break;
          pairs.order.push(pairs.cost.length);
          pairs.cost.push(cost);
          pairs.first.push(first);
          pairs.second.push(second);
          pairs.option.push(optionIndex);
          heights.push(firstHeights[first] + secondHeights[second]);
        }
      });
    });
    const { cost, option } = pairs;
    pairs.order.sort((a, b) => cost[a] - cost[b] || option[b] - option[a] || heights[a] - heights[b]);
    return pairs;
  }
}

interface Pairs {
  order: number[];
  cost: number[];
  first: number[];
  second: number[];
  option: number[];
}

function meanHeights({ scope, cost, entries }: Table): number[] {
  const size = 1 << scope.length;
  return cost.map((_, state) => height(entries.subarray(state * size, (state + 1) * size)) / size);
}

/**
 * Adds two states and the links of the bag's first node, and takes for each subset of the others the larger deficit:
 * without that node, or with it and `ownDeficit`. False when a set of eliminated nodes alone is deficient.
 */
function eliminate(
  first: Float64Array,
  inFirst: Int32Array,
  second: Float64Array,
  inSecond: Int32Array,
  entering: Float64Array,
  ownDeficit: number,
  entries: Float64Array,
): boolean {
  const unlimited = ownDeficit === -Infinity;
  for (let others = 0, subset = 0; others < entries.length; others++, subset += 2) {
    let deficit = first[inFirst[subset]] + second[inSecond[subset]] - entering[subset];
    if (!unlimited) {
      const withOwn = first[inFirst[subset + 1]] + second[inSecond[subset + 1]] + (ownDeficit - entering[subset + 1]);
      if (withOwn > deficit) deficit = withOwn;
    }
    if (others === 0 && deficit > 0) return false;
    entries[others] = deficit;
  }
  return true;
}
