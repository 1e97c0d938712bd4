import type { Routing } from '../../shared/map-view';
import { FlowEngine } from '../flow/flow-engine';
import { graphOf } from '../flow/graph';
import type { Model } from '../model/model';
import type { Problem } from '../model/problem';
import { linkIds } from '../model/sites';
import { overloadedLinks, peakLoad } from '../verify/peak-load';
import { checkSites } from '../verify/verify';
import { cheapestFlow, type FlowTask } from './cheapest-flow';
import { servedBy } from './served-by';

/** Path costs add up exactly while all link costs together stay below this. */
const COST_BUDGET = 2 ** 49;

/** Unit costs as whole numbers. A free link costs the least possible, so that no flow circles on free links. */
function wholeCosts({ network }: Model): Float64Array {
  const costs = Float64Array.from(network.links, (link) => link.unitCost ?? 1);
  const dearest = costs.reduce((most, cost) => Math.max(most, cost), 0) || 1;
  const factor = Math.floor(COST_BUDGET / costs.reduce((sum, cost) => sum + cost / dearest, 1));
  return costs.map((cost) => Math.max(1, Math.round((cost / dearest) * factor)));
}

/** Per link, the share of its capacity that the routing may use, so that it agrees with the verifier's figures. */
function allowedLoads(problem: Problem, sites: readonly number[], stretch: number | null): Float64Array {
  const allowed = new Float64Array(problem.linkCount).fill(Math.min(1, stretch ?? 1));
  if (stretch !== null && stretch > 1)
    for (const link of overloadedLinks(problem, sites, stretch)) allowed[link] = stretch;
  return allowed;
}

/** Per node, the demand that one maximum flow leaves unmet. */
function undelivered(problem: Problem, sites: readonly number[]): Float64Array {
  const engine = new FlowEngine(problem);
  engine.openAll(sites);
  return engine.need.slice();
}

/** Rounds up, but not for the error in a product that should have been whole. */
const roundUp = (value: number): number => Math.ceil(value - Math.min(0.25, value * 1e-15));

/** The cheapest flow from `sites` in which no link is fuller than the placement's peak load. */
export function routePlacement(model: Model, sites: readonly number[], stopped: () => boolean = () => false): Routing {
  const { problem, statedCapacity } = model;
  const graph = graphOf(problem);
  const { stretch, cut } = peakLoad(problem, sites, statedCapacity);
  const allowed = allowedLoads(problem, sites, stretch);
  const unmet = stretch === null ? undelivered(problem, sites) : new Float64Array(problem.nodeCount);

  // A share of a capacity is a fraction of a unit, so amounts get as many more digits as stay exact.
  const fine = 10 ** Math.max(0, Math.min(9, Math.floor(Math.log10(2 ** 48 / problem.totalDemand))));
  const supply = new Float64Array(problem.nodeCount);
  for (const site of sites) supply[site] = problem.supply[site] * fine;
  const task: FlowTask = {
    graph,
    supply,
    demand: problem.demand.map((demand, v) => (demand - unmet[v]) * fine),
    capacity: graph.capacity.map((open, arc) => {
      const link = graph.link[arc];
      const limit = statedCapacity[link] === Infinity ? Infinity : statedCapacity[link] * allowed[link];
      return open === 0 ? 0 : Math.min(roundUp(limit * fine), problem.totalDemand * fine);
    }),
    cost: wholeCosts(model),
  };
  const { flow, given } = cheapestFlow(task, stopped);

  const units = Float64Array.from(graph.forward, (arc) => (arc < 0 ? 0 : flow[arc] / fine + 0));
  return {
    ...checkSites(model, sites),
    stretch,
    linkFlow: units.map((amount) => model.amount(amount)),
    linkLoad: units.map((amount, link) => Math.min(allowed[link], Math.abs(amount) / statedCapacity[link] || 0)),
    servedBy: servedBy(graph, flow, sites),
    supplied: given.map((amount) => model.amount(amount / fine)),
    unmet: unmet.map((amount) => model.amount(amount)),
    bottlenecks:
      stretch && cut
        ? linkIds(
            model,
            cut.links.filter((link) => statedCapacity[link] > 0),
          )
        : [],
  };
}
