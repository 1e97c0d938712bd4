// No real solver makes these claims, so only stand-ins can show that the verifier would catch one.
import { afterEach, describe, expect, it, vi } from 'vitest';
import { buildModel } from '../../../solver-worker/model/build';
import { findSolver } from '../../../solver-worker/solvers';
import { repairAndImprove } from '../../../solver-worker/solving/repair';
import { repairAndImproveUnderTerms } from '../../../solver-worker/solving/repair-under-terms';
import { solveModel } from '../../../solver-worker/solving/run-solver';
import { threeTowns } from '../../main/networks';

vi.mock('../../../solver-worker/solving/repair', { spy: true });
vi.mock('../../../solver-worker/solving/repair-under-terms', { spy: true });
afterEach(() => {
  vi.restoreAllMocks();
  vi.resetAllMocks();
});

const [WEST, MIDDLE, EAST] = [0, 1, 2];

describe.each([
  ['by site cost', undefined],
  ['under terms', { transportRate: 0 }],
])('%s, the verifier', (_, terms) => {
  function answering(algorithm: string, claims: object, nodes: object[] = threeTowns.nodes) {
    const solver = findSolver(algorithm);
    const solution = { sites: [MIDDLE], lowerBound: 0, guarantee: null, ...claims };
    vi.spyOn(solver, 'solve').mockReturnValue(solution);
    if (solver.solveUnderTerms) vi.spyOn(solver, 'solveUnderTerms').mockReturnValue(solution);
    const model = buildModel({ ...threeTowns, nodes: nodes as never, directed: false, terms });
    return solveModel(model, { algorithm, parameters: {} });
  }

  it('refuses a placement that does not fit, from an algorithm that may not overload', async () => {
    await expect(answering('greedy', { sites: [WEST] })).rejects.toThrow('its placement does not fit');
  });

  it('repairs one from an algorithm that may, and never calls it optimal', async () => {
    expect(await answering('tree-embedding', { sites: [WEST], lowerBound: 2 })).toMatchObject({
      stretch: 2,
      optimal: false,
      gap: null,
      overloadedLinks: ['w'],
      repaired: expect.toBeOneOf([
        { sources: ['middle'], cost: 3 },
        { sources: ['west', 'east'], cost: 4 },
      ]),
    });
  });

  it('refuses a repair that does not fit', async () => {
    for (const repair of [repairAndImprove, repairAndImproveUnderTerms]) vi.mocked(repair).mockReturnValue([EAST]);
    await expect(answering('tree-embedding', { sites: [WEST] })).rejects.toThrow('its repair does not fit');
  });

  it('drops alternatives that do not fit', async () => {
    const result = await answering('greedy', { alternatives: [[WEST], [WEST, EAST]] });
    expect(result).toMatchObject({ alternatives: [{ sources: ['west', 'east'], cost: 4 }] });
  });

  it('refuses a bound that a placement or its repair undercuts', async () => {
    await expect(answering('greedy', { lowerBound: 4 })).rejects.toThrow('costs less than its bound');
    await expect(answering('tree-embedding', { sites: [WEST], lowerBound: 5 })).rejects.toThrow('less than its bound');
  });

  it('calls optimal only what meets its bound', async () => {
    expect(await answering('greedy', { lowerBound: 3 })).toMatchObject({ optimal: true, gap: 0 });
    expect(await answering('greedy', { lowerBound: 2 })).toMatchObject({ optimal: false, gap: 0.5, lowerBound: 2 });
  });

  it('refuses a site opened twice or where none may open, and a required one left closed', async () => {
    const withWest = (fields: object) =>
      threeTowns.nodes.map((node, v) => (v === WEST ? { ...node, ...fields } : node));
    await expect(answering('greedy', { sites: [MIDDLE, MIDDLE] })).rejects.toThrow('opens a site twice');
    await expect(answering('greedy', { sites: [WEST, MIDDLE] }, withWest({ candidate: false }))).rejects.toThrow(
      'none may open',
    );
    await expect(answering('greedy', {}, withWest({ required: true }))).rejects.toThrow('a required site is closed');
    await expect(answering('greedy', { alternatives: [[MIDDLE, MIDDLE]] })).rejects.toThrow('opens a site twice');
  });
});
