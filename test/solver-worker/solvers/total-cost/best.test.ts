import { describe, expect, it } from 'vitest';
import { isInfeasible } from '../../../../shared/result';
import { buildModel } from '../../../../solver-worker/model/build';
import { Board, boardBytes } from '../../../../solver-worker/solvers/best/board';
import { runSolver, solveModel } from '../../../../solver-worker/solving/run-solver';
import { mesh } from '../../../bench/generators';
import { exhaustiveUnderTerms, randomNetworkUnderTerms, referenceCost } from '../../../support/total-cost';
import { seeds } from './cases';

const request = { algorithm: 'best', parameters: { timeLimit: 120 } };
const solve = (network, job?) => solveModel(buildModel(network), request, job);

describe('best under terms', () => {
  it('proves the optimum of exhaustive search, or why nothing fits, under every combination of terms', async () => {
    const seen = { optimal: 0, tooFew: 0, alternatives: 0 };
    for (const seed of seeds(5)) {
      const network = randomNetworkUnderTerms(seed + 1024);
      const { fitting, fewestSites } = exhaustiveUnderTerms(network);
      const outcome = await solve(network);
      expect(isInfeasible(outcome), `seed ${seed}`).toBe(fitting.length === 0);
      if (isInfeasible(outcome)) {
        if (outcome.leastSites === undefined) continue;
        expect(outcome.leastSites, `seed ${seed}`).toBeGreaterThan(network.terms.maxSites);
        expect(outcome.leastSites, `seed ${seed}`).toBeLessThanOrEqual(fewestSites);
        seen.tooFew++;
        continue;
      }
      expect(outcome.cost, `seed ${seed}`).toBeCloseTo(fitting[0].cost, 7);
      expect(outcome, `seed ${seed}`).toMatchObject({ fits: true, optimal: true });
      for (const point of outcome.trace)
        expect(point.lowerBound, `seed ${seed}`).toBeLessThanOrEqual(fitting[0].cost + 1e-9);
      for (const { sources, cost } of outcome.alternatives ?? []) {
        expect(cost).toBeCloseTo(
          referenceCost(
            network,
            sources.map((id) => +id.slice(1)),
          ).cost,
          7,
        );
        seen.alternatives++;
      }
      seen.optimal++;
    }
    expect(seen.optimal).toBeGreaterThan(70);
    expect(seen.tooFew).toBeGreaterThan(2);
    expect(seen.alternatives).toBeGreaterThan(2);
  });

  it.each([{}, { reach: 2 }])('names the least number of sites where counting cannot, with %o', async (terms) => {
    const network = mesh(36, 3, false);
    const { sources } = await solve({ ...network, terms: { ...terms, minSites: 0 } });
    const tooFew = await solve({ ...network, terms: { ...terms, transportRate: 1, maxSites: sources.length - 1 } });
    expect(tooFew).toMatchObject({ infeasible: true, term: 'maxSites', leastSites: sources.length });
    const justEnough = await solve({ ...network, terms: { ...terms, transportRate: 0.01, maxSites: sources.length } });
    expect(justEnough).toMatchObject({ fits: true, optimal: true });
    expect(justEnough.sources).toHaveLength(sources.length);
  });

  it('leaves closed the free sites that serve nobody', async () => {
    const nodes = ['a', 'b', 'c', 'd'].map((id) => ({ id, cost: 0, demand: 1 }));
    const links = ['b', 'c', 'd'].map((target) => ({ id: target, source: 'a', target, capacity: null, length: 1 }));
    const network = { name: 'Star', directed: false, nodes, links, terms: { reach: 2, maxSites: 3, unmetPenalty: 1 } };
    const result = await solveModel(buildModel(network), { ...request, start: ['a', 'b', 'c'] });
    expect(result).toMatchObject({ cost: 0, optimal: true });
    expect(result.sources).toHaveLength(1);
  });

  it('finds the same optimum from a start with more sites than are allowed', async () => {
    for (const seed of seeds(2).filter((seed) => seed & 8)) {
      const network = randomNetworkUnderTerms(seed);
      const { fitting } = exhaustiveUnderTerms(network);
      const start = network.nodes.map(({ id }) => id).slice(0, 6);
      const outcome = await solveModel(buildModel(network), { ...request, start });
      expect(outcome, `seed ${seed}`).toMatchObject(
        fitting.length > 0 ? { cost: expect.closeTo(fitting[0].cost, 7) } : { infeasible: true },
      );
    }
  });

  it('gives a placement that fits when it is stopped at once', async () => {
    const network = { ...mesh(400, 1, true), terms: { transportRate: 0.1 } };
    expect(await solve(network, { progress: () => undefined, stopped: () => true })).toMatchObject({
      fits: true,
      optimal: false,
    });
  });

  it('takes over what another thread has found', async () => {
    const model = buildModel({ ...mesh(100, 1, true), terms: { transportRate: 0.1 } });
    const board = new SharedArrayBuffer(boardBytes(model.problem.nodeCount));
    const runFor = (thread: number, checks: number) =>
      runSolver(
        model,
        { ...request, team: { thread, threads: 2, board } },
        { progress: () => undefined, stopped: () => checks-- <= 0 },
      );
    const alone = await solveModel(model, request, { progress: () => undefined, stopped: () => true });
    await runFor(1, 300);
    const { trace } = await runFor(0, 0);
    expect(trace.at(-1).cost).toBe(new Board(board, model.problem.nodeCount).read(1, 0).cost);
    expect(trace.at(-1).cost).toBeLessThan(alone.cost);
  });
});
