import type { Steps } from '../../best/task';
import type { PlacementFlow } from '../placement-flow';
import type { Run } from '../run';
import { Moves } from './moves';

/** Temperatures, as shares of the total cost for each open site. */
const HOT = 0.03;
const COLD = 0.002;
/** The first cooling makes this many moves for each open site, and each later one this many times more. */
const FIRST_MOVES_PER_SITE = 15;
const LENGTHENING = 1.6;
const LEAST_MOVES = 200;
const LEAST_FAVOURED_SHARE = 0.02;

/**
 * Simulated annealing over placements, on the exact total. It first only descends; then it cools again and again, each
 * time for longer and from the best placement that any thread has found.
 */
export function* anneal(run: Run, flow: PlacementFlow): Steps {
  const { incumbent, instance, random } = run;
  const moves = new Moves(run, flow);
  let guidanceSeen = 0;

  for (let cooling = 0; ; cooling++) {
    if (incumbent.cost < Infinity && !flow.moveTo(incumbent.sites, run.over)) return;
    const siteCount = Math.max(1, flow.sites.length, instance.pricing.minSites);
    const length = Math.max(LEAST_MOVES, FIRST_MOVES_PER_SITE * siteCount) * LENGTHENING ** cooling;
    let ownBest = incumbent.cost;

    for (let move = 0; move < length; move++, yield) {
      if (incumbent.board.guidanceVersion > guidanceSeen && move % 64 === 0) {
        guidanceSeen = incumbent.board.guidanceVersion;
        moves.favoured = instance.candidates.filter((site) => incumbent.board.share[site] > LEAST_FAVOURED_SHARE);
      }
      const costPerSite = Math.min(flow.total, incumbent.cost) / Math.max(1, flow.sites.length);
      const temperature = cooling === 0 ? 0 : costPerSite * HOT * (COLD / HOT) ** (move / length);
      // A descent from far above gives way as soon as other work has found something better.
      if (cooling === 0 && incumbent.cost < ownBest) break;

      const point = flow.save();
      const moved = random() < 0.5 ? moves.openThenClose() : moves.closeThenOpen();
      if (!moved || flow.riseSince(point) > -temperature * Math.log(1 - random())) {
        flow.rollBack(point);
        continue;
      }
      flow.commit();
      if (flow.fits) incumbent.offer(flow.sites, flow.total);
      ownBest = incumbent.cost;
    }
  }
}
