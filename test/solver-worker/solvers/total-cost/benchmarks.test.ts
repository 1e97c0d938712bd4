import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { buildModel } from '../../../../solver-worker/model/build';
import { solveModel } from '../../../../solver-worker/solving/run-solver';
import { readOrLibrary } from '../../../bench/or-library';
import {
  needing,
  networkNames,
  readBestKnown,
  readCleanNetwork,
  totalCostChecker,
  totalCostFolder,
} from '../../../support/outside';

const solve = (network, timeLimit: number) =>
  solveModel(buildModel(network), { algorithm: 'best', parameters: { timeLimit } });
const isThere = totalCostFolder && totalCostChecker;
const title = needing(
  needing('best on the networks with terms', 'HEADWATER_TOTAL_COST'),
  'HEADWATER_TOTAL_COST_CHECKER',
);

describe.skipIf(!isThere)(title, () => {
  const known = isThere ? readBestKnown(totalCostFolder) : new Map();

  it.each(isThere ? networkNames(totalCostFolder) : ['none'])('agrees with the outside checker on %s', async (name) => {
    const { checkTotal } = await import(pathToFileURL(totalCostChecker).href);
    const { published, best_known: bestKnown } = known.get(name);
    const network = readCleanNetwork(totalCostFolder, name);
    // A published optimum is given all the time that its proof takes.
    const result = await solve(network, published ? 150 : 0.5);
    const verdict = checkTotal(network, result.sources);
    expect(verdict.fits).toBe(true);
    expect(result.cost / verdict.cost).toBeCloseTo(1, 9);
    expect(result.lowerBound).toBeLessThanOrEqual(bestKnown * (1 + 1e-9));
    if (published)
      expect({ optimal: result.optimal, ratio: result.cost / published }).toEqual({
        optimal: true,
        ratio: expect.closeTo(1, 6),
      });
  });

  it.each(['cap41', 'pmed10'])("reaches the published optimum from OR-Library's own file of %s", async (name) => {
    const [network] = readOrLibrary(name, readFileSync(join(totalCostFolder, 'originals', `${name}.txt`), 'utf8'));
    expect((await solve(network, 150)).cost).toBeCloseTo(known.get(name).published, 2);
  });
});
