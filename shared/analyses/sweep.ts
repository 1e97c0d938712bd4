import { HeadwaterError } from '../errors';
import { add, multiply } from '../model/decimal';
import type { Rule } from '../scenario/rule';
import { isFinished, MOST_STEPS, solvedStep } from './steps';
import type { Sweep, SweepField, SweepStep } from './types';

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
    if (factors.push(factor) > MOST_STEPS) {
      throw new HeadwaterError('bad-input', `A sweep has at most ${MOST_STEPS} steps: take larger ones.`);
    }
  }
  return factors;
}

export const sweepRule = (field: SweepField, factor: number): Rule => ({
  select: { kind: 'all' },
  change: { kind: 'multiply', field, value: factor },
  enabled: true,
});

/** Easiest first: rising demand, or falling capacity. */
export const easiestFirst = (field: SweepField, a: number, b: number): number => (field === 'demand' ? a - b : b - a);

/** What bounds a step bounds every harder one, with terms or without, for no placement gets cheaper as things get harder. */
export function assembleSweep(field: SweepField, algorithm: string, unordered: readonly SweepStep[]): Sweep {
  let bound = 0;
  const openAt = new Map<string, number[]>();
  const steps = [...unordered]
    .sort((a, b) => easiestFirst(field, a.factor, b.factor))
    .map((step): SweepStep => {
      if (step.status !== 'solved') return step;
      bound = Math.max(bound, step.lowerBound);
      for (const site of step.sources) openAt.set(site, [...(openAt.get(site) ?? []), step.factor]);
      const { rushed, ...settled } = { ...step, ...solvedStep(step, bound) };
      return rushed && !settled.optimal ? { ...settled, rushed } : settled;
    });
  const sites = Array.from(openAt, ([site, factors]) => ({ site, entersAt: factors[0], openAt: factors }));
  return { complete: steps.every(isFinished), field, algorithm, steps, sites };
}
