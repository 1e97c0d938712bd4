import type { FlowEngine } from '../../../flow/flow-engine';
import { closeUnnecessary, engineWith, openGreedily } from '../../greedy';
import type { Standings } from '../standings';

/** Opens whatever helps, unscored: the quickest way to something that fits. */
function openHastily(engine: FlowEngine): void {
  const { candidate, cost } = engine.problem;
  const sites = Array.from(engine.deficientSet()).filter((site) => candidate[site]);
  const price = new Float64Array(cost.length);
  for (const site of sites) price[site] = cost[site] / (engine.gainBound(site) + 1);
  for (const site of sites.sort((a, b) => price[a] - price[b])) {
    if (engine.isOpen(site) || engine.gainBound(site) === 0) continue;
    const mark = engine.mark();
    if (engine.open(site) === 0) engine.rollback(mark);
    engine.commit();
  }
}

/** Completes `start` greedily. There is always a placement afterwards: when `hurry` says so, a rougher one. */
export function findFirstPlacement(standings: Standings, start: readonly number[], hurry: () => boolean): void {
  const engine = engineWith(standings.problem, start);
  openGreedily(engine, hurry);
  openHastily(engine);
  standings.offer(engine.openSites());
  closeUnnecessary(engine, hurry);
  standings.offer(engine.openSites());
}
