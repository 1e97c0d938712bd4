import type { Reasons, SiteReason } from '../../shared/analyses/types';
import { costOf } from '../../shared/model/network';
import type { FlowEngine } from '../flow/flow-engine';
import { engineWith } from '../solvers/greedy';
import { toPlacement } from '../verify/verify';
import { bestValue } from './best-value';
import { during, siteOutage } from './outage';
import { closedCandidates, starvedAround, toRegion } from './regions';
import { ReplacementSearch } from './replacements';
import type { Deadline, Study } from './study';
import { nearbyInTurn } from './walk';

/** Several of `candidates` that together win back `lost`, none of them unnecessary; null if there are none. */
function findGroup(engine: FlowEngine, candidates: number[], lost: number, expired: Deadline): number[] | null {
  const { cost } = engine.problem;
  const target = engine.unmet - lost;
  const group: number[] = [];
  while (engine.unmet > target) {
    const closed = closedCandidates(engine, candidates);
    const site = expired() ? -1 : bestValue(engine, closed, (v) => cost[v]);
    if (site < 0) return null;
    engine.open(site);
    engine.deficientSet();
    group.push(site);
  }
  group.sort((a, b) => cost[b] - cost[a]);
  return group.filter((site) => {
    const mark = engine.mark();
    engine.close(site);
    const needed = engine.unmet > target;
    if (needed) engine.rollback(mark);
    return needed;
  });
}

export function analyseReasons({ model, sites, overdue, progress }: Study): Reasons {
  const engine = engineWith(model.problem, sites);
  const replacements = new ReplacementSearch(model, engine);
  const priced = (site: number): { site: string; cost: number } => {
    const node = model.network.nodes[site];
    return { site: node.id, cost: costOf(node) };
  };

  const found: { site: number; reason: SiteReason }[] = [];
  for (const { index: site } of nearbyInTurn(model.problem, sites.map(siteOutage))) {
    if (overdue()) break;
    progress('Closing each site in turn', found.length / sites.length);
    const reason = during(engine, siteOutage(site), (lost): SiteReason => ({
      ...priced(site),
      required: model.problem.required[site] === 1,
      lost: model.amount(lost),
      region: lost > 0 ? toRegion(model, engine, starvedAround(engine, site)) : null,
      standIns: [],
      standInGroup: null,
      standInsComplete: lost === 0,
    }));
    found.push({ site, reason });
  }
  found.sort((a, b) => b.reason.lost - a.reason.lost || a.site - b.site);

  const withoutSite = <Value>(site: number, find: (candidates: number[], lost: number) => Value): Value =>
    during(engine, siteOutage(site), (lost) => find(closedCandidates(engine, starvedAround(engine, site)), lost));

  // Groups take longer to find than single sites and matter less, so they get the time that is left.
  const lackingStandIn: typeof found = [];
  const needed = new Map(found.filter(({ reason }) => reason.lost > 0).map(({ site, reason }) => [site, reason]));
  for (const [rank, { index: site }] of nearbyInTurn(model.problem, Array.from(needed.keys(), siteOutage)).entries()) {
    if (overdue()) break;
    progress('Looking for replacements', rank / needed.size);
    const reason = needed.get(site) as SiteReason;
    reason.standIns = withoutSite(site, (near, lost) => replacements.find(near, lost, overdue)).map(priced);
    if (reason.standIns.length === 0) lackingStandIn.push({ site, reason });
    else reason.standInsComplete = !overdue();
  }
  for (const { site, reason } of lackingStandIn) {
    if (overdue()) break;
    const group = withoutSite(site, (near, lost) => findGroup(engine, near, lost, overdue));
    reason.standInGroup = group && toPlacement(model, group);
    reason.standInsComplete = group !== null || !overdue();
  }

  const reasons = found.map(({ reason }) => reason);
  return {
    complete: reasons.length === sites.length && reasons.every((reason) => reason.standInsComplete),
    sites: reasons,
  };
}
