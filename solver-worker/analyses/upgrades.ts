import type { LinkUpgrade, SiteUpgrade, Upgrades } from '../../shared/analyses/types';
import { add, sum } from '../../shared/model/decimal';
import { costOf } from '../../shared/model/network';
import type { FlowEngine } from '../flow/flow-engine';
import { engineWith } from '../solvers/greedy';
import { during, siteOutage } from './outage';
import { linksInto, starvedAround } from './regions';
import { reachFrom, withOnlyReached } from './reach';
import { withServedDemand } from './served-demand';
import type { Study } from './study';
import { Widening } from './widening';
import { nearbyInTurn } from './walk';

const MOST_TRIED_ALONE = 20;
/** On larger networks the search for a single link takes longer than the widening itself. */
const MOST_NODES_TRIED_ALONE = 5000;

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
  const toUpgrade = ([index, extra]: [number, number]): LinkUpgrade => {
    const link = model.network.links[index];
    // An unlimited link is never full, so it is never widened.
    const capacity = link.capacity as number;
    return { link: link.id, capacity, newCapacity: add(capacity, model.amount(extra)) };
  };

  /** Of widenings that add the same capacity, one on a single link is preferred. */
  function leastWidening(site: number): [number, number][] | null {
    const least = widening.without(site);
    if (!least || least.length <= 1 || model.problem.nodeCount > MOST_NODES_TRIED_ALONE) return least;
    return during(engine, siteOutage(site), (lost) => {
      const single = findSingleLink(engine, starvedAround(engine, site), lost, widening);
      return single === undefined ? least : [[single, lost]];
    });
  }

  const found: SiteUpgrade[] = [];
  for (const { index: site } of nearbyInTurn(model.problem, sites.map(siteOutage))) {
    progress('Replacing each site by wider links', found.length / sites.length);
    const extras = reach?.lostTo(siteOutage(site)).length ? null : leastWidening(site);
    if (overdue()) break;
    const node = model.network.nodes[site];
    found.push({
      site: node.id,
      cost: costOf(node),
      required: node.required === true,
      upgrades: extras && extras.map(toUpgrade),
      addedCapacity: extras && sum(extras.map(([, extra]) => model.amount(extra))),
    });
  }
  const effort = ({ addedCapacity }: SiteUpgrade): number => addedCapacity ?? Number.MAX_VALUE;
  const position = ({ site }: SiteUpgrade): number => model.nodeIndex.get(site) as number;
  return {
    complete: found.length === sites.length,
    sites: found.sort((a, b) => effort(a) - effort(b) || position(a) - position(b)),
  };
}
