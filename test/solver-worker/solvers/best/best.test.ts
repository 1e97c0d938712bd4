import { describe, expect, it } from 'vitest';
import { solveModel } from '../../../../solver-worker/solving/run-solver';
import { buildModel } from '../../../../solver-worker/model/build';
import { costOfSites, flagged } from '../../../../solver-worker/model/problem';
import { Board, boardBytes } from '../../../../solver-worker/solvers/best/board';
import { Annealing } from '../../../../solver-worker/solvers/best/search/annealing';
import { bestSolver } from '../../../../solver-worker/solvers/best/solver';
import { placementFits } from '../../../../solver-worker/verify/max-flow';
import { mesh } from '../../../bench/generators';
import { allPlacements, optimalCost, unmetByCuts } from '../../../support/exhaustive';
import { feasibleProblems, testContext } from '../../../support/problems';
import { run, testThread } from './thread';

const sorted = (sites) => [...sites].sort((a, b) => a - b).join();

describe('best', () => {
  it('proves the optimum, leaves no site spare, and offers only alternatives that fit and cost nearly the same', async () => {
    let offered = 0;
    for (const { seed, problem } of feasibleProblems(150)) {
      const { sites, lowerBound, alternatives } = await bestSolver.solve(problem, testContext(bestSolver));
      const placements = allPlacements(problem);
      const fitting = new Set(placements.map((placement) => placement.sites.join()));
      expect([costOfSites(problem, sites), lowerBound], `seed ${seed}`).toEqual([
        placements[0].cost,
        placements[0].cost,
      ]);
      for (const placement of [sites, ...alternatives]) {
        expect(fitting.has(sorted(placement))).toBe(true);
        expect(placement.filter((site) => fitting.has(sorted(placement.filter((other) => other !== site))))).toEqual(
          [],
        );
        expect(costOfSites(problem, placement)).toBeLessThanOrEqual(1.02 * lowerBound);
      }
      expect(new Set([sites, ...alternatives].map(sorted)).size).toBe(alternatives.length + 1);
      offered += alternatives.length;
    }
    expect(offered).toBeGreaterThan(20);
  });

  it('reaches the optimum of nearly every small problem by local search alone', () => {
    const cases = feasibleProblems(200);
    const reached = cases.filter(({ problem }) => {
      const thread = testThread(problem);
      let moves = 0;
      run(new Annealing(thread).steps(), () => moves++ > 300);
      expect(unmetByCuts(problem, thread.incumbent.sites)).toBe(0);
      return thread.incumbent.cost === optimalCost(problem);
    });
    expect(reached.length).toBeGreaterThan(0.95 * cases.length);
  });

  const model = buildModel(mesh(900));
  const request = { algorithm: 'best', parameters: { timeLimit: 600 } };

  it('answers with a placement that fits even if it is stopped at once', async () => {
    const result = await solveModel(model, request, { progress: () => undefined, stopped: () => true });
    expect(result.stretch).toBeLessThanOrEqual(1);
    expect(result).toMatchObject({ optimal: false, lowerBound: 0, guarantee: null });
  });

  it('closes in from both sides, and Stop keeps the best so far', async () => {
    const points = [];
    const job = { progress: ({ point }) => point && points.push(point), stopped: () => points.at(-1)?.lowerBound > 0 };
    const result = await solveModel(model, request, job);
    expect(result.trace.length).toBeGreaterThan(1);
    result.trace.slice(1).forEach((point, before) => {
      expect(point.cost).toBeLessThanOrEqual(result.trace[before].cost);
      expect(point.lowerBound).toBeGreaterThanOrEqual(result.trace[before].lowerBound);
    });
    expect(result).toMatchObject({ cost: result.trace.at(-1).cost, lowerBound: result.trace.at(-1).lowerBound });
  });

  it('starts from the placement that it is given', async () => {
    const { problem } = model;
    const start = flagged(problem.candidate);
    const costs = [];
    const context = testContext(
      bestSolver,
      {},
      { start, secondsLeft: () => 0, improved: ({ cost }) => costs.push(cost) },
    );
    await bestSolver.solve(problem, context);
    expect(costs[0]).toBe(costOfSites(problem, start));
  });

  it('takes over what another thread has found', async () => {
    const { problem } = buildModel(mesh(100));
    const board = new SharedArrayBuffer(boardBytes(problem.nodeCount));
    const proven = await bestSolver.solve(
      problem,
      testContext(bestSolver, {}, { team: { thread: 1, threads: 2, board } }),
    );
    const late = testContext(bestSolver, {}, { team: { thread: 0, threads: 2, board }, secondsLeft: () => 0 });
    const { sites, lowerBound } = await bestSolver.solve(problem, late);
    expect([costOfSites(problem, sites), lowerBound]).toEqual([proven.lowerBound, proven.lowerBound]);
    expect(placementFits(problem, sites)).toBe(true);
    expect(new Board(board, problem.nodeCount).finished).toBe(true);
  });
});
