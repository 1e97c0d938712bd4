/** Why each site is open, under terms: what closing it would cost, and the best site to open in its place. */
import { MOST_LISTED, type Reasons, type SiteReason } from '../../shared/analyses/types';
import { costOf } from '../../shared/model/network';
import { MinHeap } from '../flow/heap';
import type { Pricing } from '../model/pricing';
import { nodeIds } from '../model/sites';
import { SavingBound } from '../solvers/total-cost/saving-bound';
import { siteOutage } from './outage';
import type { PricedFlow } from './priced-flow';
import { PricedOutages, type Damage } from './priced-outages';
import type { Deadline, Study } from './study';

interface SwapSearch {
  flow: PricedFlow;
  bound: SavingBound;
  /** The candidates outside the placement. */
  others: readonly number[];
  expired: Deadline;
}

interface FoundSwap {
  best: { site: number; extraCost: number } | null;
  complete: boolean;
}

/**
 * With one site closed: the other whose opening leaves the least total, and loses no demand that must be met.
 * The potentials bound what each could save. They are tried in order of that bound, until none can beat the best.
 */
function findBestSwap({ flow, bound, others, expired }: SwapSearch, { before, lost }: Damage): FoundSwap {
  const { pricing, mustMeetAll } = flow.instance;
  const riseWithout = flow.riseSince(before);
  // No route costs half the price of an unmet unit, so a site that wins back the loss saves at least this.
  const leastSaving = mustMeetAll ? (lost * flow.unmetPrice) / 2 : 0;
  const promising = new MinHeap();
  for (const site of others) {
    if (expired()) return { best: null, complete: false };
    const saving = bound.of(site);
    if (saving >= leastSaving) promising.push(riseWithout + pricing.siteCost[site] - saving, site);
  }

  let best: FoundSwap['best'] = null;
  for (let leastRise = Infinity; promising.topKey < leastRise;) {
    const site = promising.pop();
    const closed = flow.save();
    flow.toggle(site);
    const settled = flow.settle(expired);
    if (settled && (!mustMeetAll || flow.unmet <= before.unmet) && flow.riseSince(before) < leastRise) {
      leastRise = flow.riseSince(before);
      best = { site, extraCost: flow.extraCostSince(before) };
    }
    flow.rollBack(closed);
    if (!settled || expired()) return { best, complete: false };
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
      outOfReach: nodeIds(model, outOfReach.slice(0, MOST_LISTED)),
    }));
    if (!reason) break;
    found.push({ site, reason });
  }
  found.sort((a, b) => byImportance(a.reason, b.reason));

  const others = flow.instance.candidates.filter((site) => !flow.isOpen(site));
  const search: SwapSearch = { flow, bound: new SavingBound(flow), others, expired: overdue };
  for (const [rank, { site, reason }] of found.entries()) {
    progress('Looking for the best swaps', rank / found.length);
    const swap = outages.during(siteOutage(site), overdue, (damage) => findBestSwap(search, damage));
    if (!swap) break;
    reason.standInsComplete = swap.complete;
    if (!swap.best) continue;
    const other = nodes[swap.best.site];
    reason.bestSwap = { site: other.id, extraCost: swap.best.extraCost };
    if (reason.closingCost === null) reason.standIns = [{ site: other.id, cost: costOf(other) }];
  }

  const reasons = found.map(({ reason }) => reason);
  return {
    complete: reasons.length === sites.length && reasons.every((reason) => reason.standInsComplete),
    sites: reasons,
  };
}
