import { randomBelow, type Random } from '../random';
import type { FlowEngine } from '../flow/flow-engine';
import { MinHeap } from '../flow/heap';
import { costOfSites, flagged, type Problem } from '../model/problem';
import { engineWith } from '../solvers/greedy';
import type { Deadline, Effort } from './study';

/** In whole units. `sites` leaves out the required ones. */
export interface Basket {
  sites: number[];
  unmet: number;
}

const PATIENCE_PER_SITE = 300;
const SAMPLED = 8;
const LONGEST_WALK = 4;
/** Bounds the recursion of the proof, which would not end in time on more. */
const MOST_PROVEN_CANDIDATES = 400;

/** The most that `offers`, best value first, can gain within `room` if each may be bought in part. */
function fractionalGain(cost: Float64Array, offers: Iterable<{ site: number; gain: number }>, room: number): number {
  let total = 0;
  for (const { site, gain } of offers) {
    // Rounded up, so that an error in the division cannot make the bound too low.
    if (cost[site] > room) return total + Math.ceil((gain * room) / cost[site]);
    total += gain;
    room -= cost[site];
  }
  return total;
}

/** Closed sites that gain something, best value first. Each is scored only when reached, and not once `expired`. */
function* offersIn(
  engine: FlowEngine,
  sites: readonly number[],
  expired: Deadline,
): Generator<{ site: number; gain: number }> {
  const { cost } = engine.problem;
  const gains = sites.map((site) => (engine.isOpen(site) ? 0 : engine.gainBound(site)));
  const scored = new Uint8Array(sites.length);
  const heap = new MinHeap();
  sites.forEach((site, at) => gains[at] > 0 && heap.push(cost[site] / gains[at], at));
  while (heap.size > 0) {
    const at = heap.pop();
    if (scored[at] || expired()) yield { site: sites[at], gain: gains[at] };
    else {
      scored[at] = 1;
      gains[at] = engine.gain(sites[at]);
      if (gains[at] > 0) heap.push(cost[sites[at]] / gains[at], at);
    }
  }
}

/** Local search: closes a site or two, and refills from a sample of sites near them and of promising ones anywhere. */
function improve(
  engine: FlowEngine,
  candidates: readonly number[],
  room: number,
  start: readonly number[],
  random: Random,
  expired: Deadline,
): Basket {
  const { cost, candidate } = engine.problem;
  const { first, to } = engine.graph;
  const pick = (items: readonly number[]): number => items[randomBelow(random, items.length)];
  const lastValue = cost.map((price, site) => engine.gainBound(site) / price || 0);

  function nearby(from: number): number {
    let v = from;
    for (let steps = 1 + randomBelow(random, LONGEST_WALK); steps > 0 && first[v] < first[v + 1]; steps--) {
      v = to[first[v] + randomBelow(random, first[v + 1] - first[v])];
    }
    return v;
  }
  const promising = (): number =>
    Array.from({ length: SAMPLED }, () => pick(candidates)).reduce((a, b) => (lastValue[a] >= lastValue[b] ? a : b));

  function refill(sites: number[], closed: readonly number[]): void {
    for (let left = room - costOfSites(engine.problem, sites); engine.unmet > 0 && !expired();) {
      let best = -1;
      for (let sample = 0; sample < SAMPLED; sample++) {
        const site = closed.length > 0 && sample % 2 ? nearby(pick(closed)) : promising();
        if (!candidate[site] || cost[site] > left || engine.isOpen(site) || site === closed[0]) continue;
        lastValue[site] = engine.gain(site) / cost[site] || 0;
        if (lastValue[site] > (best < 0 ? 0 : lastValue[best])) best = site;
      }
      if (best < 0) return;
      engine.open(best);
      sites.push(best);
      left -= cost[best];
    }
  }

  let sites = [...start];
  for (let idle = 0; idle < PATIENCE_PER_SITE * (sites.length + 1) && engine.unmet > 0 && !expired(); idle++) {
    const before = engine.unmet;
    const mark = engine.mark();
    const closed = sites.length > 0 ? Array.from({ length: randomBelow(random, 3) }, () => pick(sites)) : [];
    for (const site of closed) engine.close(site);
    const changed = sites.filter((site) => !closed.includes(site));
    refill(changed, closed);
    if (engine.unmet < before) idle = 0;
    if (engine.unmet <= before) sites = changed;
    else engine.rollback(mark);
    engine.commit();
  }
  return { sites, unmet: engine.unmet };
}

/** Branch and bound from the engine's present sites. Writes any better basket into `best`; true if it finished. */
function prove(engine: FlowEngine, candidates: number[], room: number, best: Basket, expired: Deadline): boolean {
  const { cost } = engine.problem;
  const chosen: number[] = [];

  function explore(allowed: number[], left: number): boolean {
    if (engine.unmet < best.unmet) Object.assign(best, { sites: [...chosen], unmet: engine.unmet });
    const affordable = allowed.filter((site) => cost[site] <= left);
    for (let offers = [...offersIn(engine, affordable, expired)]; offers.length > 0;) {
      if (expired()) return false;
      if (Math.max(0, engine.unmet - fractionalGain(cost, offers, left)) >= best.unmet) break;
      const { site } = offers[0];
      offers = offers.slice(1);
      const mark = engine.mark();
      engine.open(site);
      chosen.push(site);
      const finished = explore(
        offers.map((offer) => offer.site),
        left - cost[site],
      );
      chosen.pop();
      engine.rollback(mark);
      if (!finished) return false;
    }
    return true;
  }
  return explore(candidates, room);
}

/**
 * The sites found that leave least demand unmet for at most `room`, beside the required ones, and the least that any
 * could. Served demand is submodular, so no placement adds more to another than its sites' separate gains do.
 */
export function purchase(
  problem: Problem,
  room: number,
  start: readonly number[],
  effort: Effort,
  share: number,
): Basket & { leastUnmet: number } {
  const [improveUntil, expired] = [effort.search(0.6 * share), effort.search(share)];
  const { cost, candidate, required } = problem;
  const candidates = flagged(candidate).filter((site) => !required[site] && cost[site] <= room);
  const engine = engineWith(problem, start);
  if (candidates.length === 0) return { sites: [], unmet: engine.unmet, leastUnmet: engine.unmet };

  const best = improve(engine, candidates, room, start, effort.random, improveUntil);
  const bare = engineWith(problem);
  const boundFrom = (base: FlowEngine): number =>
    base.unmet - fractionalGain(cost, offersIn(base, candidates, expired), room);
  let leastUnmet = Math.max(0, boundFrom(bare), boundFrom(engine));
  const provable = leastUnmet < best.unmet && candidates.length <= MOST_PROVEN_CANDIDATES;
  if (provable && prove(bare, candidates, room, best, expired)) leastUnmet = best.unmet;

  // Money that buys nothing is not spent.
  const final = engineWith(problem, best.sites);
  const sites = best.sites
    .sort((a, b) => cost[b] - cost[a])
    .filter((site) => {
      const mark = final.mark();
      const needed = effort.overdue() || final.close(site) > 0;
      if (needed) final.rollback(mark);
      return needed;
    });
  return { sites, unmet: best.unmet, leastUnmet };
}
