/** Each single failure under terms: the demand lost, and what delivering the rest then costs. */
import { EXACT_TIME_FACTOR } from '../../shared/analyses/questions';
import type { FailureLoss, Failures } from '../../shared/analyses/types';
import type { Pricing } from '../model/pricing';
import { hasRegion } from './failures';
import { idOf, linkOutage, siteOutage, type Outage } from './outage';
import { PricedOutages } from './priced-outages';
import { toOutOfReach } from './regions';
import type { Deadline, Study } from './study';

export function analyseFailureCosts(study: Study, pricing: Pricing): Failures {
  const { model, sites, overdue, search, progress } = study;
  const outages = new PricedOutages(study, pricing);
  const { flow } = outages;
  const links = Array.from(model.problem.capacity.keys()).sort((a, b) => flow.carriedBy(b) - flow.carriedBy(a));
  const total = sites.length + links.length;
  let tried = 0;

  function tryEach(all: Outage[], expired: Deadline): FailureLoss[] {
    const found: { outage: Outage; failure: Required<Pick<FailureLoss, 'extraCost'>> & FailureLoss }[] = [];
    for (const outage of all) {
      const stillPaid = outage.kind === 'site' ? pricing.siteCost[outage.index] : 0;
      const failure = outages.during(outage, expired, ({ before, lost, outOfReach }) => ({
        kind: outage.kind,
        id: idOf(model, outage),
        lost: model.amount(lost),
        extraCost: flow.extraCostSince(before, stillPaid),
        ...(outOfReach.length > 0 && toOutOfReach(model, outOfReach)),
      }));
      if (!failure) break;
      progress(`Failing each ${outage.kind} in turn`, tried++ / total);
      found.push({ outage, failure });
    }

    // Where lost demand has a price, the extra cost holds it already.
    const lossOf = ({ lost }: FailureLoss): number => (flow.instance.mustMeetAll ? lost : 0);
    found.sort(
      (a, b) =>
        lossOf(b.failure) - lossOf(a.failure) ||
        b.failure.extraCost - a.failure.extraCost ||
        a.outage.index - b.outage.index,
    );
    return found.map(({ outage, failure }, rank) => {
      const region = failure.lost > 0 && hasRegion(rank, overdue) && outages.regionShortDuring(outage);
      return region ? { ...failure, region } : failure;
    });
  }

  const busiest = [...sites].sort((a, b) => flow.givenBy(b) - flow.givenBy(a));
  const failures = {
    // Half the time is kept for the links.
    sites: tryEach(busiest.map(siteOutage), search(EXACT_TIME_FACTOR / 2)),
    links: tryEach(links.map(linkOutage), overdue),
  };
  return { complete: tried === total, ...failures };
}
