import type { LinkUpgrade, SiteUpgrade, Upgrades } from '../../shared/analyses/types';
import { add, sum } from '../../shared/model/decimal';
import { costOf } from '../../shared/model/network';
import type { FlowEngine } from '../flow/flow-engine';
import { engineWith } from '../solvers/greedy';
import { during, siteOutage } from './outage';
import { linksInto, starvedAround } from './regions';
import type { Study } from './study';
import { Widening } from './widening';

const MOST_TRIED_ALONE = 20;

/** One link that wins back `lost` when widened by just that much, which is the least that could. */
function findSingleLink(engine: FlowEngine, region: readonly number[], lost: number): number | undefined {
  const widestFirst = linksInto(engine, region).sort((a, b) => engine.capacityOf(b) - engine.capacityOf(a));
  return widestFirst.slice(0, MOST_TRIED_ALONE).find((link) => {
    const mark = engine.mark();
    const regained = -engine.setCapacity(link, engine.capacityOf(link) + lost);
    engine.rollback(mark);
    return regained === lost;
  });
}

/** For each site, the least capacity that must be added for the others to do without it. Exact. */
export function analyseUpgrades({ model, sites, overdue, progress }: Study): Upgrades {
  const engine = engineWith(model.problem, sites);
  const widening = new Widening(engine);
  const toUpgrade = ([index, extra]: [number, number]): LinkUpgrade => {
    const link = model.network.links[index];
    // An unlimited link is never full, so it is never widened.
    const capacity = link.capacity as number;
    return { link: link.id, capacity, newCapacity: add(capacity, model.amount(extra)) };
  };

  const found: SiteUpgrade[] = [];
  for (const site of sites) {
    progress('Replacing each site by wider links', found.length / sites.length);
    const extras = during(engine, siteOutage(site), (lost): [number, number][] | null => {
      if (lost === 0) return [];
      const region = starvedAround(engine, site);
      const least = widening.cheapest(region, lost, overdue);
      const single = least && least.size > 1 ? findSingleLink(engine, region, lost) : undefined;
      return single === undefined ? least && [...least].sort((a, b) => b[1] - a[1]) : [[single, lost]];
    });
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
  return { complete: found.length === sites.length, sites: found.sort((a, b) => effort(a) - effort(b)) };
}
