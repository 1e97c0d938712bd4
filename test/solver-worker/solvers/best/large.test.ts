// Above 200 sites, the search works a window at a time and the bound comes from districts.
import { afterEach, expect, it, vi } from 'vitest';
import { buildModel } from '../../../../solver-worker/model/build';
import { costOfSites } from '../../../../solver-worker/model/problem';
import { Board, boardBytes } from '../../../../solver-worker/solvers/best/board';
import { findFirstPlacement } from '../../../../solver-worker/solvers/best/search/first-placement';
import { Annealing } from '../../../../solver-worker/solvers/best/search/annealing';
import { LocalSearch } from '../../../../solver-worker/solvers/best/search/local-search';
import { bestSolver } from '../../../../solver-worker/solvers/best/solver';
import { closeUnnecessary, engineWith } from '../../../../solver-worker/solvers/greedy';
import { placementFits } from '../../../../solver-worker/verify/max-flow';
import { mesh } from '../../../bench/generators';
import { testContext } from '../../../support/problems';
import { run, testThread } from './thread';

afterEach(() => vi.restoreAllMocks());

it('the search by windows improves on greedy, with placements that fit', () => {
  const { problem } = buildModel(mesh(4000, 1, true));
  const thread = testThread(problem);
  findFirstPlacement(thread.incumbent, [], () => false);
  const greedy = thread.incumbent.cost;
  const windows = vi.spyOn(LocalSearch.prototype, 'enterWindow');
  const offers = vi.spyOn(thread.incumbent, 'offer');
  let moves = 0;
  run(new Annealing(thread).steps(), () => moves++ > 600);
  expect(windows.mock.calls.length).toBeGreaterThan(3);
  expect(thread.incumbent.cost).toBeLessThan(greedy);
  for (const [sites] of offers.mock.calls) expect(placementFits(problem, sites)).toBe(true);
});

/** An unproven run whose search has left a placement with sites to spare. `tick` is how long each look at the clock takes. */
async function answerAfterSearch(tick: number) {
  const { problem } = buildModel(mesh(400, 1, true));
  const everySite = Array.from(problem.candidate.keys());
  const board = new SharedArrayBuffer(boardBytes(problem.nodeCount));
  const needed = engineWith(problem, everySite);
  closeUnnecessary(needed);
  const spare = everySite.filter((site) => !needed.isOpen(site)).slice(0, 3);
  const left = [...needed.openSites(), ...spare];
  new Board(board, problem.nodeCount).post(1, costOfSites(problem, left), 0, left);
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => (now += tick));
  const context = testContext(
    bestSolver,
    { timeLimit: 0.01 },
    { team: { thread: 0, threads: 2, board }, secondsLeft: () => 0 },
  );
  return { problem, ...(await bestSolver.solve(problem, context)) };
}

it('closes the sites that its search has left unnecessary, before it answers', async () => {
  const { problem, sites, notes } = await answerAfterSearch(0.5);
  const without = (site: number) => sites.filter((other) => other !== site);
  expect(placementFits(problem, sites)).toBe(true);
  expect([sites.filter((site) => placementFits(problem, without(site))), notes]).toEqual([[], []]);
});

it('says so when there was no time for that', async () => {
  expect((await answerAfterSearch(100)).notes).toEqual([expect.stringContaining('some may be unnecessary')]);
});
