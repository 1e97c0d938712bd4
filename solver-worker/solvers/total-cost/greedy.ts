/** Greedy under terms: the ADD heuristic of facility location with lazy evaluation, and then its DROP heuristic. */
import { HeadwaterError } from '../../../shared/errors';
import { counted } from '../../../shared/format';
import { MinHeap } from '../../flow/heap';
import type { Pricing } from '../../model/pricing';
import type { Problem } from '../../model/problem';
import type { SolveContext, TermsAnswer } from '../solver';
import { createInstance, type Instance } from './instance';
import { leastSitesByCounting } from './least-sites';
import { PlacementFlow } from './placement-flow';
import { SavingBound } from './saving-bound';

/** One opening. `gain` is the demand newly met, in whole units, and `saving` the fall in the total cost, in money. */
export interface Opening {
  site: number;
  gain: number;
  /** The site's own cost counts, so it is negative where a site opens only because demand must be met. */
  saving: number;
}

export interface GreedyPlacement {
  sites: number[];
  cost: number;
  /** Every site that was opened, required ones first. Those not in `sites` were closed at the end. */
  order: Opening[];
}

type Stop = () => boolean;

/** The lower, the sooner a site opens. It must fall as the saving rises. */
type Rank = (siteCost: number, saving: number) => number;

/** Lets free sites, too, be ranked by what they save. */
const NEXT_TO_NOTHING = 1e-30;
const byCostPerSaving: Rank = (siteCost, saving) => (siteCost + NEXT_TO_NOTHING) / Math.max(0, saving);
const byNetSaving: Rank = (siteCost, saving) => siteCost - saving;

/** A smaller share of the total is rounding error. */
const NOISE = 1e-13;

/** The rise in the total if `site` were opened or closed; NaN if stopped. */
export function tryToggling(flow: PlacementFlow, site: number, stop: Stop): number {
  const point = flow.save();
  flow.toggle(site);
  const rise = flow.settle(stop) ? flow.riseSince(point) : NaN;
  flow.rollBack(point);
  return rise;
}

function open(flow: PlacementFlow, site: number): Opening {
  const point = flow.save();
  flow.toggle(site);
  flow.settle(() => false);
  const rise = flow.instance.mustMeetAll ? flow.spentSince(point) : flow.riseSince(point);
  flow.commit();
  return { site, gain: point.unmet - flow.unmet, saving: 0 - rise };
}

/**
 * Opens the site of best rank for as long as `wanted` says so and that pays, or the least number of sites asks for it.
 * Savings shrink as sites open, so only the top of the heap is scored again: first by a bound, then exactly.
 */
function openByRank(flow: PlacementFlow, rank: Rank, wanted: () => boolean, stop: Stop): Opening[] {
  const { candidates, pricing, problem } = flow.instance;
  const { siteCost, minSites, maxSites } = pricing;
  const bound = new SavingBound(flow);
  const saving = new Float64Array(problem.nodeCount);
  const boundedAt = new Int32Array(problem.nodeCount).fill(-1);
  const triedAt = new Int32Array(problem.nodeCount).fill(-1);
  const heap = new MinHeap();
  for (const site of candidates) if (!flow.isOpen(site)) heap.push(-Infinity, site);

  const order: Opening[] = [];
  while (heap.size > 0 && flow.sites.length < maxSites && wanted() && !stop()) {
    const site = heap.pop();
    const round = order.length;
    if (boundedAt[site] < round) {
      saving[site] = bound.of(site);
      boundedAt[site] = round;
    } else if (saving[site] <= siteCost[site] && flow.sites.length >= minSites) {
      break;
    } else if (triedAt[site] < round) {
      saving[site] = siteCost[site] - tryToggling(flow, site, stop);
      triedAt[site] = round;
    } else {
      order.push(open(flow, site));
      continue;
    }
    heap.push(rank(siteCost[site], saving[site]), site);
  }
  return order;
}

/** Closes the site that is missed least, for as long as that costs nothing or there are too many. */
export function closeLeastUseful(flow: PlacementFlow, stop: Stop): void {
  const { problem, pricing } = flow.instance;
  const triedAt = new Map<number, number>();
  const heap = new MinHeap();
  for (const site of flow.sites) if (!problem.required[site]) heap.push(-Infinity, site);
  while (heap.size > 0 && flow.sites.length > pricing.minSites && !stop()) {
    const rise = heap.topKey;
    const site = heap.pop();
    if (triedAt.get(site) !== flow.sites.length) {
      triedAt.set(site, flow.sites.length);
      heap.push(tryToggling(flow, site, stop), site);
    } else if (flow.sites.length > pricing.maxSites || rise <= (flow.fallsShort ? 0 : NOISE * flow.total)) {
      flow.toggle(site);
      flow.settle(() => false);
      flow.commit();
    } else break;
  }
}

function placeBy(flow: PlacementFlow, firstRank: Rank, start: readonly number[], stop: Stop): GreedyPlacement | null {
  const { candidates, required, pricing } = flow.instance;
  flow.moveTo(start.length > 0 ? [...new Set([...required, ...start])] : [], () => false);
  const order = required.filter((site) => !flow.isOpen(site)).map((site) => open(flow, site));
  order.push(...openByRank(flow, firstRank, () => flow.unmet > 0, stop));
  order.push(...openByRank(flow, byNetSaving, () => true, stop));
  // One site may be needed to bring a customer within reach and another to supply it, so that neither saves alone.
  for (const site of flow.sites.length < pricing.maxSites ? candidates : []) {
    if (flow.fallsShort && !flow.isOpen(site) && !stop()) order.push(open(flow, site));
  }
  closeLeastUseful(flow, stop);
  return flow.fits && !stop() ? { sites: [...flow.sites], cost: flow.total, order } : null;
}

/**
 * The cheaper of two passes from the sites of `start`. While demand is unmet one ranks sites by cost for what they save,
 * as the paper's greedy does, and the other by net saving, which suits few sites. Null if neither fits, or if stopped.
 */
export function placeGreedily(instance: Instance, start: readonly number[], stop: Stop): GreedyPlacement | null {
  const flow = new PlacementFlow(instance);
  const placements = [byCostPerSaving, byNetSaving].flatMap((rank) => placeBy(flow, rank, start, stop) ?? []);
  return placements.sort((a, b) => a.cost - b.cost)[0] ?? null;
}

/** A placement that fits under the terms, made from `sites` by opening and closing greedily; null if none was found. */
export const repairUnderTerms = (problem: Problem, pricing: Pricing, sites: readonly number[]): number[] | null =>
  placeGreedily(createInstance(problem, pricing), sites, () => false)?.sites ?? null;

export function greedyUnderTerms(problem: Problem, pricing: Pricing, context: SolveContext): TermsAnswer {
  const instance = createInstance(problem, pricing);
  context.progress('Choosing sites');
  const placement = placeGreedily(instance, [], context.expired);
  if (placement) return { sites: placement.sites, lowerBound: 0, guarantee: null, working: { order: placement.order } };
  const leastSites = leastSitesByCounting(instance);
  if (leastSites > pricing.maxSites) return { leastSites };
  if (context.expired()) throw new HeadwaterError('limit', 'Greedy had not finished when its time ran out.');
  const allowed = counted(pricing.maxSites, 'site');
  throw new HeadwaterError(
    'limit',
    `Greedy found no placement of at most ${allowed} (maxSites), and cannot rule one out. Best can settle it.`,
  );
}
