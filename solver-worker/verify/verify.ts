import { sum } from '../../shared/model/decimal';
import { costOf } from '../../shared/model/network';
import type { Infeasible, Placement, PlacementCheck, StarvedRegion } from '../../shared/result';
import type { Model } from '../model/model';
import { flagged, type Problem } from '../model/problem';
import { linkIds, nodeIds } from '../model/sites';
import { maxFlowFrom } from './max-flow';

const ascending = (a: number, b: number): number => a - b;

export function toPlacement(model: Model, sites: readonly number[]): Placement {
  const sorted = [...sites].sort(ascending);
  return { sources: nodeIds(model, sorted), cost: sum(sorted.map((site) => costOf(model.network.nodes[site]))) };
}

function shortfallOf(model: Model, problem: Problem, sites: readonly number[]): Omit<Infeasible, 'infeasible'> {
  const { flow, unmet } = maxFlowFrom(problem, sites);
  const regions = (unmet > 0 ? flow.cuts() : []).map((cut): StarvedRegion => ({
    nodes: nodeIds(model, cut.nodes.sort(ascending)),
    shortfall: model.amount(cut.shortfall),
    links: linkIds(model, cut.links.sort(ascending)),
  }));
  return { unmetDemand: model.amount(unmet), regions: regions.sort((a, b) => b.shortfall - a.shortfall) };
}

/** Whether `sites` fit, and if not where they fall short, worst first. */
export function checkSites(model: Model, sites: readonly number[]): PlacementCheck {
  const shortfall = shortfallOf(model, model.problem, sites);
  return { fits: shortfall.regions.length === 0, cost: toPlacement(model, sites).cost, ...shortfall };
}

/** Null when all candidates together can meet the demand. */
export function findInfeasibility(model: Model): Infeasible | null {
  const shortfall = shortfallOf(model, model.lenient, flagged(model.lenient.candidate));
  return shortfall.regions.length > 0 ? { infeasible: true, ...shortfall } : null;
}
