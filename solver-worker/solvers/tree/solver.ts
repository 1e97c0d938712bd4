import { treeInfo } from '../../../shared/algorithms/catalogue';
import { HeadwaterError } from '../../../shared/errors';
import { counted } from '../../../shared/format';
import type { Problem } from '../../model/problem';
import { type WorkBudget, budgetOf, describeLack, Meter } from '../budget';
import { withoutIdleFreeSites } from '../free-sites';
import { type SolveContext, type Solver } from '../solver';
import { rootForest } from './rooted-forest';
import { type CostedSites, solveRootedForest } from './tree-programme';

const MOST_NODES_NAMED = 12;

/** The cheapest placement; null if the network is not a forest, nothing fits, or the budget runs out. */
export function solveForest(problem: Problem, budget: WorkBudget): CostedSites | null {
  const forest = rootForest(problem);
  if ('cycle' in forest) return null;
  const meter = new Meter(budget);
  return meter.attempt(() => solveRootedForest(problem, forest, meter));
}

function describeCycle(cycle: number[], context: SolveContext): string {
  const names = cycle.slice(0, MOST_NODES_NAMED).map((v) => context.nodeName(v));
  if (cycle.length > names.length) names.push(`(${counted(cycle.length - names.length, 'more node')})`);
  return [...names, names[0]].join(' – ');
}

export const treeSolver: Solver = {
  ...treeInfo,
  solve(problem, context) {
    const forest = rootForest(problem);
    if ('cycle' in forest) {
      throw new HeadwaterError(
        'not-applicable',
        `The tree algorithm needs a network without cycles, and this one has the cycle ${describeCycle(forest.cycle, context)}.`,
      );
    }
    const meter = new Meter(budgetOf(context));
    const progress = (fraction: number): void => context.progress('Solving subtrees', fraction);
    const cheapest = meter.attempt(() => solveRootedForest(problem, forest, meter, { progress }));
    if (!cheapest) throw new HeadwaterError('limit', `The tree algorithm ${describeLack(meter)} before it finished.`);
    return {
      sites: withoutIdleFreeSites(problem, cheapest.sites, context.expired),
      lowerBound: cheapest.cost,
      guarantee: 'The network has no cycles, so this is the cheapest placement that fits.',
    };
  },
};
