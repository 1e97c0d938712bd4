import { FlowEngine } from '../../../flow/flow-engine';
import { bundledGraphOf } from '../../../flow/graph';
import { flagged } from '../../../model/problem';
import { closeUnnecessary, openGreedily } from '../../greedy';
import { expand, project } from '../reduce/reduce';
import type { Lane, Steps } from '../task';
import { LocalSearch } from './local-search';

/** Greedy, on costs that favour the sites which the relaxation opens. Null if the lane ended first. */
function roundRelaxation(lane: Lane): number[] | null {
  const { problem, origin } = lane.reduction;
  const { share, reducedCost } = lane.standings.board;
  const cost = problem.cost.map(
    (own, v) => own * (1.01 - Math.min(1, share[origin[v]])) + Math.max(0, reducedCost[origin[v]]),
  );
  const engine = new FlowEngine({ ...problem, cost }, bundledGraphOf(problem));
  engine.openAll(flagged(problem.required));
  openGreedily(engine, lane.over);
  if (engine.unmet > 0) return null;
  if (!process.env.NOPRUNE) closeUnnecessary(engine, lane.over);
  return engine.openSites().filter((site) => !problem.required[site]);
}

/** Local search without end, steered by the relaxation once there is one, and by what other work finds. */
export function* improve(lane: Lane): Steps {
  const { standings, reduction } = lane;
  const { board } = standings;
  const search = new LocalSearch(reduction, lane.random);
  let ownBest = Infinity;
  let guidance = 0;
  let roundAgainAt = 0;
  for (;;) {
    if (standings.cost < ownBest) {
      search.moveTo(project(reduction, standings.sites));
      ownBest = standings.cost;
    } else if (board.guidanceVersion !== guidance && performance.now() >= roundAgainAt) {
      const started = performance.now();
      guidance = board.guidanceVersion;
      search.guide(Float64Array.from(reduction.origin, (v) => board.reducedCost[v]));
      const rounded = roundRelaxation(lane);
      if (rounded) standings.offer(expand(reduction, rounded));
      // Rounding gets a tenth of the time.
      roundAgainAt = started + 10 * (performance.now() - started);
    } else search.move();
    if (search.cost + reduction.fixedCost < standings.cost) {
      standings.offer(expand(reduction, search.sites));
      ownBest = standings.cost;
    }
    if (search.sites.length === 0) return standings.raiseBound(reduction.fixedCost);
    yield;
  }
}
