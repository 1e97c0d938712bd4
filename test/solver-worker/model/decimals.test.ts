import { describe, expect, it } from 'vitest';
import { solveModel } from '../../../solver-worker/solving/run-solver';
import { buildModel } from '../../../solver-worker/model/build';

/** A depot that feeds two demands through one link. */
const behindLink = (first, second, capacity, mayOpen = false) =>
  buildModel({
    name: 'Decimals',
    directed: false,
    nodes: [
      { id: 'depot', cost: 0.1 },
      { id: 'a', demand: first, candidate: mayOpen, cost: 0.2 },
      { id: 'b', demand: second, candidate: false },
    ],
    links: [
      { id: 'in', source: 'depot', target: 'a', capacity },
      { id: 'on', source: 'a', target: 'b', capacity: null },
    ],
  });
const solve = (model) => solveModel(model, { algorithm: 'greedy', parameters: {} });

describe('decimals', () => {
  it.each([
    [0.1, 0.2, 0.3],
    [1e12, 0.001, 1000000000000.001],
    [1e-9, 2e-9, 3e-9],
    [1e-30, 2e-30, 3e-30],
    [1e20, 2e20, 3e20],
  ])('fits %d and %d through %d exactly', async (first, second, capacity) => {
    const result = await solve(behindLink(first, second, capacity));
    expect(result).toMatchObject({ sources: ['depot'], cost: 0.1, stretch: 1 });
    expect(result).not.toHaveProperty('notes');
  });

  it('finds a shortfall of 0.001 beside 10^12', async () => {
    expect(await solve(behindLink(1e12, 0.001, 1e12))).toMatchObject({ infeasible: true, unmetDemand: 0.001 });
  });

  it('says so when it has to round', async () => {
    const result = await solve(behindLink(1e12, 1 / 3, 2e12));
    expect(result).toMatchObject({ sources: ['depot'], notes: [expect.stringContaining('rounded against')] });
  });

  it('neither accepts nor rules out a placement that is too close to call', async () => {
    await expect(solve(behindLink(1e12, 1e-9, 1e12))).rejects.toMatchObject({ code: 'limit' });
    expect(await solve(behindLink(1e12, 1e-9, 1e12, true))).toMatchObject({ sources: ['a'], guarantee: null });
  });
});
