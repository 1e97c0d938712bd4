import type { Highs } from 'highs';
import { clusterHierarchy, RegionCounts } from '../../proof/regions';
import { RoughLoop, type Stage } from '../../proof/rough-loop';
import { TreeSearch } from '../../proof/tree-search';
import type { Steps } from '../../task';
import { costOfOpening } from '../instance';
import type { Run } from '../run';
import { ExactLoop } from './exact-loop';
import { withTightOutputs } from './site-output';

/** Early rounds are quick and rough. Later ones solve more closely, which loses less of the bound. */
const STAGES = [
  { restarts: 1, stall: 0.1 },
  { restarts: 4, stall: 0.02 },
];
/** Covering cuts join in at once where sites are this share of the total, and elsewhere only at the last stage. */
const MOSTLY_SITES = 0.75;

/**
 * Looks for a placement cheaper than the incumbent, which must exist, and bounds what one could cost: first by rounds of
 * cuts, and then by branching.
 */
export function* proveByFlowCuts(
  given: Run,
  highs: Highs,
  stages: readonly Pick<Stage, 'restarts' | 'stall'>[] = STAGES,
): Steps {
  const run = yield* withTightOutputs(given);
  const { incumbent, instance } = run;
  const rough = new RoughLoop(instance, run, incumbent.cost / Math.max(1, incumbent.sites.length));
  const { sites, share } = rough.relaxation;
  const shareGuidance = (): void => incumbent.guide(sites, (site) => share[site], true);
  for (const stage of stages) {
    const pays = stage === stages.at(-1) || costOfOpening(instance, incumbent.sites) >= MOSTLY_SITES * incumbent.cost;
    const covering = pays && instance.mustMeetAll && instance.needsFlows;
    yield* rough.cutUntilStalled({ ...stage, covering, everywhere: true }, incumbent, shareGuidance);
  }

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
