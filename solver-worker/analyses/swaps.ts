/** Why each site is open, under terms: what closing it would cost, and the best site to open in its place. */
import type { Reasons, SiteReason } from '../../shared/analyses/types';
import { costOf } from '../../shared/model/network';
import { MinHeap } from '../flow/heap';
import { PathSearch } from '../flow/path-search';
import type { Pricing } from '../model/pricing';
import { SavingBound } from '../solvers/total-cost/saving-bound';
import { siteOutage } from './outage';
import type { PricedFlow } from './priced-flow';
import { PricedOutages, type Damage } from './priced-outages';
import { toOutOfReach } from './regions';
import type { Deadline, Study } from './study';

/** With more candidates than this, every site first gets a quick search, in case there is no time for the full one. */
const MANY_CANDIDATES = 100;
/** The quick search tries the most promising few of the candidates nearest to the site. */
const NEAREST = 30;
const QUICK_TRIES = 12;

interface SwapSearch {
  flow: PricedFlow;
  bound: SavingBound;
  /** The candidates to consider, none of them in the placement. */
  others: Iterable<number>;
  mostTries: number;
  expired: Deadline;
}

interface FoundSwap {
  site: number;
  extraCost: number;
  /** In the flow's total, which has a price for unmet demand even where the terms have none. */
  rise: number;
}

/**
 * With one site closed: the other whose opening leaves the least total, and loses no demand that must be met.
 * The potentials bound what each could save. They are tried in order of that bound, until none can beat the best.
 */
function findBestSwap(
  { flow, bound, others, mostTries, expired }: SwapSearch,
  { before, lost }: Damage,
  known: FoundSwap | null,
): { best: FoundSwap | null; complete: boolean } {
  const { pricing, mustMeetAll } = flow.instance;
  const riseWithout = flow.riseSince(before);
  // No route costs half the price of an unmet unit, so a site that wins back the loss saves at least this.
  const leastSaving = mustMeetAll ? (lost * flow.unmetPrice) / 2 : 0;
  const promising = new MinHeap();
  let best = known;
  for (const site of others) {
    if (expired()) return { best, complete: false };
    const saving = bound.of(site);
    if (saving >= leastSaving) promising.push(riseWithout + pricing.siteCost[site] - saving, site);
  }

  for (let tries = 0; promising.topKey < (best?.rise ?? Infinity); tries++) {
    if (tries === mostTries || expired()) return { best, complete: false };
    const site = promising.pop();
    const closed = flow.save();
    flow.toggle(site);
    const settled = flow.settle(expired);
    const rise = flow.riseSince(before);
    if (settled && (!mustMeetAll || flow.unmet <= before.unmet) && rise < (best?.rise ?? Infinity)) {
      best = { site, extraCost: flow.extraCostSince(before), rise };
    }
    flow.rollBack(closed);
    if (!settled) return { best, complete: false };
  }
  return { best, complete: true };
}

/** Those without which demand is lost come first, and then the dearest to close. */
function byImportance(a: SiteReason, b: SiteReason): number {
  const [ofA, ofB] = [a, b].map(({ closingCost }) => closingCost ?? Infinity);
  return ofA === ofB ? b.lost - a.lost : ofB - ofA;
}

export function analyseSwaps(study: Study, pricing: Pricing): Reasons {
  const { model, sites, overdue, progress } = study;
  const { nodes } = model.network;
  const outages = new PricedOutages(study, pricing);
  const { flow } = outages;

  const found: { site: number; reason: SiteReason }[] = [];
  for (const site of sites) {
    progress('Closing each site in turn', found.length / sites.length);
    const reason = outages.during(siteOutage(site), overdue, ({ before, lost, outOfReach }): SiteReason => ({
      site: nodes[site].id,
      cost: costOf(nodes[site]),
      required: model.problem.required[site] === 1,
      lost: model.amount(lost),
      region: lost > 0 ? outages.regionShortDuring(siteOutage(site)) : null,
      standIns: [],
      standInGroup: null,
      standInsComplete: false,
      closingCost: lost > 0 && flow.instance.mustMeetAll ? null : flow.extraCostSince(before),
      bestSwap: null,
      ...toOutOfReach(model, outOfReach),
    }));
    if (!reason) break;
    found.push({ site, reason });
  }
  found.sort((a, b) => byImportance(a.reason, b.reason));

  const others = flow.instance.candidates.filter((site) => !flow.isOpen(site));
  const full: SwapSearch = { flow, bound: new SavingBound(flow), others, mostTries: Infinity, expired: overdue };
  const nearby = new PathSearch(model.problem, pricing.length, 'forward');
  const quick = (site: number): SwapSearch => {
    const nearest: number[] = [];
    nearby.run(
      [site],
      Infinity,
      (v) => model.problem.candidate[v] === 1 && !flow.isOpen(v) && nearest.push(v) === NEAREST,
    );
    return { ...full, others: nearest, mostTries: QUICK_TRIES };
  };
  const swaps = new Map<number, FoundSwap | null>();
  for (const isFull of others.length > MANY_CANDIDATES ? [false, true] : [true]) {
    for (const [rank, { site, reason }] of found.entries()) {
      progress(isFull ? 'Trying every swap' : 'Trying nearby swaps', rank / found.length);
      const search = isFull ? full : quick(site);
      const swap = outages.during(siteOutage(site), overdue, (damage) =>
        findBestSwap(search, damage, swaps.get(site) ?? null),
      );
      if (!swap) break;
      swaps.set(site, swap.best);
      reason.standInsComplete = isFull && swap.complete;
    }
  }
  for (const { site, reason } of found) {
    const swap = swaps.get(site);
    if (!swap) continue;
    const other = nodes[swap.site];
    reason.bestSwap = { site: other.id, extraCost: swap.extraCost };
    if (reason.closingCost === null) reason.standIns = [{ site: other.id, cost: costOf(other) }];
  }

  const reasons = found.map(({ reason }) => reason);
  return {
    complete: reasons.length === sites.length && reasons.every((reason) => reason.standInsComplete),
    sites: reasons,
  };
}
