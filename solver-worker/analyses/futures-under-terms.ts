import type { Futures } from '../../shared/analyses/types';
import { HeadwaterError } from '../../shared/errors';
import { counted } from '../../shared/format';
import type { Placement } from '../../shared/result';
import { proveStanding } from '../../shared/verdict';
import type { Model } from '../model/model';
import { flagged } from '../model/problem';
import { nodeIds, sitesOf } from '../model/sites';
import { createInstance } from '../solvers/total-cost/instance';
import { firstPlacement } from '../solvers/total-cost/search/first-placement';
import { settledFor } from '../verify/close-calls';
import { checkSites } from '../verify/verify';
import { searchJointly } from './joint-search';
import { unpriced } from './priced-flow';
import { provesBounds, type Effort } from './study';

/** One of the scenarios to plan for. `model` has the nodes, site costs and site rules that they all share. */
export interface SharedScenario {
  name: string;
  model: Model;
  /** What solving it alone gave. */
  alone?: Placement & { lowerBound: number };
  /** The total of a placement at the scenario's own site costs, given its total at the shared ones. */
  atOwnCosts(placement: Placement): number;
}

/** With amounts rounded in a plan's favour, where no plan would otherwise fit. */
export const forSearch = (model: Model): Model => settledFor(model, flagged(model.problem.candidate));

/** For a plan that the search took to fit this scenario, and the verifier does not. */
export function refusePlan({ problem, lenient }: Model): never {
  if (lenient === problem) {
    throw new HeadwaterError('internal', 'The verifier refused the plan for several scenarios: it does not fit.');
  }
  throw new HeadwaterError(
    'limit',
    'Whether one plan fits every scenario depends on digits too fine to compute with. Round the demands and capacities.',
  );
}

/** Each scenario's own placement, filled up until it meets the demand of the others. */
function* startingPlans(scenarios: readonly SharedScenario[], { overdue }: Effort): Generator<number[]> {
  const instances = scenarios
    .map(({ model }) => forSearch(model))
    .map(({ problem, pricing }) => createInstance(problem, pricing ?? unpriced(problem)));
  const seeds = scenarios.flatMap(({ model, alone }) => (alone ? [sitesOf(model, alone.sources).sites] : []));
  for (const seed of seeds.length > 0 ? seeds : [[]]) {
    yield instances.reduce((sites, instance) => firstPlacement(instance, sites, overdue), seed);
  }
}

function tooFewSites(scenarios: readonly SharedScenario[], maxSites: number): string {
  const strictest = scenarios.find(({ model }) => model.pricing?.maxSites === maxSites) ?? scenarios[0];
  return `No plan fits every scenario: “${strictest.name}” allows at most ${counted(maxSites, 'site')}, and no choice of that many meets the demand of them all.`;
}

/** The plan fits the first scenario too, so what bounds that alone bounds the plan. Nothing else is proven. */
export function planUnderTerms(scenarios: readonly SharedScenario[], effort: Effort): Partial<Futures> {
  const models = scenarios.map(({ model }) => model);
  const minSites = Math.max(...models.map(({ pricing }) => pricing?.minSites ?? 0));
  const maxSites = Math.min(...models.map(({ pricing }) => pricing?.maxSites ?? Infinity));
  if (minSites > maxSites) {
    return {
      reason: `One scenario asks for at least ${counted(minSites, 'site')}, and another for at most ${maxSites}.`,
    };
  }

  const bound = scenarios[0].alone?.lowerBound ?? 0;
  const starts = startingPlans(scenarios, effort);
  const searched = models.map(forSearch);
  const sites = searchJointly(searched, { minSites, maxSites, starts, lowerBound: bound }, effort);
  if (sites === 'none exists' && searched.every(provesBounds)) return { reason: tooFewSites(scenarios, maxSites) };
  if (typeof sites === 'string') {
    const reason = 'No plan was found that keeps the limits on the number of sites, though one may exist.';
    return { complete: false, reason };
  }

  const sources = nodeIds(
    models[0],
    sites.sort((a, b) => a - b),
  );
  const totals = models.map((model) => {
    const { fits, cost } = checkSites(model, sites);
    return fits && cost !== null ? cost : refusePlan(model);
  });
  const [cost] = totals;
  const lowerBound = Math.min(bound, cost);
  return {
    plan: { sources, cost, lowerBound, ...proveStanding(cost, lowerBound) },
    alone: scenarios.flatMap(({ name, alone, atOwnCosts }, at) => {
      const planCost = atOwnCosts({ sources, cost: totals[at] });
      return alone ? { scenario: name, cost: Math.min(alone.cost, planCost), planCost } : [];
    }),
  };
}
