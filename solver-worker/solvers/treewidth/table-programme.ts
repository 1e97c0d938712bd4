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
import { type Rounding, Sieve } from './sieve';
import { leastOver } from './subsets';
import { type Frame, Normaliser, type Table } from './table';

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

const EMPTY_TABLE: Table = {
  scope: [],
  demand: 0,
  addedIn: [],
  addedOut: [],
  cost: [0],
  sites: [NO_SITES],
  entries: new Float64Array(1),
};

const WORK_PER_TABLE = 2000;
const WORK_PER_WAY = 80;
const BYTES_PER_WAY = 64;
const RATE_SPREAD = 1.3;

export const runPass = (bags: Bags, options: PassOptions, meter: Meter): PassResult =>
  new Pass(bags, options, meter).run();

class Pass {
  private readonly sets: SiteSets;
  private readonly result: PassResult = { cheapest: null, capped: false };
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
    const elimination = eliminates ? { options: optionsAt(bags.problem, v), entering: bags.entering(v) } : null;
    const join = new Join(one, other, joint, elimination);
    const size = 1 << frame.scope.length;
    const tableBytes = this.stackedBytes + one.entries.byteLength + other.entries.byteLength;
    const held = tableBytes + sets.bytes + bags.bytes + BYTES_PER_WAY * join.wayCount;
    meter.hold(held);
    meter.spend(WORK_PER_TABLE + 20 * size + WORK_PER_WAY * join.wayCount);

    const normaliser = new Normaliser(bags, frame);
    const columns = {
      leastCuts: leastOver(bags.leastCuts(v), bag, frame.scope),
      ceiling: normaliser.ceiling,
      prices: frame.scope.map((u) => bags.price(u)),
    };
    const sieve = new Sieve(columns, this.options, meter, held);
    const { maxCost, maxStates, rate } = this.options;
    const ways = join.waysByCost(maxCost - this.stackedCost);
    const waste = rate && ways.length > maxStates ? wasteOf(join, ways, size, normaliser.ceiling[size - 1], rate) : [];
    const entries = new Float64Array(size);
    for (let index = 0; index < ways.length; index++) {
      const cost = join.cost(ways[index]);
      if (cost >= sieve.uselessCost) break;
      if (!join.fill(ways[index], entries, 0)) continue;
      meter.spend(size * (2 + frame.scope.length / 4));
      if (normaliser.normalise(entries)) sieve.offer(cost, ways[index], entries, waste[index] ?? 0);
    }

    const states = sieve.finish();
    this.result.capped ||= sieve.capped;
    const table: Table = { ...frame, cost: [], sites: [], entries: new Float64Array(states.length * size) };
    states.forEach(({ cost, origin, low }, index) => {
      table.cost.push(cost);
      table.sites.push(join.sites(origin).reduce((all, part) => sets.union(all, part)));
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
}

/**
 * For each way, how much more it needs from outside than the best ways for their cost, with flow valued at `rate`.
 * It only tells the sieve where coarse rounding does least harm. The true value of flow varies, so three are tried.
 */
function wasteOf(join: Join, ways: number[], size: number, mostNeed: number, rate: number): number[] {
  const entries = new Float64Array(size);
  const needs = ways.map((way) =>
    join.fill(way, entries, size - 1) ? Math.min(mostNeed, entries[size - 1]) : mostNeed,
  );
  const waste = ways.map(() => Infinity);
  for (const value of [rate / RATE_SPREAD, rate, rate * RATE_SPREAD]) {
    const totals = ways.map((way, index) => join.cost(way) + value * needs[index]);
    const least = totals.reduce((one, other) => Math.min(one, other), Infinity);
    totals.forEach((total, index) => (waste[index] = Math.min(waste[index], (total - least) / rate)));
  }
  return waste;
}
