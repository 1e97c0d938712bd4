import type { Explanation } from '../../shared/explain/explanation';
import type { Model } from '../model/model';
import type { Working } from '../solvers/solver';
import { listBags } from './bags';
import { explainEmbedding } from './clusters';
import { explainOrder } from './order';

/** A solver's working, with the network's ids and in its units. `sites` are its answer. */
export function explain(model: Model, working: Working, sites: readonly number[]): Explanation {
  if ('order' in working) return explainOrder(model, working.order);
  if ('forest' in working) return explainEmbedding(model, working.forest, sites);
  return { bags: listBags(model, working.decomposition), ...(working.simplified && { simplified: true }) };
}
