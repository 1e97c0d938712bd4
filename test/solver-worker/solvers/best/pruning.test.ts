// Pruning only bites when the incumbent is nearly optimal, and what is left over only counts when HiGHS gives up.
import { afterEach, beforeAll, expect, it, vi } from 'vitest';
import type { Problem } from '../../../../solver-worker/model/problem';
import { branchAndCut } from '../../../../solver-worker/solvers/best/proof/branch-and-cut';
import { CutLoop } from '../../../../solver-worker/solvers/best/proof/cut-loop';
import { loadHighs } from '../../../../solver-worker/solvers/linear/highs';
import { TreeSearch } from '../../../../solver-worker/solvers/proof/tree-search';
import { seededRandom } from '../../../../solver-worker/random';
import { setCovers } from './set-covers';
import { run, testThread } from './thread';

const cases = setCovers(150);
let highs;
beforeAll(async () => (highs = await loadHighs()));
afterEach(() => vi.restoreAllMocks());

/** As if a placement were known that costs the least amount more than the optimum. */
function threadJustAbove(problem: Problem, optimum: number) {
  const thread = testThread(problem);
  thread.incumbent.cost = Math.min(thread.incumbent.cost, optimum + thread.incumbent.step);
  return thread;
}

it('never prunes the optimum away, however little it improves on the incumbent', () => {
  const branching = vi.spyOn(TreeSearch.prototype, 'steps');
  for (const { seed, problem, optimum } of cases) {
    const thread = threadJustAbove(problem, optimum);
    run(branchAndCut(thread, highs), thread.over);
    expect(thread.incumbent, `seed ${seed}`).toMatchObject({ cost: optimum, lowerBound: optimum });
  }
  expect(branching.mock.calls.length).toBeGreaterThan(cases.length / 3);
});

it('keeps the bound of every branch that HiGHS fails to solve', () => {
  const { solve } = CutLoop.prototype;
  const random = seededRandom(1);
  vi.spyOn(CutLoop.prototype, 'solve').mockImplementation(function (this: CutLoop) {
    return random() < 0.15 ? null : solve.call(this);
  });
  let unproven = 0;
  for (const { seed, problem, optimum } of cases) {
    const thread = threadJustAbove(problem, optimum);
    run(branchAndCut(thread, highs), thread.over);
    expect(thread.incumbent.lowerBound, `seed ${seed}`).toBeLessThanOrEqual(optimum);
    unproven += +!thread.incumbent.proven;
  }
  expect(unproven).toBeGreaterThan(10);
});
