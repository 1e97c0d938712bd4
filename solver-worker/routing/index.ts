import type { Routing } from '../../shared/map-view';
import { graphOf } from '../flow/graph';
import type { Model } from '../model/model';
import { linkIds } from '../model/sites';
import { evaluate } from '../verify/evaluate';
import { checkEvaluated } from '../verify/verify';
import { servedBy } from './served-by';

/** The evaluator's flow from `sites`, as the map, the tables and the reports show it. */
export function routePlacement(model: Model, sites: readonly number[], stopped: () => boolean = () => false): Routing {
  const evaluation = evaluate(model, sites, stopped);
  const { stretch, linkFlow, linkLoad, supplied, unmet, costs, service, deliveries } = evaluation;
  return {
    ...checkEvaluated(model, sites, evaluation),
    stretch,
    linkFlow,
    linkLoad,
    servedBy: servedBy(graphOf(model.problem), deliveries, linkFlow, sites),
    supplied,
    unmet,
    bottlenecks: linkIds(model, evaluation.bottlenecks),
    costs,
    service,
    deliveries,
  };
}
