import type { Highs } from 'highs';
import { clusterHierarchy, RegionCounts } from '../../best/proof/regions';
import { TreeSearch } from '../../best/proof/tree-search';
import type { Steps } from '../../best/task';
import type { Run } from '../run';
import { ExactLoop } from './exact-loop';
import { RoughLoop } from './rough-loop';

interface Stage {
  /** Of the first-order method, for each round. */
  restarts: number;
  /** The stage ends when the latest rounds close less than this share of the gap. */
  stall: number;
}

const ROUNDS_LOOKED_BACK = 8;
/** Early rounds are quick and rough. Later ones solve more closely, which loses less of the bound. */
const STAGES: Stage[] = [
  { restarts: 1, stall: 0.1 },
  { restarts: 4, stall: 0.02 },
];

function* cutUntilStalled({ incumbent }: Run, loop: RoughLoop, { restarts, stall }: Stage): Steps {
  const bounds: number[] = [];
  for (let best = -Infinity; best <= incumbent.cutoff;) {
    best = Math.max(best, yield* loop.solve(restarts));
    incumbent.raiseBound(best);
    loop.shareGuidance(true);
    const earlier = bounds.at(-ROUNDS_LOOKED_BACK) ?? -Infinity;
    if (best - earlier <= stall * (incumbent.cutoff - best)) return;
    bounds.push(best);
    yield* loop.cut();
  }
}

/**
 * Looks for a placement cheaper than the incumbent, which must exist, and bounds what one could cost: first by rounds of
 * cuts, and then by branching.
 */
export function* proveByFlowCuts(run: Run, highs: Highs, stages: readonly Stage[] = STAGES): Steps {
  const { incumbent, instance } = run;
  const rough = new RoughLoop(run);
  for (const stage of stages) yield* cutUntilStalled(run, rough, stage);

  const exact = new ExactLoop(run, highs, rough);
  try {
    const bound = yield* exact.solveInTurns();
    if (bound === null) return;
    incumbent.raiseBound(bound);
    const counts = new RegionCounts(exact.relaxation, clusterHierarchy(instance.problem), false);
    yield* new TreeSearch(incumbent, exact, counts, bound).steps(() => false);
  } finally {
    exact.relaxation.program.dispose();
  }
}
