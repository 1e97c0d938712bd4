import type { LinkUpgrade, SiteUpgrade, Upgrades } from '../../shared/analyses/types';
import { add } from '../../shared/model/decimal';
import { costOf } from '../../shared/model/network';
import type { FlowEngine } from '../flow/flow-engine';
import { engineWith } from '../solvers/greedy';
import { during, siteOutage } from './outage';
import { linksInto, starvedAround } from './regions';
import { reachFrom, withOnlyReached } from './reach';
import { withServedDemand } from './served-demand';
import type { Study } from './study';
import { Widening, type Extras } from './widening';
import { nearbyInTurn } from './walk';

const MOST_TRIED_ALONE = 20;
/** Beyond this many nodes, keeping a widening to few links takes longer than finding it. */
const LARGE_NETWORK = 5000;

/** One link that wins back `lost` when widened by just that much, which is the least that could. */
function findSingleLink(
  engine: FlowEngine,
  region: readonly number[],
  lost: number,
  widening: Widening,
): number | undefined {
  const widestFirst = linksInto(engine, region)
    .filter(widening.canWiden)
    .sort((a, b) => engine.capacityOf(b) - engine.capacityOf(a));
  return widestFirst.slice(0, MOST_TRIED_ALONE).find((link) => {
    const mark = engine.mark();
    const regained = -engine.setCapacity(link, engine.capacityOf(link) + lost);
    engine.rollback(mark);
    return regained === lost;
  });
}

/** For each site, the least capacity that must be added for the others to do without it. Exact. */
export function analyseUpgrades(study: Study): Upgrades {
  const { sites, overdue, progress } = study;
  const served = withServedDemand(study);
  const reach = reachFrom(served, sites);
  const model = { ...served, problem: withOnlyReached(served.problem, reach) };
  const engine = engineWith(model.problem, sites);
  const widening = new Widening(model, sites, engine.unmet, overdue);
  const toUpgrade = ([index, extra]: Extras[number]): LinkUpgrade => {
    const link = model.network.links[index];
    // An unlimited link is never full, so it is never widened.
    const capacity = link.capacity as number;
    return { link: link.id, capacity, newCapacity: add(capacity, model.amount(extra)) };
  };

  const isLarge = model.problem.nodeCount > LARGE_NETWORK;
  const totalOf = (extras: Extras): number => extras.reduce((total, [, extra]) => total + extra, 0);

  /** Of widenings that add the same capacity, one on a single link is preferred. */
  function leastWidening(site: number): Extras | null {
    const least = widening.without(site, { gather: !isLarge });
    if (!least || least.length <= 1 || isLarge) return least;
    return during(engine, siteOutage(site), (lost) => {
      // A single link would need just what is lost, and no widening is less than the least.
      if (totalOf(least) > lost) return least;
      const single = findSingleLink(engine, starvedAround(engine, site), lost, widening);
      return single === undefined ? least : [[single, lost]];
    });
  }

  const found = new Map<number, Extras | null>();
  for (const { index: site } of nearbyInTurn(model.problem, sites.map(siteOutage))) {
    progress('Replacing each site by wider links', found.size / sites.length);
    const extras = reach?.lostTo(siteOutage(site)).length ? null : leastWidening(site);
    if (overdue()) break;
    found.set(site, extras);
  }
  const easiestFirst = Array.from(found, ([site, extras]) => ({
    site,
    added: extras ? totalOf(extras) : Number.MAX_VALUE,
  }))
    .sort((a, b) => a.added - b.added || a.site - b.site)
    .map(({ site }) => site);

  // Every site has its answer by now. The time that is left puts the same capacity on fewer links.
  const scattered = isLarge ? easiestFirst.filter((site) => (found.get(site)?.length ?? 0) > 1) : [];
  for (const [rank, { index: site }] of nearbyInTurn(model.problem, scattered.map(siteOutage)).entries()) {
    if (overdue()) break;
    progress('Widening fewer links', rank / scattered.length);
    const gathered = widening.without(site, { gather: true });
    if (gathered) found.set(site, gathered);
  }

  function toSiteUpgrade(site: number): SiteUpgrade {
    const node = model.network.nodes[site];
    const extras = found.get(site) ?? null;
    return {
      site: node.id,
      cost: costOf(node),
      required: node.required === true,
      upgrades: extras && extras.map(toUpgrade),
      addedCapacity: extras && model.amount(totalOf(extras)),
    };
  }
  return { complete: found.size === sites.length, sites: easiestFirst.map(toSiteUpgrade) };
}
