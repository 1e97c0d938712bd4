import type { Steps } from '../../task';
import type { Incumbent } from '../incumbent';
import { costOfOpening } from '../instance';
import { COUNT_ROW, type Point } from './point';
import { PrimalDual, type Round } from './primal-dual';
import type { LagrangianRelaxation } from './relaxation';

export interface Subproblem {
  /** Per site: FREE, OPEN or CLOSED. */
  decisions: Uint8Array;
  bound: number;
  /** Of what the bound would come to in the end. It proves nothing, but measures a branching better. */
  estimate: number;
}

interface Effort {
  rounds: { least: number; most: number };
  /** The rounds end once the bound seems to have no more than this share of the gap left to gain. */
  accuracy: number;
  /** The estimate is expected to move on by this many times its latest change. */
  momentum: number;
}

const AT_ROOT: Effort = { rounds: { least: 4, most: 100 }, accuracy: 0.05, momentum: 3 };
const IN_TREE: Effort = { rounds: { least: 1, most: 8 }, accuracy: 0.5, momentum: 0.5 };
const ITERATIONS = { round: 40, estimate: 60 };
/** A wider gap, as a share of the bound, says more about the incumbent than about how far the bound can rise. */
const WIDEST_GAP = 0.03;
/** As a share of the cost of a unit: where the primal weight starts, and the limits that it keeps to. */
const PRIMAL_WEIGHT = { first: 0.15, least: 0.03, most: 2 };
/** How far each round at the root moves the primal weight towards the ratio of dual to primal movement, on a log scale. */
const WEIGHT_SMOOTHING = 0.3;
/** In one round a price may rise by this share of the primal weight, or of the first such weight if that is less. */
const TRUST_RADIUS = 0.5;
/** The share of the gap that the choice of sites may give away. */
const CHOICE_TOLERANCE = 0.02;

/** Takes turns between the primal-dual method, which moves the multipliers, and the relaxation, which bounds by them. */
export class DualAscent {
  readonly point: Point;
  private readonly method: PrimalDual;

  constructor(
    private readonly relaxation: LagrangianRelaxation,
    private readonly incumbent: Incumbent,
  ) {
    this.method = new PrimalDual(relaxation);
    this.method.primalWeight = PRIMAL_WEIGHT.first * this.costOfUnit(incumbent.cost);
    this.point = this.method.point;

    // Each customer starts at the price of its second cheapest site.
    const { first, price, otherwise } = relaxation.table;
    otherwise.forEach((most, customer) => {
      const pair = Math.min(first[customer] + 1, first[customer + 1] - 1);
      if (pair >= first[customer]) this.point.multipliers[customer] = price[pair];
      else if (most < Infinity) this.point.multipliers[customer] = most;
    });
  }

  /** Raises the branch's bound and sets its estimate. Returns the bound at which the relaxation is left solved. */
  *tighten(branch: Subproblem, isRoot: boolean): Steps<number> {
    const { incumbent } = this;
    const { rounds, accuracy, momentum } = isRoot ? AT_ROOT : IN_TREE;
    let bound = this.solve(branch);
    for (let count = 1; count <= rounds.most && branch.bound < incumbent.cutoff; count++) {
      const round = this.method.round(branch.decisions, ITERATIONS.round);
      bound = this.solve(branch);
      const toGain =
        Math.max(0, round.estimate - bound) + round.heldBack + momentum * Math.abs(round.estimate - branch.estimate);
      branch.estimate = round.estimate;
      if (isRoot) {
        incumbent.raiseBound(branch.bound);
        this.adaptPrimalWeight(round, branch.bound);
      }
      yield;
      const gap = Math.min(incumbent.cutoff - branch.bound, WIDEST_GAP * branch.bound);
      if (count >= rounds.least && toGain < accuracy * gap) break;
    }
    branch.estimate = Math.min(incumbent.cost, Math.max(branch.estimate, branch.bound));
    return bound;
  }

  /** For a part of the branch that was last tightened. It moves the point, and leaves the relaxation as it is. */
  estimate(decisions: Uint8Array): number {
    return Math.min(this.incumbent.cost, this.method.round(decisions, ITERATIONS.estimate).estimate);
  }

  private solve(branch: Subproblem): number {
    const { relaxation, incumbent } = this;
    const { multipliers, rowPrice } = this.point;
    const weight = Math.min(this.method.primalWeight, PRIMAL_WEIGHT.first * this.costOfUnit(incumbent.cost));
    relaxation.focus(branch.decisions, multipliers, TRUST_RADIUS * weight);
    const tolerance = CHOICE_TOLERANCE * (incumbent.cutoff - branch.bound);
    const bound = relaxation.solve(multipliers, rowPrice[COUNT_ROW], tolerance);
    if (bound > branch.bound) branch.bound = bound;
    return bound;
  }

  private adaptPrimalWeight({ movementRatio }: Round, bound: number): void {
    const { method } = this;
    if (!(movementRatio > 0 && movementRatio < Infinity)) return;
    const weight = method.primalWeight * (movementRatio / method.primalWeight) ** WEIGHT_SMOOTHING;
    const least = PRIMAL_WEIGHT.least * this.costOfUnit(bound);
    const most = PRIMAL_WEIGHT.most * this.costOfUnit(this.incumbent.cost);
    method.primalWeight = Math.max(least, Math.min(weight, most));
  }

  /** Of a total, without the sites that always open. */
  private costOfUnit(total: number): number {
    const { instance } = this.relaxation;
    return (total - costOfOpening(instance, instance.required)) / instance.problem.totalDemand;
  }
}
