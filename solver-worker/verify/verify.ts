import { sum } from '../../shared/model/decimal';
import { costOf } from '../../shared/model/network';
import type { Placement, PlacementCheck, Shortfall, StarvedRegion } from '../../shared/result';
import type { Model } from '../model/model';
import type { Problem } from '../model/problem';
import { linkIds, nodeIds } from '../model/sites';
import { cutsOfCloseCall } from './close-calls';
import { evaluate, withoutDemandAt, type Evaluation } from './evaluate';
import { maxFlowFrom } from './max-flow';

const ascending = (a: number, b: number): number => a - b;

/** With the cost of the sites alone, whatever the terms. */
export function toPlacement(model: Model, sites: readonly number[]): Placement {
  const sorted = [...sites].sort(ascending);
  return { sources: nodeIds(model, sorted), cost: sum(sorted.map((site) => costOf(model.network.nodes[site]))) };
}

/** Where `sites` fall short, worst first. Each node that is out of reach is a region of its own. */
export function shortfallOf(
  model: Model,
  problem: Problem,
  sites: readonly number[],
  outOfReach: readonly number[] = [],
): Shortfall {
  const { flow, unmet } = maxFlowFrom(withoutDemandAt(problem, outOfReach), sites);
  const unreached = outOfReach.map((v) => ({ nodes: [v], shortfall: problem.demand[v], links: [] }));
  const starved = (unmet > 0 ? flow.cuts() : []).map((cut) => ({
    ...cut,
    nodes: cut.nodes.sort(ascending),
    links: cut.links.sort(ascending),
  }));
  const regions = [...starved, ...unreached].map((cut): StarvedRegion => ({
    nodes: nodeIds(model, cut.nodes),
    shortfall: model.amount(cut.shortfall),
    links: linkIds(model, cut.links),
  }));
  return {
    unmetDemand: model.amount(unreached.reduce((all, cut) => all + cut.shortfall, unmet)),
    regions: regions.sort((a, b) => b.shortfall - a.shortfall),
  };
}

/** As `shortfallOf`, but exact. Null unless `sites` are a close call. */
export function closeShortfall(model: Model, sites: readonly number[]): Shortfall | null {
  const regions = cutsOfCloseCall(model, sites)?.map(({ nodes, links, shortfall }): StarvedRegion => ({
    nodes: nodeIds(model, nodes.sort(ascending)),
    shortfall,
    links: linkIds(model, links),
  }));
  if (!regions) return null;
  regions.sort((a, b) => b.shortfall - a.shortfall);
  return { unmetDemand: sum(regions.map((region) => region.shortfall)), regions };
}

export function checkEvaluated(model: Model, sites: readonly number[], evaluation: Evaluation): PlacementCheck {
  const { fits, cost, costs, violations, service, outOfReach, stretch, unmetDemand } = evaluation;
  const carriesAll = stretch !== null && stretch <= 1;
  const shortfall = carriesAll ? { unmetDemand, regions: [] } : shortfallOf(model, model.problem, sites, outOfReach);
  const underTerms = model.pricing && { violations, costs, service, outOfReach: nodeIds(model, outOfReach) };
  return { fits, cost, ...shortfall, ...underTerms };
}

/** Whether `sites` fit, what they cost, and where they fall short. */
export function checkSites(model: Model, sites: readonly number[]): PlacementCheck {
  if (model.pricing) return checkEvaluated(model, sites, evaluate(model, sites));
  const shortfall = closeShortfall(model, sites) ?? shortfallOf(model, model.problem, sites);
  return { fits: shortfall.regions.length === 0, cost: toPlacement(model, sites).cost, ...shortfall };
}
