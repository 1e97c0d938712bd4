import type { AnalysisOptions } from '../../shared/analyses/questions';
import type { BudgetAnswer, CoveragePoint, Purchase } from '../../shared/analyses/types';
import { HeadwaterError } from '../../shared/errors';
import { counted, formatNumber } from '../../shared/format';
import { add } from '../../shared/model/decimal';
import { costOf } from '../../shared/model/network';
import { FlowEngine } from '../flow/flow-engine';
import { buildModel } from '../model/build';
import type { Model } from '../model/model';
import type { Pricing } from '../model/pricing';
import { costOfSites, flagged, type Problem } from '../model/problem';
import { openGreedily } from '../solvers/greedy';
import { maxFlowFrom } from '../verify/max-flow';
import { toPlacement } from '../verify/verify';
import { purchase } from './purchase';
import { reachFrom, withOnlyReached } from './reach';
import { provesBounds, unitsWithin, type Deadline, type Study } from './study';
import { ServiceWithinReach } from './within-reach';

/** The first `siteCount` sites of an order. `served` is in whole units, and `cost` is as typed. */
interface Stage extends CoveragePoint {
  order: readonly number[];
}

/** Sites in the order of their opening, and the demand unmet before the first and after each. */
interface Openings {
  order: number[];
  unmet: number[];
}

function greedyOpenings(choosing: Problem, overdue: Deadline): Openings {
  const engine = new FlowEngine(choosing);
  const required = flagged(choosing.required);
  const unmet = [engine.unmet];
  for (const site of required) unmet.push(engine.unmet - engine.open(site));
  // Each site that greedy opens meets some demand, so each change seen here is one site.
  const record = (): boolean => {
    if (engine.unmet !== unmet.at(-1)) unmet.push(engine.unmet);
    return overdue();
  };
  const order = required.concat(openGreedily(engine, record));
  record();
  return { order, unmet };
}

/** `last` are opened at the end, whether or not each gains anything alone. */
function openingsWithinReach(
  choosing: Problem,
  pricing: Pricing,
  last: readonly number[],
  overdue: Deadline,
): Openings {
  const service = new ServiceWithinReach(choosing, pricing);
  const order = new Set<number>();
  const unmet = [service.unmet];
  const record = (site: number): void => {
    order.add(site);
    unmet.push(service.unmet);
  };
  const openEach = (sites: readonly number[]): void => {
    for (const site of sites.filter((other) => !order.has(other))) {
      service.toggle(site);
      record(site);
    }
  };
  openEach(flagged(choosing.required));
  for (const site of service.openGreedily(Infinity, overdue)) record(site);
  if (!overdue()) openEach(last);
  return { order: [...order], unmet };
}

/** A stage for each length of the order, from 0. */
function toStages({ network, problem }: Model, { order, unmet }: Openings): Stage[] {
  let cost = 0;
  return unmet.map((left, siteCount) => {
    if (siteCount > 0) cost = add(cost, costOf(network.nodes[order[siteCount - 1]]));
    return { cost, siteCount, served: problem.totalDemand - left, order };
  });
}

/** The stages that no other beats, in rising order of `measure`. */
function frontier(stages: readonly Stage[], measure: 'cost' | 'siteCount'): Stage[] {
  const sorted = [...stages].sort((a, b) => a[measure] - b[measure] || b.served - a.served || a.cost - b.cost);
  const kept: Stage[] = [];
  for (const stage of sorted) if (stage.served > (kept.at(-1)?.served ?? -1)) kept.push(stage);
  return kept;
}

/**
 * The problem whose costs a budget is spent on, and the budget in its whole units. Costs are rounded down to the digits
 * that the dearest site leaves, so a site far beyond the budget is first made only just too dear for it.
 */
function pricedFor(model: Model, budget: number): { priced: Problem; units: number } {
  if (!model.costsRounded) return { priced: model.problem, units: unitsWithin(model, budget) };
  const tooDear = 2 * budget || 1;
  const nodes = model.network.nodes.map((node) => (costOf(node) > budget ? { ...node, cost: tooDear } : node));
  const capped = buildModel({ ...model.network, nodes });
  return { priced: { ...model.problem, cost: capped.problem.cost }, units: unitsWithin(capped, budget) };
}

function refuseBelowRequired({ model }: Study, { budget, siteCount }: AnalysisOptions): void {
  const { sources, cost } = toPlacement(model, flagged(model.problem.required));
  if (budget !== undefined && budget < cost) {
    const message = `The required sites cost ${formatNumber(cost)}, more than the budget of ${formatNumber(budget)}.`;
    throw new HeadwaterError('bad-input', message);
  }
  if (siteCount !== undefined && siteCount < sources.length) {
    const message = `${counted(sources.length, 'site is', 'sites are')} required, more than the limit of ${siteCount}.`;
    throw new HeadwaterError('bad-input', message);
  }
}

export function analyseBudget(study: Study, options: AnalysisOptions): BudgetAnswer {
  refuseBelowRequired(study, options);
  const { model, sites, overdue, progress } = study;
  const { problem } = model;
  const limited = model.pricing && model.pricing.reach < Infinity ? model.pricing : null;
  const { budget, siteCount } = options;
  const required = flagged(problem.required);
  const counting: Problem = { ...problem, cost: new Float64Array(problem.nodeCount).fill(1) };
  const own = new Uint8Array(problem.nodeCount);
  for (const site of sites) own[site] = 1;

  // The placement's own sites are among the orders, so that each curve passes through or above the placement itself.
  progress('Opening sites, best value first');
  const measures =
    new Set(flagged(problem.candidate).map((v) => problem.cost[v])).size > 1 ? [problem, counting] : [problem];
  const orders = [own, problem.candidate].flatMap((candidate) =>
    measures.map((measure) => {
      const choosing = { ...measure, candidate };
      if (!limited) return toStages(model, greedyOpenings(choosing, overdue));
      return toStages(model, openingsWithinReach(choosing, limited, candidate === own ? sites : [], overdue));
    }),
  );
  const complete = !overdue();
  const stages = orders.flat().filter((stage) => stage.siteCount >= required.length);

  const built = orders[0];
  const ordered = new Set(built[0].order);
  const order = built[0].order.concat(complete ? sites.filter((site) => !ordered.has(site)) : []);
  for (let last = built[built.length - 1]; last.siteCount < order.length; built.push(last)) {
    const cost = add(last.cost, costOf(model.network.nodes[order[last.siteCount]]));
    last = { ...last, cost, siteCount: last.siteCount + 1 };
  }

  function buy(measure: 'cost' | 'siteCount', limit: number): Purchase {
    progress('Looking for the best placement within the limit');
    const { priced, units } = measure === 'cost' ? pricedFor(model, limit) : { priced: counting, units: limit };
    const curve = frontier(stages, measure);
    const start = curve.findLast((stage) => stage[measure] <= limit) ?? curve[0];
    const share = budget !== undefined && siteCount !== undefined ? 0.5 : 1;
    const room = units - costOfSites(priced, required);
    const bought = start.order.slice(required.length, start.siteCount);
    const basket = limited
      ? { ...new ServiceWithinReach(priced, limited).purchase(room, bought, study.search(share)), leastUnmet: 0 }
      : purchase(priced, room, bought, study, share);
    const chosen = required.concat(basket.sites);
    const reached = withOnlyReached(problem, reachFrom(model, chosen));
    const served = reached.totalDemand - maxFlowFrom(reached, chosen).unmet;
    const most = problem.totalDemand - (provesBounds(model) ? basket.leastUnmet : 0);
    const placement = toPlacement(model, chosen);
    stages.push({ cost: placement.cost, siteCount: chosen.length, served, order: chosen });
    const figures = { served: model.amount(served), upperBound: model.amount(most), optimal: served === most };
    return { limit, ...placement, ...figures };
  }
  const purchases = {
    ...(budget !== undefined && { forBudget: buy('cost', budget) }),
    ...(siteCount !== undefined && { forSiteCount: buy('siteCount', siteCount) }),
  };

  const toPoint = (stage: Stage): CoveragePoint => ({
    cost: stage.cost,
    siteCount: stage.siteCount,
    served: model.amount(stage.served),
  });
  return {
    complete,
    totalDemand: model.amount(problem.totalDemand),
    byCost: frontier(stages, 'cost').map(toPoint),
    bySiteCount: frontier(stages, 'siteCount').map(toPoint),
    buildOrder: order.map((site, at) => ({ site: model.network.nodes[site].id, ...toPoint(built[at + 1]) })),
    ...purchases,
  };
}
