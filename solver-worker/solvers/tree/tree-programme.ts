/**
 * The cheapest placement on a rooted forest: the dynamic programme of section 4 of Andreev et al., "Simultaneous Source
 * Location", with costs in place of counts. Each subtree is summed up by its Pareto frontier of (cost, need):
 *
 *     frontier(v) = {(0, demand(v)), (cost(v), demand(v) - supply(v))} + the sum of its children's frontiers.
 *
 * Choices that need more than the parent's link lets in are dropped, and
 * surplus is clamped at what could be used beyond it. Below an unlimited site only each child's cheapest choice
 * matters, which caps the cost of the choices that leave that site closed.
 * Cost: O(n L^2) for frontiers of length L, which is at most the price of a site where all nodes are candidates.
 */
import type { Problem } from '../../model/problem';
import type { Meter } from '../budget';
import { NO_SITES, SiteSets } from '../site-sets';
import { appendBest, COST, type Frontier, FrontierAdder, leastNeed, NEED, SITES, STRIDE, thin } from './frontier';
import { postorder, type RootedForest } from './rooted-forest';

export interface CostedSites {
  sites: number[];
  cost: number;
}

export interface TreeOptions {
  /** Dearer placements are of no interest. */
  maxCost?: number;
  /** Thins longer frontiers. The cost is then a lower bound, and the placement may overload the forest a little. */
  maxChoices?: number;
  progress?(fraction: number): void;
}

/** From this many children on, those that offer one site at the same price are sorted instead of added in turn. */
const MANY_CHILDREN = 16;
const WORK_PER_NODE = 60;
const NODES_BETWEEN_REPORTS = 1024;

/** Null when no placement within `maxCost` fits. */
export const solveRootedForest = (
  problem: Problem,
  forest: RootedForest,
  meter: Meter,
  options: TreeOptions = {},
): CostedSites | null => new TreeProgramme(problem, forest, meter, options).solve();

class TreeProgramme {
  private readonly sets: SiteSets;
  private readonly adder: FrontierAdder;
  /** The frontiers of finished subtrees whose parents are still to come, their numbers, and their least costs. */
  private readonly stack: Frontier[] = [];
  private stackedNumbers = 0;
  private stackedCost = 0;

  constructor(
    private readonly problem: Problem,
    private readonly forest: RootedForest,
    private readonly meter: Meter,
    private readonly options: TreeOptions,
  ) {
    this.sets = new SiteSets(problem.nodeCount);
    this.adder = new FrontierAdder(this.sets, meter);
  }

  solve(): CostedSites | null {
    const { order, childCount } = postorder(this.forest.parent);
    const usable = this.usableSurplus(order);
    for (let step = 0; step < order.length; step++) {
      if (step % NODES_BETWEEN_REPORTS === 0) this.options.progress?.(step / order.length);
      const v = order[step];
      const frontier = this.solveNode(v, this.pop(childCount[v]), usable[v]);
      if (frontier.length === 0) return null;
      this.stack.push(frontier);
      this.stackedNumbers += frontier.length;
      this.stackedCost += frontier[COST];
      this.meter.spend(WORK_PER_NODE);
    }
    const sites = this.stack.reduce((all, root) => this.sets.union(all, root[SITES]), NO_SITES);
    return { sites: this.sets.list(sites), cost: this.stackedCost };
  }

  /** The most that the rest of the tree could take from each subtree. */
  private usableSurplus(order: Int32Array): Float64Array {
    const { parent, fromParent, toParent } = this.forest;
    // Upwards: what each subtree could take in. Downwards: what all else could, through the link above.
    const intake = new Float64Array(order.length);
    intake.set(this.problem.demand);
    for (const v of order) if (parent[v] >= 0) intake[parent[v]] += Math.min(fromParent[v], intake[v]);
    const usable = new Float64Array(order.length);
    for (let step = order.length - 1; step >= 0; step--) {
      const v = order[step];
      if (parent[v] < 0) continue;
      usable[v] = Math.min(toParent[v], usable[parent[v]] + intake[parent[v]] - Math.min(fromParent[v], intake[v]));
    }
    return usable;
  }

  private pop(count: number): Frontier[] {
    const children = this.stack.splice(this.stack.length - count);
    for (const child of children) {
      this.stackedNumbers -= child.length;
      this.stackedCost -= child[COST];
    }
    return children;
  }

  private solveNode(v: number, parts: Frontier[], usable: number): Frontier {
    const { nodeCount, candidate, required, cost, supply } = this.problem;
    const maxCost = (this.options.maxCost ?? Infinity) - this.stackedCost;
    if (v >= nodeCount || !candidate[v]) return this.addParts(v, parts, usable, maxCost);

    // A limited site is one more part, with two choices.
    if (supply[v] !== Infinity) {
      const own = required[v] ? [] : [0, 0, NO_SITES];
      appendBest(own, cost[v], -supply[v], v);
      parts.push(own);
      return this.addParts(v, parts, usable, maxCost);
    }

    // An unlimited site fills every link below it, so each part takes its cheapest choice.
    let openCost = cost[v];
    for (const part of parts) openCost += part[COST];
    const frontier = required[v] ? [] : this.addParts(v, parts, usable, Math.min(maxCost, openCost - 1));
    if (openCost <= maxCost) {
      let sites = v;
      for (const part of parts) sites = this.sets.union(sites, part[SITES]);
      appendBest(frontier, openCost, -usable, sites);
    }
    return frontier;
  }

  /** Adds the parts to v's demand one by one, keeping only sums that the parts still to come could make useful. */
  private addParts(v: number, givenParts: Frontier[], usable: number, maxCost: number): Frontier {
    const { nodeCount, demand, totalDemand } = this.problem;
    const { maxChoices = Infinity } = this.options;
    const parts = givenParts.length < MANY_CHILDREN ? givenParts : this.poolEqualPrices(givenParts);

    // The parts are added last first, so those still to come are those before the one in hand.
    const surplusBefore = [0];
    let laterCost = 0;
    let laterNeed = 0;
    parts.forEach((part, index) => {
      laterCost += part[COST];
      laterNeed += Math.max(0, part[NEED]);
      surplusBefore.push(Math.min(totalDemand, surplusBefore[index] + Math.max(0, -leastNeed(part))));
    });

    let sum: Frontier = [0, v < nodeCount ? demand[v] : 0, NO_SITES];
    if (parts.length === 0) return sum[NEED] <= this.forest.fromParent[v] && maxCost >= 0 ? sum : [];
    for (let index = parts.length - 1; index >= 0 && sum.length > 0; index--) {
      laterCost -= parts[index][COST];
      laterNeed -= Math.max(0, parts[index][NEED]);
      const range = {
        maxCost: maxCost - laterCost,
        minNeed: -Math.min(totalDemand, usable + laterNeed),
        maxNeed: Math.min(totalDemand, this.forest.fromParent[v] + surplusBefore[index]),
      };
      sum = thin(this.adder.add(sum, parts[index], range), maxChoices);
      this.meter.hold(this.sets.bytes + Float64Array.BYTES_PER_ELEMENT * (this.stackedNumbers + sum.length));
      if (this.sets.needsSweep) this.sweep([[sum], givenParts, parts]);
    }
    return sum;
  }

  /** Parts with two choices the same price apart are best upgraded in order of gain, which makes them one frontier. */
  private poolEqualPrices(parts: Frontier[]): Frontier[] {
    const pooled: Frontier[] = [];
    const byPrice = new Map<number, Frontier[]>();
    for (const part of parts) {
      // Pooling keeps each part's cheaper sites, which is only right when there are none.
      if (part.length !== 2 * STRIDE || part[SITES] !== NO_SITES) pooled.push(part);
      else if (byPrice.has(part[STRIDE + COST])) byPrice.get(part[STRIDE + COST])!.push(part);
      else byPrice.set(part[STRIDE + COST], [part]);
    }
    const gain = (part: Frontier): number => part[NEED] - leastNeed(part);
    for (const [price, group] of byPrice) {
      let cost = 0;
      let need = group.reduce((sum, part) => sum + part[NEED], 0);
      let sites = NO_SITES;
      const frontier = [cost, need, sites];
      for (const part of group.sort((a, b) => gain(b) - gain(a))) {
        cost += price;
        need = Math.max(need - gain(part), -this.problem.totalDemand);
        sites = this.sets.union(sites, part[STRIDE + SITES]);
        appendBest(frontier, cost, need, sites);
      }
      pooled.push(frontier);
    }
    return pooled;
  }

  private sweep(inHand: Frontier[][]): void {
    const frontiers = new Set([this.stack, ...inHand].flat());
    this.sets.sweep((replace) => {
      for (const frontier of frontiers) {
        for (let at = SITES; at < frontier.length; at += STRIDE) frontier[at] = replace(frontier[at]);
      }
    });
  }
}
