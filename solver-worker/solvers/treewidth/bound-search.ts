import type { Problem } from '../../model/problem';
import { type WorkBudget, Meter } from '../budget';
import type { CostedSites } from '../tree/tree-programme';
import { Passes } from './passes';

export interface BoundStep {
  /** No placement that fits costs less. It never falls from one step to the next. */
  lowerBound: number;
  /** This step's relaxed placement; null when it proved that none is cheaper than the known one. */
  sites: number[] | null;
  /** Whether those sites fit, and so are optimal. */
  fits: boolean;
}

const FIRST_DELTA = 0.1;

/**
 * Lower bounds that keep tightening, for any network: a narrow one is solved ever more exactly, and a wide one through
 * ever finer relaxations. Steps get longer as they go.
 */
export class BoundSearch {
  private readonly passes: Passes;
  private lowerBound = 0;

  /** The budget is for the decomposition, which takes up to a second or so unless it says less. */
  constructor(problem: Problem, seed: number, budget: WorkBudget) {
    this.passes = new Passes(problem, { seed, delta: FIRST_DELTA }, budget);
  }

  get width(): number {
    return this.passes.decomposition.width;
  }

  /** `knownCost` is that of a placement that fits, or Infinity. Null when over budget; the step may be asked again. */
  step(knownCost: number, budget: WorkBudget): BoundStep | null {
    return this.stepWithin(knownCost, new Meter(budget));
  }

  stepWithin(knownCost: number, meter: Meter): BoundStep | null {
    return meter.attempt(() => {
      const found = this.passes.next({ maxCost: knownCost - 1 }, meter);
      this.lowerBound = Math.max(this.lowerBound, found ? this.passes.lowerBound : knownCost);
      return { lowerBound: this.lowerBound, sites: found?.sites ?? null, fits: found !== null && found.stretch <= 1 };
    });
  }
}

/** The optimum, given a placement that fits; null when the budget runs out before the proof. */
export function solveExactly(
  problem: Problem,
  known: CostedSites,
  seed: number,
  budget: WorkBudget,
): CostedSites | null {
  const search = new BoundSearch(problem, seed, budget);
  const meter = new Meter(budget);
  for (;;) {
    const step = search.stepWithin(known.cost, meter);
    if (!step) return null;
    if (!step.sites) return known;
    if (step.fits) return { sites: step.sites, cost: step.lowerBound };
  }
}
