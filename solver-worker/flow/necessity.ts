import type { FlowEngine } from './flow-engine';

/**
 * Closing `closed` has just left demand unmet. Lists other open sites that cannot be spared even with it open again:
 * those around the starved region, which would still starve with such a site's node in place of the closed one.
 * In a tight placement that region is wide, so this one pass over it saves a wide search for each of them.
 */
function sitesShownNecessary(engine: FlowEngine, closed: number): number[] {
  const { first, to, link, forward } = engine.graph;
  const { demand, twoWay } = engine.problem;
  const region = engine.deficientSet();
  const inside = (v: number): boolean => v !== closed && engine.isDeficient(v);
  const lackAddedBy = (v: number): number => {
    let lack = demand[v];
    for (let arc = first[v]; arc < first[v + 1]; arc++) {
      const leaves = forward[link[arc]] === arc;
      if (!twoWay[link[arc]] && leaves !== inside(to[arc])) continue;
      lack += inside(to[arc]) ? engine.capacityOf(link[arc]) : -engine.capacityOf(link[arc]);
    }
    return lack;
  };
  const lack = engine.unmet - (engine.isDeficient(closed) ? lackAddedBy(closed) : 0);
  const shown: number[] = [];
  for (const v of region) {
    for (let arc = first[v]; arc < first[v + 1]; arc++) {
      const site = to[arc];
      if (engine.isOpen(site) && !engine.isDeficient(site) && lack + lackAddedBy(site) > 0) shown.push(site);
    }
  }
  return shown;
}

/** Most sites are missed nearby, which is quicker to show than how much is missed in all. */
const FIRST_HORIZON = 1024;

/** Closes sites that are not needed. What it learns holds for as long as no site is opened. */
export class NecessityTest {
  private readonly necessary: Uint8Array;
  private readonly seenFor: Int32Array;
  private searches = 0;

  constructor(private readonly engine: FlowEngine) {
    this.necessary = new Uint8Array(engine.problem.nodeCount);
    this.seenFor = new Int32Array(engine.problem.nodeCount);
  }

  closeIfUnnecessary(site: number): boolean {
    const { engine, necessary } = this;
    if (necessary[site]) return false;
    for (let horizon = FIRST_HORIZON; 16 * horizon < necessary.length; horizon *= 4) {
      if (this.starvesWithin(site, horizon)) return false;
    }
    const mark = engine.mark();
    if (engine.close(site) === 0) return true;
    this.learnFrom(site);
    engine.rollback(mark);
    return false;
  }

  private learnFrom(closed: number): void {
    for (const site of sitesShownNecessary(this.engine, closed)) this.necessary[site] = 1;
  }

  /** Whether demand goes unmet without the site even if every node beyond its nearest `horizon` could supply. */
  private starvesWithin(site: number, horizon: number): boolean {
    const { engine, seenFor } = this;
    const { first, to } = engine.graph;
    const search = ++this.searches;
    const ball = [site];
    seenFor[site] = search;
    let next = 0;
    for (; next < ball.length && next < horizon; next++) {
      for (let arc = first[ball[next]]; arc < first[ball[next] + 1]; arc++) {
        const v = to[arc];
        if (seenFor[v] !== search && engine.spare[v] !== Infinity) ball.push(v);
        seenFor[v] = search;
      }
    }
    const mark = engine.mark();
    for (; next < ball.length; next++) engine.open(ball[next], Infinity);
    const starves = engine.close(site) > 0;
    if (starves) this.learnFrom(site);
    engine.rollback(mark);
    return starves;
  }
}
