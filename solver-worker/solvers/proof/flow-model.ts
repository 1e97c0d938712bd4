import type { Pricing } from '../../model/pricing';
import type { Problem } from '../../model/problem';

/** What the flow model's relaxation and cuts need to know of a problem. */
export interface FlowModel {
  problem: Problem;
  pricing: Omit<Pricing, 'length' | 'reach'>;
  /** Per node: a site there need never give more than this. */
  output: Float64Array;
  /** The candidates that have a customer within reach. Null with no reach. */
  coverage: { sitesOf(customer: number): Int32Array } | null;
  /** False if whoever has a site within reach is served for nothing, so that flows need no columns. */
  needsFlows: boolean;
}
