import { type Random, randomSign } from '../../random';
import type { Problem } from '../../model/problem';
import type { Meter } from '../budget';
import { pairGraph } from '../pair-graph';
import { cutsOverloaded, Embedder, type Relaxation } from '../tree-embedding/embedder';
import type { Hierarchy } from '../tree-embedding/hierarchy';
import { Bags } from './bags';
import { type Bundled, bundleLinks } from './bundling';
import { decomposeInOrder } from './decomposition';
import { decomposeGraph } from './min-fill';
import { resistanceAxes } from './resistance';

const TRIAL_TREES = 12;
const DECOMPOSITION_WORK_PER_NODE = 5000;
const MOST_CUTS = 64;
/** Bundling links from the two sides of a known cut counts as this much resistance, summed over the axes. */
const CUT_DISTANCE = 30;
/** The worst cuts are those with more than a share of the peak overload, drawn from this range. */
const WORST_SHARE = { least: 0.4, spread: 0.5 };

/**
 * Makes narrow relaxations of one wide network, all on the best hierarchy of a few trials.
 * Each overloaded cut that it is shown becomes an axis of its own, so later relaxations keep that cut's sides apart.
 */
export class Narrower {
  /** The bound of that hierarchy with one port for each cluster, which is its tree embedding. */
  readonly lowerBound: number;
  private readonly hierarchy: Hierarchy;
  private readonly resistance: Float64Array[];
  private readonly cuts: Float64Array[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly random: Random,
    trialWork: number,
    meter: Meter,
  ) {
    const embedder = new Embedder(problem, random);
    const lastWork = meter.work + trialWork;
    let tree = embedder.solve('bottom-up', meter);
    let best = { weight: embedder.weight.slice(), tree };
    for (let trial = 1; trial < TRIAL_TREES && meter.work < lastWork; trial++) {
      embedder.reweigh(tree.sites, 1, meter);
      tree = embedder.solve('bottom-up', meter);
      if (tree.cost > best.tree.cost) best = { weight: embedder.weight.slice(), tree };
    }
    this.lowerBound = best.tree.cost;
    this.hierarchy = best.tree.hierarchy;
    this.resistance = resistanceAxes(problem, best.weight, random, meter);
  }

  narrow(ports: number, meter: Meter): Bundled & { bags: Bags } {
    const bundled = bundleLinks(this.problem, this.hierarchy, [...this.resistance, ...this.cuts], ports, meter);
    const graph = pairGraph(bundled.relaxed);
    // The hierarchy's own order has a known width, and min-fill often finds a lower one.
    const followed = decomposeInOrder(graph, bundled.order);
    const searched = decomposeGraph(graph, this.random, meter.share(DECOMPOSITION_WORK_PER_NODE * graph.nodeCount));
    return {
      ...bundled,
      bags: new Bags(bundled.relaxed, graph, searched.width <= followed.width ? searched : followed, meter),
    };
  }

  /** A small region that is badly overloaded can hide inside a large one, so the worst get an axis of their own. */
  learn({ sites, stretch }: Relaxation, meter: Meter): void {
    const { nodeCount, capacity } = this.problem;
    for (const share of [0, WORST_SHARE.least + WORST_SHARE.spread * this.random()]) {
      const axis = new Float64Array(nodeCount);
      const tolerated = 1 + share * Math.min(stretch - 1, 1);
      for (const { nodes, links } of cutsOverloaded(this.problem, sites, tolerated, meter)) {
        const meanCapacity = links.reduce((sum, link) => sum + capacity[link], 0) / Math.max(1, links.length);
        const position = Math.sqrt(CUT_DISTANCE / Math.max(1, meanCapacity)) * randomSign(this.random);
        for (const v of nodes) axis[v] = position;
      }
      this.cuts.push(axis);
      if (this.cuts.length > MOST_CUTS) this.cuts.shift();
    }
  }
}
