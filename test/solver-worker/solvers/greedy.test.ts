import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { solveModel } from '../../../solver-worker/solving/run-solver';
import { buildModel } from '../../../solver-worker/model/build';
import { costOfSites, flagged } from '../../../solver-worker/model/problem';
import { engineWith, greedySolver, openGreedily } from '../../../solver-worker/solvers/greedy';
import { allPlacements, unmetByCuts } from '../../support/exhaustive';
import { benchmarksFolder, checkerScript, needing, networkNames, readCleanNetwork } from '../../support/outside';
import { feasibleProblems, testContext } from '../../support/problems';

describe('greedy', () => {
  const cases = feasibleProblems(300);

  it('always takes the site with the least cost for its gain', () => {
    for (const { seed, problem } of cases) {
      const open = flagged(problem.required);
      for (const site of openGreedily(engineWith(problem))) {
        const unmet = unmetByCuts(problem, open);
        const price = (v) => problem.cost[v] / (unmet - unmetByCuts(problem, [...open, v]));
        const prices = flagged(problem.candidate).flatMap((v) => (open.includes(v) || isNaN(price(v)) ? [] : price(v)));
        expect(price(site), `seed ${seed}`).toBe(Math.min(...prices));
        open.push(site);
      }
    }
  });

  it('fits, keeps its guarantee and leaves no unnecessary site open', async () => {
    for (const { seed, problem } of cases) {
      const { sites } = await greedySolver.solve(problem, testContext(greedySolver));
      const placements = allPlacements(problem);
      const fitting = new Set(placements.map((placement) => placement.sites.join()));
      expect(fitting.has(sites.join()), `seed ${seed}`).toBe(true);
      expect(sites.filter((site) => fitting.has(sites.filter((other) => other !== site).join()))).toEqual([]);
      const factor = 1 + Math.log(Math.max(1, problem.totalDemand));
      expect(costOfSites(problem, sites)).toBeLessThanOrEqual(placements[0].cost * factor);
    }
  });
});

describe.skipIf(!benchmarksFolder || !checkerScript)(
  needing('greedy on the benchmarks', 'HEADWATER_BENCHMARKS'),
  () => {
    it.each(benchmarksFolder ? networkNames(benchmarksFolder) : [])('%s passes the outside checker', async (name) => {
      const { check } = await import(pathToFileURL(checkerScript).href);
      const model = buildModel(readCleanNetwork(benchmarksFolder, name));
      const result = await solveModel(model, { algorithm: 'greedy', parameters: {} });
      const file = JSON.parse(readFileSync(join(benchmarksFolder, `${name}.json`), 'utf8'));
      expect(check(file, result.sources)).toMatchObject({ feasible: true, cost: result.cost });
      expect(check(file, result.sources, result.stretch).feasible).toBe(true);
    });
  },
);
