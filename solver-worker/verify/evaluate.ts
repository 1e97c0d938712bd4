/** The one evaluator: a placement's cheapest flow, and every figure that comes from it. */
import type { Deliveries } from '../../shared/map-view';
import { sum } from '../../shared/model/decimal';
import { costOf, distanceOf } from '../../shared/model/network';
import type { CostParts, Service } from '../../shared/result';
import { cheapestFlow, type Flow, type FlowTask } from '../flow/cheapest-flow';
import { graphOf } from '../flow/graph';
import { nodesOutOfReach } from '../flow/path-search';
import type { Model } from '../model/model';
import type { Problem } from '../model/problem';
import { checkCheapest } from './check-cheapest';
import { settledFor } from './close-calls';
import { describeDeliveries, tidy } from './deliveries';
import { overloadedLinks, peakLoad } from './peak-load';
import { describeViolations } from './violations';

/** Amounts and money are the planner's. Nodes and links are indices. */
export interface Evaluation {
  /** It keeps every capacity and term. */
  fits: boolean;
  violations: string[];
  /** Null under terms when demand that must be met cannot be, however wide the links. */
  cost: number | null;
  /** Where `cost` is null, of the demand that can be delivered. */
  costs: CostParts;
  stretch: number | null;
  /** The links that set `stretch`. */
  bottlenecks: number[];
  /** The links that carry more than their capacity. */
  overloaded: number[];
  outOfReach: number[];
  /** Per link: positive from tail to head, and as a share of its capacity. */
  linkFlow: Float64Array;
  linkLoad: Float64Array;
  /** Per node. */
  supplied: Float64Array;
  unmet: Float64Array;
  unmetDemand: number;
  service: Service;
  deliveries: Deliveries;
}

/** Rounds up, but not for the error in a product that should have been whole. */
const roundUp = (value: number): number => Math.ceil(value - Math.min(0.25, value * 1e-15));

export function withoutDemandAt(problem: Problem, nodes: readonly number[]): Problem {
  if (nodes.length === 0) return problem;
  const demand = problem.demand.slice();
  for (const v of nodes) demand[v] = 0;
  return { ...problem, demand };
}

/**
 * Per link, the share of its capacity that the flow may use. Under terms that is all of it, or `stretch` where the
 * placement overloads. With none, peak load comes first: no link is fuller than it, and few are overloaded.
 */
function allowedLoads({ problem, pricing }: Model, sites: readonly number[], stretch: number | null): Float64Array {
  const allowed = new Float64Array(problem.linkCount);
  if (pricing) return allowed.fill(Math.max(1, stretch ?? 1));
  allowed.fill(Math.min(1, stretch ?? 1));
  if (stretch === null || stretch <= 1) return allowed;
  for (const link of overloadedLinks(problem, sites, stretch)) allowed[link] = stretch;
  return allowed;
}

/** A share of a capacity is a fraction of a unit, so amounts get as many more digits as stay exact. */
const finerUnits = ({ totalDemand }: Problem): number =>
  10 ** Math.max(0, Math.min(9, Math.floor(Math.log10(2 ** 48 / totalDemand))));

function flowTask(model: Model, sites: readonly number[], demand: Float64Array, allowed: Float64Array): FlowTask {
  const { problem, pricing, statedCapacity, network } = model;
  const fine = finerUnits(problem);
  const graph = graphOf(problem);
  const supply = new Float64Array(problem.nodeCount);
  for (const site of sites) supply[site] = problem.supply[site] * fine;
  const perFineUnit = (prices: Float64Array): Float64Array => prices.map((price) => price / fine);
  return {
    graph,
    supply,
    demand: demand.map((amount) => amount * fine),
    capacity: graph.capacity.map((open, arc) => {
      const link = graph.link[arc];
      const limit = statedCapacity[link] === Infinity ? Infinity : statedCapacity[link] * allowed[link];
      return open === 0 ? 0 : Math.min(roundUp(limit * fine), problem.totalDemand * fine);
    }),
    price: pricing ? perFineUnit(pricing.linkPrice) : Float64Array.from(network.links, (link) => link.unitCost ?? 1),
    handling: pricing ? perFineUnit(pricing.handling) : new Float64Array(problem.nodeCount),
    penalty: pricing ? pricing.penalty / fine : Infinity,
  };
}

const total = (values: Float64Array): number => values.reduce((all, value) => all + value, 0);

function costParts(model: Model, sites: readonly number[], task: FlowTask, flow: Flow, unmet: number): CostParts {
  const siteCosts = sum(sites.map((site) => costOf(model.network.nodes[site])));
  if (!model.pricing) return { sites: siteCosts, transport: 0, handling: 0, unmet: 0 };
  const { link } = task.graph;
  return {
    sites: siteCosts,
    transport: tidy(flow.along.reduce((all, amount, arc) => all + Math.max(0, amount) * task.price[link[arc]], 0)),
    handling: tidy(flow.given.reduce((all, amount, v) => all + amount * task.handling[v], 0)),
    unmet: task.penalty < Infinity ? tidy(unmet * task.penalty) : 0,
  };
}

/** `sites` are candidates, and include the required ones. */
export function evaluate(given: Model, sites: readonly number[], stopped: () => boolean = () => false): Evaluation {
  const model = settledFor(given, sites);
  const { problem, pricing, statedCapacity, network } = model;
  const mayLeaveUnmet = pricing !== null && pricing.penalty < Infinity;
  const fine = finerUnits(problem);
  const amountOf = (units: number): number => model.amount(units / fine);

  // Find the flow, on links widened as far as the demand within reach needs.
  const outOfReach = pricing ? nodesOutOfReach(problem, pricing, sites) : [];
  const withinReach = withoutDemandAt(problem, outOfReach);
  const needed = mayLeaveUnmet ? null : peakLoad(withinReach, sites, statedCapacity);
  const allowed = allowedLoads(model, sites, needed && needed.stretch);
  const task = flowTask(model, sites, withinReach.demand, allowed);
  const length = pricing?.length ?? Float64Array.from(network.links, distanceOf);
  const flow = cheapestFlow(task, length, stopped);
  checkCheapest(task, flow, flow.potentials);

  const unmet = flow.unmet.slice();
  for (const v of outOfReach) unmet[v] = problem.demand[v] * fine;
  const served = problem.demand.map((demand, v) => demand - unmet[v] / fine);
  const peak = needed ?? peakLoad({ ...problem, demand: served }, sites, statedCapacity);
  const stretch = mayLeaveUnmet || outOfReach.length === 0 ? peak.stretch : null;
  const violations = describeViolations(model, sites.length, outOfReach);
  const costs = costParts(model, sites, task, flow, total(unmet));
  const units = Float64Array.from(task.graph.forward, (arc) => (arc < 0 ? 0 : flow.along[arc] / fine + 0));
  const links = Array.from(units.keys());
  return {
    fits: stretch !== null && stretch <= 1 && violations.length === 0,
    violations,
    cost: pricing && stretch === null ? null : sum([costs.sites, costs.transport, costs.handling, costs.unmet]),
    costs,
    stretch,
    bottlenecks: stretch && peak.cut ? peak.cut.links.filter((link) => statedCapacity[link] > 0) : [],
    overloaded: links.filter((link) => Math.abs(units[link]) > statedCapacity[link]),
    outOfReach,
    linkFlow: units.map((amount) => model.amount(amount)),
    linkLoad: units.map((amount, link) => Math.min(allowed[link], Math.abs(amount) / statedCapacity[link] || 0)),
    supplied: flow.given.map(amountOf),
    unmet: unmet.map(amountOf),
    unmetDemand: amountOf(total(unmet)),
    ...describeDeliveries(task, flow, {
      length,
      reach: pricing?.reach ?? Infinity,
      amountOf,
      priced: pricing !== null,
    }),
  };
}
