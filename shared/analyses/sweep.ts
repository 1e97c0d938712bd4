import { HeadwaterError } from '../errors';
import { add, multiply } from '../model/decimal';
import { fits, isInfeasible, type Outcome, type Placement } from '../result';
import type { Rule } from '../scenario/rule';
import type { Sweep, SweepField, SweepStep } from './types';

export const MOST_SWEEP_STEPS = 50;

/** Factors on all demand, or on all link capacities. */
export interface SweepRange {
  field: SweepField;
  from: number;
  to: number;
  step: number;
}

export const DEFAULT_SWEEP_RANGES: Record<SweepField, SweepRange> = {
  demand: { field: 'demand', from: 0.8, to: 1.5, step: 0.1 },
  capacity: { field: 'capacity', from: 0.5, to: 1.2, step: 0.1 },
};

/** The factors `from`, `from` + `step`, ... up to `to`, as exact decimals. */
export function sweepFactors({ from, to, step }: SweepRange): number[] {
  if (!(from >= 0 && to >= from && step > 0 && Number.isFinite(to + step))) {
    throw new HeadwaterError('bad-input', 'A sweep runs upwards, from 0 or more, in steps above 0.');
  }
  const factors: number[] = [];
  for (let factor = from; factor <= to; factor = add(from, multiply(step, factors.length))) {
    if (factors.push(factor) > MOST_SWEEP_STEPS) {
      throw new HeadwaterError('bad-input', `A sweep has at most ${MOST_SWEEP_STEPS} steps: take larger ones.`);
    }
  }
  return factors;
}

export const sweepRule = (field: SweepField, factor: number): Rule => ({
  select: { kind: 'all' },
  change: { kind: 'multiply', field, value: factor },
  enabled: true,
});

/** A step whose algorithm overloads links takes the repaired placement, so that costs along the curve compare. */
export function toSweepStep(factor: number, outcome: Outcome): SweepStep {
  if (isInfeasible(outcome)) return { factor, status: 'infeasible', unmetDemand: outcome.unmetDemand };
  const placement = fits(outcome) ? outcome : outcome.repaired;
  if (!placement) return { factor, status: 'unsolved', reason: 'No placement that fits was found.' };
  const { sources, cost } = placement;
  const { lowerBound } = outcome;
  return { factor, status: 'solved', sources, cost, lowerBound, optimal: cost <= lowerBound };
}

/**
 * What fits a step fits every easier one, and what bounds a step bounds every harder one. Sharing both makes the curve
 * rise, and keeps a site from coming and going between placements that cost the same.
 */
export function assembleSweep(field: SweepField, algorithm: string, unordered: readonly SweepStep[]): Sweep {
  const direction = field === 'demand' ? 1 : -1;
  const steps = unordered.map((step) => ({ ...step })).sort((a, b) => direction * (a.factor - b.factor));
  const solved = steps.filter((step) => step.status === 'solved');

  let harder: Placement | undefined;
  for (const step of solved.slice().reverse()) {
    if (harder && harder.cost <= step.cost) Object.assign(step, harder);
    harder = { sources: step.sources, cost: step.cost };
  }

  let bound = 0;
  const openAt = new Map<string, number[]>();
  for (const step of solved) {
    step.lowerBound = bound = Math.max(bound, step.lowerBound);
    step.optimal = step.cost <= bound;
    for (const site of step.sources) openAt.set(site, [...(openAt.get(site) ?? []), step.factor]);
  }

  const sites = Array.from(openAt, ([site, factors]) => ({ site, entersAt: factors[0], openAt: factors }));
  return { complete: steps.every(({ status }) => status !== 'unsolved'), field, algorithm, steps, sites };
}
