import { EXACT_TIME_FACTOR } from '../../shared/analyses/questions';
import type { Reasons, SiteReason } from '../../shared/analyses/types';
import { costOf } from '../../shared/model/network';
import type { FlowEngine } from '../flow/flow-engine';
import { engineWith } from '../solvers/greedy';
import { toPlacement } from '../verify/verify';
import { bestValue } from './best-value';
import { during, siteOutage } from './outage';
import { closedCandidates, starvedAround, toRegion, withFlags } from './regions';
import type { Deadline, Study } from './study';
import { nearbyInTurn } from './walk';

const MOST_STAND_INS = 5;
const NEIGHBOURHOOD = 100;

/** True if some cut close to `site` lets less than `amount` out. Grows a set along its roomiest arcs, with no flow. */
function isHemmedIn(engine: FlowEngine, site: number, amount: number): boolean {
  const { first, to } = engine.graph;
  const inside = new Set<number>();
  const roomTo = new Map<number, number>();
  let need = 0;
  for (let v = site; inside.size < NEIGHBOURHOOD;) {
    inside.add(v);
    roomTo.delete(v);
    need += engine.need[v];
    for (let arc = first[v]; arc < first[v + 1]; arc++) {
      const [u, room] = [to[arc], engine.room[arc]];
      if (room > 0 && !inside.has(u)) roomTo.set(u, room + (roomTo.get(u) ?? 0));
    }
    let [cut, roomiest] = [need, 0];
    for (const [u, room] of roomTo) {
      cut += room;
      if (room > roomiest) [roomiest, v] = [room, u];
    }
    if (cut < amount) return true;
    if (need >= amount || roomTo.size === 0) break;
  }
  return false;
}

/**
 * The cheapest of `candidates` that each win back `lost`; exact unless `expired`.
 * A site that falls short leaves a smaller deficient set, and every real stand-in must lie inside that too.
 */
function findStandIns(engine: FlowEngine, candidates: number[], lost: number, expired: Deadline): number[] {
  const { cost } = engine.problem;
  const found: number[] = [];
  let waiting = candidates.filter((v) => engine.gainBound(v) >= lost);
  waiting.sort((a, b) => cost[a] - cost[b]).reverse();
  while (waiting.length > 0 && found.length < MOST_STAND_INS && !expired()) {
    const site = waiting.pop() as number;
    if (isHemmedIn(engine, site, lost)) continue;
    const mark = engine.mark();
    if (engine.open(site) >= lost) found.push(site);
    else waiting = withFlags(engine, engine.deficientSet(), (inside) => waiting.filter((v) => inside[v]));
    engine.rollback(mark);
    // Fences the next search in again.
    engine.deficientSet();
  }
  return found;
}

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

export function analyseReasons({ model, sites, overdue, search, progress }: Study): Reasons {
  const engine = engineWith(model.problem, sites);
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

  // The search has a definite end, and is given the time of one.
  const expired = search(EXACT_TIME_FACTOR / 2);
  const withoutSite = <Value>(site: number, find: (candidates: number[], lost: number) => Value): Value =>
    during(engine, siteOutage(site), (lost) => find(closedCandidates(engine, starvedAround(engine, site)), lost));

  // Groups take longer to find than single sites and matter less, so they get the time that is left.
  const lackingStandIn: typeof found = [];
  for (const [rank, { site, reason }] of found.entries()) {
    if (reason.lost === 0 || expired()) break;
    progress('Looking for stand-ins', rank / found.length);
    reason.standIns = withoutSite(site, (near, lost) => findStandIns(engine, near, lost, expired)).map(priced);
    if (reason.standIns.length === 0) lackingStandIn.push({ site, reason });
    else reason.standInsComplete = !expired();
  }
  for (const { site, reason } of lackingStandIn) {
    if (expired()) break;
    const group = withoutSite(site, (near, lost) => findGroup(engine, near, lost, expired));
    reason.standInGroup = group && toPlacement(model, group);
    reason.standInsComplete = group !== null || !expired();
  }

  const reasons = found.map(({ reason }) => reason);
  return {
    complete: reasons.length === sites.length && reasons.every((reason) => reason.standInsComplete),
    sites: reasons,
  };
}
