import type { Model } from '../model/model';
import { evaluate } from '../verify/evaluate';
import type { Study } from './study';

/**
 * The model for analyses that ask only whether demand is met. Under a penalty a plan leaves some unmet on purpose, so
 * they get the demand that it serves, all of which must then be met.
 */
export function withServedDemand({ model, sites }: Study): Model {
  const { problem, pricing } = model;
  if (!pricing || pricing.penalty === Infinity) return model;
  const { unmet } = evaluate(model, sites);
  const demand = problem.demand.map((whole, v) => whole - Math.min(whole, Math.round(unmet[v] / model.amount(1))));
  const served = { ...problem, demand, totalDemand: demand.reduce((sum, amount) => sum + amount, 0) };
  const lenient = model.lenient === problem ? served : model.lenient;
  return { ...model, problem: served, lenient, pricing: { ...pricing, penalty: Infinity } };
}
