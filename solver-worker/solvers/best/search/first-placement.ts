import type { FlowEngine } from '../../../flow/flow-engine';
import { closeUnnecessary, engineWith, openGreedily } from '../../greedy';
import type { Incumbent } from '../incumbent';

/** Opens whatever helps, unscored: the quickest way to something that fits. */
function openHastily(engine: FlowEngine): void {
  const { candidate, cost } = engine.problem;
  const sites = Array.from(engine.deficientSet()).filter((site) => candidate[site]);
  const price = new Float64Array(cost.length);
  for (const site of sites) price[site] = cost[site] / (engine.gainBound(site) + 1);
  sites.sort((a, b) => price[a] - price[b]);
  // Sites that turn out to add nothing are closed only afterwards: closing widens the searches that follow.
  const idle = sites.filter((site) => !engine.isOpen(site) && engine.gainBound(site) > 0 && engine.open(site) === 0);
  for (const site of idle) engine.close(site);
}

/** Completes `start` greedily. There is always a placement afterwards: when `hurry` says so, a rougher one. */
export function findFirstPlacement(incumbent: Incumbent, start: readonly number[], hurry: () => boolean): void {
  const engine = engineWith(incumbent.problem, start);
  openGreedily(engine, hurry);
  openHastily(engine);
  incumbent.offer(engine.openSites());
  closeUnnecessary(engine, hurry);
  incumbent.offer(engine.openSites());
}
