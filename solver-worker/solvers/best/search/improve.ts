import { FlowEngine } from '../../../flow/flow-engine';
import { bundledGraphOf } from '../../../flow/graph';
import { flagged } from '../../../model/problem';
import { closeUnnecessary, openGreedily } from '../../greedy';
import { expand, project } from '../reduce/reduce';
import type { Lane, Steps } from '../task';
import { LocalSearch } from './local-search';

/** Temperatures, as shares of what a site costs on average. */
const [HOT, COLD] = [0.1, 0.015];
/** Moves for each site: a cooling shorter than this starts cooler, as it has no time to undo what heat does. */
const FULL_COOLING = 15;
const FIRST_COOLING_MOVES = 60;
/** Successive coolings weigh the relaxation's reduced costs by these: no one weight suits every network. */
const GUIDANCE_WEIGHTS = [3, 3, 1, 3, 0.3];
const ROUNDING_SHARE_OF_TIME = 0.15;
/** Large placements are improved a window at a time, and cooler: some window would always be too hot to count. */
const WINDOW = { fromSites: 200, sites: 40, movesPerSite: 2, hot: 0.025 };

/** What greedy finds on costs that favour the sites which the relaxation opens; null if the lane ends first. */
function roundRelaxation({ reduction, standings, over }: Lane): number[] | null {
  const { problem, origin } = reduction;
  const { share, reducedCost } = standings.board;
  const cost = problem.cost.map(
    (own, v) => own * (1.01 - Math.min(1, share[origin[v]])) + Math.max(0, reducedCost[origin[v]]),
  );
  const engine = new FlowEngine({ ...problem, cost }, bundledGraphOf(problem));
  engine.openAll(flagged(problem.required));
  openGreedily(engine, over);
  closeUnnecessary(engine, over);
  return engine.unmet === 0 ? engine.openSites().filter((site) => !problem.required[site]) : null;
}

/** Simulated annealing in ever longer coolings, steered by the relaxation and by what other work finds. */
export function* improve(lane: Lane): Steps {
  const { standings, reduction, random } = lane;
  const { board } = standings;
  const search = new LocalSearch(reduction, random);
  let [followed, guidance, roundAgainAt, weight] = [Infinity, 0, 0, 0];
  let rounded: number[] | null = null;
  const ownCost = (): number => search.cost + reduction.fixedCost;
  const follow = (): void => search.moveTo(project(reduction, standings.sites));
  const steer = (): void => search.handicap((site) => weight * board.reducedCost[reduction.origin[site]]);

  const keepUp = (): void => {
    if (board.guidanceVersion !== guidance && performance.now() >= roundAgainAt) {
      const started = performance.now();
      guidance = board.guidanceVersion;
      steer();
      rounded = standings.sites.length > WINDOW.fromSites ? null : roundRelaxation(lane);
      if (rounded) standings.offer(expand(reduction, rounded));
      roundAgainAt = started + (performance.now() - started) / ROUNDING_SHARE_OF_TIME;
    }
    if (standings.cost < Math.min(followed, ownCost())) follow();
    if (ownCost() < standings.cost) standings.offer(expand(reduction, search.sites));
    followed = standings.cost;
  };

  follow();
  keepUp();
  for (let [cooling, moves] = [0, FIRST_COOLING_MOVES]; search.sites.length > 0; cooling++) {
    const [siteCount, secondsLeft, costBefore] = [search.sites.length, lane.secondsLeft(), standings.cost];
    const windowed = siteCount > WINDOW.fromSites;
    weight = GUIDANCE_WEIGHTS[windowed ? 0 : cooling % GUIDANCE_WEIGHTS.length];
    steer();
    const hottest = Math.max(COLD, (windowed ? WINDOW.hot : HOT) * Math.min(1, moves / (FULL_COOLING * siteCount)));
    const scale = (search.cost / siteCount) * (1 + (guidance > 0 ? weight / 3 : 0));
    for (let move = 0; move < moves && search.sites.length > 0; keepUp()) {
      const temperature = scale * hottest * (COLD / hottest) ** (move / moves);
      const window = windowed ? search.enterWindow((WINDOW.sites * reduction.problem.nodeCount) / siteCount) : null;
      for (const end = move + (window ? WINDOW.movesPerSite * window.siteCount : 1); move < end; move++) {
        search.move(-temperature * Math.log(1 - random()));
        yield;
      }
      window?.leave();
    }
    // A cooling that found nothing is followed by one from wherever the proof is looking now.
    if (rounded && standings.cost === costBefore) search.moveTo(rounded);
    rounded = null;
    const affordable = (moves * lane.secondsLeft()) / (secondsLeft - lane.secondsLeft());
    moves = Math.max(FIRST_COOLING_MOVES, Math.min(affordable, Math.max(1.1 * moves, FULL_COOLING * siteCount)) || 0);
  }
}
