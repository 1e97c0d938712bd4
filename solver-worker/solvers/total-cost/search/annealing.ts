import { drawAllowance, temperatureAt } from '../../best/search/cooling';
import type { Steps } from '../../task';
import { closeLeastUseful } from '../greedy';
import { totalCostOf } from '../instance';
import { kernelOf } from './kernel';
import { PlacementFlow } from '../placement-flow';
import type { Run } from '../run';
import { Moves } from './moves';

/** Temperatures, as shares of the total cost for each open site. */
const HOT = 0.03;
const COLD = 0.002;
/** The first cooling makes this many moves for each open site, and each later one this many times more. */
const FIRST_MOVES_PER_SITE = 15;
const LENGTHENING = 1.3;
const LEAST_MOVES = 200;
/** A descent ends after this many moves in a row, and one for each site, that gain less than this share of the total. */
const LEAST_FAILURES = 60;
const LEAST_GAIN = 1e-7;
/** A relaxation favours the sites that it opens at least this far. */
const LEAST_FAVOURED_SHARE = 0.02;
/** One cooling in this many looks at every candidate, and the others only at the kernel. */
const WHOLE_EVERY = 3;

/** One cooling in this many starts afresh, from the sites that the relaxation opens at least this far. */
const ROUNDING = { every: 3, leastShare: 0.25 };

const TURN_SECONDS = 0.02;
/** The most of the time left that closing the first placement's surplus sites may take. */
const CLOSING_SHARE = 0.03;

function after(seconds: number, run: Run): () => boolean {
  const deadline = performance.now() + 1000 * seconds;
  return () => performance.now() > deadline || run.over();
}

const favouredSites = ({ instance, incumbent }: Run): number[] =>
  instance.candidates.filter((site) => incumbent.board.share[site] > LEAST_FAVOURED_SHARE);

/** It need not fit: the moves mend that. Null before there is a relaxation, or if it breaks the limits on the count. */
function roundedRelaxation({ instance, incumbent }: Run): number[] | null {
  const { candidates, problem, pricing } = instance;
  const { share, guidanceVersion } = incumbent.board;
  const sites = candidates.filter((site) => problem.required[site] || share[site] > ROUNDING.leastShare);
  return guidanceVersion > 0 && sites.length >= pricing.minSites && sites.length <= pricing.maxSites ? sites : null;
}

/** Makes one move, unless it raises the total by more than `allowance`. */
function tryMove({ incumbent }: Run, flow: PlacementFlow, moves: Moves, allowance: number): void {
  const point = flow.save();
  if (!moves.makeOne() || flow.riseSince(point) > allowance) return flow.rollBack(point);
  flow.commit();
  if (flow.fits) incumbent.offer(flow.sites, flow.total);
}

/** True if it ends for want of gains. It also ends after `length` moves, or when other work finds something better. */
function* descend(run: Run, flow: PlacementFlow, moves: Moves, length: number): Steps<boolean> {
  const { incumbent } = run;
  let failures = 0;
  for (let move = 0; move < length; move++) {
    const totalBefore = flow.total;
    tryMove(run, flow, moves, 0);
    failures = flow.total < totalBefore * (1 - LEAST_GAIN) ? 0 : failures + 1;
    if (failures > LEAST_FAILURES + flow.sites.length) return true;
    const ownBest = incumbent.cost;
    yield;
    if (incumbent.cost < ownBest) return false;
  }
  return false;
}

function* cool(run: Run, flow: PlacementFlow, moves: Moves, length: number): Steps {
  for (let move = 0; move < length; move++, yield) {
    const costPerSite = Math.min(flow.total, run.incumbent.cost) / Math.max(1, flow.sites.length);
    const temperature = costPerSite * temperatureAt(move / length, HOT, COLD);
    tryMove(run, flow, moves, drawAllowance(temperature, run.random));
  }
}

/**
 * Simulated annealing over placements, on the exact total. It first only descends; then it cools again and again, each
 * time for longer and from the best placement that any thread has found. As in kernel search (Guastaroba and Speranza
 * 2012), most coolings keep to the sites that the relaxation favours, where moves are both quicker and likelier to pay.
 * With `rounds`, some start from a rounding of the relaxation instead.
 */
export function* anneal(run: Run, start: readonly number[], { rounds }: { rounds: boolean }): Steps {
  const { incumbent, instance } = run;
  let isAtLocalOptimum = false;
  let coolings = 0;
  for (let round = 0; ; round++) {
    const afresh = rounds && round % ROUNDING.every === ROUNDING.every - 1 ? roundedRelaxation(run) : null;
    const sites = afresh ?? (incumbent.cost < Infinity ? incumbent.sites : start);
    const favoured = favouredSites(run);
    const isWhole = round % WHOLE_EVERY === 0 || favoured.length === 0;
    const kernel = kernelOf(instance, isWhole ? instance.candidates : [...favoured, ...sites], sites.length);
    yield;

    // The first flow can take seconds, so it shares the thread.
    const flow = new PlacementFlow(kernel);
    while (!flow.moveTo(sites, after(TURN_SECONDS, run))) yield;
    if (round === 0 && incumbent.sites !== sites && incumbent.cost < flow.total) continue;
    const costBefore = incumbent.cost;
    if (round === 0) closeLeastUseful(flow, after(CLOSING_SHARE * run.secondsLeft(), run));
    if (flow.fits) incumbent.offer(flow.sites, flow.total);

    const moves = new Moves({ ...run, instance: kernel }, flow, favoured);
    const length = Math.max(LEAST_MOVES, FIRST_MOVES_PER_SITE * flow.sites.length) * LENGTHENING ** coolings;
    if (isAtLocalOptimum) {
      yield* cool(run, flow, moves, length);
      coolings++;
    } else {
      isAtLocalOptimum = yield* descend(run, flow, moves, length);
    }

    // The lanes that the kernel leaves out may make the new incumbent cheaper still.
    if (instance.hasOnlyLanes && incumbent.cost < costBefore)
      incumbent.offer(incumbent.sites, totalCostOf(instance, incumbent.sites));
  }
}
