import { expect, it } from 'vitest';
import { buildModel } from '../../../solver-worker/model/build';
import { costOfSites, flagged } from '../../../solver-worker/model/problem';
import { repairPlacement } from '../../../solver-worker/solvers/greedy';
import { repairAndImprove } from '../../../solver-worker/solving/repair';
import { placementFits } from '../../../solver-worker/verify/max-flow';
import { mesh } from '../../bench/generators';
import { unmetByCuts } from '../../support/exhaustive';
import { feasibleProblems, toNetwork } from '../../support/problems';
import { repairUnderTerms } from '../../../solver-worker/solvers/total-cost/greedy';
import { repairAndImproveUnderTerms } from '../../../solver-worker/solving/repair-under-terms';
import { evaluate } from '../../../solver-worker/verify/evaluate';
import { randomNetworkUnderTerms, TERM_COMBINATIONS } from '../../support/total-cost';

it('fits, keeps the rules, and is never dearer than the greedy repair and often cheaper', () => {
  let cheaper = 0;
  for (const { seed, problem } of feasibleProblems(250, { maxNodes: 10 })) {
    const model = buildModel(toNetwork(problem));
    const start = flagged(problem.candidate).filter((site) => (site + seed) % 3 === 0 && !problem.required[site]);
    const repaired = repairAndImprove(model, start);
    expect(unmetByCuts(problem, repaired), `seed ${seed}`).toBe(0);
    expect(repaired).toEqual(expect.arrayContaining(flagged(problem.required)));
    expect(flagged(problem.candidate)).toEqual(expect.arrayContaining(repaired));
    const saved = costOfSites(problem, repairPlacement(problem, start)) - costOfSites(problem, repaired);
    expect(saved, `seed ${seed}`).toBeGreaterThanOrEqual(0);
    if (saved > 0) cheaper++;
  }
  expect(cheaper).toBeGreaterThan(15);
});

it('repeats exactly', () => {
  const model = buildModel(mesh(144));
  const repaired = repairAndImprove(model, []);
  expect(placementFits(model.problem, repaired)).toBe(true);
  expect(repairAndImprove(model, [])).toEqual(repaired);
});

it('under terms, fits and is never dearer than the greedy repair, and sometimes cheaper', () => {
  let cheaper = 0;
  for (let seed = 1; seed <= 4 * TERM_COMBINATIONS; seed++) {
    const model = buildModel(randomNetworkUnderTerms(seed, { sites: 10 }));
    const { problem, pricing } = model;
    const start = flagged(problem.candidate).slice(0, 2);
    const completed = pricing && repairUnderTerms(problem, pricing, start);
    if (!completed) continue;
    const { fits, cost } = evaluate(model, repairAndImproveUnderTerms(problem, pricing, start));
    const saved = evaluate(model, completed).cost - cost;
    expect(fits, `seed ${seed}`).toBe(true);
    expect(saved, `seed ${seed}`).toBeGreaterThanOrEqual(-1e-9);
    if (saved > 1e-9) cheaper++;
  }
  expect(cheaper).toBeGreaterThan(0);
});
