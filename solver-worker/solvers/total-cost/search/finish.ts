import { collectAlternatives, NEARLY, type Walk } from '../../best/search/alternatives';
import { closeLeastUseful, tryToggling } from '../greedy';
import { PlacementFlow } from '../placement-flow';
import type { Run } from '../run';
import { Moves } from './moves';
import { kernelOf } from './kernel';
import { isTooLargeToFinish } from '../../best/finish-time';

/** Totals that differ by a smaller share are equal. */
const NOISE = 1e-11;

function walkBelow(ceiling: number, run: Run, flow: PlacementFlow): Walk {
  const { problem, pricing } = run.instance;
  const moves = new Moves(run, flow);
  const optionalSites = (): number[] => flow.sites.filter((site) => !problem.required[site]);
  return {
    move() {
      const point = flow.save();
      const moved = moves.makeOne() && flow.fits && flow.total <= ceiling;
      if (moved) flow.commit();
      else flow.rollBack(point);
      return moved ? { sites: optionalSites(), cost: flow.total } : null;
    },
    hasSpareSite: () =>
      flow.sites.length > pricing.minSites && optionalSites().some((site) => !(tryToggling(flow, site, run.over) > 0)),
  };
}

/** The incumbent less the sites that save nothing, and then its alternatives. */
export function finish(run: Run, seconds: number): number[][] {
  const { instance, incumbent } = run;
  const { problem, pricing, required } = instance;
  const deadline = performance.now() + 1000 * seconds;
  const over = (): boolean => performance.now() > deadline;
  const hasFreeSites = incumbent.sites.some((site) => pricing.siteCost[site] === 0);
  const isLarge = isTooLargeToFinish(problem, seconds);
  const flow =
    isLarge && !hasFreeSites ? null : new PlacementFlow(isLarge ? kernelOf(instance, incumbent.sites, 1) : instance);
  if (!flow?.moveTo(incumbent.sites, over)) return [[...incumbent.sites]];
  closeLeastUseful(flow, over);
  incumbent.offer(flow.sites, flow.total);
  if (isLarge) return [[...flow.sites]];
  const best = { sites: [...flow.sites], cost: flow.total };

  const walk = walkBelow(best.cost * (1 + NEARLY), { ...run, over }, flow);
  const chosen = best.sites.filter((site) => !problem.required[site]);
  const others = collectAlternatives(walk, chosen, over).map(({ sites, cost }) => ({
    sites: [...required, ...sites],
    cost,
  }));
  // The walk may have chanced on something cheaper, which then leads.
  const chanced = others.length > 0 && others[0].cost < best.cost * (1 - NOISE);
  const all = chanced ? [...others, best].sort((a, b) => a.cost - b.cost) : [best, ...others];
  incumbent.offer(all[0].sites, all[0].cost);
  return all.map(({ sites }) => sites);
}
