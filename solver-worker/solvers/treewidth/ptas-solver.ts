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
    // Preparation takes only a part of a short time limit, so that there is still an answer.
    const work = timeLimit * WORK_PER_SECOND;
    const settings = { seed, delta: Math.max(0.05, Math.min(1, epsilon)), trialWork: work / 20 };
    const passes = new Passes(problem, settings, budgetOf(context, work / 3));
    const { width } = passes.decomposition;
    const wide = passes.bundles;
    const maxCost = greedyCost(problem, Math.min(GREEDY_WORK, work / 20), context);
    const meter = new Meter(budgetOf(context));
    const plannedWork = wide ? WIDE_SHARE * work : Infinity;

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
