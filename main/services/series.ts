/** The analyses that solve a series of networks: the forecast, and the cost of each number of sites. */
import { algorithms, findAlgorithm } from '../../shared/algorithms/catalogue';
import { BY_HAND } from '../../shared/algorithms/algorithm';
import { isFinished, siteCountsToTry, solvedStep, type SiteRange } from '../../shared/analyses/steps';
import { assembleSweep, easiestFirst, sweepFactors, sweepRule, type SweepRange } from '../../shared/analyses/sweep';
import { termsLeftOut } from '../../shared/analyses/terms';
import type { SiteCounts, Step, Sweep } from '../../shared/analyses/types';
import { hasTerms } from '../../shared/model/terms';
import type { Outcome } from '../../shared/result';
import { ruleForAll, type Rule } from '../../shared/scenario/rule';
import { boundOf, fittingSites } from '../../shared/verdict';
import type { ModelRecipe } from '../../solver-worker/job';
import type { NetworkOutline } from '../../solver-worker/jobs/analysis-jobs';
import type { Pool } from './pool';
import { StepSolver, type Solving, type StepOrder, type Watcher } from './step-solver';

/** The placement that a series starts from. */
export interface SeriesOrder extends Solving, Pick<StepOrder, 'recipe' | 'nodeCount'> {
  sources: string[];
  /** The run that it came from, whose proof the series can use. */
  outcome?: Outcome;
  outline: NetworkOutline;
}

const withRules = (recipe: ModelRecipe, ...rules: Rule[]): ModelRecipe => ({
  ...recipe,
  rules: [...recipe.rules, ...rules],
});

/** What is proven of the network as it is. */
const provenFor = ({ outcome, runsOn, recipe }: SeriesOrder): number =>
  [...(outcome ? [outcome] : []), ...(runsOn?.(recipe) ?? [])].reduce((most, run) => Math.max(most, boundOf(run)), 0);

/** The placement analysed, and the run's own where that is another. */
function seedsOf({ sources, outcome }: SeriesOrder): string[][] {
  const own = outcome && fittingSites(outcome);
  return own ? [sources, own] : [sources];
}

/** Outwards in both directions from `middle`, each step starting from the last one solved on its side. */
async function solveOutwards(solver: StepSolver, orders: StepOrder[], middle: number): Promise<Step[]> {
  const steps: Step[] = [];
  const solveFrom = async (from: number, direction: number, neighbour: string[][]): Promise<void> => {
    for (let at = from; at >= 0 && at < orders.length; at += direction) {
      const step = await solver.solve({ ...orders[at], seeds: [...neighbour, ...orders[at].seeds] });
      steps[at] = step;
      if (step.status === 'solved') neighbour = [step.sources];
    }
  };
  await Promise.all([solveFrom(middle, 1, []), solveFrom(middle - 1, -1, [])]);
  return steps;
}

/** The position of the first value that is not before the placement's own. */
function middleOf(values: readonly number[], isBefore: (value: number) => boolean): number {
  return values.filter(isBefore).length;
}

export async function solveSweep(pool: Pool, order: SeriesOrder, range: SweepRange, watcher: Watcher): Promise<Sweep> {
  const { field } = range;
  const { recipe, nodeCount, outline } = order;
  const factors = sweepFactors(range).sort((a, b) => easiestFirst(field, a, b));
  const isEasier = (factor: number): boolean => easiestFirst(field, factor, 1) < 0;
  const proven = provenFor(order);
  const orders = factors.map((factor) => ({
    recipe: factor === 1 ? recipe : withRules(recipe, sweepRule(field, factor)),
    nodeCount,
    seeds: seedsOf(order),
    bound: isEasier(factor) ? 0 : proven,
  }));
  const solver = new StepSolver(pool, order, watcher, orders.length);
  const steps = await solveOutwards(solver, orders, middleOf(factors, isEasier));

  // What fits a step fits every easier one, for no more. Taking it keeps the curve from falling, and keeps a site from
  // coming and going between placements that cost the same.
  let harder: string[] | undefined;
  for (const [at, step] of [...steps.entries()].reverse()) {
    if (step.status !== 'solved') continue;
    const cheapest = harder && (await solver.cheapest(orders[at].recipe, [harder, step.sources]));
    if (cheapest) steps[at] = { ...step, ...solvedStep(cheapest, step.lowerBound) };
    harder = (cheapest || step).sources;
  }
  const sweep = assembleSweep(
    field,
    solver.algorithm.id,
    steps.map((step, at) => ({ factor: factors[at], ...step })),
  );
  return hasTerms(outline.terms) ? { ...sweep, ignoredTerms: termsLeftOut('sweep', outline.terms) } : sweep;
}

const exactly = (value: number): Rule[] =>
  (['minSites', 'maxSites'] as const).map((term) => ruleForAll({ kind: 'term', term, operation: 'set', value }));

export async function solveSiteCounts(
  pool: Pool,
  order: SeriesOrder,
  range: SiteRange | undefined,
  watcher: Watcher,
): Promise<SiteCounts> {
  const { recipe, nodeCount, sources, outline } = order;
  const { minSites = 0, maxSites = Infinity } = outline.terms ?? {};
  const counts = siteCountsToTry(sources.length, outline.candidateCount, range);
  const proven = provenFor(order);
  const orders = counts.map((count) => ({
    recipe: withRules(recipe, ...exactly(count)),
    nodeCount,
    seeds: seedsOf(order),
    // The run's bound holds for every number that its own terms allow.
    bound: count >= minSites && count <= maxSites ? proven : 0,
  }));
  const canCount = order.algorithm !== BY_HAND && findAlgorithm(order.algorithm).takesTerms;
  const algorithm = canCount ? order.algorithm : algorithms[0].id;
  const solver = new StepSolver(pool, { ...order, algorithm }, watcher, orders.length);
  const steps = await solveOutwards(
    solver,
    orders,
    middleOf(counts, (count) => count < sources.length),
  );
  return {
    complete: steps.every(isFinished),
    ...(hasTerms(outline.terms) && { ignoredTerms: termsLeftOut('siteCounts', outline.terms) }),
    algorithm,
    steps: steps.map((step, at) => ({ siteCount: counts[at], ...step })),
  };
}
