import type { Network } from '../../shared/model/network';
import type { Problem } from './problem';
import type { Pricing } from './pricing';

/** A network under a scenario, ready to compute on: strings at the edge, whole numbers inside. */
export interface Model {
  network: Network;
  nodeIndex: Map<string, number>;
  /** Rounded against a placement: what fits here really fits. */
  problem: Problem;
  /** Rounded in a placement's favour, for bounds and infeasibility. The same object when no amount was rounded. */
  lenient: Problem;
  /** The limits of `problem` before clamping, which peak load and headroom need; Infinity when unlimited. */
  statedCapacity: Float64Array;
  statedSupply: Float64Array;
  /** The same limits of `lenient`. */
  inFavour: Pick<Model, 'statedCapacity' | 'statedSupply'>;
  /** Some cost of `problem` is below the real one. */
  costsRounded: boolean;
  /** Null with no terms. */
  pricing: Pricing | null;
  /** Whole units to the planner's: `amount` for demand, supply and capacity, `money` for cost. */
  amount(units: number): number;
  money(units: number): number;
  /** Says so when numbers had to be rounded. */
  notes: string[];
}
