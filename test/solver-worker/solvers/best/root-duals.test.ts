import { afterEach, expect, it, vi } from 'vitest';
import { branchAndCut } from '../../../../solver-worker/solvers/best/proof/branch-and-cut';
import { CutLoop } from '../../../../solver-worker/solvers/best/proof/cut-loop';
import { loadHighs } from '../../../../solver-worker/solvers/linear/highs';
import { TreeSearch } from '../../../../solver-worker/solvers/proof/tree-search';
import { setCovers } from './set-covers';
import { run, testThread } from './thread';

afterEach(() => vi.restoreAllMocks());

it("a cheaper placement rules out sites by the root's reduced costs, never by a branch's", async () => {
  const highs = await loadHighs();
  const { steps } = TreeSearch.prototype;
  const solving = vi.spyOn(CutLoop.prototype, 'solve');
  const branching = vi.spyOn(TreeSearch.prototype, 'steps');
  for (const { seed, problem, optimum } of setCovers(12)) {
    const thread = testThread(problem);
    const { incumbent } = thread;
    incumbent.cost = optimum + 2 * incumbent.step;
    branching.mockImplementation(function (this: TreeSearch, restart) {
      // As if another thread had improved the incumbent just after a branch in which every site is dear.
      (solving.mock.contexts.at(-1) as CutLoop).relaxation.reducedCost.fill(optimum);
      incumbent.cost = Math.min(incumbent.cost, optimum + incumbent.step);
      return steps.call(this, restart);
    });
    run(branchAndCut(thread, highs), thread.over);
    expect(incumbent, `seed ${seed}`).toMatchObject({ cost: optimum, lowerBound: optimum });
  }
  expect(branching).toHaveBeenCalled();
});
