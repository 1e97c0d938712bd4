import type { Conflict, Futures } from '../../shared/analyses/types';
import { sum } from '../../shared/model/decimal';
import { costOf, isCandidate, type Network, type NetworkNode } from '../../shared/model/network';
import { withoutTermKeys } from '../../shared/model/terms';
import type { Placement } from '../../shared/result';
import { proveStanding } from '../../shared/verdict';
import { FlowEngine } from '../flow/flow-engine';
import { buildModel } from '../model/build';
import type { Model } from '../model/model';
import { costOfSites, flagged } from '../model/problem';
import { sitesOf } from '../model/sites';
import { engineWith, openGreedily } from '../solvers/greedy';
import { withCostsCapped } from '../solving/rounding';
import { fitsExactly } from '../verify/close-calls';
import { findInfeasibility } from '../verify/infeasibility';
import { toPlacement } from '../verify/verify';
import { boundInMoney } from './cover/bound';
import type { Cases } from './cover/cover';
import { searchCover } from './cover/search';
import { forSearch, planUnderTerms, refusePlan, type SharedScenario } from './futures-under-terms';
import { provesBounds, unitsWithin, type Effort } from './study';

export interface Future {
  name: string;
  network: Network;
  /** What solving it alone gave, at its own costs. */
  alone?: Placement & { lowerBound: number };
}

/** What all the scenarios together say of a site. */
interface SiteRules extends Conflict {
  cost: number;
}

/** A node that the first scenario lacks has the cost of the first that has it. */
function gatherSiteRules(futures: readonly Future[]): Map<string, SiteRules> {
  const rules = new Map<string, SiteRules>();
  for (const { name, network } of futures) {
    for (const node of network.nodes) {
      const own = rules.get(node.id) ?? { site: node.id, cost: costOf(node), requiredBy: [], forbiddenBy: [] };
      if (node.required) own.requiredBy.push(name);
      if (!isCandidate(node)) own.forbiddenBy.push(name);
      rules.set(node.id, own);
    }
  }
  return rules;
}

/** Every scenario gets the same nodes in the same order. One that it took out is there with no demand or link. */
function underSiteRules(network: Network, rules: Map<string, SiteRules>): Model {
  const own = new Map(network.nodes.map((node) => [node.id, node]));
  const nodes = Array.from(rules.values(), ({ site, cost, requiredBy, forbiddenBy }): NetworkNode => {
    const { demand, supply, handling } = own.get(site) ?? {};
    const shared = { cost, required: requiredBy.length > 0, candidate: forbiddenBy.length === 0 };
    return { id: site, demand, supply, handling, ...shared };
  });
  return withCostsCapped(buildModel({ ...network, nodes }));
}

/** A scenario's own bound holds for the joint plan if no site has become cheaper. */
const inheritedBound = ({ network, alone }: Future, rules: Map<string, SiteRules>): number =>
  alone && network.nodes.every((node) => costOf(node) <= (rules.get(node.id) as SiteRules).cost) ? alone.lowerBound : 0;

function priceIn(network: Network, { sources }: Placement): number {
  const open = new Set(sources);
  return sum(network.nodes.filter(({ id }) => open.has(id)).map(costOf));
}

/** Placements that fit every scenario: each scenario's own, the dearest first, filled up greedily for the others. */
function* startingPlans(models: Model[], futures: readonly Future[], effort: Effort): Generator<number[]> {
  const { problem } = models[0];
  const seeds = futures.flatMap(({ alone }) => (alone ? [sitesOf(models[0], alone.sources).sites] : []));
  seeds.sort((a, b) => costOfSites(problem, b) - costOfSites(problem, a));
  const expired = effort.search(0.5);
  for (let sites of seeds.length > 0 ? seeds : [[]]) {
    for (const model of models) sites = sites.concat(openGreedily(engineWith(model.problem, sites), effort.overdue));
    yield sites.filter((site) => !problem.required[site]);
    if (expired()) return;
  }
}

export function planFutures(futures: readonly Future[], effort: Effort): Futures {
  const rules = gatherSiteRules(futures);
  const conflicts = [...rules.values()]
    .filter(({ requiredBy, forbiddenBy }) => requiredBy.length > 0 && forbiddenBy.length > 0)
    .map(({ site, requiredBy, forbiddenBy }) => ({ site, requiredBy, forbiddenBy }));
  const scenarios = futures.map(({ name }) => name);
  const answer: Futures = { complete: true, scenarios, plan: null, alone: [], conflicts, infeasible: [] };
  if (conflicts.length > 0) return answer;

  const models = futures.map(({ network }) => underSiteRules(network, rules));
  models.forEach((model, index) => {
    const infeasible = findInfeasibility(model);
    if (!infeasible) return;
    answer.infeasible.push({ scenario: scenarios[index], unmetDemand: infeasible.unmetDemand });
    if (infeasible.regions.length > 0) return;
    answer.reason ??= `In “${scenarios[index]}” the number of sites is at fault. ${withoutTermKeys(infeasible.reason ?? '')}`;
  });
  if (answer.infeasible.length > 0) return answer;

  effort.progress('Looking for one plan');
  if (models.some(({ pricing }) => pricing)) {
    const shared = futures.map(({ name, network, alone }, index): SharedScenario => {
      const model = models[index];
      const atOwnCosts = (plan: Placement): number =>
        sum([plan.cost, -priceIn(model.network, plan), priceIn(network, plan)]);
      return { name, model, alone, atOwnCosts };
    });
    return { ...answer, ...planUnderTerms(shared, effort), ignoredTerms: [] };
  }
  const searched = models.map(forSearch);
  const [first] = searched;
  const required = flagged(first.problem.required);
  const engines = searched.map(({ problem }) => new FlowEngine(problem));
  const cases: Cases = {
    problem: first.problem,
    regions: engines.map(() => null),
    open: (sites) => engines.forEach((engine) => engine.openAll(sites)),
    close: (site) => engines.forEach((engine) => engine.close(site)),
    within: (index, look) => look(engines[index]),
  };
  cases.open(required);
  const inherited = futures.reduce((most, future) => Math.max(most, inheritedBound(future, rules)), 0);
  const requiredCost = costOfSites(first.problem, required);
  const cover = searchCover(cases, effort, {
    starts: startingPlans(searched, futures, effort),
    lowerBound: unitsWithin(first, inherited) - requiredCost,
  });
  if (!cover.complete) return { ...answer, complete: false };

  const sites = required.concat(cover.sites);
  for (const model of models) if (!fitsExactly(model, sites)) refusePlan(model);
  const placement = toPlacement(first, sites);
  const proven = searched.every(provesBounds) ? boundInMoney(first, sites, requiredCost + cover.lowerBound) : 0;
  const lowerBound = Math.max(inherited, proven);
  // The plan fits each scenario too, so none costs more alone.
  answer.alone = futures.flatMap(({ name, network, alone: own }) =>
    own ? [{ scenario: name, cost: Math.min(own.cost, priceIn(network, placement)) }] : [],
  );
  return { ...answer, plan: { ...placement, lowerBound, ...proveStanding(placement.cost, lowerBound) } };
}
