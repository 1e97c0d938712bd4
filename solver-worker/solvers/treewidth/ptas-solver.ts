/**
 * The bicriteria scheme of sections 6.4 and 6.5 of Andreev et al., "Simultaneous Source Location":
 *
 *     cost <= optimum   and   stretch <= 1 + epsilon.
 *
 * Every pass solves a relaxation, which gives the first. Passes tighten until a max-flow confirms the second.
 */
import { treewidthPtasInfo } from '../../../shared/algorithms/catalogue';
import { HeadwaterError } from '../../../shared/errors';
import { formatPercent } from '../../../shared/format';
import { costOfSites, type Problem } from '../../model/problem';
import { budgetOf, describeLack, Meter, WORK_PER_SECOND } from '../budget';
import { withoutIdleFreeSites } from '../free-sites';
import { closeUnnecessary, engineWith, openGreedily } from '../greedy';
import { type SolveContext, type Solver } from '../solver';
import type { Relaxation } from '../tree-embedding/embedder';
import { Passes } from './passes';

/** The share of its time limit that a run plans to spend on a network that is too wide to be solved as it is. */
const WIDE_SHARE = 0.15;
const GREEDY_WORK = 2 * WORK_PER_SECOND;
/** Each kind of preparation takes at most the time limit over this, so that a short one still leaves an answer. */
const PREPARATION_DIVISOR = { decomposition: 3, trials: 20, greedy: 20 };
/** The first pass rounds by epsilon, kept within this range. */
const FIRST_DELTA = { least: 0.05, most: 1 };

/** The cost of a greedy placement, which prunes dearer states; Infinity if it takes too long to find. */
function greedyCost(problem: Problem, maxWork: number, context: SolveContext): number {
  const engine = engineWith(problem);
  const stop = (): boolean => engine.work > maxWork || context.expired();
  openGreedily(engine, stop);
  closeUnnecessary(engine, stop);
  return engine.unmet > 0 ? Infinity : costOfSites(problem, engine.openSites());
}

function describeGuarantee(epsilon: number, { stretch }: Relaxation): string {
  if (stretch <= 1) return 'The cheapest placement that fits within every capacity.';
  return `Costs no more than the cheapest placement that fits, and overloads no link by more than ${formatPercent(epsilon)}.`;
}

export const treewidthPtasSolver: Solver = {
  ...treewidthPtasInfo,
  solve(problem, context) {
    const { epsilon, timeLimit, seed } = context.parameters;
    context.progress('Decomposing the network');
    const work = timeLimit * WORK_PER_SECOND;
    const delta = Math.max(FIRST_DELTA.least, Math.min(FIRST_DELTA.most, epsilon));
    const settings = { seed, delta, trialWork: work / PREPARATION_DIVISOR.trials };
    const passes = new Passes(problem, settings, budgetOf(context, work / PREPARATION_DIVISOR.decomposition));
    const { width } = passes.decomposition;
    const wide = passes.bundles;
    const maxCost = greedyCost(problem, Math.min(GREEDY_WORK, work / PREPARATION_DIVISOR.greedy), context);
    const meter = new Meter(budgetOf(context));
    const plannedWork = wide ? WIDE_SHARE * work : Infinity;

    // Keep the least overloaded answer. The first pass may overrun the plan, since there is no answer without it.
    let best: Relaxation | null = null;
    for (let pass = 1; !best || best.stretch > 1 + epsilon; pass++) {
      const progress = (fraction: number): void => context.progress(`Filling in tables, pass ${pass}`, fraction);
      const share: number = best ? plannedWork - meter.work : Infinity;
      const found = meter.attempt(() => passes.next({ maxCost, progress }, meter), share);
      if (!found) break;
      if (!best || found.stretch <= best.stretch) best = found;
    }
    if (!best) throw new HeadwaterError('limit', `The PTAS ${describeLack(meter)} before its first answer.`);

    const { lowerBound } = passes;
    const sites = best.stretch <= 1 ? withoutIdleFreeSites(problem, best.sites, context.expired) : best.sites;
    const solution = { sites, lowerBound, width, working: { decomposition: passes.decomposition, simplified: wide } };
    if (best.stretch <= 1 + epsilon) return { ...solution, guarantee: describeGuarantee(epsilon, best) };
    const cause = wide ? `The network is too wide (width ${width}) for the time allowed` : `It ${describeLack(meter)}`;
    const note =
      `${cause}, so the overload of at most ${formatPercent(epsilon)} was not reached. ` +
      'The cost is still no more than that of the cheapest placement that fits.';
    return { ...solution, guarantee: null, notes: [note] };
  },
};
