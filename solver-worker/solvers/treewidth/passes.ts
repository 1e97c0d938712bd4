import { type Random, seededRandom } from '../../../shared/random';
import type { Problem } from '../../model/problem';
import { type Budget, Meter, WORK_PER_SECOND } from '../budget';
import { type PairGraph, pairGraph } from '../pair-graph';
import { Embedder, measure, type Relaxation } from '../tree-embedding/embedder';
import { Bags } from './bags';
import { bundleLinks } from './bundling';
import { type Decomposition, decomposeInOrder } from './decomposition';
import { decomposeGraph } from './min-fill';
import { resistancePositions } from './resistance';
import type { Rounding } from './sieve';
import { type PassResult, runPass } from './table-programme';

/** Networks up to this width are solved as they are. Wider ones start from a narrow relaxation. */
export const DIRECT_WIDTH = 12;

const FIRST_MAX_STATES = 128;
/** Below this, rounding saves next to nothing. */
const LEAST_DELTA = 0.004;
const WIDE_DELTA = 0.01;
const RELAXED_DECOMPOSITION_WORK = 0.05 * WORK_PER_SECOND;

export interface PassGoal {
  /** Dearer placements are of no interest. */
  maxCost: number;
  progress?(fraction: number): void;
}

/** Runs the table programme again and again, each time on a tighter relaxation of the network. */
export class Passes {
  readonly decomposition: Decomposition;
  private readonly graph: PairGraph;
  private readonly random: Random;
  private readonly embedder: Embedder;
  private rounding: Rounding;
  private bags: Bags | null = null;
  /** How many ports a cluster keeps in the next relaxation; Infinity once the network is taken as it is. */
  private ports: number;

  /** `delta` is the first pass's rounding. The budget is for the decomposition. */
  constructor(
    private readonly problem: Problem,
    seed: number,
    delta: number,
    budget: Budget,
  ) {
    this.random = seededRandom(seed);
    this.graph = pairGraph(problem);
    this.decomposition = decomposeGraph(this.graph, this.random, budget);
    this.embedder = new Embedder(problem, this.random);
    this.ports = this.decomposition.width > DIRECT_WIDTH ? 2 : Infinity;
    this.rounding = { delta: this.bundles ? WIDE_DELTA : delta, maxStates: FIRST_MAX_STATES };
  }

  /** Whether the next pass is on a relaxed network. */
  get bundles(): boolean {
    return this.ports < Infinity;
  }

  /** Null when the pass proves that nothing within `maxCost` fits. Runs out of budget through the meter. */
  next(goal: PassGoal, meter: Meter): Relaxation | null {
    return this.bundles ? this.passOverBundles(goal, meter) : this.passOverNetwork(goal, meter);
  }

  private passOverNetwork(goal: PassGoal, meter: Meter): Relaxation | null {
    this.bags ??= new Bags(this.problem, this.graph, this.decomposition, meter);
    const { cheapest, capped } = runPass(this.bags, { ...this.rounding, ...goal }, meter);
    const { delta, maxStates } = this.rounding;
    this.rounding = { delta: delta / 2 < LEAST_DELTA ? 0 : delta / 2, maxStates: capped ? 2 * maxStates : maxStates };
    return cheapest && measure(this.problem, cheapest, meter);
  }

  private passOverBundles(goal: PassGoal, meter: Meter): Relaxation | null {
    const { problem, embedder, random } = this;
    const positions = resistancePositions(problem, embedder.weight, random, meter);
    const hierarchy = embedder.hierarchy('bottom-up', meter);
    const { relaxed, order, realSites } = bundleLinks(problem, hierarchy, positions, this.ports, meter);
    const graph = pairGraph(relaxed);
    const followed = decomposeInOrder(graph, order);
    const searched = decomposeGraph(graph, random, meter.share(RELAXED_DECOMPOSITION_WORK));
    const bags = new Bags(relaxed, graph, searched.width <= followed.width ? searched : followed, meter);
    const { cheapest }: PassResult = runPass(bags, { ...this.rounding, ...goal }, meter);
    this.ports++;
    this.rounding = { ...this.rounding, maxStates: Math.round(1.4 * this.rounding.maxStates) };
    if (!cheapest) return null;
    const found = measure(problem, { cost: cheapest.cost, sites: realSites(cheapest.sites) }, meter);
    embedder.learn(found.sites, 1, meter);
    return found;
  }
}
