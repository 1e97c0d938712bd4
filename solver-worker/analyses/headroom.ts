import { ticks } from 'd3-array';
import { MOST_LISTED, type Bottleneck, type Headroom } from '../../shared/analyses/types';
import { graphOf } from '../flow/graph';
import type { Model } from '../model/model';
import { linkIds, nodeIds } from '../model/sites';
import { maxFlowFrom, type Cut } from '../verify/max-flow';
import { reachFrom, withOnlyReached } from './reach';
import { withServedDemand } from './served-demand';
import type { Deadline, Study } from './study';

const MOST_BOTTLENECKS = 5;
const FIRST_GUESS = 1.25;
const CURVE_POINTS = 8;

/** A region that can have `room`, and needs `demand` times the factor. Both are whole units. */
interface Limit extends Cut {
  room: number;
  demand: number;
}

const factorOf = ({ room, demand }: Limit): number => room / demand;
const total = (values: Iterable<number>): number => Array.from(values).reduce((sum, value) => sum + value, 0);

/**
 * A placement under demand that grows by one factor everywhere.
 * The factor at which it stops fitting is the least room / demand of any region. Newton's method finds it from above:
 * each maximum flow names regions that starve, and the worst names the next factor. The flows are fractional, but they
 * only propose regions: every ratio is taken from whole numbers.
 */
class GrowingDemand {
  private readonly growing: Float64Array;
  /** What a node must pass on to regions that have been set aside. */
  private readonly fixed: Float64Array;
  private readonly capacity: Float64Array;
  private readonly supply: Float64Array;

  constructor(
    private readonly model: Model,
    private readonly sites: readonly number[],
  ) {
    this.growing = model.problem.demand.slice();
    this.fixed = new Float64Array(model.problem.nodeCount);
    this.capacity = model.statedCapacity.slice();
    this.supply = new Float64Array(model.problem.nodeCount);
    for (const site of sites) this.supply[site] = model.statedSupply[site];
  }

  /** The regions that starve at `factor`. */
  limitsAt(factor: number): Limit[] {
    const { growing, fixed, capacity, supply } = this;
    const demand = growing.map((own, v) => own * factor + fixed[v]);
    const problem = { ...this.model.problem, demand, capacity, supply, totalDemand: total(demand) };
    const { flow, unmet } = maxFlowFrom(problem, this.sites);
    return (unmet > 0 ? flow.cuts() : [])
      .map((cut) => ({
        ...cut,
        links: cut.links.filter((link) => capacity[link] > 0),
        room: total(cut.links.map((link) => capacity[link])) + total(cut.nodes.map((v) => supply[v] - fixed[v])),
        demand: total(cut.nodes.map((v) => growing[v])),
      }))
      .filter((limit) => factorOf(limit) < factor && limit.demand > 0);
  }

  /** The region that binds first; null if none ever does. If `overdue`, it may be a later one. */
  tightest(guess: number, overdue: Deadline): Limit | null {
    const worstAt = (factor: number): Limit | null =>
      this.limitsAt(factor).reduce<Limit | null>((a, b) => (a && factorOf(a) <= factorOf(b) ? a : b), null);
    const finite = (values: Float64Array): number => total(values.filter((value) => value < Infinity));
    // No region has more room than all limits together, or less demand than one unit.
    let worst = worstAt(guess) ?? worstAt(2 * (finite(this.capacity) + finite(this.supply)) + 1);
    while (worst && !overdue()) {
      const worse = worstAt(factorOf(worst));
      if (!worse) break;
      worst = worse;
    }
    return worst;
  }

  /** From here on the region takes all that can enter it and gives nothing, so the rest can be studied alone. */
  setAside({ nodes, links }: Limit): void {
    const { problem } = this.model;
    const { first, link } = graphOf(problem);
    for (const e of links) for (const end of [problem.tail[e], problem.head[e]]) this.fixed[end] += this.capacity[e];
    for (const v of nodes) {
      this.growing[v] = this.fixed[v] = this.supply[v] = 0;
      for (let arc = first[v]; arc < first[v + 1]; arc++) this.capacity[link[arc]] = 0;
    }
  }
}

/** Round growths that reach from today, or from where it fits, to well past the limit. */
function growthsAround(limit: number): number[] {
  const round = ticks(Math.min(0, limit), Math.max(0.5, 2 * limit), CURVE_POINTS);
  return [...new Set([limit, ...round])].sort((a, b) => a - b);
}

/** Demand that is out of reach is unmet however little of it there is. */
const outOfReachAt = (model: Model, nodes: readonly number[]): Bottleneck => ({
  growth: -1,
  nodes: nodeIds(model, nodes.slice(0, MOST_LISTED)),
  nodeCount: nodes.length,
  links: [],
  linkCount: 0,
  sites: [],
});

export function analyseHeadroom(study: Study): Headroom {
  const { sites, overdue, progress } = study;
  const served = withServedDemand(study);
  const reach = reachFrom(served, sites);
  const unreached = reach?.unreached() ?? [];
  const unreachedDemand = total(unreached.map((v) => served.problem.demand[v]));
  const model = { ...served, problem: withOnlyReached(served.problem, reach) };
  const open = new Set(sites);
  const bottlenecks = unreached.length > 0 ? [outOfReachAt(model, unreached)] : [];
  const rest = new GrowingDemand(model, sites);
  for (let factor = 1; bottlenecks.length < MOST_BOTTLENECKS;) {
    progress('Growing the demand', bottlenecks.length / (2 * MOST_BOTTLENECKS));
    const limit = rest.tightest(factor * FIRST_GUESS, overdue);
    if (!limit || (bottlenecks.length > 0 && overdue())) break;
    factor = factorOf(limit);
    bottlenecks.push({
      growth: (limit.room - limit.demand) / limit.demand,
      nodes: nodeIds(model, limit.nodes.slice(0, MOST_LISTED)),
      nodeCount: limit.nodes.length,
      links: linkIds(model, limit.links.slice(0, MOST_LISTED)),
      linkCount: limit.links.length,
      sites: nodeIds(
        model,
        limit.nodes.filter((v) => open.has(v)),
      ),
    });
    rest.setAside(limit);
  }

  const growth = bottlenecks.at(0)?.growth ?? null;
  const whole = new GrowingDemand(model, sites);
  const curve: Headroom['curve'] = [];
  for (const sample of growth === null ? [] : growthsAround(growth)) {
    if (overdue()) break;
    const starved = growth !== null && sample > growth ? whole.limitsAt(1 + sample) : [];
    const unmet =
      total(starved.map(({ demand, room }) => demand - room + demand * sample)) + unreachedDemand * (1 + sample);
    curve.push({ growth: sample, unmetDemand: Number(model.amount(unmet).toPrecision(12)) });
  }
  return { complete: !overdue(), growth, bottlenecks, curve };
}
