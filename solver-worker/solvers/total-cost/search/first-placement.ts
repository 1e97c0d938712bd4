import { MinHeap } from '../../../flow/heap';
import { flagged } from '../../../model/problem';
import { engineWith, openGreedily } from '../../greedy';
import type { Instance } from '../instance';

/** Greedy set cover: opens sites until every customer has one within reach. */
function coverCustomers(
  { problem, pricing, candidates, customers, coverage }: Instance,
  open: Uint8Array,
  stop: () => boolean,
): void {
  if (!coverage) return;
  const covered = new Uint8Array(problem.nodeCount);
  let uncovered = customers.length;
  const newlyCovered = (site: number): Int32Array => coverage.customersOf(site).filter((v) => !covered[v]);
  const take = (site: number): void => {
    open[site] = 1;
    for (const v of newlyCovered(site)) uncovered -= covered[v] = 1;
  };
  for (const site of flagged(open)) if (!stop()) take(site);

  const heap = new MinHeap();
  for (const site of candidates) if (!open[site]) heap.push(0, site);
  while (uncovered > 0 && heap.size > 0 && !stop()) {
    const site = heap.pop();
    const price = (pricing.siteCost[site] || Number.EPSILON) / newlyCovered(site).length;
    if (price === Infinity) continue;
    if (price <= heap.topKey) take(site);
    else heap.push(price, site);
  }
  if (uncovered > 0) for (const site of candidates) open[site] = 1;
}

/** `sites`, and as many of the cheapest others as `minSites` asks for. */
export function withLeastSites({ pricing, candidates }: Instance, sites: readonly number[]): number[] {
  if (sites.length >= pricing.minSites) return [...sites];
  const open = new Set(sites);
  const cheapest = candidates
    .filter((site) => !open.has(site))
    .sort((a, b) => pricing.siteCost[a] - pricing.siteCost[b]);
  return [...sites, ...cheapest.slice(0, pricing.minSites - sites.length)];
}

/** With supply only just enough, goods travel far and their cheapest flow is slow to find. */
const AMPLE_SUPPLY = 1.5;

function addSpareSupply({ problem, pricing, candidates, output }: Instance, open: Uint8Array): void {
  const sites = flagged(open);
  let missing = sites.reduce((left, site) => left - output[site], AMPLE_SUPPLY * problem.totalDemand);
  const rate = (site: number): number => pricing.siteCost[site] / output[site];
  const others = candidates.filter((site) => !open[site] && output[site] > 0).sort((a, b) => rate(a) - rate(b));
  for (const site of others.slice(0, Math.max(0, pricing.maxSites - sites.length))) {
    if (missing <= 0) return;
    open[site] = 1;
    missing -= output[site];
  }
}

/**
 * Sites that meet all demand that must be met, and are not too few, found quickly and with no regard for transport.
 * Where all demand must be met they include `start`, and may be too many. If `stop` comes first, they are all the candidates.
 */
export function firstPlacement(instance: Instance, start: readonly number[], stop: () => boolean): number[] {
  const { problem, candidates } = instance;
  const open = problem.required.slice();
  for (const site of start) open[site] = 1;
  // Under a penalty any allowed number of sites fits, so a start with too many must not pass for a shortage.
  if (!instance.mustMeetAll && flagged(open).length > instance.pricing.maxSites) open.set(problem.required);
  if (instance.mustMeetAll) {
    coverCustomers(instance, open, stop);
    const engine = engineWith(
      problem,
      flagged(open).filter((site) => !problem.required[site]),
    );
    for (const site of openGreedily(engine, stop)) open[site] = 1;
    if (engine.unmet > 0) return candidates;
    if (start.length === 0 && instance.pricesTransport && instance.limitsSupply) addSpareSupply(instance, open);
  }
  return withLeastSites(instance, flagged(open));
}
