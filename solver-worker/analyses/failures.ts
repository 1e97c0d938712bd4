import { EXACT_TIME_FACTOR } from '../../shared/analyses/questions';
import type { FailureLoss, Failures } from '../../shared/analyses/types';
import type { FlowEngine } from '../flow/flow-engine';
import type { Model } from '../model/model';
import { engineWith } from '../solvers/greedy';
import { during, idOf, linkOutage, siteOutage, type Outage } from './outage';
import { starvedAround, toRegion } from './regions';
import type { Deadline, Study } from './study';
import { nearbyInTurn } from './walk';

const MOST_REGIONS = 100;

/** The very worst keep their regions even when time is up: they are what a partial answer is read for. */
export const hasRegion = (rank: number, overdue: Deadline): boolean =>
  rank < (overdue() ? MOST_REGIONS / 10 : MOST_REGIONS);

/** Worst first, with the regions of the worst. */
export function toFailureLosses(
  model: Model,
  engine: FlowEngine,
  losses: { outage: Outage; lost: number }[],
  overdue: Deadline,
): FailureLoss[] {
  losses.sort((a, b) => b.lost - a.lost || a.outage.index - b.outage.index);
  return losses.map(({ outage, lost }, rank) => {
    const failure: FailureLoss = { kind: outage.kind, id: idOf(model, outage), lost: model.amount(lost) };
    if (lost > 0 && hasRegion(rank, overdue)) {
      failure.region = during(engine, outage, (_, anchor) => toRegion(model, engine, starvedAround(engine, anchor)));
    }
    return failure;
  });
}

/** Exact. A failure loses no more than it carried, so trying the busiest first makes a partial answer most useful. */
export function analyseFailures({ model, sites, overdue, search, progress }: Study): Failures {
  const engine = engineWith(model.problem, sites);
  const load = Float64Array.from(model.problem.capacity, (_, link) => Math.abs(engine.flowOn(link)));
  const links = Array.from(load.keys()).sort((a, b) => load[b] - load[a]);
  const total = sites.length + links.length;
  let tried = 0;

  function tryEach(outages: Outage[], expired: Deadline): FailureLoss[] {
    const losses: { outage: Outage; lost: number }[] = [];
    for (const outage of nearbyInTurn(model.problem, outages)) {
      if (expired()) break;
      progress(`Failing each ${outage.kind} in turn`, tried++ / total);
      losses.push({ outage, lost: during(engine, outage, (lost) => lost) });
    }
    return toFailureLosses(model, engine, losses, overdue);
  }

  const busiest = [...sites].sort((a, b) => engine.given[b] - engine.given[a]);
  const failures = {
    // Half the time is kept for the links.
    sites: tryEach(busiest.map(siteOutage), search(EXACT_TIME_FACTOR / 2)),
    links: tryEach(links.map(linkOutage), overdue),
  };
  return { complete: tried === total, ...failures };
}
