import { type Random, seededRandom } from '../../random';
import type { Problem } from '../../model/problem';
import { type WorkBudget, type Meter, WORK_PER_SECOND } from '../budget';
import { type PairGraph, pairGraph } from '../pair-graph';
import { measure, type Relaxation } from '../tree-embedding/embedder';
import { Bags } from './bags';
import { type Decomposition, entryCount } from './decomposition';
import { decomposeGraph } from './min-fill';
import { Narrower } from './narrower';
import type { Rounding } from './dominance-filter';
import { type PassResult, runPass } from './table-programme';

/** Networks within both limits are solved as they are. Others start from a narrow relaxation. */
const DIRECT_WIDTH = 12;
const DIRECT_ENTRIES = 4e7;

/** The first pass keeps few states, and fewer still on a large network, so that there is soon an answer. */
const FIRST_STATES = { least: 8, most: 100, timesEntries: 5e7 };
/** Below this, rounding saves next to nothing. */
const LEAST_DELTA = 0.003;
const FIRST_BUNDLED_DELTA = 0.01;
/** A relaxation's cost is usually about this far below the optimum. */
const ESTIMATE_FACTOR = 1.08;

/** About how many subsets the bags of a first narrow relaxation have, for each node. */
const BUNDLED_ENTRIES_PER_NODE = 32;

/** The factors on delta, and on the cap on states if it was met, from one pass to the next. */
interface Tightening {
  delta: number;
  states: number;
}
const DIRECT_TIGHTENING: Tightening = { delta: 0.5, states: 2 };
const BUNDLED_TIGHTENING: Tightening = { delta: 0.7, states: 1.25 };
/** Each port more about doubles the work, so they come ever more slowly: least + overSquare / ports^2 in a pass. */
const PORT_GROWTH = { least: 0.05, overSquare: 3 };

const MOST_TRIAL_WORK = 0.4 * WORK_PER_SECOND;
/** A first pass may take this many trials' work, and one more for so many nodes, before its cap is divided. */
const FIRST_PASS = { trials: 4, nodesPerTrial: 1500, capDivisor: 4 };

export interface PassSettings {
  seed: number;
  /** The first pass's rounding. */
  delta: number;
  /** Scales what may go into trials before the first answer, such as choosing a hierarchy for a wide network. */
  trialWork?: number;
}

export interface PassGoal {
  /** Dearer placements are of no interest. */
  maxCost: number;
  progress?(fraction: number): void;
}

/** Runs the table programme again and again, each time on a tighter relaxation of the network. */
export class Passes {
  readonly decomposition: Decomposition;
  /** Whether the network is too wide to be solved as it is. */
  readonly bundles: boolean;
  /** The highest cost of any relaxation solved so far. */
  lowerBound = 0;
  private readonly graph: PairGraph;
  private readonly random: Random;
  private readonly rounding: Rounding;
  private readonly trialWork: number;
  private bags: Bags | null = null;
  private narrower: Narrower | null = null;
  /** How many ports a cluster keeps in the next relaxation, once rounded down. */
  private ports = 2;
  private answered = false;

  /** The budget is for the decomposition. */
  constructor(
    private readonly problem: Problem,
    settings: PassSettings,
    budget: WorkBudget,
  ) {
    this.random = seededRandom(settings.seed);
    this.trialWork = Math.min(MOST_TRIAL_WORK, settings.trialWork ?? Infinity);
    this.graph = pairGraph(problem);
    this.decomposition = decomposeGraph(this.graph, this.random, budget);
    const entries = entryCount(this.decomposition);
    this.bundles = this.decomposition.width > DIRECT_WIDTH || entries > DIRECT_ENTRIES;
    const affordable =
      FIRST_STATES.timesEntries / (this.bundles ? BUNDLED_ENTRIES_PER_NODE * problem.nodeCount : entries);
    this.rounding = {
      delta: this.bundles ? FIRST_BUNDLED_DELTA : settings.delta,
      maxStates: Math.max(FIRST_STATES.least, Math.min(FIRST_STATES.most, affordable)),
    };
  }

  /** Null when the pass proves that nothing within `maxCost` fits. Runs out of budget through the meter. */
  next(goal: PassGoal, meter: Meter): Relaxation | null {
    return this.bundles ? this.passOverBundles(goal, meter) : this.passOverNetwork(goal, meter);
  }

  private passOverNetwork(goal: PassGoal, meter: Meter): Relaxation | null {
    this.bags ??= new Bags(this.problem, this.graph, this.decomposition, meter);
    const { cheapest, capped } = this.run(this.bags, goal, meter);
    this.tighten(DIRECT_TIGHTENING, capped);
    return cheapest && measure(this.problem, cheapest, meter);
  }

  private passOverBundles(goal: PassGoal, meter: Meter): Relaxation | null {
    this.narrower ??= new Narrower(this.problem, this.random, this.trialWork, meter);
    this.lowerBound = Math.max(this.lowerBound, this.narrower.lowerBound);
    const { relaxed, bags, realSites } = this.narrower.narrow(Math.floor(this.ports), meter);
    const { cheapest, capped } = this.run(bags, goal, meter);
    if (!cheapest) return null;
    const found = measure(this.problem, { cost: cheapest.cost, sites: realSites(cheapest.sites) }, meter);
    this.narrower.learn(found, meter);

    // An overload that shows in the relaxed network too comes from the rounding; the rest comes from the bundles.
    const roundingIsWorse = measure(relaxed, cheapest, meter).stretch - 1 > (found.stretch - 1) / 2;
    if (roundingIsWorse) this.tighten(BUNDLED_TIGHTENING, capped);
    else this.ports += PORT_GROWTH.least + PORT_GROWTH.overSquare / this.ports ** 2;
    return found;
  }

  private run(bags: Bags, goal: PassGoal, meter: Meter): PassResult {
    const likelyCost = Math.min(goal.maxCost, ESTIMATE_FACTOR * this.lowerBound || Infinity);
    const rate = likelyCost / this.problem.totalDemand;
    const pass = (): PassResult =>
      runPass(bags, { ...this.rounding, ...goal, rate: rate > 0 && rate < Infinity ? rate : 0 }, meter);
    const result = this.answered ? pass() : this.firstAnswer(pass, meter);
    this.answered = true;
    this.lowerBound = Math.max(this.lowerBound, result.cheapest?.cost ?? 0);
    return result;
  }

  /** How full the tables get cannot be foreseen, so a first pass that drags on starts again with fewer states. */
  private firstAnswer(pass: () => PassResult, meter: Meter): PassResult {
    const patience = this.trialWork * (FIRST_PASS.trials + this.problem.nodeCount / FIRST_PASS.nodesPerTrial);
    while (this.rounding.maxStates > FIRST_STATES.least) {
      const workBefore = meter.work;
      const result = meter.attempt(pass, patience);
      if (result) return result;
      // Otherwise the caller's own budget has run out, which is no reason to aim lower.
      if (meter.work - workBefore <= patience && meter.lacked !== 'memory') break;
      this.rounding.maxStates = Math.max(FIRST_STATES.least, this.rounding.maxStates / FIRST_PASS.capDivisor);
    }
    return pass();
  }

  private tighten(factors: Tightening, capped: boolean): void {
    const delta = this.rounding.delta * factors.delta;
    this.rounding.delta = delta < LEAST_DELTA ? 0 : delta;
    if (!capped) return;
    // Very small tables take little of a pass's time, so they may as well double.
    const small = this.rounding.maxStates < FIRST_STATES.most / 2;
    this.rounding.maxStates *= small ? 2 : factors.states;
  }
}
