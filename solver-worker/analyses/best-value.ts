import type { FlowEngine } from '../flow/flow-engine';
import { MinHeap } from '../flow/heap';

const MOST_SCORED = 40;

/**
 * The one of `sites` that meets most unmet demand for its price; -1 if none meets any.
 * Sites are scored in order of a cheap upper bound, and only the first few dozen, for a region can be very large.
 */
export function bestValue(engine: FlowEngine, sites: readonly number[], price: (site: number) => number): number {
  const prices = sites.map(price);
  const promising = new MinHeap();
  sites.forEach((site, at) => {
    const bound = engine.gainBound(site);
    if (bound > 0) promising.push(prices[at] / bound, at);
  });
  let best = -1;
  let bestRatio = Infinity;
  for (let scored = 0; promising.topKey < bestRatio && (best < 0 || scored < MOST_SCORED); scored++) {
    const at = promising.pop();
    const gain = engine.gain(sites[at]);
    if (gain > 0 && prices[at] / gain < bestRatio) [best, bestRatio] = [sites[at], prices[at] / gain];
  }
  return best;
}
