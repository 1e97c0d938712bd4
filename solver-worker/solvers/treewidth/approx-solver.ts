/**
 * The (k+1)-approximation of section 6.3 of Andreev et al., "Simultaneous Source Location", for width k. All candidates
 * start open, and are closed from the leaves of the decomposition upwards. Where closing one leaves a deficient set in
 * its subtree, the whole bag stays open for good: one round. With unlimited supply and no forbidden nodes such a bag
 * separates its subtree, so the deficient sets of different rounds are disjoint, and each needs a site of its own:
 *
 *     sites opened <= (k + 1) * rounds <= (k + 1) * fewest sites.
 */
import { treewidthApproxInfo } from '../../../shared/algorithms/catalogue';
import { HeadwaterError } from '../../../shared/errors';
import { FlowEngine } from '../../flow/flow-engine';
import { costOfSites, flagged, hasSupplyLimits, type Problem } from '../../model/problem';
import { budgetOf } from '../budget';
import { closeUnnecessary } from '../greedy';
import { type SolveContext, type Solver } from '../solver';
import { type Decomposition, laterNeighbours } from './decomposition';
import { decompose } from './min-fill';

/** Leaves the chosen bags open in the engine, and returns the price of the cheapest site of each deficient set. */
function openBags(engine: FlowEngine, decomposition: Decomposition, context: SolveContext): number[] {
  const { candidate, required, cost } = engine.problem;
  const kept = required.slice();
  const prices: number[] = [];
  const refuseIfLate = (): void => {
    if (context.expired()) throw new HeadwaterError('limit', 'The treewidth approximation ran out of time.');
  };
  // Asking for the deficient set keeps each search inside it; otherwise every late site would search the whole network.
  engine.deficientSet();
  for (const site of flagged(candidate)) {
    refuseIfLate();
    engine.open(site);
  }
  decomposition.order.forEach((v, step) => {
    if (kept[v] || !candidate[v]) return;
    refuseIfLate();
    context.progress('Walking the decomposition', step / kept.length);
    const mark = engine.mark();
    if (engine.close(v) > 0) {
      prices.push(engine.deficientSet().reduce<number>((least, u) => Math.min(least, cost[u]), Infinity));
      engine.rollback(mark);
      for (const member of laterNeighbours(decomposition, v)) kept[member] = 1;
    }
    engine.commit();
  });
  return prices;
}

function hasEqualCosts({ cost, required }: Problem): boolean {
  const prices = cost.filter((_, v) => !required[v]);
  return prices.every((price) => price === prices[0]);
}

export const treewidthApproxSolver: Solver = {
  ...treewidthApproxInfo,
  solve(problem, context) {
    context.progress('Decomposing the network');
    const decomposition = decompose(problem, context.parameters.seed, budgetOf(context));
    const { width } = decomposition;
    const engine = new FlowEngine(problem);
    const prices = openBags(engine, decomposition, context);
    context.progress('Closing sites that are not needed');
    closeUnnecessary(engine, () => context.expired());

    const notes = context.expired() ? ['Time ran out while closing sites, so some may not be needed.'] : [];
    const sealed = !hasSupplyLimits(problem) && !problem.candidate.includes(0);
    const requiredCost = costOfSites(problem, flagged(problem.required));
    const lowerBound = sealed ? prices.reduce((sum, price) => sum + price, requiredCost) : 0;
    const holds = sealed && hasEqualCosts(problem);
    if (!holds) notes.push('Its guarantee needs equal costs, unlimited supply and no forbidden nodes.');
    const factor = `at most ${width + 1} times the cheapest placement (the width, ${width}, plus one)`;
    const guarantee = holds ? `Fits within every capacity, and costs ${factor}.` : null;
    return { sites: engine.openSites(), lowerBound, guarantee, width, notes, working: { decomposition } };
  },
};
