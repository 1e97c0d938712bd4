import type { Problem } from '../model/problem';
import { MaxFlow, maxFlowFrom, type Cut } from './max-flow';

export interface PeakLoad {
  /** At most 1 exactly when the placement fits; null if no factor helps. */
  stretch: number | null;
  /** The region that sets it; null when no limited link is needed at all. */
  cut: Cut | null;
}

const DIGITS = 5;
const LEAST_OVERLOAD = 1.0001;
const WIDENING_ROUNDS = 20;

function roundUp(value: number): number {
  const near = Number(value.toPrecision(DIGITS));
  if (near >= value) return near;
  return Number((near + 10 ** (Math.floor(Math.log10(near)) - DIGITS + 1)).toPrecision(DIGITS));
}

/**
 * The least factor on all capacities at which `sites` meet all demand, rounded up to five digits.
 * Newton's method on cuts: each starved region names the factor that it needs, and the flow carries on from there.
 * Whether it fits is settled apart, in whole numbers. Without `stated` capacities, a factor below 1 may read high.
 */
export function peakLoad(
  problem: Problem,
  sites: readonly number[],
  stated: Float64Array = problem.capacity,
): PeakLoad {
  const exact = maxFlowFrom(problem, sites);
  const fits = exact.unmet === 0;
  const flow = fits ? new MaxFlow(problem, sites) : exact.flow;
  const supply = new Float64Array(problem.nodeCount);
  for (const site of sites) supply[site] = problem.supply[site];
  const factorNeeded = ({ nodes, links }: Cut): number => {
    const wanted = nodes.reduce((sum, v) => sum + problem.demand[v] - supply[v], 0);
    return wanted > 0 ? wanted / links.reduce((sum, link) => sum + stated[link], 0) : 0;
  };

  const peak: PeakLoad = { stretch: null, cut: null };
  for (let factor = fits ? 0 : 1; ;) {
    stated.forEach((capacity, link) => flow.widen(link, capacity === Infinity ? capacity : capacity * factor));
    let needed = factor;
    for (const cut of flow.solve() > 0 ? flow.cuts() : []) {
      const own = factorNeeded(cut);
      if (own > needed) [needed, peak.cut] = [own, cut];
    }
    if (needed === Infinity) return peak;
    if (needed === factor) return { ...peak, stretch: fits ? Math.min(1, factor) : Math.max(LEAST_OVERLOAD, factor) };
    factor = roundUp(needed);
  }
}

/** Links that, each widened by `stretch`, make the placement fit. Only links into a starved region are widened. */
export function overloadedLinks(problem: Problem, sites: readonly number[], stretch: number): number[] {
  const { flow } = maxFlowFrom(problem, sites);
  const links = Array.from(problem.capacity.keys());
  for (let round = 0; round <= WIDENING_ROUNDS && flow.solve() > 0; round++) {
    // A long chain of narrow links would take a round each, so the last round widens everything.
    const limiting = round < WIDENING_ROUNDS ? flow.cuts().flatMap((cut) => cut.links) : links;
    for (const link of limiting) flow.widen(link, problem.capacity[link] * stretch);
  }
  flow.solve();
  return links.filter((link) => Math.abs(flow.flowOn(link)) > problem.capacity[link] * (1 + 1e-15));
}
