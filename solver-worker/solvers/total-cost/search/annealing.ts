import type { Steps } from '../../task';
import { restrictedTo } from '../instance';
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
/** A relaxation favours the sites that it opens at least this far. */
const LEAST_FAVOURED_SHARE = 0.02;
/** One cooling in this many looks at every candidate, and the others only at the kernel. */
const WHOLE_EVERY = 3;

const favouredSites = ({ instance, incumbent }: Run): number[] =>
  instance.candidates.filter((site) => incumbent.board.share[site] > LEAST_FAVOURED_SHARE);

/** One cooling from `hottest`, or with 0 a plain descent. */
function* cool(run: Run, flow: PlacementFlow, moves: Moves, length: number, hottest: number): Steps {
  const { incumbent, random } = run;
  let ownBest = incumbent.cost;
  for (let move = 0; move < length; move++, yield) {
    // A descent from far above gives way as soon as other work has found something better.
    if (hottest === 0 && incumbent.cost < ownBest) return;
    const costPerSite = Math.min(flow.total, incumbent.cost) / Math.max(1, flow.sites.length);
    const temperature = hottest === 0 ? 0 : costPerSite * hottest * (COLD / hottest) ** (move / length);

    const point = flow.save();
    if (!moves.makeOne() || flow.riseSince(point) > -temperature * Math.log(1 - random())) {
      flow.rollBack(point);
      continue;
    }
    flow.commit();
    if (flow.fits) incumbent.offer(flow.sites, flow.total);
    ownBest = incumbent.cost;
  }
}

/**
 * Simulated annealing over placements, on the exact total. It first only descends; then it cools again and again, each
 * time for longer and from the best placement that any thread has found. As in kernel search (Guastaroba and Speranza
 * 2012), most coolings keep to the sites that the relaxation favours, where moves are both quicker and likelier to pay.
 */
export function* anneal(run: Run, wholeFlow: PlacementFlow): Steps {
  const { incumbent, instance } = run;
  const wholeMoves = new Moves(run, wholeFlow);
  for (let cooling = 0; ; cooling++) {
    let flow = wholeFlow;
    let moves = wholeMoves;
    moves.favoured = favouredSites(run);
    if (cooling % WHOLE_EVERY > 0 && moves.favoured.length > 0) {
      const kernel = restrictedTo(instance, [...moves.favoured, ...incumbent.sites]);
      flow = new PlacementFlow(kernel);
      moves = new Moves({ ...run, instance: kernel }, flow);
    }
    if (incumbent.cost < Infinity && !flow.moveTo(incumbent.sites, run.over)) return;
    const length = Math.max(LEAST_MOVES, FIRST_MOVES_PER_SITE * flow.sites.length) * LENGTHENING ** cooling;
    yield* cool(run, flow, moves, length, cooling === 0 ? 0 : HOT);
  }
}
