import { graphOf } from '../../flow/graph';
import type { Pricing } from '../../model/pricing';
import { flagged, type Problem } from '../../model/problem';
import { Coverage } from './coverage';

/** A problem under terms, with what every method for it needs. */
export interface Instance {
  problem: Problem;
  pricing: Pricing;
  candidates: number[];
  required: number[];
  /** The nodes with demand. */
  customers: number[];
  /** Per node: the most that a site there can give, for its supply and the links that leave it. */
  output: Float64Array;
  /** Null with no reach. */
  coverage: Coverage | null;
  mustMeetAll: boolean;
}

function outputOf(problem: Problem): Float64Array {
  const { first, capacity } = graphOf(problem);
  return problem.demand.map((own, v) => {
    let most = own;
    for (let arc = first[v]; arc < first[v + 1]; arc++) most = Math.min(problem.totalDemand, most + capacity[arc]);
    return problem.candidate[v] ? Math.min(most, problem.supply[v]) : 0;
  });
}

export const createInstance = (problem: Problem, pricing: Pricing): Instance => ({
  problem,
  pricing,
  candidates: flagged(problem.candidate),
  required: flagged(problem.required),
  customers: Array.from(problem.demand.keys()).filter((v) => problem.demand[v] > 0),
  output: outputOf(problem),
  coverage: pricing.reach < Infinity ? new Coverage(problem, pricing) : null,
  mustMeetAll: pricing.penalty === Infinity,
});

export const costOfOpening = ({ pricing }: Instance, sites: readonly number[]): number =>
  sites.reduce((sum, site) => sum + pricing.siteCost[site], 0);
