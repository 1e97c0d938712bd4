import { graphOf, usableArcsOf } from '../../flow/graph';
import { pricesTransport, type Pricing } from '../../model/pricing';
import { flagged, hasSupplyLimits, type Problem } from '../../model/problem';
import { Coverage } from './coverage';
import { cheapestFlowCost } from '../../flow/cheapest-flow';
import { nodesOutOfReach } from '../../flow/path-search';
import type { FlowModel } from '../proof/flow-model';

/** A problem under terms, with what every method for it needs. */
export interface Instance extends FlowModel {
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
  pricesTransport: boolean;
  /** Whether any link's capacity, or any site's supply, could bind. */
  limitsLinks: boolean;
  limitsSupply: boolean;
  /** Whether every link runs from a node that none enters to one that none leaves. */
  hasOnlyLanes: boolean;
}

function outputOf(problem: Problem): Float64Array {
  const { first, capacity } = graphOf(problem);
  return problem.demand.map((own, v) => {
    let most = own;
    for (let arc = first[v]; arc < first[v + 1]; arc++) most = Math.min(problem.totalDemand, most + capacity[arc]);
    return problem.candidate[v] ? Math.min(most, problem.supply[v]) : 0;
  });
}

function hasOnlyLanes(problem: Problem): boolean {
  const out = usableArcsOf(problem, 'forward').first;
  const into = usableArcsOf(problem, 'backward').first;
  return problem.demand.every((_, v) => out[v] === out[v + 1] || into[v] === into[v + 1]);
}

export function createInstance(problem: Problem, pricing: Pricing): Instance {
  const limitsLinks = problem.capacity.some((most) => most > 0 && most < problem.totalDemand);
  const limitsSupply = hasSupplyLimits(problem);
  const isPriced = pricesTransport(pricing);
  return {
    problem,
    pricing,
    candidates: flagged(problem.candidate),
    required: flagged(problem.required),
    customers: Array.from(problem.demand.keys()).filter((v) => problem.demand[v] > 0),
    output: outputOf(problem),
    coverage: pricing.reach < Infinity ? new Coverage(problem, pricing) : null,
    mustMeetAll: pricing.penalty === Infinity,
    pricesTransport: isPriced,
    limitsLinks,
    limitsSupply,
    hasOnlyLanes: hasOnlyLanes(problem),
    needsFlows: limitsLinks || limitsSupply || isPriced || pricing.reach === Infinity,
  };
}

export const costOfOpening = ({ pricing }: Instance, sites: readonly number[]): number =>
  sites.reduce((sum, site) => sum + pricing.siteCost[site], 0);

/** The total cost of `sites`, from nothing; Infinity if they leave demand unmet that must be met. */
export function totalCostOf(instance: Instance, sites: readonly number[]): number {
  const { problem, pricing, mustMeetAll } = instance;
  const outOfReach = nodesOutOfReach(problem, pricing, sites);
  if (mustMeetAll && outOfReach.length > 0) return Infinity;
  const demand = problem.demand.slice();
  let cost = costOfOpening(instance, sites);
  for (const v of outOfReach) {
    cost += demand[v] * pricing.penalty;
    demand[v] = 0;
  }
  const supply = new Float64Array(problem.nodeCount);
  for (const site of sites) supply[site] = problem.supply[site];
  const graph = graphOf(problem);
  const { handling, linkPrice: price, penalty } = pricing;
  return (
    cost + cheapestFlowCost({ graph, demand, supply, capacity: graph.capacity, handling, price, penalty }, () => false)
  );
}
