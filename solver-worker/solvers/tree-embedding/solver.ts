/**
 * Section 5 of Andreev et al., "Simultaneous Source Location": solve the problem on a Räcke tree, whose leaves are the
 * nodes, and in which the edge above a cluster S has the capacity of the cut around S. Every flow of the network runs
 * in such a tree, so its optimum is a lower bound. The trees here are heuristic, so the stretch is measured, not bounded.
 */
import { treeEmbeddingInfo } from '../../../shared/algorithms/catalogue';
import { HeadwaterError } from '../../../shared/errors';
import { seededRandom } from '../../random';
import type { Problem } from '../../model/problem';
import { type WorkBudget, budgetOf, describeLack, Meter, WORK_PER_SECOND } from '../budget';
import { withoutIdleFreeSites } from '../free-sites';
import { type Solver } from '../solver';
import { rootForest } from '../tree/rooted-forest';
import { solveRootedForest } from '../tree/tree-programme';
import { type Construction, Embedder, type Relaxation } from './embedder';

const SEARCH_WORK = 1.7 * WORK_PER_SECOND;
const MAX_TREES = 256;
/** One tree of each kind, at the start and again now and then. The rest are bottom-up. */
const OPENING: readonly Construction[] = ['top-down', 'spanning', 'bottom-up'];
const OPENING_EVERY = 16;
const RESTART_EVERY = 32;
const RESTART_NOISE = 0.5;
const WORST_COUNTED_STRETCH = 3;
/** Once `after` of the search is done and no tree is below `stretch`, most updates attend to the worst cuts alone. */
const FOCUS = { after: 0.2, stretch: 1.3, exceptEvery: 12 };
/** An update passes over the cuts within this share of the least overload so far. Out of focus, a random part of it. */
const TOLERATED_SHARE = { focused: 0.85, otherwise: 0.5 };
/** Keeps the merit of a tree above 0 where no capacity is enough. */
const WORST_RANKED_STRETCH = 100;
/** A tree that proves 1% more is worth about 4% more overload. */
const OVERLOAD_EXPONENT = 0.25;
/** A forest whose exact frontiers take more work than this is embedded like any other network. */
const EXACT_WORK = 20 * WORK_PER_SECOND;

/** A tree, as each item's parent, with its optimum. */
interface SolvedTree extends Relaxation {
  forest: Int32Array;
}

/** One tree's optimum, a lower bound; null when the budget runs out. Some placement must fit the network. */
export function embeddingBound(
  problem: Problem,
  construction: Construction,
  seed: number,
  budget: WorkBudget,
): Relaxation | null {
  const meter = new Meter(budget);
  return meter.attempt(() => new Embedder(problem, seededRandom(seed)).solve(construction, meter));
}

const merit = ({ cost, stretch }: Relaxation): number =>
  cost / Math.min(Math.max(1, stretch), WORST_RANKED_STRETCH) ** OVERLOAD_EXPONENT;

/** The best of a series of trees, each shaped by the overloads of those before. Every construction is tried. */
function searchTrees(
  problem: Problem,
  seed: number,
  meter: Meter,
  progress: (done: number) => void,
): SolvedTree | null {
  const random = seededRandom(seed);
  const embedder = new Embedder(problem, random);
  let best: SolvedTree | null = null;
  let leastStretch = WORST_COUNTED_STRETCH;
  for (let round = 0; round < MAX_TREES && (round < OPENING.length || meter.work < SEARCH_WORK); round++) {
    const done = Math.min(1, Math.max(round / MAX_TREES, meter.work / SEARCH_WORK));
    progress(done);
    const construction = OPENING[round % OPENING_EVERY] ?? 'bottom-up';
    const solved = meter.attempt(() => embedder.solve(construction, meter));
    if (!solved) break;
    const found = { ...solved, forest: solved.hierarchy.parent };
    // A relaxation's optimum that fits is optimal.
    if (found.stretch <= 1) return found;
    if (!best || merit(found) > merit(best)) best = found;
    if (round % RESTART_EVERY === RESTART_EVERY - 1) embedder.restart(RESTART_NOISE);
    if (construction !== 'bottom-up') continue;
    // Attending to every cut raises the bound but stirs up new overloads, so a bad one is worked on alone.
    leastStretch = Math.min(leastStretch, found.stretch);
    const focused = done > FOCUS.after && leastStretch > FOCUS.stretch && round % FOCUS.exceptEvery > 0;
    const share = focused ? TOLERATED_SHARE.focused : TOLERATED_SHARE.otherwise * random();
    embedder.reweigh(found.sites, 1 + (leastStretch - 1) * share, meter);
  }
  return best;
}

function solveOwnTree(problem: Problem, meter: Meter): SolvedTree | null {
  const forest = rootForest(problem);
  if ('cycle' in forest) return null;
  const cheapest = meter.attempt(() => solveRootedForest(problem, forest, meter), EXACT_WORK);
  return cheapest && { ...cheapest, stretch: 1, forest: forest.parent };
}

export const treeEmbeddingSolver: Solver = {
  ...treeEmbeddingInfo,
  solve(problem, context) {
    const meter = new Meter(budgetOf(context));
    const progress = (done: number): void => context.progress('Embedding the network in trees', done);
    const exact = solveOwnTree(problem, meter);
    const best = exact ?? searchTrees(problem, context.parameters.seed, meter, progress);
    if (!best) throw new HeadwaterError('limit', `The tree embedding ${describeLack(meter)} before its first tree.`);
    const guarantee = exact
      ? 'The network has no cycles and is its own embedding, so this is the cheapest placement that fits.'
      : 'Costs no more than the cheapest placement that fits, with no promise on how far it overloads links.';
    const sites = best.stretch <= 1 ? withoutIdleFreeSites(problem, best.sites, context.expired) : best.sites;
    return { sites, lowerBound: best.cost, guarantee, working: { forest: best.forest } };
  },
};
