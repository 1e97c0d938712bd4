/**
 * The volume algorithm (Barahona and Anbil 2000): subgradient ascent along a running average of subgradients, from the
 * best point so far. The same average of the chosen sites approaches the linear relaxation's solution.
 */
import type { LagrangianRelaxation } from './relaxation';

export interface Ascent {
  /** The step, as a share of the one that would reach the target. */
  stepFactor: number;
  /** The most weight of the newest solution in the averages. */
  newestWeight: number;
  /** Steps without gain before the step is shortened. */
  patience: number;
}

const LONGER = 1.2;
const SHORTER = 0.66;
const MOST_STEP_FACTOR = 2;
/** The least weight of the newest solution, as a share of its most. */
const LEAST_NEWEST = 0.1;

export class VolumeAscent {
  /** The best multipliers, and their bound. */
  readonly multipliers: Float64Array;
  bound = -Infinity;
  /** Per site: the average of being chosen. */
  readonly share: Float64Array;
  private readonly direction: Float64Array;
  private readonly trial: Float64Array;
  private settings: Ascent = { stepFactor: 0, newestWeight: 0, patience: 0 };
  private failures = 0;

  constructor(private readonly relaxation: LagrangianRelaxation) {
    this.multipliers = new Float64Array(relaxation.weight.length);
    this.direction = new Float64Array(relaxation.weight.length);
    this.trial = new Float64Array(relaxation.weight.length);
    this.share = new Float64Array(relaxation.chosen.length);
  }

  /** Begins afresh from `multipliers`, on the branch that the relaxation has taken on. */
  begin(settings: Ascent): void {
    this.settings = { ...settings };
    this.failures = 0;
    this.bound = this.relaxation.solve(this.multipliers);
    this.direction.set(this.relaxation.subgradient);
    this.share.set(this.relaxation.chosen);
  }

  /** One step towards a bound of `target`. False if there is no direction left to go in. */
  step(target: number): boolean {
    const { relaxation, multipliers, direction, trial, settings } = this;
    const { weight, ceiling, subgradient } = relaxation;

    // Move along the part of the direction that the limits on the multipliers leave open.
    let norm = 0;
    for (let at = 0; at < weight.length; at++) {
      const blocked = direction[at] > 0 ? multipliers[at] >= ceiling[at] : multipliers[at] <= 0;
      if (blocked) direction[at] = 0;
      else norm += weight[at] * direction[at] * direction[at];
    }
    const length = norm > 0 ? (settings.stepFactor * (target - this.bound)) / norm : 0;
    for (let at = 0; at < weight.length; at++) {
      trial[at] = Math.max(0, Math.min(ceiling[at], multipliers[at] + length * direction[at]));
    }
    const bound = relaxation.solve(trial);

    // Average in the new solution with the weight that makes the direction shortest.
    let agreement = 0;
    let newNorm = 0;
    for (let at = 0; at < weight.length; at++) {
      if (subgradient[at] > 0 && trial[at] >= ceiling[at] && multipliers[at] >= ceiling[at]) continue;
      agreement += weight[at] * direction[at] * subgradient[at];
      newNorm += weight[at] * subgradient[at] * subgradient[at];
    }
    if (norm === 0 && newNorm === 0) return false;
    const shortest = (norm - agreement) / (norm - 2 * agreement + newNorm) || 0;
    const newest = Math.max(LEAST_NEWEST * settings.newestWeight, Math.min(settings.newestWeight, shortest));
    for (let at = 0; at < weight.length; at++) direction[at] += newest * (subgradient[at] - direction[at]);
    for (const site of relaxation.free) this.share[site] += newest * (relaxation.chosen[site] - this.share[site]);

    if (bound > this.bound) {
      this.bound = bound;
      multipliers.set(trial);
      this.failures = 0;
      settings.stepFactor = Math.min(MOST_STEP_FACTOR, settings.stepFactor * LONGER);
    } else if (++this.failures >= settings.patience) {
      this.failures = 0;
      settings.stepFactor *= SHORTER;
    }
    return true;
  }
}
